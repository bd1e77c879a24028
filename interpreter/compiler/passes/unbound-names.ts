import type { Variable } from '../../ir/node.js';
import { C } from '../../language/diagnostics/catalogue/index.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { isSkip } from '../check/binding/skip.js';
import { ABSTRACT } from '../check/scopes/definitions.js';
import type { Pass } from './pass.js';

/** Refuses an action that needs a row, a SKIP, a group or a member that nothing gives it. */
export const refuseUnboundNames: Pass = ({ statements }, { openRows }) => {
  for (const { action, span } of statements) {
    const [unbound] = action.free;
    if (unbound?.dataset) openRows.report(unbound, action, span);
    if (unbound) reportUnbound(unbound, span);
  }
  return {};
};

const PLACES: Partial<Record<string, string>> = {
  GROUP: 'It belongs in the record of a TABLE.',
  MATCHTEXT: 'It and the other MATCH functions belong in the result of a PARSE, or in VALIDATE.',
  XMLTEXT: 'It, XMLUNICODE and XMLPROJECT belong in the result of a PARSE with the option XML.',
};

function reportUnbound(unbound: Variable, span: Span): never {
  if (isSkip(unbound)) fail('misplaced', 'SKIP can be used only in a TRANSFORM.', span, { number: C.skipOutOfPlace });
  if (unbound.level === ABSTRACT) {
    fail(
      'abstract-member',
      `${unbound.name} has no value: it is only declared, in an INTERFACE or a VIRTUAL module.`,
      span,
      {
        number: C.abstractModule,
        hint: 'Use a MODULE that inherits from it and defines the member.',
      },
    );
  }
  fail('misplaced', `${unbound.name} has no meaning here.`, span, {
    hint: PLACES[unbound.name],
    number: unbound.name === 'GROUP' ? C.aggregateOutsideTable : undefined,
  });
}
