import { PEOPLE, service } from './examples.js';
import type { Term } from './term.js';

export const structures: readonly Term[] = [
  {
    name: 'RECORD',
    kind: 'structure',
    signatures: [
      'RECORD [(base)] [, option, ...]\n  type name [{attribute, ...}] [:= default]; ...\nEND',
      '{type name, ...}',
    ],
    help:
      'The layout of a row: its fields in order, each with a type. It may begin with the fields of another ' +
      "layout. In a TABLE, a field's value says how it is computed.",
    example: `Person := RECORD
  STRING name;
  UNSIGNED1 age := 18;
END;
DATASET([{'Ann', 34}, {'Bo'}], Person);`,
  },
  {
    name: 'TRANSFORM',
    kind: 'structure',
    signatures: [
      'layout name(parameter, ...) := TRANSFORM [, SKIP(condition)]\n  SELF.field := value; ...\nEND',
      'TRANSFORM(layout, SELF.field := value, ...)',
    ],
    help:
      'Says how to make one row, for operators such as PROJECT and JOIN. Every field must be given a value. SELF ' +
      ':= LEFT copies the fields that are still without one, by name, and SELF := [] clears them.',
    example: `${PEOPLE}
RECORDOF(people) Older(RECORDOF(people) person) := TRANSFORM
  SELF.age := person.age + 1;
  SELF := person;
END;
PROJECT(people, Older(LEFT));`,
  },
  {
    name: 'FUNCTION',
    kind: 'structure',
    signatures: ['[type] name(parameter, ...) := FUNCTION\n  definition; ...\n  RETURN value;\nEND'],
    help:
      'A function with definitions of its own, which nothing outside it can see. One that is a single expression ' +
      'needs no FUNCTION.',
    example: `Hypotenuse(REAL a, REAL b) := FUNCTION
  squares := a * a + b * b;
  RETURN SQRT(squares);
END;
Hypotenuse(3, 4);`,
  },
  {
    name: 'MODULE',
    kind: 'structure',
    signatures: ['name[(parameter, ...)] := MODULE [(base, ...)] [, VIRTUAL]\n  definition; ...\nEND'],
    help:
      'A group of definitions. Those marked EXPORT are reached from outside as name.member. It may take ' +
      'parameters, and inherit from other modules and interfaces.',
    example: `Circle(REAL radius) := MODULE
  SHARED pi := 3.14159;
  EXPORT area := pi * radius * radius;
END;
Circle(2).area;`,
  },
  {
    name: 'INTERFACE',
    kind: 'structure',
    signatures: ['name := INTERFACE [(base, ...)]\n  EXPORT type member [:= default]; ...\nEND'],
    help:
      'The members that a module must have. As the type of a parameter, it lets a function take any module that ' +
      'inherits from it.',
    example: `Shape := INTERFACE
  EXPORT REAL area;
END;
Square := MODULE(Shape)
  EXPORT REAL area := 4;
END;
Paint(Shape surface) := surface.area * 0.25;
Paint(Square);`,
  },
  {
    name: 'MACRO',
    also: ['ENDMACRO'],
    kind: 'structure',
    signatures: ["name(parameter [= 'default'], ...) := MACRO\n  code\nENDMACRO"],
    help:
      'Code that is pasted in place of each call, with the text of the arguments in place of the parameters. It ' +
      'is checked only then, so it can serve any layout, and can define names.',
    example: `Oldest(rowsIn, result) := MACRO
  result := TOPN(rowsIn, 1, -age);
ENDMACRO;
${PEOPLE}
Oldest(people, eldest);
eldest;`,
  },
  {
    name: 'FUNCTIONMACRO',
    also: ['ENDMACRO'],
    kind: 'structure',
    signatures: ["name(parameter [= 'default'], ...) := FUNCTIONMACRO\n  definition; ...\n  RETURN value;\nENDMACRO"],
    help:
      'A macro that gives a value, and so can stand in an expression. Its arguments are pasted in as text, so ' +
      'they can be fields or datasets of any layout. Mark its definitions LOCAL, lest they clash with the ' +
      "caller's.",
    example: `Tally(rowsIn, field) := FUNCTIONMACRO
  LOCAL counted := TABLE(rowsIn, {field, n := COUNT(GROUP)}, field);
  RETURN SORT(counted, -n);
ENDMACRO;
${PEOPLE}
Tally(people, age);`,
  },
  {
    name: 'IFBLOCK',
    kind: 'structure',
    signatures: ['IFBLOCK(condition)\n  field; ...\nEND'],
    help:
      'Fields of a RECORD that a row has only when a condition on its earlier fields holds. In other rows they ' +
      'are blank, and take no room.',
    example: `Contact := RECORD
  BOOLEAN hasPhone;
  IFBLOCK(SELF.hasPhone)
    STRING12 phone;
  END;
END;
DATASET([{TRUE, '555 0100'}, {FALSE}], Contact);`,
  },
  {
    name: 'EMBED',
    also: ['ENDEMBED', 'BEGINC++', 'ENDC++'],
    kind: 'structure',
    signatures: [
      'type name(parameter, ...) := EMBED(language [: attribute, ...])\n  code\nENDEMBED',
      'type name(parameter, ...) := EMBED(language, text)',
      'type name(parameter, ...) := BEGINC++\n  code\nENDC++',
    ],
    help:
      'A function written in C++, Python or JavaScript. The last two must be imported first, as in IMPORT ' +
      'Python3. The code runs with your rights, and C++ needs a compiler on this machine.',
    example: `INTEGER Twice(INTEGER n) := EMBED(C++)
  return 2 * n;
ENDEMBED;
Twice(21);`,
  },
  {
    name: 'SERVICE',
    kind: 'structure',
    signatures: ['name := SERVICE [: attribute, ...]\n  type function(parameter, ...) [: attribute, ...]; ...\nEND'],
    help: 'A module whose functions are in a shared library. Each is declared by its prototype alone.',
    example: service('PURE'),
  },
  {
    name: 'TYPE',
    also: ['LOAD', 'STORE', 'PHYSICALLENGTH', 'GETISVALID'],
    kind: 'structure',
    signatures: [
      'name[(parameter, ...)] := TYPE\n  EXPORT type LOAD(stored) := ...;\n  EXPORT stored STORE(type) := ...;\nEND',
    ],
    help:
      'A type of field that is stored in one form and used in another. LOAD and STORE convert between them. ' +
      'PHYSICALLENGTH gives the size of a stored value if that varies, and GETISVALID answers ISVALID.',
    example: `Digits := TYPE
  EXPORT INTEGER LOAD(STRING4 text) := (INTEGER)text;
  EXPORT STRING4 STORE(INTEGER n) := INTFORMAT(n, 4, 1);
END;
Coded := {Digits n};
DATASET([TRANSFORM(Coded, SELF.n := 42)]);`,
  },
  {
    name: 'THEN',
    also: ['ELSE', 'ELSEIF', 'ELSIF'],
    kind: 'structure',
    signatures: ['IF condition THEN\n  definition; ...\n[ELSEIF condition THEN ...] [ELSE ...]\nEND'],
    help:
      'Within a TRANSFORM, chooses among several sets of definitions. Each branch should define the same names. ' +
      'Elsewhere, use the function IF.',
    example: `${PEOPLE}
{STRING band} Banded(RECORDOF(people) person) := TRANSFORM
  IF person.age < 30 THEN
    word := 'younger';
  ELSE
    word := 'older';
  END;
  SELF.band := word;
END;
PROJECT(people, Banded(LEFT));`,
  },
  {
    name: 'END',
    kind: 'structure',
    signatures: ['END'],
    help:
      'Closes a RECORD, TRANSFORM, FUNCTION, MODULE, INTERFACE, IFBLOCK, SERVICE or TYPE. A macro closes with ' +
      'ENDMACRO, and a directive with #END.',
    example: `Point := RECORD
  REAL x;
  REAL y;
END;
SIZEOF(Point);`,
  },
];
