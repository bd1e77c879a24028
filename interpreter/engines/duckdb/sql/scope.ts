import type { Comparison, Lambda, Node, NodeOf } from '../../../ir/node.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import {
  isScalar,
  isText,
  isUnicode,
  type NumericType,
  type TextType,
  type Type,
} from '../../../language/types/type.js';
import type { DivideByZero } from '../../../language/values/arithmetic.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Value } from '../../../language/values/value.js';
import { translateCall } from './calls.js';
import { cast } from './casts.js';
import { callOut, type CallOut } from './expressions/call-outs.js';
import { oncePerValue } from './expressions/once-per-value.js';
import { atScale, decimalArithmetic, integer, integerArithmetic, mayBeZero } from './integers.js';
import { translateDataset } from './nested/datasets.js';
import { translateSummary } from './nested/summaries.js';
import { termsToCompare, termToCast } from './quotients.js';
import { compareReals, narrow, realArithmetic } from './reals.js';
import { RowSource } from './row-source.js';
import { bounded, type Relation } from './relation.js';
import { castSet } from './sets.js';
import {
  carrierOf,
  expectTerm,
  fieldOf,
  GIVE_UP,
  padsWithBlanks,
  refuse,
  termOf,
  termsOf,
  truth,
  Untranslatable,
  type Shape,
  type Term,
} from './term.js';
import { comparable, concatenate, padded, spelled } from './texts.js';
import { choose, literal, setOf } from './values.js';

/** What a translation is handed, since it cannot run anything itself. */
export interface Host {
  readonly divideByZero: DivideByZero;
  /** Whether the relations are only stand-ins, whose data is as convenient as can be. */
  readonly isRehearsal?: boolean;
  /** About how many rows the operator reads, if its own all go into aggregates, and so may come out in any order. */
  readonly totalledRows?: number | undefined;
  /** Lets queries call a function, and gives the SQL of its name. */
  callOut(call: CallOut): string;
  /** The value of an expression that depends on no row. */
  valueOf(node: Node): Value | undefined;
  /** Names a table of each distinct text that the query gives and its rank in the order of `type`. */
  ranks(query: string, type: TextType): string;
  /** The values of some counts, from the clauses in `rest`. They are not known in a rehearsal. */
  counts(calls: readonly string[], rest: string): readonly number[] | undefined;
  /** Gives the scan of a file an order, where there may be a quicker way than to number its rows. */
  readonly numbered?: (scan: Relation) => Relation;
  /** The same rows, from a table. */
  stored(relation: Relation): Relation;
  /** The rows of a dataset, a dictionary or a `SET(…)` that depends on no row. */
  relationOf(node: Node): Relation;
  /** Whether `relationOf` can give them, and is likely to be quicker than `valueOf`. */
  isLarge(node: Node): boolean;
  /** Translates an operator within another, which it applies to each partition. */
  operate(node: Node, relationOf: (input: Node) => Relation): Relation;
  /** A relation that starts with the same `count` rows, and may end there. */
  leaders(relation: Relation, count: number): Relation;
}

/** What a TRANSFORM gives. `row` counts only where `isKept` holds. */
export interface Transformed {
  readonly row: Shape;
  readonly isKept: string;
}

/** Translates the expressions of one operator. */
export class Scope {
  /** DuckDB turns a subquery into a join, after which the rows are in no order. */
  hasSubquery = false;
  private readonly known = new Map<Node, Shape | (() => Shape)>();
  private readonly refusals = new Map<Node, Untranslatable>();

  /**
   * `rows` gives the rows, unless that itself depends on these expressions. It is a `RowSource` where the expressions may
   * add to it, and otherwise a FROM clause.
   */
  constructor(
    readonly host: Host,
    private readonly rows: RowSource | string | undefined,
  ) {
    if (rows instanceof RowSource) for (const [node, shape] of rows.brought()) this.define(node, shape);
  }

  static over(input: Relation, host: Host): Scope {
    return new Scope(host, new RowSource(input, host));
  }

  /** For the expressions of an operator within these. */
  inner(rows: RowSource | undefined): Scope {
    return new Scope(this.host, rows);
  }

  get hasSource(): boolean {
    return this.rows instanceof RowSource;
  }

  get source(): RowSource {
    return this.rows instanceof RowSource ? this.rows : refuse('a dataset in this place');
  }

  /** The FROM clause for all that has been translated so far. */
  get from(): string {
    return typeof this.rows === 'string' ? this.rows : (this.rows?.from ?? refuse('collation in a condition'));
  }

  /** A subquery becomes a join. A scope with no rows of its own is that of a window or a condition, which must have none. */
  admitSubquery(what: string): void {
    if (this.rows === undefined) refuse(what);
    this.hasSubquery = true;
  }

  /** Gives a lambda's parameters their meanings, and returns its body. */
  enter(lambda: Lambda, ...meanings: readonly (Shape | (() => Shape))[]): Node {
    lambda.parameters.forEach((parameter, index) => this.define(parameter, present(meanings[index])));
    return lambda.body;
  }

  /** A meaning that is a function is worked out only if it is used. */
  define(node: Node, shape: Shape | (() => Shape)): void {
    this.known.set(node, shape);
    this.refusals.clear();
  }

  shape(node: Node): Shape {
    let shape = this.known.get(node);
    if (typeof shape !== 'object') {
      this.known.set(node, (shape = shape ? shape() : this.derive(node)));
      for (const { sql } of termsOf(shape)) bounded(sql);
    }
    return shape;
  }

  term(node: Node): Term {
    return termOf(this.shape(node));
  }

  condition(node: Node): string {
    return expectTerm(this.shape(node), 'boolean').sql;
  }

  transformed(node: Node): Transformed {
    if (node.type.kind !== 'transform') return { row: this.shape(node), isKept: 'true' };
    const { record } = node.type;
    if (node.free.length === 0) {
      const row = this.host.valueOf(node);
      return { row: literal(row ?? defaultValue(record), record), isKept: String(row !== undefined) };
    }
    if (node.kind === 'cast') return this.transformed(node.source);
    if (node.kind !== 'choice') return refuse('this form of TRANSFORM');
    const { conditions, values } = this.branches(node, (value) => this.transformed(value));
    const kept = values.filter(({ isKept }) => isKept !== 'false');
    const rows = kept.length === 1 ? values.map(() => present(kept[0]).row) : values.map(({ row }) => row);
    const isKept = choose(
      conditions,
      values.map((value) => truth(value.isKept)),
    );
    return { row: choose(conditions, rows), isKept: termOf(isKept).sql };
  }

  /** SQL for some terms of one type, on which DuckDB's `=`, and its `<` if `needsOrder`, are ECL's. */
  keys(terms: readonly Term[], type: Type, needsOrder: boolean, sources?: readonly string[]): string[] {
    if (!isScalar(type)) refuse('a comparison of sets');
    if (type.kind === 'decimal') {
      const decimals = terms.map((term) => expectTerm(term, 'integer'));
      return decimals.map((term) => atScale(term, Math.max(...decimals.map(({ scale }) => scale))).sql);
    }
    if (!isText(type)) return terms.map((term) => numericKey(term, terms.length === 1));
    const given = terms.map((term) => expectTerm(term, 'text'));
    const texts = given.length > 1 ? given.map(spelled) : given;
    const direct = texts.flatMap((term) => comparable(term, type, needsOrder) ?? []);
    if (direct.length === texts.length) return direct;
    const widths = texts.flatMap(({ width }) => width ?? []);
    if (widths.length === texts.length && padsWithBlanks(type) && !isUnicode(type))
      return texts.map((term) => padded({ ...term, width: Math.max(...widths) }).sql);
    // No SQL has this order, so JavaScript sorts the distinct texts, and each is looked up in the result.
    const words = texts.map((term) => spelled(padded(term)).sql);
    const sourceOf = (index: number): string => sources?.[index] ?? this.from;
    const table = this.host.ranks(
      words.map((sql, index) => `SELECT DISTINCT ${sql} ${sourceOf(index)}`).join(' UNION '),
      type,
    );
    this.hasSubquery = true;
    return words.map((sql) => `(SELECT ranks.c1 FROM ${table} ranks WHERE ranks.c0 = ${sql})`);
  }

  private derive(node: Node): Shape {
    const refusal = this.refusals.get(node);
    if (refusal) throw refusal;
    try {
      return (this.hasSource && this.host.totalledRows ? oncePerValue(node, this) : undefined) ?? this.translate(node);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      const term = node.free.length > 0 ? callOut(node, error.message, this) : undefined;
      if (term) return term;
      // Each node above it will ask again, on its own way to JavaScript.
      this.refusals.set(node, error);
      throw error;
    }
  }

  private translate(node: Node): Shape {
    if (node.volatile) return refuse('a value that differs each time');
    if (node.type.kind === 'dataset' && (node.free.length === 0 || (node.kind !== 'field' && node.kind !== 'choice')))
      return translateDataset(node, this);
    if (node.free.length === 0) return literal(this.host.valueOf(node) ?? refuse('SKIP'), node.type);
    switch (node.kind) {
      case 'field':
        return fieldOf(this.shape(node.row), node.index);
      case 'list':
        if (node.type.kind === 'record') return node.operands.map((item) => this.shape(item));
        return node.type.kind === 'set' && node.type.element
          ? setOf(
              node.operands.map((item) => this.term(item)),
              node.type.element,
            )
          : refuse('this list');
      case 'cast': {
        const { source, type } = node;
        if (source.type.kind === 'record' && type.kind === 'record') return this.shape(source);
        if (source.type.kind === 'transform' && type.kind === 'record' && source.kind === 'cast')
          return this.shape(source.source);
        if (source.type.kind === 'set' && type.kind === 'set') return castSet(this.shape(source), source.type, type);
        return isScalar(source.type) && isScalar(type)
          ? cast(termToCast(source, type, this), source.type, type)
          : refuse('this conversion');
      }
      case 'arithmetic':
        return this.arithmetic(node);
      case 'compare':
        return this.compare(node.operator, node.left, node.right);
      case 'logic': {
        const conditions = node.operands.map((operand) => this.condition(operand));
        return truth(`(${node.operator === 'NOT' ? 'NOT ' : ''}${conditions.join(` ${node.operator} `)})`);
      }
      case 'concatenate':
        return concatenate(
          expectTerm(this.shape(node.left), 'text'),
          expectTerm(this.shape(node.right), 'text'),
          node.type,
        );
      case 'choice': {
        const { conditions, values } = this.branches(node, (value) => this.shape(value));
        return choose(conditions, values);
      }
      case 'call':
        return translateCall(node, this);
      case 'operator':
        return translateSummary(node, this);
      default:
        return refuse('a value from outside the operator');
    }
  }

  branches<T>(
    { branches, otherwise }: NodeOf<'choice'>,
    translate: (value: Node) => T,
  ): { conditions: string[]; values: T[] } {
    return {
      conditions: branches.map(([condition]) => this.condition(condition)),
      values: [...branches.map(([, value]) => value), otherwise].map(translate),
    };
  }

  private arithmetic({ operator, type, left: first, right: second }: NodeOf<'arithmetic'>): Term {
    const [left, right] = [this.term(first), this.term(second)];
    const { divideByZero } = this.host;
    // DuckDB skips the columns and rows that the result does not need, so it cannot be trusted to meet a zero.
    if (divideByZero === 'fail' && ['/', 'DIV', '%'].includes(operator)) {
      const isSafe = right.kind === 'integer' ? !mayBeZero(right) : second.kind === 'constant' && second.value !== 0;
      if (!isSafe) refuse('a division that must fail on zero');
    }
    const result = type as NumericType;
    if (result.kind === 'real') {
      const byZero = divideByZero === 'nan' ? Infinity : 0;
      return narrow(realArithmetic(operator, expectTerm(left, 'real'), expectTerm(right, 'real'), byZero), result);
    }
    const [a, b] = [expectTerm(left, 'integer'), expectTerm(right, 'integer')];
    return result.kind === 'integer' ? integerArithmetic(operator, result, a, b) : decimalArithmetic(operator, a, b);
  }

  private compare(operator: Comparison, first: Node, second: Node): Term {
    if (operator === '<=>') {
      const [less, greater] = [this.compare('<', first, second), this.compare('>', first, second)];
      return integer(`CASE WHEN ${less.sql} THEN -1 WHEN ${greater.sql} THEN 1 ELSE 0 END`, { low: -1n, high: 1n });
    }
    const [left, right] = termsToCompare(first, second, this);
    if (left.kind === 'real') return truth(compareReals(operator, left, expectTerm(right, 'real')));
    return truth(
      `(${this.keys([left, right], first.type, operator !== '=' && operator !== '<>').join(` ${operator} `)})`,
    );
  }
}

/** NaN has no place in ECL's order. A sort gives a negative zero back as positive, so it is not sorted on itself. */
function numericKey(term: Term, isAlone: boolean): string {
  if (term.kind !== 'real' || term.isOrdinary) return isAlone ? carrierOf(term) : term.sql;
  return `(CASE WHEN isnan(${term.sql}) THEN ${GIVE_UP} ELSE ${term.sql} + 0 END)`;
}
