import { routine } from '../../../../ir/routine.js';

/**
 * Hides how many rows there are, which on the platform decides the order of a JOIN's result, or that a value is a
 * constant, which decides the numbers of the results in an IF.
 */
export const noFold = routine('noFold', (input: unknown) => input, { keepsRows: true });
