import type { ArithmeticOperator } from '../language/types/promotion.js';
import type { DatasetType, RecordType, Type } from '../language/types/type.js';
import type { AnyOperator } from './operator.js';
import type { Routine } from './routine.js';

/**
 * The typed IR: an immutable graph in which equal nodes are one object. Functions, modules and macros are gone by this
 * stage. Every node keeps all its children in `operands`, so a pass can walk the graph without knowing the kinds,
 * and also gives them by name: `node.left`, `node.body`, `node.parts.input`.
 */
export type Node = { [Kind in Operation['kind']]: NodeOf<Kind> }[Operation['kind']];

export type Operation =
  /** A value, or static data for an operator or a routine. */
  | { readonly kind: 'constant'; readonly value: unknown }
  /** See `variable` in build.ts. */
  | { readonly kind: 'variable'; readonly name: string; readonly level: number; readonly dataset: Node | undefined }
  /** A function of its parameters. See `isolated` and `onDemand` in build.ts. */
  | { readonly kind: 'lambda'; readonly parameters: readonly Variable[]; readonly evaluation: Evaluation }
  | { readonly kind: 'field'; readonly index: number }
  /** A row, a set, an inline dataset or a part that is a list, as its type says. */
  | { readonly kind: 'list' }
  /** A part that has named parts of its own. */
  | { readonly kind: 'bundle'; readonly names: readonly string[] }
  | { readonly kind: 'cast' }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator }
  /** Both operands have one type. */
  | { readonly kind: 'compare'; readonly operator: Comparison }
  | { readonly kind: 'logic'; readonly operator: 'AND' | 'OR' | 'NOT' }
  | { readonly kind: 'concatenate' }
  /** Pairs of a condition and a value, then the value for when no condition holds. Only one value is evaluated. */
  | { readonly kind: 'choice' }
  /** A scalar function. */
  | { readonly kind: 'call'; readonly routine: Routine }
  /** A dataset operator or an action: see operator.ts. */
  | { readonly kind: 'operator'; readonly operator: AnyOperator };

/** The operands of each kind of node, by name. */
export interface Named {
  lambda: { readonly body: Node };
  field: { readonly row: Typed<RecordType> };
  cast: { readonly source: Node };
  arithmetic: Sides;
  compare: Sides;
  concatenate: Sides;
  choice: { readonly branches: readonly Branch[]; readonly otherwise: Node };
  operator: { readonly parts: Readonly<Record<string, unknown>> };
}

interface Sides {
  readonly left: Node;
  readonly right: Node;
}

export type Branch = readonly [condition: Node, value: Node];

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
  /** Whether it is a row, a set or a dataset of constants. Inline data can be large, and no walk need look inside it. */
  readonly isData: boolean;
}

export type NodeOf<Kind extends Operation['kind']> = Extract<Operation, { kind: Kind }> &
  Common &
  (Kind extends keyof Named ? Named[Kind] : unknown);
export type Variable = NodeOf<'variable'>;
export type Lambda = NodeOf<'lambda'>;

/** A node that is known to have a type of some kind. */
export type Typed<T extends Type> = Node & { readonly type: T };

/** It may be grouped. */
export type Dataset = Typed<DatasetType>;
