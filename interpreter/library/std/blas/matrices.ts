/** Dense linear algebra on sets of reals. A matrix is held a column at a time. */
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';

export type Reals = readonly number[];

/** The values of the library's ENUMs. */
const UPPER = 1;
const UNIT_DIAGONAL = 1;
const MATRIX_ON_LEFT = 1;

type Cells = (row: number, column: number) => number;

/** The platform would read past the end of a set that is too short. */
function requireCells(values: Reals, needed: number, name: string): void {
  if (values.length < needed) {
    throw new EclError(`The dimensions need ${needed} values in ${name}, but it has ${values.length}.`);
  }
}

/** Reads a matrix of `rows` by `columns`, which may be held transposed, and as part of a taller one. */
function view(
  values: Reals,
  name: string,
  rows: number,
  columns: number,
  isTransposed = false,
  stride?: number,
): Cells {
  const [height, width] = isTransposed ? [columns, rows] : [rows, columns];
  const step = stride ?? height;
  requireCells(values, height && width && step * (width - 1) + height, name);
  return isTransposed
    ? (row, column) => values[column + row * step] ?? 0
    : (row, column) => values[row + column * step] ?? 0;
}

export function build(rows: number, columns: number, cell: Cells): number[] {
  if (rows * columns > LIMITS.matrixCells.most) {
    throw new EclError(`A matrix of ${rows} by ${columns} is over the limit of ${LIMITS.matrixCells.most} cells.`);
  }
  const values: number[] = [];
  for (let index = 0; index < rows * columns; index++) values.push(cell(index % rows, Math.floor(index / rows)));
  return values;
}

function sum(count: number, term: (index: number) => number): number {
  let total = 0;
  for (let index = 0; index < count; index++) total += term(index);
  return total;
}

function inTriangle(triangle: number, row: number, column: number): boolean {
  return triangle === UPPER ? row <= column : row >= column;
}

/** Reads `count` values that are `step` apart. */
function strided(values: Reals, name: string, count: number, step: number, skipped: number): (index: number) => number {
  requireCells(values, count && skipped + (count - 1) * step + 1, name);
  return (index) => values[skipped + index * step] ?? 0;
}

export function absoluteSum(count: number, values: Reals, step: number, skipped: number): number {
  const at = strided(values, 'x', count, step, skipped);
  return step === 0 ? 0 : sum(count, (index) => Math.abs(at(index)));
}

export function addScaled(
  count: number,
  alpha: number,
  x: Reals,
  xStep: number,
  y: Reals,
  yStep: number,
  xSkipped: number,
  ySkipped: number,
): Reals {
  const result = [...y];
  const [xAt, yAt] = [strided(x, 'X', count, xStep, xSkipped), strided(result, 'Y', count, yStep, ySkipped)];
  for (let index = 0; index < count; index++) result[ySkipped + index * yStep] = yAt(index) + alpha * xAt(index);
  return result;
}

export function scale(count: number, alpha: number, values: Reals, step: number, skipped: number): Reals {
  const result = [...values];
  const at = strided(values, 'X', count, step, skipped);
  for (let index = 0; index < count && step > 0; index++) result[skipped + index * step] = alpha * at(index);
  return result;
}

/** `alpha A B + beta C`. A C of the wrong size counts as zeros. */
export function multiply(
  transposeA: boolean,
  transposeB: boolean,
  rows: number,
  columns: number,
  inner: number,
  alpha: number,
  a: Reals,
  b: Reals,
  beta: number,
  c: Reals,
): Reals {
  const [left, right] = [view(a, 'A', rows, inner, transposeA), view(b, 'B', inner, columns, transposeB)];
  const addend: Cells = beta !== 0 && c.length === rows * columns ? view(c, 'C', rows, columns) : () => 0;
  return build(
    rows,
    columns,
    (row, column) =>
      alpha * sum(inner, (index) => left(row, index) * right(index, column)) + beta * addend(row, column),
  );
}

/** `alpha A A' + beta C` in one triangle. The other is that of C, or zeros. */
export function rankUpdate(
  triangle: number,
  transposeA: boolean,
  size: number,
  inner: number,
  alpha: number,
  a: Reals,
  beta: number,
  c: Reals,
  clear: boolean,
): Reals {
  const old = view(c, 'C', size, size);
  const updated = view(
    multiply(transposeA, !transposeA, size, size, inner, alpha, a, a, beta, c.slice(0, size * size)),
    'C',
    size,
    size,
  );
  return build(size, size, (row, column) =>
    inTriangle(triangle, row, column) ? updated(row, column) : clear ? 0 : old(row, column),
  );
}

/** Doolittle's method without pivoting. L is below the diagonal, with its ones left out, and U is the rest. */
export function factorLu(rows: number, columns: number, a: Reals): Reals {
  const result = build(rows, columns, view(a, 'a', rows, columns));
  const at = view(result, 'a', rows, columns);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      let value = at(row, column);
      for (let index = 0; index < Math.min(row, column); index++) value -= at(row, index) * at(index, column);
      if (row === column && value === 0) throw new EclError('Permute required');
      result[row + column * rows] = row > column ? value / at(column, column) : value;
    }
  }
  return result;
}

/** Cholesky's factor, written over one triangle. */
export function factorCholesky(triangle: number, size: number, a: Reals, clear: boolean): Reals {
  const given = view(a, 'A', size, size);
  const result = build(size, size, (row, column) =>
    clear && !inTriangle(triangle, row, column) ? 0 : given(row, column),
  );
  // The upper factor is the lower one transposed.
  const lower = view(result, 'A', size, size, triangle === UPPER);
  for (let column = 0; column < size; column++) {
    for (let row = column; row < size; row++) {
      const rest = lower(row, column) - sum(column, (index) => lower(row, index) * lower(column, index));
      if (row === column && rest <= 0) throw new EclError('Not a positive definite matrix');
      const place = triangle === UPPER ? column + row * size : row + column * size;
      result[place] = row === column ? Math.sqrt(rest) : rest * (1 / lower(column, column));
    }
  }
  return result;
}

/** The X for which `A X` or `X A` is `alpha B`, where A is triangular. */
export function solveTriangular(
  side: number,
  triangle: number,
  transposeA: boolean,
  diagonal: number,
  rows: number,
  columns: number,
  stride: number,
  alpha: number,
  a: Reals,
  b: Reals,
): Reals {
  requireCells(b, rows * columns, 'B');
  // `X A = B` is `A' X' = B'`, so each row of X is then solved for as each column is otherwise.
  const isLeft = side === MATRIX_ON_LEFT;
  const [size, systems] = isLeft ? [rows, columns] : [columns, rows];
  const isTransposed = transposeA === isLeft;
  const factor = view(a, 'A', size, size, isTransposed, stride);
  const isBackward = (triangle === UPPER) !== isTransposed;
  const nth = (step: number): number => (isBackward ? size - 1 - step : step);
  const result = [...b];
  for (let system = 0; system < systems; system++) {
    const place = (index: number): number => (isLeft ? index + system * rows : system + index * rows);
    for (let step = 0; step < size; step++) {
      const row = nth(step);
      let value = alpha * (b[place(row)] ?? 0);
      for (let known = 0; known < step; known++) value -= factor(row, nth(known)) * (result[place(nth(known))] ?? 0);
      result[place(row)] = diagonal === UNIT_DIAGONAL ? value : value / factor(row, row);
    }
  }
  return result;
}

export function extractTriangle(rows: number, columns: number, triangle: number, diagonal: number, a: Reals): Reals {
  const at = view(a, 'a', rows, columns);
  return build(rows, columns, (row, column) => {
    if (row === column && diagonal === UNIT_DIAGONAL) return 1;
    return inTriangle(triangle, row, column) ? at(row, column) : 0;
  });
}

export function extractDiagonal(rows: number, columns: number, values: Reals): Reals {
  return values.filter((_, index) => index % (rows + 1) === 0 && index / (rows + 1) < Math.min(rows, columns));
}

export function makeDiagonal(size: number, value: number, vector: Reals): Reals {
  if (vector.length > 0 && vector.length !== size) throw new EclError('Bad X vector length');
  return build(size, size, (row, column) => (row === column ? value * (vector[row] ?? 1) : 0));
}
