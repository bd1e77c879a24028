/** The types of the routines' parameters. */
EXPORT Types := MODULE
  /** The type of a cell. */
  EXPORT value_t := REAL8;
  /** The type of a count of rows or columns. */
  EXPORT dimension_t := UNSIGNED4;
  /** A matrix, held a column at a time. */
  EXPORT matrix_t := SET OF REAL8;
  /** Which triangle of a matrix is meant. */
  EXPORT Triangle := ENUM(UNSIGNED1, Upper = 1, Lower = 2);
  /** Whether a triangular matrix is taken to have ones on its diagonal. */
  EXPORT Diagonal := ENUM(UNSIGNED1, UnitTri = 1, NotUnitTri = 2);
  /** Whether the known matrix A stands to the left or the right of the unknown one. */
  EXPORT Side := ENUM(UNSIGNED1, Ax = 1, xA = 2);
END;

/**
 * The shape of the function that Apply2Cells takes: a cell's value, row and column. This one changes nothing.
 * @example Std.BLAS.ICellFunc(5, 1, 1) // 5
 */
EXPORT REAL8 ICellFunc(REAL8 v, UNSIGNED4 r, UNSIGNED4 c) := v;

/**
 * Applies a function to each cell of an m by n matrix. Rows and columns count from 1.
 * @example Std.BLAS.Apply2Cells(2, 1, [5, 6], Std.BLAS.ICellFunc) // [5, 6]
 */
EXPORT SET OF REAL8 Apply2Cells(UNSIGNED4 m, UNSIGNED4 n, SET OF REAL8 x, ICellFunc f) := FUNCTION
  changed(REAL8 cell, UNSIGNED before) := f(cell, before % m + 1, before DIV m + 1);
  cells := DATASET(x, {REAL8 cell});
  RETURN SET(PROJECT(cells, TRANSFORM(RECORDOF(cells), SELF.cell := changed(LEFT.cell, COUNTER - 1))), cell);
END;
