/** The SQL by which relations are stored, and their rows are read. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { decimalType, INTEGER4, isText, type ScalarType, type Type } from '../../../language/types/type.js';
import { powerOfTen } from '../../../language/values/decimal.js';
import { integer, rangeOf, within, type Range } from './integers.js';
import { real } from './reals.js';
import { inOrder, position, select, type Relation } from './relation.js';
import { padsWithBlanks, refuse, scalarsOf, termsOf, truth, type Shape, type Term } from './term.js';
import { padded, spelled, text, type TextFacts } from './texts.js';

const MOST_DIGITS = 37;

/** The length to which a type's values are padded. They are stored without the padding. */
export function paddedWidth(type: ScalarType): number | undefined {
  const isPadded = isText(type) && padsWithBlanks(type) && ['string', 'qstring', 'utf8'].includes(type.kind);
  return isPadded ? type.length : undefined;
}

/** A column that holds any value of a type. */
export function columnTerm(type: ScalarType, sql: string, facts: TextFacts): Term {
  if (isText(type)) return text(sql, facts, paddedWidth(type));
  if (type.kind === 'boolean') return truth(sql);
  if (type.kind === 'real') return real(sql);
  return type.kind === 'integer' ? integer(sql, rangeOf(type)) : integer(sql, decimalRange(type.digits), type.scale);
}

/** Whether it is a DECIMAL with values that no column can hold. */
export function isTooWide(type: ScalarType): boolean {
  return type.kind === 'decimal' && (type.digits ?? Infinity) > MOST_DIGITS;
}

function decimalRange(digits: number | undefined): Range {
  if (digits === undefined || digits > MOST_DIGITS) return refuse('a DECIMAL of this size');
  return { low: -powerOfTen(digits), high: powerOfTen(digits) };
}

/** A table whose rows were stored in order. `row` is in terms of its columns, under the alias `s`. */
export function scanTable(table: string, row: Shape, count: number): Relation & { readonly count: number } {
  return {
    ...select(row, [position('s.rowid', count)], `FROM ${table} s`, true),
    isStored: true,
    isCheap: true,
    count,
  };
}

/** The same rows from a table that holds the result of the relation's query. Nothing is sorted. */
export function fromTable(relation: Relation, table: string, count: number): Relation & { readonly count: number } {
  const { row, order, isInOrder } = relation;
  if (isInOrder && !order?.[0]?.divides) return scanTable(table, row, count);
  return { sql: `SELECT * FROM ${table}`, row, order, isInOrder, isStored: true, isCheap: true, count };
}

/** The query for a relation's first rows, in order, with the types by which to read its columns. */
export function rowsQuery(relation: Relation, type: Type, limit: number): { sql: string; types: ScalarType[] } {
  const { columns, types } = crossing(termsOf(relation.row), scalarsOf(type));
  return {
    sql: `SELECT ${columns.join(', ')} ${inOrder(relation)} ${Number.isFinite(limit) ? `LIMIT ${limit}` : ''}`,
    types,
  };
}

/** The SQL in which terms of some types cross to JavaScript, and the types by which to read them there. */
export function crossing(
  terms: readonly Term[],
  given: readonly ScalarType[],
): { columns: string[]; types: ScalarType[] } {
  const types = given.map((type, index) => {
    const term = present(terms[index]);
    return type.kind === 'decimal' && term.kind === 'integer' ? decimalType(type.digits, term.scale) : type;
  });
  return { columns: terms.map((term) => (term.kind === 'text' ? spelled(padded(term)).sql : narrowed(term))), types };
}

/** Integers of 32 bits cross to JavaScript as they are. */
function narrowed(term: Term): string {
  return term.kind === 'integer' && within(term, rangeOf(INTEGER4)) ? `${term.sql}::INTEGER` : term.sql;
}
