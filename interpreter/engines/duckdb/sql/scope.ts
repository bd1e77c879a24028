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
import { atScale, decimalArithmetic, integer, integerArithmetic, mayBeZero } from './integers.js';
import { compareReals, narrow, realArithmetic } from './reals.js';
import { bounded, type Relation } from './relation.js';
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
  type Shape,
  type Term,
} from './term.js';
import { comparable, concatenate, padded, spelled } from './texts.js';
import { choose, literal } from './values.js';

/** What a translation is handed, since it cannot run anything itself. */
export interface Host {
  readonly divideByZero: DivideByZero;
  /** The value of an expression that depends on no row. */
  valueOf(node: Node): Value | undefined;
  /** Names a table of each distinct text that the query gives and its rank in the order of `type`. */
  ranks(query: string, type: TextType): string;
  /** The same rows, from a table. */
  stored(relation: Relation): Relation;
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
  private readonly known = new Map<Node, Shape>();

  /** `source` is the FROM clause that gives the rows, if it does not itself depend on these expressions. */
  constructor(
    readonly host: Host,
    private readonly source: string | undefined,
  ) {}

  /** Gives a lambda's parameters their meanings, and returns its body. */
  enter(lambda: Lambda, ...meanings: readonly Shape[]): Node {
    lambda.parameters.forEach((parameter, index) => this.define(parameter, present(meanings[index])));
    return lambda.body;
  }

  define(node: Node, shape: Shape): void {
    this.known.set(node, shape);
  }

  shape(node: Node): Shape {
    let shape = this.known.get(node);
    if (!shape) {
      this.known.set(node, (shape = this.translate(node)));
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
    const sourceOf = (index: number): string => sources?.[index] ?? this.source ?? refuse('collation in a condition');
    const table = this.host.ranks(
      words.map((sql, index) => `SELECT DISTINCT ${sql} ${sourceOf(index)}`).join(' UNION '),
      type,
    );
    this.hasSubquery = true;
    return words.map((sql) => `(SELECT ranks.c1 FROM ${table} ranks WHERE ranks.c0 = ${sql})`);
  }

  private translate(node: Node): Shape {
    if (node.volatile) return refuse('a value that differs each time');
    if (node.free.length === 0) return literal(this.host.valueOf(node) ?? refuse('SKIP'), node.type);
    switch (node.kind) {
      case 'field':
        return fieldOf(this.shape(node.row), node.index);
      case 'list':
        return node.type.kind === 'record'
          ? node.operands.map((item) => this.shape(item))
          : refuse('a set or a dataset');
      case 'cast': {
        const { source, type } = node;
        if (source.type.kind === 'record' && type.kind === 'record') return this.shape(source);
        return isScalar(source.type) && isScalar(type)
          ? cast(this.term(source), source.type, type)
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
        return refuse(node.operator.name);
      default:
        return refuse('a value from outside the operator');
    }
  }

  private branches<T>(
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
    const [left, right] = [this.term(first), this.term(second)];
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
