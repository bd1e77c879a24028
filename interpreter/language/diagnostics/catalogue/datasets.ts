import type { Subject } from './entry.js';

/** The operators on datasets. */
export const DATASETS = {
  notGroupedOn: [
    2168,
    'A TABLE that aggregates has a field that is neither an aggregate nor one of its keys. Add the field to the keys, or aggregate it.',
  ],
} satisfies Subject;
