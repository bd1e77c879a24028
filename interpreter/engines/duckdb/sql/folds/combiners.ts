/** The ways in which a field can gather values. Each is associative, which is what lets SQL compute it. */
import { isText, isUnicode, type Type } from '../../../../language/types/type.js';
import { powerOfTen } from '../../../../language/values/decimal.js';
import { exactSum } from '../aggregates.js';
import { add, fitDecimal, integer, magnitude, wrap } from '../integers.js';
import { ordinary, real } from '../reals.js';
import { joinedSets } from '../sets.js';
import {
  carriedBy,
  carrierOf,
  expectTerm,
  GIVE_UP,
  refuse,
  termOf,
  type IntegerTerm,
  type RealTerm,
  type Term,
  type TextTerm,
} from '../term.js';
import { comparable, concatenate, padded, resize, spelled, text, trimmed } from '../texts.js';
import { choose, either, unlessNull } from '../values.js';

/** Calls an aggregate function on the rows that count, in their order if it matters. It gives NULL for none. */
export type Reducer = (
  name: 'sum' | 'min' | 'max' | 'bool_and' | 'bool_or' | 'first' | 'last' | 'string_agg' | 'list',
  operand: string,
) => string;

export interface Combiner {
  /** Whether its result is always one of the values that it was given. */
  readonly picks?: boolean;
  /** What a field of `type` holds once it has gathered all the operands, after `start` if there is one. */
  readonly total: (operand: Term, reduce: Reducer, start: Start | undefined, type: Type) => Term;
}

export interface Start {
  readonly value: Term;
  /** The SQL that tells whether a row has replaced it. */
  readonly isLost?: string | undefined;
}

/** `gathered` is NULL if `probe` is. */
function after(start: Start | undefined, gathered: Term, join: (start: Term) => Term, probe = gathered.sql): Term {
  if (!start) return gathered;
  const lost = start.isLost ? [start.isLost] : [];
  return termOf(choose([`${probe} IS NULL`, ...lost], [start.value, ...lost.map(() => gathered), join(start.value)]));
}

export function plus(left: Term, right: Term, operator: '+' | '-' = '+'): Term {
  if (left.kind === 'real') return real(`(${left.sql} ${operator} ${right.sql})`);
  return add(operator, expectTerm(left, 'integer'), expectTerm(right, 'integer'));
}

export const LAST: Combiner = {
  total(operand, reduce, start) {
    const last = carriedBy(operand, reduce('last', carrierOf(operand)));
    return start ? termOf(unlessNull(last, start.value)) : last;
  },
};

/** `IF(LEFT.name = '', RIGHT.name, LEFT.name)`. `isBlank` gives the SQL of the test against `blank`. */
export function firstOtherThan(blank: Term, isBlank: (value: Term) => string): Combiner {
  return {
    picks: true,
    total(given, reduce, start, type) {
      // Only one value may pass the test, or the result would be the last of those that do.
      const operand = ranked(given, type);
      const only = operand.kind === 'text' ? { ...trimmed(expectTerm(blank, 'text')), width: operand.width } : blank;
      const first = reduce('first', `CASE WHEN NOT ${isBlank(operand)} THEN ${carrierOf(operand)} END`);
      const gathered = termOf(unlessNull(carriedBy(operand, first), only));
      const join = (value: Term): Term => termOf(choose([isBlank(value)], [gathered, value]));
      return start ? after(start, gathered, join, `nullif(${reduce('bool_or', 'true')}, false)`) : gathered;
    },
  };
}

export const SUM: Combiner = {
  total(operand, reduce, start, type) {
    if (type.kind === 'real' && type.size < 8) refuse('a total that is rounded');
    const sql = reduce('sum', operand.sql);
    const gathered =
      operand.kind === 'integer' ? exactSum(sql, operand) : realSum(sql, expectTerm(operand, 'real'), reduce);
    const total = after(start, gathered, (value) => plus(value, gathered), sql);
    if (total.kind !== 'integer') return total;
    // To wrap once is to wrap at each step.
    if (type.kind === 'integer') return wrap(total, type);
    return fitTotal(total, expectTerm(operand, 'integer'), reduce, start && expectTerm(start.value, 'integer'), type);
  },
};

/** SQL starts its sum from zero, which loses the sign of negative zeros that are all there is. */
function realSum(sql: string, operand: RealTerm, reduce: Reducer): RealTerm {
  if (operand.isOrdinary) return real(sql);
  return real(
    `(CASE WHEN ${sql} = 0 AND ${reduce('bool_and', `signbit(${operand.sql})`)} THEN -${sql} ELSE ${sql} END)`,
  );
}

/** A decimal drops the digits that do not fit at each step. That is to drop them once only if nothing is negative. */
function fitTotal(
  total: IntegerTerm,
  operand: IntegerTerm,
  reduce: Reducer,
  start: IntegerTerm | undefined,
  type: Type,
): Term {
  if (type.kind !== 'decimal' || type.digits === undefined || total.scale > type.scale)
    return refuse('a total that is rounded');
  const { digits } = type;
  if (operand.low >= 0n && (start?.low ?? 0n) >= 0n) return fitDecimal(total, { ...type, digits });
  if (!type.signed) return refuse('an unsigned total that may fall');
  const sizes = exactSum(`coalesce(${reduce('sum', `abs(${operand.sql})`)}, 0)`, {
    ...operand,
    low: 0n,
    high: magnitude(operand),
  });
  const reach = start
    ? add('+', sizes, integer(`abs(${start.sql})`, { low: 0n, high: magnitude(start) }, start.scale))
    : sizes;
  const limitAt = (scale: number): bigint => powerOfTen(digits - type.scale + scale);
  const checked = `CASE WHEN ${reach.sql} >= '${limitAt(reach.scale)}'::HUGEINT THEN ${GIVE_UP} ELSE ${total.sql} END`;
  return integer(checked, { low: 1n - limitAt(total.scale), high: limitAt(total.scale) - 1n }, total.scale);
}

/** A value that SQL orders as ECL does, and that is equal only to itself. */
export function ranked(term: Term, type: Type): Term {
  if (term.kind === 'real') return ordinary(term);
  if (term.kind === 'set' || (term.kind === 'text' && isText(type) && comparable(term, type, true) !== term.sql))
    refuse('the extremes of this text');
  return term;
}

export function extremeOf(name: 'min' | 'max', terms: readonly Term[]): Term {
  if (new Set(terms.map((term) => term.kind === 'text' && term.width)).size > 1) refuse('the extremes of this text');
  return termOf(either(terms, (each) => `${name === 'min' ? 'least' : 'greatest'}(${each.join(', ')})`));
}

function extreme(name: 'min' | 'max'): Combiner {
  return {
    picks: true,
    total(given, reduce, start, type) {
      const operand = ranked(given, type);
      const ofTruths = name === 'min' ? 'bool_and' : 'bool_or';
      const gathered = carriedBy(operand, reduce(operand.kind === 'boolean' ? ofTruths : name, carrierOf(operand)));
      return after(start, gathered, (value) => extremeOf(name, [ranked(value, type), gathered]));
    },
  };
}

export const EXTREMES = { min: extreme('min'), max: extreme('max') } as const;

export const JOINED_SETS: Combiner = {
  total(operand, reduce, start) {
    const lists = reduce('list', operand.sql);
    const gathered = { ...operand, sql: `flatten(${lists})` };
    return after(start, gathered, (value) => joinedSets(value, gathered), lists);
  },
};

function joined(operand: TextTerm, reduce: Reducer): TextTerm {
  return text(reduce('string_agg', spelled(operand).sql), operand);
}

/** `LEFT.text + piece`. */
export const CONCATENATION: Combiner = {
  total(operand, reduce, start, type) {
    const piece = padded(expectTerm(operand, 'text'));
    if (!isText(type) || type.length !== undefined) return refuse('adding to text that is padded');
    if (isUnicode(type) && !piece.isAscii) return refuse('joining Unicode that may need normalizing');
    const gathered = joined(piece, reduce);
    return after(start, gathered, (value) => concatenate(expectTerm(value, 'text'), gathered, type));
  },
};

/** `TRIM(LEFT.text) + piece`, which leaves only the last piece its blanks. */
export const TRIMMED_CONCATENATION: Combiner = {
  total(operand, reduce, start, type) {
    const piece = expectTerm(operand, 'text');
    if (!isText(type) || isUnicode(type)) return refuse('joining Unicode that is trimmed');
    const pieces = joined(trimmed(piece), reduce);
    const ended = (all: TextTerm): TextTerm => {
      if (type.length !== undefined) return cutOnce(all, type.length);
      const blanks = reduce('last', `length(${padded(piece).sql}) - length(${trimmed(piece).sql})`);
      return text(`(${all.sql} || repeat(' ', ${blanks}))`, { ...all, isTrimmed: false });
    };
    const join = (value: Term): Term => ended(concatenate(trimmed(expectTerm(value, 'text')), pieces, type));
    return after(start, ended(pieces), join, pieces.sql);
  },
};

/** Text that was cut just after a blank has room again once it is trimmed, so a later piece may show. */
function cutOnce(all: TextTerm, length: number): TextTerm {
  return resize(
    { ...all, sql: `(CASE WHEN (${all.sql})[${length}] = ' ' THEN ${GIVE_UP} ELSE ${all.sql} END)` },
    length,
  );
}
