import type { Type } from '../language/types/type.js';
import { UNBOUND, type Common, type Node, type Operation, type Variable } from './node.js';

const nodes = new Map<string, Node>();
const identities = new WeakMap<object, number>();
const NO_VARIABLES: readonly Variable[] = [];
let lastId = 0;

/** The one node with this operation, type and operands. */
export function intern<O extends Operation, T extends Type>(
  operation: O,
  type: T,
  operands: readonly Node[] = [],
): O & Common & { readonly type: T } {
  let key = `${operation.kind} ${type.id} ${operationKey(operation)} `;
  for (const operand of operands) key += `${operand.id},`;
  let node = nodes.get(key);
  if (!node) nodes.set(key, (node = create(operation, type, operands)));
  return node as O & Common & { readonly type: T };
}

/** Lets go of the nodes that nothing else holds. Those still in use stay valid, but are not shared with new ones. */
export function forgetNodes(): void {
  nodes.clear();
}

function create(operation: Operation, type: Type, operands: readonly Node[]): Node {
  const routine = operation.kind === 'call' ? operation.routine : undefined;
  const parameters = operation.kind === 'lambda' ? operation.parameters : NO_VARIABLES;
  const own: Variable[] = [];
  const common: Common = {
    id: ++lastId,
    type,
    operands,
    free: operation.kind === 'variable' ? own : freeVariables(operands, parameters),
    // What varies from row to row is fixed once the operator that visits the rows has run.
    volatile: routine?.volatile ?? (parameters.length === 0 && operands.some((operand) => operand.volatile)),
    needsWorkunit: routine?.needsWorkunit === true || operands.some((operand) => operand.needsWorkunit),
  };
  // A spread of so many shapes takes several times as long.
  const node: Node = Object.assign({}, operation, common);
  // The current row of a dataset that nothing visits yet depends on whatever that dataset does.
  if (node.kind === 'variable') own.push(node, ...(node.level === UNBOUND ? (node.dataset?.free ?? []) : []));
  return node;
}

function freeVariables(operands: readonly Node[], bound: readonly Variable[]): readonly Variable[] {
  let free = NO_VARIABLES;
  for (const operand of operands) {
    const added = operand.free.filter((variable) => !free.includes(variable) && !bound.includes(variable));
    if (added.length > 0) free = [...free, ...added];
  }
  return free;
}

export function operationKey(operation: Operation): string | number {
  switch (operation.kind) {
    case 'constant':
      return valueKey(operation.value);
    case 'variable':
      return `${operation.name} ${operation.level} ${operation.dataset?.id ?? ''}`;
    case 'lambda':
      return `${operation.parameters.map(({ id }) => id).join()} ${operation.evaluation}`;
    case 'field':
      return operation.index;
    case 'bundle':
      return operation.names.join();
    case 'arithmetic':
    case 'compare':
    case 'logic':
      return operation.operator;
    case 'call':
      return identityOf(operation.routine);
    case 'list':
    case 'cast':
    case 'concatenate':
    case 'choice':
      return '';
  }
}

function valueKey(value: unknown): string | number {
  if (typeof value === 'object' && value !== null) return `#${identityOf(value)}`;
  if (typeof value === 'string') return `'${value}`;
  return Object.is(value, -0) ? '-0' : String(value);
}

function identityOf(object: object): number {
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = ++lastId));
  return identity;
}
