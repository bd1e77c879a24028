import { present } from '../language/diagnostics/diagnostic.js';
import { choice } from './build.js';
import { intern } from './intern.js';
import type { Branch, Lambda, Node, NodeOf, Variable } from './node.js';

/** The same operation on other operands of the same types. */
export function withOperands(node: Node, operands: readonly Node[]): Node {
  return operands.every((operand, index) => operand === node.operands[index])
    ? node
    : (intern(node, node.type, operands) as Node);
}

export function mapOperands(node: Node, change: (operand: Node, index: number) => Node): Node {
  return withOperands(node, node.operands.map(change));
}

/**
 * Rewrites a graph from the top, visiting a shared node once. Where `replace` gives nothing, it goes on below.
 * A `replace` that rewrites parts itself does so with `visit`.
 */
export function rewrite(root: Node, replace: (node: Node, visit: (node: Node) => Node) => Node | undefined): Node {
  const done = new Map<Node, Node>();
  const visit = (node: Node): Node => {
    let result = done.get(node);
    if (!result) done.set(node, (result = replace(node, visit) ?? (node.isData ? node : mapOperands(node, visit))));
    return result;
  };
  return visit(root);
}

/** Replaces free variables. */
export function substitute(root: Node, values: ReadonlyMap<Variable, Node>): Node {
  return rewrite(root, (node) => {
    if (!node.free.some((variable) => values.has(variable))) return node;
    if (node.kind === 'variable')
      return values.get(node) ?? intern({ ...node, dataset: substitute(present(node.dataset), values) }, node.type);
    if (node.kind !== 'lambda' || !node.parameters.some((parameter) => values.has(parameter))) return undefined;
    const unshadowed = new Map([...values].filter(([variable]) => !node.parameters.includes(variable)));
    return withOperands(
      node,
      node.operands.map((body) => substitute(body, unshadowed)),
    );
  });
}

/** Every node of a graph once, operands before their users. Those inside inline data come only `withData`. */
export function nodesOf(root: Node, { withData = false } = {}): Node[] {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    if (withData || !node.isData) node.operands.forEach(visit);
    seen.add(node);
  };
  visit(root);
  return [...seen];
}

/** The body of a lambda, with these values for its first parameters. */
export function applied({ body, parameters }: Lambda, ...values: readonly Node[]): Node {
  return substitute(body, new Map(values.map((value, index) => [present(parameters[index]), value])));
}

/** The same function of the same parameters, with another body. */
export function withBody(node: Lambda, body: Node): Lambda {
  return withOperands(node, [body]) as Lambda;
}

/** Makes a test of whole graphs, which looks at each node once, and not below one that `isClosed`. */
export function anywhere(test: (node: Node) => boolean, isClosed?: (node: Node) => boolean): (root: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  const holds = (node: Node): boolean => {
    let result = known.get(node);
    if (result === undefined)
      known.set(node, (result = test(node) || (!node.isData && !isClosed?.(node) && node.operands.some(holds))));
    return result;
  };
  return holds;
}

/** A choice without the branches that are ruled out. `valueOf` gives the value of a condition, if that is known. */
export function pruneChoice(
  node: NodeOf<'choice'>,
  valueOf: (condition: Node) => unknown,
  visit: (node: Node) => Node,
): Node {
  const live: Branch[] = [];
  for (const [condition, value] of node.branches) {
    const holds = valueOf(condition);
    if (holds === true) return choice(live, visit(value));
    if (holds === undefined) live.push([visit(condition), visit(value)]);
  }
  return choice(live, visit(node.otherwise));
}

/** How many times each node of a graph stands as an operand. */
export function useCounts(root: Node): Map<Node, number> {
  const uses = new Map<Node, number>();
  for (const { operands, isData } of nodesOf(root))
    for (const operand of isData ? [] : operands) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  return uses;
}
