import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { numbered, present, refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { Scope } from '../core/scope.js';
import { reviewAlternatives, reviewLayout } from './assignability.js';
import { unify } from './coerce.js';

/** As `unify`, for the branches of IF, MAP, CASE or CHOOSE, of which the platform asks more than we do. */
export function unifyBranches(
  branches: readonly Node[],
  places: readonly { span: Span }[],
  scope: Scope,
  padText: boolean,
): Node[] {
  const values = numbered(C.layoutsDiffer, ['layout-mismatch'], () => unify(branches, places, { padText }));
  reviewAlternatives(branches, places, scope);
  const first = branches.find(({ type }) => type.kind === 'dataset')?.type;
  for (const [index, { type }] of branches.entries()) {
    const { span } = present(places[index]);
    reviewLayout(type, present(values[index]).type, 'types', span, scope, C.layoutsDiffer);
    if (scope.isEager && first?.kind === 'dataset' && type.kind === 'dataset' && type.grouped !== first.grouped) {
      const details = { number: C.groupingDiffers, hint: 'UNGROUP the one, or GROUP the other.' };
      scope.compiler.warn(refusal('grouping-differs', 'One branch is grouped, and another is not.', span, details));
    }
  }
  return values;
}
