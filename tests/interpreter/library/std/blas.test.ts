import fc from 'fast-check';
import { extractTriangle, factorCholesky, factorLu } from '../../../../interpreter/library/std/blas/matrices.js';
import { makeDiagonal, multiply, solveTriangular } from '../../../../interpreter/library/std/blas/matrices.js';
import { refusal, seeded, table } from './support.js';

const [UPPER, LOWER] = [1, 2];
const [UNIT, NOT_UNIT] = [1, 2];
const [ON_LEFT, ON_RIGHT] = [1, 2];

const cells = (count) => fc.array(fc.integer({ min: -5, max: 5 }), { minLength: count, maxLength: count });
const either = fc.constantFrom(1, 2);
/** A A' + I is symmetric and positive definite, so it has both factorisations. */
const definite = cells(9).map((a) => multiply(false, true, 3, 3, 3, 1, a, a, 1, makeDiagonal(3, 1, [])));
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test('LU factors multiply back to the matrix', () => {
  const holds = (a) => {
    const both = factorLu(3, 3, a);
    const [lower, upper] = [extractTriangle(3, 3, LOWER, UNIT, both), extractTriangle(3, 3, UPPER, NOT_UNIT, both)];
    expect(multiply(false, false, 3, 3, 3, 1, lower, upper, 0, [])).toEqual(near(a));
  };
  fc.assert(fc.property(definite, holds), seeded);
});

test('a Cholesky factor multiplies back to the matrix', () => {
  const holds = (a, triangle) => {
    const factor = factorCholesky(triangle, 3, a, true);
    expect(multiply(triangle === UPPER, triangle === LOWER, 3, 3, 3, 1, factor, factor, 0, [])).toEqual(near(a));
  };
  fc.assert(fc.property(definite, either, holds), seeded);
});

test('a triangular system is solved from either side, transposed or not', () => {
  const holds = (a, b, side, triangle, isTransposed, diagonal) => {
    const [rows, columns] = side === ON_LEFT ? [3, 2] : [2, 3];
    const x = solveTriangular(side, triangle, isTransposed, diagonal, rows, columns, 3, 2, a, b);
    const factor = extractTriangle(3, 3, triangle, diagonal, a);
    const product =
      side === ON_RIGHT
        ? multiply(false, isTransposed, 2, 3, 3, 0.5, x, factor, 0, [])
        : multiply(isTransposed, false, 3, 2, 3, 0.5, factor, x, 0, []);
    expect(product).toEqual(near(b));
  };
  fc.assert(fc.property(definite, cells(6), either, either, fc.boolean(), either, holds), seeded);
});

table([
  ['BLAS.dasum(2, [1, -2, 3, -4], 2, 1)', 6],
  ['BLAS.dsyrk(BLAS.Types.Triangle.Lower, TRUE, 2, 1, 1, [1, 2], 1, [1, 1, 1, 1], TRUE)', [2, 3, 0, 5]],
  ['BLAS.extract_diag(2, 4, [1, 2, 3, 4, 5, 6, 7, 8])', [1, 4]],
  [
    'place(REAL8 v, UNSIGNED4 r, UNSIGNED4 c) := v + 10 * r + c; BLAS.Apply2Cells(2, 2, [0, 0, 0, 100], place)',
    [11, 21, 12, 122],
  ],
]);

test.each([
  ['BLAS.dgemm(FALSE, FALSE, 2, 2, 2, 1, [1, 2, 3, 4], [1])', 'The dimensions need 4 values in B, but it has 1.'],
  ['BLAS.dscal(3, 2, [1, 2, 3], 2)', 'The dimensions need 5 values in X, but it has 3.'],
  ['BLAS.dgetf2(2, 2, [0, 1, 1, 0])', 'Permute required'],
  ['BLAS.dpotf2(1, 1, [-1])', 'Not a positive definite matrix'],
  ['BLAS.make_diag(2, 1, [1])', 'Bad X vector length'],
  ['BLAS.make_diag(100000)', 'A matrix of 100000 by 100000 is over the limit of 100000000 cells.'],
])('%s fails', (expression, message) => {
  expect(refusal(expression)).toMatchObject({ code: 'runtime', message });
});
