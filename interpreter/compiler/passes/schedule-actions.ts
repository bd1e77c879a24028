import * as op from '../../ir/operators/index.js';
import { graphOf, type TopLevelAction } from '../../ir/program.js';
import { nodesOf } from '../../ir/rewrite.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import type { Pass } from './pass.js';

const DEFAULT_PRIORITY = 50;

/** Puts the actions in the order in which they run: the items that ONCE marks, and then the rest by PRIORITY. */
export const scheduleActions: Pass = ({ statements }) => ({
  statements: [...earlyItems(statements), ...statements.toSorted((a, b) => priorityOf(b) - priorityOf(a))],
});

function priorityOf({ action }: TopLevelAction): number {
  return op.prioritised.is(action) ? action.parts.priority : DEFAULT_PRIORITY;
}

/** On the way, it refuses any item that needs a row from the code around it. */
function earlyItems(statements: readonly TopLevelAction[]): TopLevelAction[] {
  return nodesOf(graphOf(statements))
    .filter((node) => op.workflowItem.is(node))
    .flatMap((item) => {
      const { span, isEarly } = item.parts.clauses;
      if (item.free.length > 0) {
        fail('not-global', 'A definition with this service cannot depend on the current row or COUNTER.', span, {
          hint: 'It is evaluated once for the whole workunit.',
        });
      }
      return isEarly ? [{ action: item, span }] : [];
    });
}
