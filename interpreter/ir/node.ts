import type { Routine } from './routine.js';
import type { ArithmeticOperator } from '../language/types/promotion.js';
import type { Type } from '../language/types/type.js';

/**
 * The typed IR: an immutable graph in which equal nodes are one object. Functions, modules and macros are gone by this
 * stage. Every node keeps all its children in `operands`, so a pass can walk the graph without knowing the kinds.
 */
export type Node = Operation & Common;

export type Operation =
  /** A value, or static data for a routine. */
  | { readonly kind: 'constant'; readonly value: unknown }
  /** See `variable` in build.ts. */
  | { readonly kind: 'variable'; readonly name: string; readonly level: number; readonly dataset: Node | undefined }
  /** A function of its parameters. See `isolated` and `onDemand` in build.ts. */
  | { readonly kind: 'lambda'; readonly parameters: readonly Variable[]; readonly evaluation: Evaluation }
  | { readonly kind: 'field'; readonly index: number }
  /** A row, a set, an inline dataset or a routine's list operand, as its type says. */
  | { readonly kind: 'list' }
  /** A routine's object operand. */
  | { readonly kind: 'bundle'; readonly names: readonly string[] }
  | { readonly kind: 'cast' }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator }
  /** Both operands have one type. */
  | { readonly kind: 'compare'; readonly operator: Comparison }
  | { readonly kind: 'logic'; readonly operator: 'AND' | 'OR' | 'NOT' }
  | { readonly kind: 'concatenate' }
  /** Pairs of a condition and a value, then the value for when no condition holds. Only one value is evaluated. */
  | { readonly kind: 'choice' }
  | { readonly kind: 'call'; readonly routine: Routine };

/** The level of a variable that no operator has bound yet. */
export const UNBOUND = -1;

export type Evaluation = 'shared' | 'isolated' | 'onDemand';

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=' | '<=>';

export interface Common {
  readonly id: number;
  readonly type: Type;
  readonly operands: readonly Node[];
  /** The variables that it uses and does not bind. */
  readonly free: readonly Variable[];
  /** Whether it can differ from one evaluation to the next with the same variables. */
  readonly volatile: boolean;
  readonly needsWorkunit: boolean;
}

export type NodeOf<Kind extends Operation['kind']> = Extract<Operation, { kind: Kind }> & Common;
export type Variable = NodeOf<'variable'>;
export type Lambda = NodeOf<'lambda'>;

/** A node that is known to have a type of some kind. */
export type Typed<T extends Type> = Node & { readonly type: T };
