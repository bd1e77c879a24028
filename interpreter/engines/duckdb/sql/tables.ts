/** The SQL by which relations are stored, and their rows are read. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { decimalType, INTEGER4, isText, type ScalarType, type Type } from '../../../language/types/type.js';
import { powerOfTen } from '../../../language/values/decimal.js';
import { integer, rangeOf, within, type Range } from './integers.js';
import { real } from './reals.js';
import { from, inOrder, position, select, type Relation } from './relation.js';
import { mapTerms, padsWithBlanks, refuse, scalarsOf, termsOf, truth, type Shape, type Term } from './term.js';
import { padded, spelled, text, type TextFacts } from './texts.js';

const MOST_DIGITS = 37;

/** The length to which a type's values are padded. They are stored without the padding. */
export function paddedWidth(type: ScalarType): number | undefined {
  const isPadded = isText(type) && padsWithBlanks(type) && ['string', 'qstring', 'utf8'].includes(type.kind);
  return isPadded ? type.length : undefined;
}

/** A column that holds any value of a type. */
export function columnTerm(type: ScalarType, index: number, facts: TextFacts): Term {
  const sql = `s.c${index}`;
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
export function scanTable(table: string, row: Shape): Relation {
  return { ...select(row, [position('s.rowid')], `FROM ${table} s`, true), isStored: true, isCheap: true };
}

/** The same rows from a table that holds the result of the relation's query. Nothing is sorted. */
export function fromTable(relation: Relation, table: string): Relation {
  const { row, order, isInOrder } = relation;
  if (isInOrder && !order?.[0]?.divides) return scanTable(table, row);
  return { sql: `SELECT * FROM ${table}`, row, order, isInOrder, isStored: true, isCheap: true };
}

/** The query for a relation's first rows, in order, with the types by which to read its columns. */
export function rowsQuery(relation: Relation, type: Type, limit: number): { sql: string; types: ScalarType[] } {
  const terms = termsOf(mapTerms(relation.row, (term) => (term.kind === 'text' ? spelled(padded(term)) : term)));
  const types = scalarsOf(type).map((each, index) => {
    const term = present(terms[index]);
    return each.kind === 'decimal' && term.kind === 'integer' ? decimalType(each.digits, term.scale) : each;
  });
  const columns = terms.map(narrowed).join(', ');
  return {
    sql: `SELECT ${columns} ${inOrder(relation)} ${Number.isFinite(limit) ? `LIMIT ${limit}` : ''}`,
    types,
  };
}

/** Integers of 32 bits cross to JavaScript as they are. */
function narrowed(term: Term): string {
  return term.kind === 'integer' && within(term, rangeOf(INTEGER4)) ? `${term.sql}::INTEGER` : term.sql;
}

/** It stops counting at `most`. */
export function countQuery(relation: Relation, most?: number): string {
  return `SELECT count(*) ${most === undefined ? from(relation) : `FROM (SELECT 1 ${from(relation)} LIMIT ${most})`}`;
}
