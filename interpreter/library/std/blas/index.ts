import type { LibraryModule } from '../library.js';
import { member, nativeModule } from '../member.js';
import source from './blas.ecl';
import {
  absoluteSum,
  addScaled,
  build,
  extractDiagonal,
  extractTriangle,
  factorCholesky,
  factorLu,
  makeDiagonal,
  multiply,
  rankUpdate,
  scale,
  solveTriangular,
  type Reals,
} from './matrices.js';

const MATRIX = 'SET OF REAL8';

/** In the examples, 1 is the first value of each ENUM: Upper, UnitTri or Ax. */
const routines = [
  member(
    `REAL8 dasum(UNSIGNED4 m, ${MATRIX} x, UNSIGNED4 incx, UNSIGNED4 skipped = 0)`,
    'The sum of the absolute values of m entries that are incx apart.',
    '(3, [1, -2, 3], 1) // 6',
    absoluteSum,
  ),
  member(
    `${MATRIX} daxpy(UNSIGNED4 N, REAL8 alpha, ${MATRIX} X, UNSIGNED4 incX, ${MATRIX} Y, UNSIGNED4 incY, UNSIGNED4 x_skipped = 0, UNSIGNED4 y_skipped = 0)`,
    'Y with alpha times N entries of X added to N of its own.',
    '(2, 10, [1, 2], 1, [3, 4], 1) // [13, 24]',
    addScaled,
  ),
  member(
    `${MATRIX} dscal(UNSIGNED4 N, REAL8 alpha, ${MATRIX} X, UNSIGNED4 incX, UNSIGNED4 skipped = 0)`,
    'X with N of its entries multiplied by alpha.',
    '(2, 10, [1, 2, 3], 2) // [10, 2, 30]',
    scale,
  ),
  member(
    `${MATRIX} dgemm(BOOLEAN transposeA, BOOLEAN transposeB, UNSIGNED4 M, UNSIGNED4 N, UNSIGNED4 K, REAL8 alpha, ${MATRIX} A, ${MATRIX} B, REAL8 beta = 0.0, ${MATRIX} C = [])`,
    'The M by N matrix alpha A B + beta C, where A is M by K once any transposing is done.',
    '(FALSE, FALSE, 2, 1, 2, 1, [1, 2, 3, 4], [1, 10]) // [31, 42]',
    multiply,
  ),
  member(
    `${MATRIX} dsyrk(UNSIGNED1 tri, BOOLEAN transposeA, UNSIGNED4 N, UNSIGNED4 K, REAL8 alpha, ${MATRIX} A, REAL8 beta, ${MATRIX} C, BOOLEAN clear = FALSE)`,
    'C with one triangle replaced by that of alpha times A times its transpose, plus beta C.',
    '(1, FALSE, 2, 1, 1, [1, 2], 0, [9, 9, 9, 9]) // [1, 9, 2, 4]',
    rankUpdate,
  ),
  member(
    `${MATRIX} dgetf2(UNSIGNED4 m, UNSIGNED4 n, ${MATRIX} a)`,
    'The LU factors of a matrix, found without pivoting and held in one matrix.',
    '(2, 2, [2, 4, 1, 5]) // [2, 2, 1, 3]',
    factorLu,
  ),
  member(
    `${MATRIX} dpotf2(UNSIGNED1 tri, UNSIGNED4 r, ${MATRIX} A, BOOLEAN clear = TRUE)`,
    'The upper or lower Cholesky factor of a symmetric, positive definite matrix.',
    '(1, 2, [4, 2, 2, 10]) // [2, 0, 1, 3]',
    factorCholesky,
  ),
  member(
    `${MATRIX} dtrsm(UNSIGNED1 side, UNSIGNED1 tri, BOOLEAN transposeA, UNSIGNED1 diag, UNSIGNED4 M, UNSIGNED4 N, UNSIGNED4 lda, REAL8 alpha, ${MATRIX} A, ${MATRIX} B)`,
    'The M by N matrix X for which A X, or X A, is alpha B, where A is triangular.',
    '(1, 1, FALSE, 2, 2, 1, 2, 1, [2, 0, 1, 4], [4, 8]) // [1, 2]',
    solveTriangular,
  ),
  member(
    `${MATRIX} extract_tri(UNSIGNED4 m, UNSIGNED4 n, UNSIGNED1 tri, UNSIGNED1 dt, ${MATRIX} a)`,
    'The upper or lower triangle of a matrix, with its own diagonal or with ones.',
    '(2, 2, 1, 1, [5, 6, 7, 8]) // [1, 0, 7, 1]',
    extractTriangle,
  ),
  member(
    `${MATRIX} make_diag(UNSIGNED4 m, REAL8 v = 1.0, ${MATRIX} X = [])`,
    'An m by m matrix whose diagonal is v, or v times X.',
    '(2, 3) // [3, 0, 0, 3]',
    makeDiagonal,
  ),
];

export const blas = nativeModule(
  'Std.BLAS',
  [
    ...routines,
    member(
      `${MATRIX} extract_diag(UNSIGNED4 m, UNSIGNED4 n, ${MATRIX} x)`,
      'The diagonal of a matrix.',
      '(2, 2, [5, 6, 7, 8]) // [5, 8]',
      extractDiagonal,
    ),
    member(
      `${MATRIX} make_vector(UNSIGNED4 m, REAL8 v = 1.0)`,
      'A vector of m entries that are all v.',
      '(3, 2) // [2, 2, 2]',
      (size: number, value: number) => build(size, 1, () => value),
    ),
    member(
      `REAL8 trace(UNSIGNED4 m, UNSIGNED4 n, ${MATRIX} x)`,
      'The sum of the diagonal of a matrix.',
      '(2, 2, [5, 6, 7, 8]) // 13',
      (rows: number, columns: number, values: Reals) =>
        extractDiagonal(rows, columns, values).reduce((total, value) => total + value, 0),
    ),
  ],
  { source },
);

export const blasLibTypes: LibraryModule = {
  path: 'lib_eclblas',
  source: `
    IMPORT Std.BLAS.Types;
    /** The type of a count of rows or columns. */
    EXPORT blas_dimension_t := Types.dimension_t;
    /** The type of a cell. */
    EXPORT blas_value_t := Types.value_t;
    /** A matrix, held a column at a time. */
    EXPORT blas_matrix_t := Types.matrix_t;
    /** Upper or Lower. */
    EXPORT blas_Triangle := Types.Triangle;
    /** UnitTri or NotUnitTri. */
    EXPORT blas_Diagonal := Types.Diagonal;
    /** Ax or xA. */
    EXPORT blas_Side := Types.Side;`,
};

export const blasLib = nativeModule('lib_eclblas.eclblas', routines);
