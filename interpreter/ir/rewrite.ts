import { present } from '../language/diagnostics/diagnostic.js';
import { intern } from './intern.js';
import type { Node, Variable } from './node.js';

/** The same operation on other operands of the same types. */
export function withOperands(node: Node, operands: readonly Node[]): Node {
  return operands.every((operand, index) => operand === node.operands[index])
    ? node
    : intern(node, node.type, operands);
}

export function mapOperands(node: Node, change: (operand: Node, index: number) => Node): Node {
  return withOperands(node, node.operands.map(change));
}

/**
 * Rewrites a graph from the top, visiting a shared node once. Where `replace` gives nothing, it goes on below.
 * A `replace` that rewrites parts itself passes the same `done` each time.
 */
export function rewrite(root: Node, replace: (node: Node) => Node | undefined, done = new Map<Node, Node>()): Node {
  const visit = (node: Node): Node => {
    let result = done.get(node);
    if (!result) done.set(node, (result = replace(node) ?? withOperands(node, node.operands.map(visit))));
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

/** Every node of a graph once, operands before their users. */
export function nodesOf(root: Node): Node[] {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    node.operands.forEach(visit);
    seen.add(node);
  };
  visit(root);
  return [...seen];
}

/** The body of a lambda, with these values for its first parameters. */
export function applied(node: Node, ...values: readonly Node[]): Node {
  const parameters = node.kind === 'lambda' ? node.parameters : [];
  return substitute(
    present(node.operands[0]),
    new Map(values.map((value, index) => [present(parameters[index]), value])),
  );
}
