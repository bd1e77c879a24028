import { PEOPLE, service } from './examples.js';
import type { Term } from './term.js';

export const definitionWords: readonly Term[] = [
  {
    name: 'IMPORT',
    also: ['FROM', 'AS'],
    kind: 'keyword',
    signatures: ['IMPORT name [AS alias], ...', 'IMPORT member, ... FROM module', 'IMPORT * FROM module'],
    help:
      'Makes a folder, a source file or a module of the library usable by name. $ is the folder of the present ' +
      'file.',
    example: `IMPORT Std.Str AS Text;
IMPORT Math FROM Std;
Text.ToUpperCase('ecl');`,
  },
  {
    name: 'EXPORT',
    kind: 'keyword',
    signatures: ['EXPORT [type] name := value'],
    help:
      "Makes a definition visible outside its module or file. A file exports one definition, which has the file's " +
      'name. The unmarked definitions above it go out of scope where it ends.',
    example: `Rates := MODULE
  EXPORT tax := 0.2;
END;
Rates.tax;`,
  },
  {
    name: 'SHARED',
    kind: 'keyword',
    signatures: ['SHARED [type] name := value'],
    help:
      'Makes a definition visible in the rest of its module, and in those that inherit from it, but not outside. ' +
      'An unmarked one is forgotten once an EXPORT or SHARED below it has ended.',
    example: `Rates := MODULE
  SHARED base := 10;
  EXPORT low := base + 1;
  EXPORT high := base + 9;
END;
Rates.high;`,
  },
  {
    name: 'LOCAL',
    kind: 'keyword',
    signatures: ['LOCAL [type] name := value'],
    help:
      'Before a definition, says that it is a new name of this scope, even if an outer scope has the same. A ' +
      "FUNCTIONMACRO needs it, since it is pasted among its caller's names.",
    example: `total := 1;
Doubled(x) := FUNCTIONMACRO
  LOCAL total := 2 * x;
  RETURN total;
ENDMACRO;
Doubled(21);`,
  },
  {
    name: 'VIRTUAL',
    kind: 'keyword',
    signatures: ['EXPORT VIRTUAL [type] name := value', 'MODULE, VIRTUAL', 'VIRTUAL DATASET(layout) parameter'],
    help:
      'Lets a module that inherits a member replace it, also for the members that use it. Before the type of a ' +
      "parameter, it admits any dataset that has the layout's fields.",
    example: `Plain := MODULE
  EXPORT VIRTUAL STRING greeting := 'Hello';
  EXPORT STRING line := greeting + ', Ann';
END;
French := MODULE(Plain)
  EXPORT STRING greeting := 'Bonjour';
END;
French.line;`,
  },
  {
    name: 'FORWARD',
    kind: 'keyword',
    signatures: ['MODULE, FORWARD'],
    help: 'Lets the members of a module use those that are defined below them.',
    example: `Totals := MODULE, FORWARD
  EXPORT INTEGER gross := net + 20;
  EXPORT INTEGER net := 100;
END;
Totals.gross;`,
  },
  {
    name: 'MAIN',
    kind: 'keyword',
    signatures: ['EXPORT Main := action'],
    help: 'The member of a module that runs when the file that exports the module is run.',
    example: `Job := MODULE
  EXPORT Main := OUTPUT('started');
END;
Job.Main;`,
  },
  {
    name: 'RETURN',
    kind: 'keyword',
    signatures: ['RETURN value'],
    help: 'Gives the value of a FUNCTION or FUNCTIONMACRO, and is its last statement.',
    example: `Half(REAL x) := FUNCTION
  RETURN x / 2;
END;
Half(5);`,
  },
  {
    name: 'NAMED',
    kind: 'keyword',
    signatures: ['function([NAMED] parameter := value, ...)'],
    help:
      'Passes an argument by the name of its parameter, so that those before it can keep their defaults. The word ' +
      'itself may be left out.',
    example: `Price(REAL net = 100, REAL tax = 0.2) := net * (1 + tax);
Price(NAMED tax := 0.5);`,
  },
  {
    name: 'CONST',
    also: ['NOCONST'],
    kind: 'keyword',
    signatures: ['name(CONST type parameter, ...)'],
    help:
      'Before a parameter, says that the function leaves the argument as it is. It matters to native code, which ' +
      'is given a const pointer unless the parameter is NOCONST.',
    example: service('PURE'),
  },
  {
    name: 'DEFINE',
    also: ['INLINE'],
    kind: 'keyword',
    signatures: ['name(parameter, ...) := DEFINE FUNCTION ... END', 'name(parameter, ...) := INLINE FUNCTION ... END'],
    help:
      'Has the platform compile a function once and call it, or with INLINE copy it into each caller. Here ' +
      'neither has any effect.',
    example: `INTEGER Squared(INTEGER n) := DEFINE FUNCTION
  RETURN n * n;
END;
Squared(7);`,
  },
  {
    name: 'NOBOUNDCHECK',
    kind: 'keyword',
    signatures: ['dataset[NOBOUNDCHECK position]'],
    help:
      'Promises that a row exists, so that the platform need not test for it. Here a missing row is blank, as it ' +
      'is without the word.',
    example: `${PEOPLE}
people[NOBOUNDCHECK 2].name;`,
  },
  {
    name: '#REGION',
    also: ['#ENDREGION'],
    kind: 'keyword',
    signatures: ['#REGION [title] ... #ENDREGION'],
    help: 'Marks a stretch of code for an editor to fold. The compiler takes both words for comments.',
    example: `#REGION Settings
size := 3;
#ENDREGION
size;`,
  },
  {
    name: '#$',
    kind: 'keyword',
    signatures: ['#$.name'],
    help:
      'In a macro, the folder of the file that defines the macro. A plain $ there is the folder of the file that ' +
      'calls it.',
    example: `Setting(name) := FUNCTIONMACRO
  RETURN #IFDEFINED(#$.name, 'not set');
ENDMACRO;
Setting(Colour);`,
  },
];
