import type { Subject } from './entry.js';

/** SERVICE and embedded code. */
export const FOREIGN = {
  duplicateServiceKeyword: [2231, 'A function of a SERVICE has one keyword twice, with different values.'],
  emptyLibrary: [2232, 'The LIBRARY of a function of a SERVICE is empty. Name it, or leave the keyword out.'],
  invalidEntryPoint: [2233, 'The ENTRYPOINT of a function of a SERVICE is not a C identifier.'],
  badEmbeddedCode: [
    2405,
    'Embedded code cannot be used as it is declared. With ACTIVITY, it must give a dataset or be an action.',
  ],
  needsGlobalContext: [
    4055,
    'A function that changes superfiles is called for each row of a dataset. Put NOTHOR around the APPLY.',
  ],
  variableRowResult: [
    4190,
    'Foreign code returns a row of variable size into memory of a fixed size. Declare the result as LINKCOUNTED ROW(layout).',
  ],
} satisfies Subject;
