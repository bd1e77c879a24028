import { present } from '../language/diagnostics/diagnostic.js';
import type { Span } from '../language/diagnostics/source.js';
import type { ArithmeticOperator } from '../language/types/promotion.js';
import { BOOLEAN, INTEGER, INTEGER4, OPAQUE, type RecordType, type Type } from '../language/types/type.js';
import { caster } from '../language/values/cast.js';
import { defaultValue } from '../language/values/defaults.js';
import type { Value } from '../language/values/value.js';
import { intern } from './intern.js';
import type { Branch, Comparison, Lambda, Node, NodeOf, Typed, Variable } from './node.js';
import type { Routine } from './routine.js';
import { signedValue } from './routines/decimals.js';

export function constant<T extends Type>(value: Value | undefined, type: T): Typed<T> {
  return intern({ kind: 'constant', value }, type);
}

export const booleanConstant = (value: boolean): Node => constant(value, BOOLEAN);
export const integerConstant = (value: number): Node => constant(value, INTEGER);

/** Zero, blanks, no rows or a cleared row. */
export function cleared<T extends Type>(type: T): Typed<T> {
  return constant(type.kind === 'action' || type.kind === 'transform' ? undefined : defaultValue(type), type);
}

/** Static data for an operator or a routine. Objects are compared by identity. */
export function datum(value: unknown): Node {
  return intern({ kind: 'constant', value }, OPAQUE);
}

/**
 * `level` is the number of binders around the one that binds it. That keeps nested uses of LEFT apart, while two equal
 * operators still get equal variables and so are shared. `dataset` is set when it is the current row of that dataset.
 */
export function variable<T extends Type>(name: string, type: T, level: number, dataset?: Node): Variable & Typed<T> {
  return intern({ kind: 'variable', name, level, dataset }, type);
}

export function lambda(parameters: readonly Variable[], body: Node): Lambda {
  return intern({ kind: 'lambda', parameters, evaluation: 'shared' }, OPAQUE, [body]);
}

/** Leaves it to an operator when, and whether, to evaluate `body`. */
export function deferred(body: Node): Lambda {
  return lambda([], body);
}

/** As `deferred`, and each evaluation starts afresh, as a step of SEQUENTIAL must. */
export function isolated(body: Node): Lambda {
  return intern({ kind: 'lambda', parameters: [], evaluation: 'isolated' }, OPAQUE, [body]);
}

/** As `deferred`, for an operator that seldom evaluates it twice. Its value is not kept, so a dataset can stream. */
export function onDemand(body: Node): Lambda {
  return intern({ kind: 'lambda', parameters: [], evaluation: 'onDemand' }, OPAQUE, [body]);
}

export function field(row: Typed<RecordType>, index: number): Node {
  if (row.kind === 'list') return present(row.operands[index]);
  return intern({ kind: 'field', index }, present(row.type.fields[index]).type, [row]);
}

export function list<T extends Type>(type: T, items: readonly Node[]): Typed<T> {
  return intern({ kind: 'list' }, type, items);
}

/** Converts between scalar types, or sets of them. */
export function cast<T extends Type>(value: Node, type: T): Typed<T> {
  if (value.type === type) return value;
  if (value.kind !== 'constant') return intern({ kind: 'cast' }, type, [signedValue(value)]);
  const convert = caster(value.type, type);
  return constant(convert ? convert(value.value as Value) : (value.value as Value), type);
}

/** The same value under a type with the same representation, such as a row whose fields have other names. */
export function retype<T extends Type>(value: Node, type: T): Typed<T> {
  return value.type === type ? value : intern({ kind: 'cast' }, type, [value]);
}

export function arithmetic(operator: ArithmeticOperator, type: Type, left: Node, right: Node): Node {
  return intern({ kind: 'arithmetic', operator }, type, [left, right]);
}

export function compare(operator: Comparison, left: Node, right: Node): Node {
  return intern({ kind: 'compare', operator }, operator === '<=>' ? INTEGER4 : BOOLEAN, [left, right]);
}

export function not(operand: Node): Node {
  if (operand.kind === 'constant') return booleanConstant(!operand.value);
  return intern({ kind: 'logic', operator: 'NOT' }, BOOLEAN, [operand]);
}

export const and = (...conditions: readonly Node[]): Node => connect('AND', conditions);
export const or = (...conditions: readonly Node[]): Node => connect('OR', conditions);

function connect(operator: 'AND' | 'OR', conditions: readonly Node[]): Node {
  const neutral = operator === 'AND';
  const operands = conditions.filter((each) => each.kind !== 'constant' || each.value !== neutral);
  if (operands.length > 1) return intern({ kind: 'logic', operator }, BOOLEAN, operands);
  return operands[0] ?? booleanConstant(neutral);
}

/** The conditions that must all hold for `condition` to hold. */
export function conjuncts(condition: Node): Node[] {
  return condition.kind === 'logic' && condition.operator === 'AND'
    ? condition.operands.flatMap(conjuncts)
    : [condition];
}

export function concatenate(type: Type, left: Node, right: Node): Node {
  return intern({ kind: 'concatenate' }, type, [left, right]);
}

export function choice<T extends Type>(branches: readonly Branch[], otherwise: Typed<T>): Typed<T> {
  return branches.length === 0
    ? otherwise
    : intern({ kind: 'choice' }, otherwise.type, [...branches.flat(), otherwise]);
}

/**
 * What may be given for an operand of type T: a node; a boolean, number, string, type or span as it is; or an array or
 * object of such operands. Other static data needs `datum`.
 */
export type Operand<T> =
  | Node
  | (T extends boolean | number | string | undefined | Type | Span
      ? T
      : T extends (...operands: never) => unknown
        ? never
        : T extends readonly (infer Item)[]
          ? readonly Operand<Item>[]
          : { readonly [Key in keyof T]: Operand<T[Key]> });

export function call<Operands extends readonly unknown[], T extends Type>(
  routine: Routine<Operands>,
  type: T,
  ...operands: NoInfer<{ readonly [Index in keyof Operands]: Operand<Operands[Index]> }>
): Typed<T> {
  return callWith(routine, type, (operands as readonly unknown[]).map(toNode));
}

/** As `call`, for operands whose number is known only when the program is checked. */
export function callWith<T extends Type>(routine: Routine, type: T, operands: readonly Node[]): Typed<T> {
  return intern({ kind: 'call', routine }, type, operands);
}

/** An `Operand` as a node. */
export function toNode(operand: unknown): Node {
  if (typeof operand !== 'object' || operand === null) return datum(operand);
  if (Array.isArray(operand)) return list(OPAQUE, operand.map(toNode));
  if ('operands' in operand && 'free' in operand) return operand as Node;
  if (('id' in operand && 'kind' in operand) || ('source' in operand && 'start' in operand)) return datum(operand);
  const entries = Object.entries(operand).filter(([, value]) => value !== undefined);
  const names = entries.map(([name]) => name);
  return intern(
    { kind: 'bundle', names },
    OPAQUE,
    entries.map(([, value]) => toNode(value)),
  );
}

export function isCall(node: Node | undefined, routine: Routine): boolean {
  return node?.kind === 'call' && node.routine === routine;
}

/** The value of a node that is a constant, or of a bundle of them. */
export function staticValue(node: Node | undefined): unknown {
  if (node?.kind === 'bundle')
    return Object.fromEntries(node.names.map((name, index) => [name, staticValue(node.operands[index])]));
  return node?.kind === 'constant' ? node.value : undefined;
}

/** Outside this folder, no operand is taken by its number. */
export function firstItem({ operands }: NodeOf<'list'>): Node | undefined {
  return operands[0];
}

export function itemOf({ operands }: NodeOf<'list'>, index: number): Node {
  return present(operands[index]);
}

/** The condition that a NOT denies. */
export function denied(node: Node): Node | undefined {
  return node.kind === 'logic' && node.operator === 'NOT' ? node.operands[0] : undefined;
}
