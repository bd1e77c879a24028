import { staticValue } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { printGraph } from '../../../ir/print.js';
import { anywhere } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { fold, mayLoseOperands } from '../../check/core/constant.js';
import type { Fault } from '../../check/core/late-refusals.js';

const hasItem = anywhere((node) => op.workflowItem.is(node) || op.storedValue.is(node), mayLoseOperands);

export function* findWorkflowFaults(used: ReadonlyMap<Node, Span>): Iterable<[Fault, Span]> {
  const persists = new Map<unknown, Use<typeof op.persist>>();
  for (const [node, span] of used) {
    if (op.workflowItem.is(node) && node.parts.clauses.isEarly && hasItem(node.parts.body)) {
      const reason = 'A ONCE definition cannot use one that is STORED, or that has a service such as PERSIST or ONCE.';
      yield [{ number: C.onceNeedsOtherItem, reason, hint: 'Write INDEPENDENT instead.' }, node.parts.clauses.span];
    }
    if (!op.persist.is(node)) continue;
    const name = staticValue(fold(node.parts.options.name));
    const earlier = persists.get(name) ?? node;
    if (typeof name !== 'string') continue;
    persists.set(name, earlier);
    // Nodes can differ in no more than where they were written.
    if (earlier === node || printGraph(earlier.parts.source) === printGraph(node.parts.source)) continue;
    const number = earlier.type === node.type ? C.persistedTwice : C.persistedTypesDiffer;
    const hint = 'Give each a name of its own. In a function, build the name from the parameters.';
    yield [{ number, reason: `PERSIST('${name}') is given to two different values.`, hint }, span];
  }
}
