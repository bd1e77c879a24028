import { booleanConstant, choice, cleared, or, variable } from '../../../ir/build.js';
import { UNBOUND, type Branch, type Node, type NodeOf, type Variable } from '../../../ir/node.js';
import { rewrite } from '../../../ir/rewrite.js';
import { OPAQUE } from '../../../language/types/type.js';

/** SKIP is a free variable until the TRANSFORM around it takes it out. */
export function skipMark(): Variable {
  return variable('SKIP', OPAQUE, UNBOUND);
}

export const isSkip = (each: Node): boolean => each.kind === 'variable' && each.name === 'SKIP';
const hasSkip = (node: Node): boolean => node.free.some(isSkip);

/**
 * Splits an expression into the condition under which it comes to a SKIP, and its value when it does not.
 * `IF(a, SKIP, b)` gives `IF(a, TRUE, FALSE)` and `IF(a, 0, b)`, so nothing needs to be thrown at run time.
 */
export function liftSkips(root: Node): { value: Node; skipped: Node } {
  const without = (start: Node): Node =>
    rewrite(start, (node) => {
      if (!hasSkip(node) || node.kind === 'lambda') return node;
      return node.kind === 'cast' && isSkip(node.source)
        ? cleared(node.type)
        : isSkip(node)
          ? booleanConstant(false)
          : undefined;
    });
  const conditions = new Map<Node, Node>();
  const skips = (node: Node): Node => {
    if (!hasSkip(node) || node.kind === 'lambda' || isSkip(node)) return booleanConstant(isSkip(node));
    let condition = conditions.get(node);
    if (!condition)
      conditions.set(node, (condition = node.kind === 'choice' ? inChoice(node) : or(...node.operands.map(skips))));
    return condition;
  };
  const inChoice = (node: NodeOf<'choice'>): Node => {
    const branches: Branch[] = [];
    for (const [test, value] of node.branches) {
      if (hasSkip(test)) branches.push([skips(test), booleanConstant(true)]);
      branches.push([without(test), skips(value)]);
    }
    return choice(branches, skips(node.otherwise));
  };
  return { value: without(root), skipped: skips(root) };
}
