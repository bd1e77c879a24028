import { routine } from '../routine.js';
import type { Groups, Rows } from '../rows.js';

/** Hides how many rows there are, which on the platform decides the order of a JOIN's result. */
export const noFold = routine('noFold', (input: Rows | Groups) => input, { keepsRows: true });
