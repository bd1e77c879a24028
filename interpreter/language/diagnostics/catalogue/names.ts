import type { Subject } from './entry.js';

/** Names, scopes, imports and definitions. */
export const NAMES = {
  unknownName: [
    2167,
    'A name is used where it is not defined. Check its spelling, that it is defined above its use, and that its module is imported. A field is only in scope where its dataset has a current row.',
  ],
  deprecatedDefinition: [2364, 'The definition that is used is marked DEPRECATED. Its message may name a replacement.'],
} satisfies Subject;
