import { fail, present } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { bundled, call, datum, deferred } from '../ir/build.js';
import { intern } from '../ir/intern.js';
import type { Node, Variable } from '../ir/node.js';
import { nodesOf, withOperands } from '../ir/rewrite.js';
import { runStatements } from '../runtime/operators/actions.js';
import { ACTION, OPAQUE, type RecordType } from '../types/type.js';
import { ABSTRACT } from './definitions.js';
import { isSkip } from './skip.js';

export interface TopLevelAction {
  readonly action: Node;
  readonly span: Span;
}

/** Makes one graph of a cell's actions, so that they share what they have in common. */
export function assembleProgram(actions: readonly TopLevelAction[]): Node {
  const number = resultNumberer();
  const statements = actions.map(({ action, span }) => {
    const [unbound] = action.free;
    if (unbound) reportUnbound(unbound, action, span);
    return { span: datum(span), run: deferred(number(action)) };
  });
  return call(runStatements, ACTION, statements);
}

function reportUnbound(unbound: Variable, action: Node, span: Span): never {
  if (isSkip(unbound)) fail('misplaced', 'SKIP can be used only in a TRANSFORM.', span);
  if (unbound.level === ABSTRACT) {
    fail(
      'abstract-member',
      `${unbound.name} has no value: it is only declared, in an INTERFACE or a VIRTUAL module.`,
      span,
      {
        hint: 'Use a MODULE that inherits from it and defines the member.',
      },
    );
  }
  if (!unbound.dataset)
    fail('misplaced', `${unbound.name} has no meaning here.`, span, {
      hint: unbound.name === 'GROUP' ? 'It belongs in the record of a TABLE.' : undefined,
    });
  const use = nodesOf(action).find((node) => node.kind === 'field' && node.operands[0] === unbound);
  const name = (use?.kind === 'field' ? (unbound.type as RecordType).fields[use.index]?.name : undefined) ?? 'field';
  fail('no-current-row', `The field ${name} is used where its dataset has no current row.`, span, {
    hint: `Pick a row with dataset[1].${name}, or take the whole column with TABLE(dataset, {${name}}) or SET(dataset, ${name}).`,
  });
}

/**
 * Numbers results in the order in which they are written, whether or not they will run. As on the platform, an OUTPUT
 * that is listed twice at the top level gives two results, while one that is used twice further down gives one.
 */
function resultNumberer(): (action: Node) => Node {
  const named = new Map<string, number>();
  const numbered = new Map<Node, Node>();
  let count = 0;
  const visit = (node: Node, isTopLevel: boolean): Node => {
    if (!node.needsWorkunit) return node;
    const known = isTopLevel ? undefined : numbered.get(node);
    if (known) return known;
    const listsActions = node.kind === 'call' ? node.routine.listsActions === true : node.type === OPAQUE;
    const operands = node.operands.map((operand) => visit(operand, isTopLevel && listsActions));
    if (node.kind === 'call' && node.routine.makesResult) operands[0] = slotFor(present(operands[0]));
    const result = withOperands(node, operands);
    if (!isTopLevel) numbered.set(node, result);
    return result;
  };
  const slotFor = (slot: Node): Node => {
    const given = bundled(slot, 'name');
    const name = given?.kind === 'constant' ? String(given.value) : undefined;
    const sequence = named.get(name?.toUpperCase() ?? '') ?? ++count;
    if (name) named.set(name.toUpperCase(), sequence);
    return intern({ kind: 'bundle', names: ['sequence', 'name'] }, OPAQUE, [datum(sequence), datum(name)]);
  };
  return (action) => visit(action, true);
}
