import { copied, indexed, PEOPLE, PETS, written } from './examples.js';
import type { Term } from './term.js';

export const fileOptions: readonly Term[] = [
  {
    name: 'NAMED',
    kind: 'option',
    of: ['OUTPUT', 'DISTRIBUTION', 'TRACE', 'BUILD'],
    signatures: ["OUTPUT(value, NAMED('name'))"],
    help: 'Gives a result a name, in place of a number.',
    example: "OUTPUT(6 * 7, NAMED('answer'));",
  },
  {
    name: 'EXTEND',
    kind: 'option',
    of: ['OUTPUT'],
    signatures: ["OUTPUT(dataset, NAMED('name'), EXTEND)"],
    help: 'Adds the rows to a result, or to a file, that may have some already.',
    example: `${PEOPLE}
OUTPUT(people(age < 30), NAMED('found'), EXTEND);
OUTPUT(people(name = 'Cy'), NAMED('found'), EXTEND);`,
  },
  {
    name: 'ALL',
    kind: 'option',
    of: ['OUTPUT', 'CHOOSEN'],
    signatures: ['OUTPUT(dataset, ALL)', 'CHOOSEN(dataset, ALL [, start])'],
    help: 'Asks for every row, where a cluster might be set to give only the first of them.',
    example: `${PEOPLE}
OUTPUT(people, ALL);`,
  },
  {
    name: 'OVERWRITE',
    also: ['NOOVERWRITE'],
    kind: 'option',
    of: ['OUTPUT', 'BUILD', 'BUILDINDEX', 'KEYDIFF', 'KEYPATCH'],
    signatures: ['OUTPUT(dataset, , file, OVERWRITE)'],
    help:
      'Replaces a file or a result of the same name. Without it, or with NOOVERWRITE, to write one that exists is ' +
      'an error.',
    example: written(''),
  },
  {
    name: 'UPDATE',
    kind: 'option',
    of: ['OUTPUT', 'BUILD', 'BUILDINDEX'],
    signatures: ['OUTPUT(dataset, , file, UPDATE)'],
    help: 'Writes a file only if its code, or a file that it is computed from, has changed since it was last written.',
    example: written('UPDATE'),
  },
  {
    name: 'EXPIRE',
    kind: 'option',
    of: ['OUTPUT', 'BUILD', 'BUILDINDEX', 'KEYDIFF', 'KEYPATCH', 'PERSIST'],
    signatures: ['OUTPUT(dataset, , file, EXPIRE[(days)])'],
    help: 'Marks a file as one that the platform may delete once it has gone unused for so many days.',
    example: written('EXPIRE(30)'),
  },
  {
    name: 'COMPRESSED',
    also: ['UNCOMPRESSED', '__COMPRESSED__'],
    kind: 'option',
    of: ['OUTPUT', 'BUILD', 'BUILDINDEX', 'INDEX', 'DATASET'],
    signatures: ['OUTPUT(dataset, , file, COMPRESSED)', 'INDEX(keys, payload, name, COMPRESSED(method))'],
    help:
      'Whether the platform compresses a file, or by which method an index. The rows that are read back are the ' +
      'same.',
    example: written('COMPRESSED'),
  },
  {
    name: 'CLUSTER',
    also: ['PLANE', 'WIDTH', 'BACKUP', 'RESTRICTED', '__OWNED__'],
    kind: 'option',
    of: ['OUTPUT', 'BUILD', 'BUILDINDEX', 'PERSIST'],
    signatures: ["OUTPUT(dataset, , file, CLUSTER('name', ...) | PLANE('name', ...))"],
    help:
      'Where the platform keeps a file. WIDTH, BACKUP, RESTRICTED and __OWNED__ say in how many parts, with what ' +
      'copies and for whom. Here there is one store, and they have no effect.',
    example: written("CLUSTER('mythor')"),
  },
  {
    name: 'THOR',
    also: ['FLAT', '__GROUPED__'],
    kind: 'option',
    of: ['DATASET', 'OUTPUT'],
    signatures: ['DATASET(name, layout, THOR | FLAT)'],
    help:
      "The platform's binary format, in which OUTPUT writes a file unless it is told another. With __GROUPED__, " +
      'the file also keeps where its groups end.',
    example: copied('', 'THOR'),
  },
  {
    name: 'CSV',
    kind: 'option',
    of: ['DATASET', 'OUTPUT', 'PIPE'],
    signatures: ['DATASET(name, layout, CSV[(option, ...)])', 'OUTPUT(dataset, , file, CSV[(option, ...)])'],
    help:
      'Text with a line for each row and commas between its fields, which are taken by position. Its options ' +
      'include HEADING, SEPARATOR, QUOTE and NOTRIM, and the encodings ASCII, EBCDIC, UTF8 and UNICODE.',
    example: copied('CSV', 'CSV'),
  },
  {
    name: 'XML',
    kind: 'option',
    of: ['DATASET', 'OUTPUT', 'PIPE', 'PARSE', 'SOAPCALL', 'HTTPCALL'],
    signatures: [
      "DATASET(name, layout, XML('path' [, NOROOT]))",
      "OUTPUT(dataset, , file, XML[('tag' [, HEADING(before, after)] [, TRIM] [, OPT])])",
    ],
    help:
      'XML with an element for each row. The path leads to those elements, and the XPATH of each field goes on ' +
      'from there.',
    example: copied('XML', "XML('Dataset/Row')"),
  },
  {
    name: 'JSON',
    kind: 'option',
    of: ['DATASET', 'OUTPUT', 'PIPE', 'SOAPCALL', 'HTTPCALL'],
    signatures: [
      "DATASET(name, layout, JSON('path' [, NOROOT]))",
      "OUTPUT(dataset, , file, JSON[('name' [, HEADING(before, after)] [, TRIM] [, OPT])])",
    ],
    help:
      'JSON with an object for each row. The path leads to those objects, and the XPATH of each field goes on ' +
      'from there.',
    example: copied('JSON', "JSON('Row')"),
  },
  {
    name: 'HEADING',
    also: ['SINGLE', 'MANY', 'FORMAT'],
    kind: 'option',
    of: ['CSV', 'HEADING', 'XML', 'JSON', 'SOAPCALL', 'HTTPCALL'],
    signatures: [
      'CSV(HEADING(lines))',
      "CSV(HEADING[(['header' [, 'footer']] [, SINGLE | MANY] [, FORMAT(function)])])",
      'XML(HEADING(before, after))',
    ],
    help:
      'In reading, how many lines to pass over. In writing, the text around the rows, which for CSV is by default ' +
      'the names of the fields. On a cluster, SINGLE writes it once, and MANY in each part of the file.',
    example: copied('CSV(HEADING(SINGLE))', 'CSV(HEADING(1))'),
  },
  {
    name: 'SEPARATOR',
    also: ['TERMINATOR'],
    kind: 'option',
    of: ['CSV'],
    signatures: ['CSV(SEPARATOR(text | [text, ...]), TERMINATOR(text | [text, ...]))'],
    help: 'What stands between fields, in place of a comma, and what ends a row, in place of a line break.',
    example: copied("CSV(SEPARATOR('|'))", "CSV(SEPARATOR('|'))"),
  },
  {
    name: 'QUOTE',
    also: ['ESCAPE'],
    kind: 'option',
    of: ['CSV'],
    signatures: ['CSV(QUOTE(text | [text, ...]), ESCAPE(text))'],
    help:
      'The mark around a field that holds a separator, and the mark that makes the next character plain. ' +
      "QUOTE('') turns quoting off.",
    example: copied("CSV(QUOTE('\"'))", "CSV(QUOTE('\"'))"),
  },
  {
    name: 'NOTRIM',
    also: ['RESPONSE'],
    kind: 'option',
    of: ['CSV', 'SOAPCALL', 'HTTPCALL', 'RESPONSE'],
    signatures: ['CSV(NOTRIM)', 'SOAPCALL(..., RESPONSE(NOTRIM))'],
    help: 'Keeps the blanks around each value that is read.',
    example: copied('CSV', 'CSV(NOTRIM)'),
  },
  {
    name: 'NOROOT',
    kind: 'option',
    of: ['XML', 'JSON', 'BUILD'],
    signatures: ["XML('path', NOROOT)"],
    help:
      'Says that rows follow each other with nothing around them. For BUILD, it leaves out the part of an index ' +
      'that points to the others.',
    example: copied("XML(HEADING('', ''))", "XML('Row', NOROOT)"),
  },
  {
    name: 'NOXPATH',
    also: ['XMLNS'],
    kind: 'option',
    of: ['OUTPUT'],
    signatures: ["OUTPUT(dataset [, NOXPATH] [, XMLNS('prefix', 'uri')])"],
    help:
      'NOXPATH names the elements of a result after its fields, whatever their XPATH. XMLNS declares a namespace ' +
      'for them.',
    example: "OUTPUT(DATASET([{7}], {INTEGER id {XPATH('@Id')}}), NOXPATH);",
  },
  {
    name: 'OPT',
    kind: 'option',
    of: ['DATASET', 'INDEX', 'RECORDOF', 'KEYED', 'PROJECT', 'PIPE', 'GLOBAL', 'XML', 'JSON'],
    signatures: ['DATASET(name, layout, format, OPT)'],
    help:
      'Excuses what is missing. A file or index that does not exist has no rows, a KEYED filter may be left ' +
      'unkeyed, a projected module may lack members, and the program of a PIPE may fail. In writing XML or JSON, ' +
      'it leaves out blank fields.',
    example: "COUNT(DATASET('~help_no_such_file', {STRING line}, CSV, OPT));",
  },
  {
    name: 'LOOKUP',
    kind: 'option',
    of: ['DATASET', 'INDEX', 'RECORDOF'],
    signatures: ['DATASET(name, layout, THOR, LOOKUP)', 'RECORDOF(name [, layout], LOOKUP [, OPT])'],
    help:
      'Takes the layout of a file from the store while the program compiles, so that its fields are matched by ' +
      'name.',
    example: `Layout := RECORDOF('~help_no_such_file', {STRING line}, LOOKUP, OPT);
DATASET([{'the layout to fall back on'}], Layout);`,
  },
  {
    name: 'FILEPOSITION',
    kind: 'option',
    of: ['INDEX', 'BUILD', 'BUILDINDEX'],
    signatures: ['INDEX(dataset, keys, payload, name, FILEPOSITION(FALSE))'],
    help: "Whether an integer at the end of an index's row is kept as a position in a file, as it is by default.",
    example: indexed('FILEPOSITION(FALSE)'),
  },
  {
    name: 'BLOOM',
    also: ['PARTITION', 'FIXED', 'REMOTE', 'BITMAP', '__OPTION__'],
    kind: 'option',
    of: ['INDEX', 'BUILD', 'BUILDINDEX', 'DATASET'],
    signatures: ['INDEX(dataset, keys, payload, name, BLOOM(key, ...))'],
    help:
      'Adds a filter with which the platform can tell that a key is absent without searching an index. PARTITION, ' +
      'FIXED, REMOTE, BITMAP and __OPTION__ also concern only how a file is stored. Here none has any effect.',
    example: indexed('BLOOM(id)'),
  },
  {
    name: 'SORT KEYED',
    also: ['SORT ALL'],
    kind: 'option',
    of: ['INDEX', 'BUILD', 'BUILDINDEX'],
    signatures: ['BUILD(index, SORT KEYED | SORT ALL)'],
    help: 'Whether the rows of an index are sorted by their keys alone, or by their payload too.',
    example: indexed('SORT KEYED'),
  },
  {
    name: 'SINGLE',
    also: ['MULTIPLE', 'REFRESH'],
    kind: 'option',
    of: ['PERSIST'],
    signatures: ["PERSIST('name' [, SINGLE | MULTIPLE[(count)]] [, REFRESH(flag)])"],
    help:
      'Whether one file is kept under the name, or one for each version of the code. With REFRESH(FALSE), a file ' +
      'that exists is used even if it is out of date.',
    example: `${PEOPLE}
byName := SORT(people, name) : PERSIST('~help_by_name', SINGLE);
byName;`,
  },
  {
    name: 'REPEAT',
    kind: 'option',
    of: ['PIPE'],
    signatures: ['PIPE(dataset, command, REPEAT)'],
    help: "Starts the program afresh for each row, so that the command can be made from the row's fields.",
    example: `${PETS}
echoed := PIPE(pets, 'echo ' + kind, {STRING8 line}, CSV, REPEAT);
SIZEOF(echoed); // Nothing is started until rows are needed.`,
  },
  {
    name: 'LOCALFILE',
    also: [
      'FORMAT',
      'COLUMN',
      'ENCODING',
      'SEPARATOR',
      'QUOTE',
      'DECIMAL',
      'GUARDED',
      'SKIP',
      'HEADER',
      'FOOTER',
      'MISSING',
      'DATE',
      'SHEET',
      'ROWS',
    ],
    kind: 'option',
    of: ['TYPE'],
    signatures: [
      "DATASET(path, layout, TYPE(LOCALFILE : FORMAT('csv' | 'json' | 'parquet' | 'xlsx'), option, ...) [, OPT])",
      "COLUMN(field, heading | position), DATE(field, 'dmy' | 'mdy' | 'ymd'), MISSING(text), DECIMAL(mark)",
      'SKIP(lines), HEADER(flag), FOOTER(rows), SHEET(name), ROWS(path)',
      'ENCODING(name), SEPARATOR(mark), QUOTE(mark), GUARDED(flag)',
    ],
    help:
      'Reads a file of this machine by its path, and matches its columns to fields by name. The platform lacks ' +
      'it. %read writes it for you, with the options that the file needs.',
    example: `Sale := {STRING shop, REAL amount};
DATASET('sales.csv', Sale, TYPE(LOCALFILE : FORMAT('csv'), SEPARATOR(';')), OPT);`,
  },
];
