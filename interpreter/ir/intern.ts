import { present } from '../language/diagnostics/diagnostic.js';
import type { RecordType, Type } from '../language/types/type.js';
import {
  UNBOUND,
  type Branch,
  type Common,
  type Named,
  type Node,
  type NodeOf,
  type Operation,
  type Typed,
  type Variable,
} from './node.js';

const nodes = new Map<string, Node>();
const constants = new Map<Type, Map<unknown, Node>>();
const identities = new WeakMap<object, number>();
const NO_VARIABLES: readonly Variable[] = [];
const NO_OPERANDS: readonly Node[] = [];
let lastId = 0;

/** The one node with this operation, type and operands. */
export function intern<O extends Operation, T extends Type>(
  operation: O,
  type: T,
  operands = NO_OPERANDS,
): NodeOf<O['kind']> & { readonly type: T } {
  if (operation.kind === 'constant')
    return internConstant(operation.value, type) as NodeOf<O['kind']> & { readonly type: T };
  let key = `${operation.kind} ${type.id} ${operationKey(operation)} `;
  for (const operand of operands) key += `${operand.id},`;
  let node = nodes.get(key);
  if (!node) nodes.set(key, (node = create(operation, type, operands)));
  return node as NodeOf<O['kind']> & { readonly type: T };
}

const NEGATIVE_ZERO = Symbol('-0');

/** Inline data makes many of these, so they are found by their values, with no key to build. */
function internConstant(value: unknown, type: Type): Node {
  let known = constants.get(type);
  if (!known) constants.set(type, (known = new Map<unknown, Node>()));
  const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
  let node = known.get(key);
  if (!node) {
    node = {
      kind: 'constant',
      value,
      id: ++lastId,
      type,
      operands: NO_OPERANDS,
      free: NO_VARIABLES,
      volatile: false,
      needsWorkunit: false,
      isData: false,
    };
    known.set(key, node);
  }
  return node;
}

/** Lets go of the nodes that nothing else holds. Those still in use stay valid, but are not shared with new ones. */
export function forgetNodes(): void {
  nodes.clear();
  constants.clear();
}

function create(operation: Operation, type: Type, operands: readonly Node[]): Node {
  const traits =
    operation.kind === 'call'
      ? operation.routine
      : operation.kind === 'operator'
        ? operation.operator.traits
        : undefined;
  const parameters = operation.kind === 'lambda' ? operation.parameters : NO_VARIABLES;
  const own: Variable[] = [];
  const common: Common = {
    id: ++lastId,
    type,
    operands,
    free: operation.kind === 'variable' ? own : freeVariables(operands, parameters),
    // What varies from row to row is fixed once the operator that visits the rows has run.
    volatile: traits?.volatile ?? (parameters.length === 0 && operands.some((operand) => operand.volatile)),
    needsWorkunit: traits?.needsWorkunit === true || operands.some((operand) => operand.needsWorkunit),
    isData:
      operation.kind === 'list' &&
      type.kind !== 'opaque' &&
      operands.every((item) => item.kind === 'constant' || item.isData),
  };
  // A spread of so many shapes takes several times as long.
  const node = Object.assign({}, operation, common, named(operation, operands)) as Node;
  // The current row of a dataset that nothing visits yet depends on whatever that dataset does.
  if (node.kind === 'variable') own.push(node, ...(node.level === UNBOUND ? (node.dataset?.free ?? []) : []));
  return node;
}

function named(operation: Operation, operands: readonly Node[]): Named[keyof Named] | undefined {
  const [first, second] = operands as readonly [Node, Node];
  switch (operation.kind) {
    case 'lambda':
      return { body: first };
    case 'field':
      return { row: first as Typed<RecordType> };
    case 'cast':
      return { source: first };
    case 'arithmetic':
    case 'compare':
    case 'concatenate':
      return { left: first, right: second };
    case 'choice': {
      const branchAt = (_: unknown, index: number): Branch => [
        present(operands[2 * index]),
        present(operands[2 * index + 1]),
      ];
      return { branches: Array.from({ length: operands.length >> 1 }, branchAt), otherwise: present(operands.at(-1)) };
    }
    case 'operator':
      return { parts: partsOf(operation.operator.partNames, operands) };
    default:
      return undefined;
  }
}

function partsOf(names: readonly string[], operands: readonly Node[]): Record<string, unknown> {
  const parts: Record<string, unknown> = {};
  operands.forEach((operand, index) => (parts[present(names[index])] = fromNode(operand)));
  return parts;
}

/** Undoes `toNode` in build.ts. */
function fromNode(node: Node): unknown {
  if (node.type.kind !== 'opaque') return node;
  if (node.kind === 'constant') return node.value;
  if (node.kind === 'list') return node.operands.map(fromNode);
  return node.kind === 'bundle' ? partsOf(node.names, node.operands) : node;
}

function freeVariables(operands: readonly Node[], bound: readonly Variable[]): readonly Variable[] {
  let free = NO_VARIABLES;
  for (const operand of operands) {
    if (operand.free.length === 0) continue;
    const added = operand.free.filter((variable) => !free.includes(variable) && !bound.includes(variable));
    if (added.length > 0) free = [...free, ...added];
  }
  return free;
}

/** What tells an operation from others of its kind, within this process. */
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
    case 'operator':
      return identityOf(operation.operator);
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
