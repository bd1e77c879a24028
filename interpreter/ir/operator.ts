/**
 * Dataset operators and actions, as data. An operator declares its parts by name, each with the type of what it means:
 *
 *     const filter = new Operator('filter', { input: part<Rows>, test: part<(row: Row) => boolean> }, { keepsRows: true });
 *
 * That one declaration types the checker's `filter.make(type, { input, test })`, the `node.parts.test` that a pass or a
 * translator reads, which is a lambda, and the function that the JavaScript engine is given.
 */
import { present } from '../language/diagnostics/diagnostic.js';
import type { Span } from '../language/diagnostics/source.js';
import type { Type } from '../language/types/type.js';
import type { Row } from '../language/values/value.js';
import { toNode, type Operand } from './build.js';
import { intern } from './intern.js';
import type { Dataset, Lambda, Node, NodeOf, Typed } from './node.js';

declare const computed: unique symbol;

/** Marks a part that the program computes, where its type alone would suggest one that is known when it is checked. */
export type Computed<T> = T & { readonly [computed]?: T };

declare const partlyComputed: unique symbol;

/** Marks options of which the program may compute any. Only a back end looks inside them. */
export type PartlyComputed<T> = T & { readonly [partlyComputed]?: T };

type AnyFunction = (...operands: never) => unknown;
type Static = boolean | number | string | Span | Type;

/** How a part of some meaning is held in a node. */
export type Held<T> = unknown extends T
  ? Node
  : T extends undefined
    ? undefined
    : typeof computed extends keyof T
      ? Node
      : typeof partlyComputed extends keyof T
        ? Operand<NonNullable<T[typeof partlyComputed]>>
        : T extends Static
          ? T
          : T extends AnyFunction
            ? Lambda
            : T extends readonly (infer Item)[]
              ? [Row, Item] extends [T, Row[number]]
                ? Node
                : readonly Held<Item>[]
              : T extends Iterable<unknown>
                ? Dataset
                : { readonly [Key in keyof T]: Held<T[Key]> };

/** What may be given for a part. It is as `Held`, but asks less of a node's type. */
export type Given<T> = unknown extends T
  ? Node
  : T extends undefined
    ? undefined
    : typeof computed extends keyof T
      ? Node
      : typeof partlyComputed extends keyof T
        ? Operand<NonNullable<T[typeof partlyComputed]>>
        : T extends Static
          ? T
          : T extends readonly (infer Item)[]
            ? Node | readonly Given<Item>[]
            : T extends AnyFunction | Iterable<unknown>
              ? Node
              : Node | GivenParts<T>;

export type GivenParts<Parts> = { readonly [Name in keyof Parts]: Given<Parts[Name]> };

/** Declares a part, as in `part<Rows>`. It is never called. */
export const part = <T>(meaning: T): T => meaning;

export interface Traits {
  /** What ECL calls it, for progress reports and graphs. The default is the first word of its name. */
  readonly title?: string;
  /** It yields rows of its `input` unchanged, so `dataset.field` still applies to them. */
  readonly keepsRows?: boolean;
  /** It gives no more rows than its `input` has. */
  readonly addsNoRows?: boolean;
  /** It hands its `input` on, and stands for nothing that a program says. */
  readonly isPlumbing?: boolean;
  /** It only runs the actions that it is given, as SEQUENTIAL does. */
  readonly listsActions?: boolean;
  /** It reads or changes the workunit or the world outside, and so cannot be part of a constant. */
  readonly needsWorkunit?: boolean;
  /** True if it may give another value each time. False if it gives one value even when its parts do not. */
  readonly volatile?: boolean;
}

export type OperatorNode<Parts> = Omit<NodeOf<'operator'>, 'parts'> & {
  readonly parts: { readonly [Name in keyof Parts]: Held<Parts[Name]> };
};

/** The node of an operator: `Use<typeof op.rollup>`. */
export type Use<O> = O extends Operator<infer Parts> ? OperatorNode<Parts> : never;

/** What the parts of an operator mean: `Parts<typeof op.rollup>`. */
export type Parts<O> = O extends Operator<infer Meanings> ? Readonly<Meanings> : never;

/** What is known of an operator whatever its parts are. */
export interface AnyOperator {
  /** PERSIST keeps a hash of the printed graph, so to change this, or the order of the parts, makes stored files stale. */
  readonly name: string;
  /** In the order of evaluation. */
  readonly partNames: readonly string[];
  readonly traits: Traits;
}

export class Operator<Meanings> implements AnyOperator {
  readonly partNames: readonly (keyof Meanings & string)[];

  constructor(
    readonly name: string,
    parts: { readonly [Name in keyof Meanings]: (meaning: never) => Meanings[Name] },
    readonly traits: Traits = {},
  ) {
    this.partNames = Object.keys(parts) as (keyof Meanings & string)[];
  }

  make<T extends Type>(type: T, parts: GivenParts<Meanings>): Typed<T> {
    const operands = this.partNames.map((name) => toNode(parts[name]));
    return intern({ kind: 'operator', operator: this }, type, operands);
  }

  is(node: Node | undefined): node is OperatorNode<Meanings> {
    return node?.kind === 'operator' && node.operator === this;
  }

  /** The same node, with some of its parts changed. */
  with(node: OperatorNode<Meanings>, changes: Partial<GivenParts<Meanings>>): Node {
    return withParts(node, changes);
  }
}

/** As `Operator.with`, for a part that many operators have, such as `input`. */
export function withParts(node: Pick<NodeOf<'operator'>, 'operator' | 'operands' | 'type'>, changes: object): Node {
  const { operator, operands, type } = node;
  const changed = new Map(Object.entries(changes));
  const parts = operator.partNames.map((name, index) =>
    changed.has(name) ? toNode(changed.get(name)) : operands[index],
  );
  return intern({ kind: 'operator', operator }, type, parts as Node[]);
}

/** A part as it stands in the graph. `toNode` would make another node of it, if the operator is from an earlier cell. */
export function nodeOfPart<Parts>({ operator, operands }: OperatorNode<Parts>, name: keyof Parts & string): Node {
  return present(operands[operator.partNames.indexOf(name)]);
}

/** The main dataset that an operator reads. One that puts it off has it as a lambda. */
export function inputOf(node: Node): Node | undefined {
  return node.kind === 'operator' ? (node.parts['input'] as Node | undefined) : undefined;
}

export function traitsOf(node: Node): Traits {
  return node.kind === 'operator' ? node.operator.traits : {};
}
