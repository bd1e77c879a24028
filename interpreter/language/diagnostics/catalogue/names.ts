import type { Subject } from './entry.js';

/** Names, scopes, imports and definitions. */
export const NAMES = {
  misplacedCounter: [
    2020,
    'COUNTER is used where no operator counts. A named TRANSFORM must take it as a parameter. The bare word COUNT also means COUNTER, so a field named count gives this error too.',
  ],
  misplacedLeft: [
    2022,
    'LEFT or RIGHT is used where no operator provides it. A named TRANSFORM must take the row as a parameter with another name, and only operators on two rows have a RIGHT.',
  ],
  unknownModule: [2081, 'IMPORT names a folder or file that is not on the search path.'],
  alreadyDefined: [
    2143,
    'A name is defined twice in one scope, or is also a parameter of the definition around it. A definition is not a variable: give the new value a name of its own.',
  ],
  unknownName: [
    2167,
    'A name is used where it is not defined. Check its spelling, that it is defined above its use, and that its module is imported. A local definition ends at the next EXPORT or SHARED one, and a field is in scope only where its dataset has a current row.',
  ],
  unknownMember: [
    2171,
    'The name after a dot is not a field of that row or dataset, or not a member of that module or folder.',
  ],
  strayAction: [
    2325,
    'An action such as OUTPUT stands on its own in a FUNCTION, a MODULE or an imported file. Give it a name, and tie it to a value with WHEN(value, action).',
  ],
  circularImport: [
    2329,
    'A file is needed while it is still being read, because it refers to itself through its imports.',
  ],
  deprecatedDefinition: [2364, 'The definition that is used is marked DEPRECATED. Its message may name a replacement.'],
  missingExport: [2380, 'An imported file must EXPORT one definition, which has the name of the file.'],
  badImport: [
    2384,
    'The parts of an IMPORT do not go together. AS names one module, and is needed after a path that ends in ^.',
  ],
  sharedElsewhere: [2390, 'A SHARED definition is used from outside its module or folder. Define it with EXPORT.'],
  reservedName: [
    2397,
    'A definition or a parameter has the name of a word that an operator provides, such as COUNT, SKIP or FAILCODE.',
  ],
} satisfies Subject;
