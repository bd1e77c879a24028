/**
 * The real that is greater than every number.
 * @example Std.Math.Infinity > 1.0e308 // TRUE
 */
EXPORT REAL8 Infinity := RealInfinity();

/**
 * The real that is not a number.
 * @example Std.Math.IsFinite(Std.Math.NaN) // FALSE
 */
EXPORT REAL8 NaN := RealNaN();

/**
 * The remainder of a division of reals, with the sign of numer. #OPTION('divideByZero') decides what a denom of 0 gives.
 * @example Std.Math.FMod(-7.5, 2) // -1.5
 */
EXPORT REAL8 FMod(REAL8 numer, REAL8 denom) := IF(denom = 0, 1.0 / denom - 1.0 / denom, Remainder(numer, denom));
