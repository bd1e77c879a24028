import { PEOPLE, service } from './examples.js';
import type { Term } from './term.js';

export const attributes: readonly Term[] = [
  {
    name: 'MAXLENGTH',
    also: ['MAXSIZE'],
    kind: 'attribute',
    signatures: ['type field {MAXLENGTH(bytes)}', 'RECORD, MAXLENGTH(bytes)'],
    help:
      'The most bytes that a field or a row of varying size can take. As an option, it bounds a line of CSV, a ' +
      'row of an INDEX, a result of OUTPUT or a match of PARSE.',
    example: `Note := RECORD, MAXLENGTH(200)
  STRING text {MAXLENGTH(100)};
END;
SIZEOF(Note, MAX);`,
  },
  {
    name: 'MAXCOUNT',
    kind: 'attribute',
    signatures: ['DATASET(layout) field {MAXCOUNT(rows)}'],
    help:
      'The most rows or members that a child dataset or a set can have, from which the platform works out the ' +
      'size of a row.',
    example: `Order := {SET OF UNSIGNED1 sizes {MAXCOUNT(10)}};
DATASET([{[8, 9]}], Order);`,
  },
  {
    name: 'XPATH',
    kind: 'attribute',
    signatures: ["type field {XPATH('path')}"],
    help:
      'Where a field is in XML or JSON, for reading and for writing. @name is an attribute. Without it, the ' +
      "field's name in lower case is used.",
    example: `Book := {STRING id {XPATH('@id')}, STRING title {XPATH('Info/Title')}};
FROMXML(Book, '<Row id="7"><Info><Title>Emma</Title></Info></Row>').title;`,
  },
  {
    name: 'XMLDEFAULT',
    kind: 'attribute',
    signatures: ["type field {XMLDEFAULT('text')}"],
    help: 'The value of a field that the XML or JSON being read does not have.',
    example: `Book := {STRING title, STRING shelf {XMLDEFAULT('unsorted')}};
FROMXML(Book, '<Row><title>Emma</title></Row>').shelf;`,
  },
  {
    name: 'DEFAULT',
    kind: 'attribute',
    signatures: ['type field {DEFAULT(value)}'],
    help: 'The value that a field takes when it is cleared, as by SELF := [], or when a file that is read lacks it.',
    example: `Item := {STRING name, UNSIGNED quantity {DEFAULT(1)}};
DATASET([TRANSFORM(Item, SELF.name := 'tea', SELF := [])]);`,
  },
  {
    name: 'LENGTHSIZE',
    kind: 'attribute',
    signatures: ['type field {LENGTHSIZE(bytes)}'],
    help:
      'How many bytes hold the length of a field of varying size, in place of 4. A value that is too long for ' +
      'them is cut. Release 9.2 of the platform lacks it.',
    example: "DATASET([{'tea'}], {STRING name {LENGTHSIZE(1)}});",
  },
  {
    name: 'BLOB',
    kind: 'attribute',
    signatures: ['type field {BLOB}'],
    help:
      "Has the platform keep a large field of an index's payload apart from its row, and read it only when it is " +
      'used.',
    example: `notes := DATASET([{1, 'A long text'}], {UNSIGNED id, STRING text {BLOB}});
byId := INDEX(notes, {id}, {notes}, '~help_notes');
SEQUENTIAL(BUILD(byId, OVERWRITE), OUTPUT(byId(id = 1)));`,
  },
  {
    name: 'VIRTUAL',
    also: ['FILEPOSITION', 'LOCALFILEPOSITION', 'LOGICALFILENAME'],
    kind: 'attribute',
    signatures: [
      'UNSIGNED8 field {VIRTUAL(FILEPOSITION | LOCALFILEPOSITION)}',
      'STRING field {VIRTUAL(LOGICALFILENAME)}',
    ],
    help:
      'A field that is not in a file, and is filled as the file is read: with the place of the row in bytes, ' +
      "which FETCH needs, or with the file's name.",
    example: `${PEOPLE}
placed := DATASET('~help_people', {RECORDOF(people), UNSIGNED8 at {VIRTUAL(FILEPOSITION)}}, THOR);
SEQUENTIAL(OUTPUT(people, , '~help_people', OVERWRITE), OUTPUT(placed));`,
  },
  {
    name: 'CARDINALITY',
    kind: 'attribute',
    signatures: ['type field {CARDINALITY(count)}'],
    help: 'Tells the platform about how many different values a field has. Here it has no effect.',
    example: "DATASET([{'N'}], {STRING1 region {CARDINALITY(4)}});",
  },
  {
    name: 'LOCALE',
    kind: 'attribute',
    signatures: ["RECORD, LOCALE('name')"],
    help: 'The language by whose rules the Unicode fields of a layout compare, unless their types name another.',
    example: `Word := RECORD, LOCALE('sv')
  UNICODE text;
END;
SORT(DATASET([{U'ö'}, {U'z'}], Word), text);`,
  },
  {
    name: 'ENTRYPOINT',
    also: ['LIBRARY', 'PLUGIN', 'ECLRTL', 'INITFUNCTION'],
    kind: 'attribute',
    signatures: ["prototype : LIBRARY = 'name', ENTRYPOINT = 'symbol' [, INITFUNCTION = 'symbol']"],
    help:
      'Where a function of a SERVICE is: its shared library, which PLUGIN or ECLRTL may name instead, and its ' +
      'symbol there. INITFUNCTION is called once, when the library has been loaded.',
    example: service('PURE'),
  },
  {
    name: 'CPP',
    also: ['C', 'NAMESPACE', 'OLDSETFORMAT'],
    kind: 'attribute',
    signatures: ["prototype : C | CPP [, NAMESPACE = 'name'] [, OLDSETFORMAT]"],
    help:
      'Whether a function of a SERVICE has the linkage of C or of C++, and in which namespace. With OLDSETFORMAT, ' +
      'a set is passed as a count and a pointer.',
    example: service('CPP'),
  },
  {
    name: 'PURE',
    also: ['ONCE'],
    kind: 'attribute',
    signatures: ['prototype : PURE | ONCE'],
    help:
      'Says that native code gives the same result for the same arguments, so that equal calls can share one. ' +
      'Embedded code is taken to be so.',
    example: service('PURE'),
  },
  {
    name: 'VOLATILE',
    also: ['ACTION'],
    kind: 'attribute',
    signatures: ['prototype : VOLATILE | ACTION', 'name(parameter, ...) VOLATILE := value'],
    help:
      'Says that a function may give another result each time, or has effects, so that it is called wherever it ' +
      'is written and for every row.',
    example: service('VOLATILE'),
  },
  {
    name: 'FOLD',
    also: ['NOFOLD'],
    kind: 'attribute',
    signatures: ['prototype : FOLD | NOFOLD'],
    help: 'Whether a native function may be called while the program compiles, as for the condition of #IF.',
    example: service('PURE, FOLD'),
  },
  {
    name: 'TIME',
    kind: 'attribute',
    signatures: ["prototype : TIME[('label')]"],
    help: 'Counts and times the calls of a native or embedded function, and reports them when the workunit completes.',
    example: service('TIME'),
  },
  {
    name: 'ACTIVITY',
    also: ['THREADLOCAL', 'GLOBALSCOPE'],
    kind: 'attribute',
    signatures: ["EMBED(language : ACTIVITY | THREADLOCAL | GLOBALSCOPE('name') [, PERSIST('scope')])"],
    help:
      "How embedded code is run. ACTIVITY has it run on each node, with that node's rows, and THREADLOCAL keeps " +
      'its state for each thread. Python functions with the same GLOBALSCOPE share their global variables.',
    example: `Item := {INTEGER n};
STREAMED DATASET(Item) Passed(STREAMED DATASET(Item) items) := EMBED(C++ : ACTIVITY)
  return LINK(items);
ENDEMBED;
SIZEOF(Passed(DATASET([{1}], Item))); // Nothing is compiled until rows are needed.`,
  },
];
