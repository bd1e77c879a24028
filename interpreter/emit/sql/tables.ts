/** The SQL by which relations are stored, and their rows are read. */
import { present } from '../../diagnostics/diagnostic.js';
import { decimalType, INTEGER4, type ScalarType, type Type } from '../../types/type.js';
import { rangeOf, within } from './integers.js';
import { from, inOrder, position, select, type Relation } from './relation.js';
import { mapTerms, scalarsOf, termsOf, type Shape, type Term } from './term.js';
import { padded } from './texts.js';

/** A table whose rows were stored in order. `row` is in terms of its columns, under the alias `s`. */
export function scanTable(table: string, row: Shape): Relation {
  return { ...select(row, [position('s.rowid')], `FROM ${table} s`, true), isStored: true };
}

/** The statement that stores a relation, and the relation that then gives the same rows. Nothing is sorted. */
export function stored(relation: Relation, table: string): { statement: string; relation: Relation } {
  const statement = `CREATE TABLE ${table} AS ${relation.sql}`;
  if (relation.isInOrder) return { statement, relation: scanTable(table, relation.row) };
  return { statement, relation: { ...relation, sql: `SELECT * FROM ${table}` } };
}

/** The query for a relation's first rows, in order, with the types by which to read its columns. */
export function rowsQuery(relation: Relation, type: Type, limit: number): { sql: string; types: ScalarType[] } {
  const terms = termsOf(mapTerms(relation.row, (term) => (term.kind === 'text' ? padded(term) : term)));
  const types = scalarsOf(type).map((each, index) => {
    const term = present(terms[index]);
    return each.kind === 'decimal' && term.kind === 'integer' ? decimalType(each.digits, term.scale) : each;
  });
  const columns = terms.map(narrowed).join(', ');
  return {
    sql: `SELECT ${columns} ${inOrder(relation, limit)} ${Number.isFinite(limit) ? `LIMIT ${limit}` : ''}`,
    types,
  };
}

/** Integers of 32 bits cross to JavaScript as they are. */
function narrowed(term: Term): string {
  return term.kind === 'integer' && within(term, rangeOf(INTEGER4)) ? `${term.sql}::INTEGER` : term.sql;
}

export function countQuery(relation: Relation): string {
  return `SELECT count(*) ${from(relation)}`;
}
