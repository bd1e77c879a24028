import type { Subject } from './entry.js';

/** Records and transforms. */
export const RECORDS = {
  duplicateField: [2112, 'A record has two fields of one name. Rename one, or leave it out.'],
} satisfies Subject;
