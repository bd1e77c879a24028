import { present } from '../../../language/diagnostics/diagnostic.js';
import { integer } from '../sql/integers.js';
import { isOddReal, real } from '../sql/reals.js';
import type { Relation } from '../sql/relation.js';
import { scanTable } from '../sql/tables.js';
import { mapTerms, termsOf, type Shape } from '../sql/term.js';
import { integersFrom, type Table } from './tables.js';

/** A table that was filled from outside DuckDB. */
export interface Loaded extends Table {
  readonly relation: Relation;
}

/** Finds the range of each integer column and whether each real one is ordinary, which spares later queries work. */
export function measured(name: string, row: Shape): Omit<Loaded, 'name'> {
  const measures = termsOf(row).flatMap((term) => {
    const { kind, sql } = term;
    if (kind === 'integer') return [`min(${sql})`, `max(${sql})`];
    return [term.kind === 'real' && !term.isOrdinary ? `bool_or(${isOddReal(sql)})::INTEGER` : '0', '0'];
  });
  const found = integersFrom(`SELECT ${measures.join(', ')}, count(*) FROM ${name} s`, measures.length + 1);
  const known = mapTerms(row, (term, index) => {
    const [low, high] = [BigInt(present(found[2 * index])), BigInt(present(found[2 * index + 1]))];
    if (term.kind === 'integer') return integer(term.sql, { low, high }, term.scale);
    return term.kind === 'real' && !term.isOrdinary ? real(term.sql, low === 0n) : term;
  });
  const count = Number(found.at(-1));
  return { relation: scanTable(name, known, count), count };
}
