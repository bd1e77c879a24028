/** What the scans of all formats share. Each first makes sure that DuckDB would give JavaScript's rows, or else refuses. */
import { DECIMAL_SIDE_DIGITS } from '../../../language/types/names.js';
import type { ScalarType } from '../../../language/types/type.js';
import { powerOfTen } from '../../../language/values/decimal.js';
import type { ColumnProfile } from '../../../storage/local-files/infer/column-profile.js';
import { integer, rangeOf } from '../sql/integers.js';
import { real } from '../sql/reals.js';
import type { Relation } from '../sql/relation.js';
import { truth, type Term } from '../sql/term.js';
import type { TextFacts } from '../sql/texts.js';

/** JavaScript reads a smaller file in the time that DuckDB takes to start. */
export const LARGE_FILE = 2 * 2 ** 20;

/** A decimal of up to this many digits can be read as a double and scaled with no error. */
export const EXACT_DIGITS = 15;

/** How DuckDB can read a file for itself. */
export interface Scan {
  readonly relation: Relation;
  readonly estimatedRows: number;
}

export function factsOfProfile({ isWide, hasControls, hasEdges }: ColumnProfile): TextFacts {
  return { isAscii: !isWide, isPrintable: !hasControls, isTrimmed: !hasEdges };
}

/** For a column that has the SQL type of its field, and in which NULL stands for no value. */
export function numberTerm(column: string, type: ScalarType): Term | undefined {
  if (type.kind === 'boolean') return truth(`coalesce(${column}, false)`);
  const sql = `coalesce(${column}, 0)`;
  if (type.kind === 'integer') return integer(sql, rangeOf(type));
  if (type.kind === 'real') return real(`${sql}::DOUBLE`);
  // A column of 32 digits before the point may have been wider in the file.
  if (type.kind !== 'decimal' || type.digits === undefined || type.digits - type.scale >= DECIMAL_SIDE_DIGITS)
    return undefined;
  const units =
    type.digits <= EXACT_DIGITS
      ? `round(${sql}::DOUBLE * 1e${type.scale})`
      : `replace(coalesce(${column}::VARCHAR, '0'), '.', '')`;
  return integer(units, { low: 1n - powerOfTen(type.digits), high: powerOfTen(type.digits) - 1n }, type.scale);
}

/** Whether a field takes every value of a column as it is. */
export function holds(field: ScalarType, column: ScalarType): boolean {
  if (field === column) return true;
  if (field.kind !== 'decimal' || column.kind !== 'decimal' || !field.signed) return false;
  return field.scale >= column.scale && (field.digits ?? 0) - field.scale >= (column.digits ?? 0) - column.scale;
}
