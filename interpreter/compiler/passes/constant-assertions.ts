import { staticValue } from '../../ir/build.js';
import * as op from '../../ir/operators/index.js';
import { graphOf } from '../../ir/program.js';
import { nodesOf } from '../../ir/rewrite.js';
import { isOn } from '../../ir/settings.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import { ASSERTION_FAILED } from '../../language/values/error.js';
import { fold } from '../check/core/constant.js';
import type { Pass } from './pass.js';

/** Rejects a program with an `ASSERT(…, CONST)` that fails. One that is not constant is left for the workunit to test. */
export const testConstantAssertions: Pass = ({ statements, settings }) => {
  if (!isOn(settings.forWorkunit, 'checkasserts', true)) return {};
  const [first, ...notes] = nodesOf(graphOf(statements))
    .filter((node) => op.constantAssertion.is(node))
    .filter(({ parts }) => staticValue(fold(parts.holds)) === false)
    .map(({ parts: { message, span } }) => ({
      message: (staticValue(fold(message.body)) as string | undefined) ?? 'Assert failed.',
      span,
    }));
  if (first) fail('assertion-failed', first.message, first.span, { notes, number: ASSERTION_FAILED });
  return {};
};
