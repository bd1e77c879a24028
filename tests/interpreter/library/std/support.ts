import { Session } from '../../../../interpreter/index.js';
import { failure, value } from '../../../support/ecl.js';

const session = new Session();
session.execute('IMPORT Std, lib_stringlib; IMPORT * FROM Std;');

/** The value of an expression that can name the modules of Std directly. */
export const evaluate = (expression) => value(expression, session);

export const refusal = (expression) => failure(expression, session);

/** One test for each expression and the value that it must have. */
export function table(cases) {
  test.each(cases)('%s', (expression, expected) => expect(evaluate(expression)).toEqual(expected));
}

export const seeded = { seed: 20_240_229, numRuns: 300 };
