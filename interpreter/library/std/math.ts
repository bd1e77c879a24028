import source from './math.ecl';
import { member, nativeModule } from './member.js';

export const math = nativeModule(
  'Std.Math',
  [
    member(
      'BOOLEAN IsInfinite(REAL8 val)',
      'Whether a real is infinite, of either sign.',
      '(-Std.Math.Infinity) // TRUE',
      (value: number) => Math.abs(value) === Infinity,
    ),
    member('BOOLEAN IsNaN(REAL8 val)', 'Whether a real is not a number.', '(Std.Math.NaN) // TRUE', Number.isNaN),
    member(
      'BOOLEAN IsFinite(REAL8 val)',
      'Whether a real is a number and not infinite.',
      '(1.5) // TRUE',
      Number.isFinite,
    ),
    member(
      'BOOLEAN FMatch(REAL8 a, REAL8 b, REAL8 epsilon = 0.0)',
      'Whether two reals differ by no more than epsilon.',
      '(3.14, 3.1416, 0.01) // TRUE',
      (left: number, right: number, epsilon: number) => Math.abs(left - right) <= epsilon,
    ),
  ],
  {
    source,
    internals: [
      { signature: 'REAL8 RealInfinity()', run: () => Infinity },
      { signature: 'REAL8 RealNaN()', run: () => NaN },
      {
        signature: 'REAL8 Remainder(REAL8 numerator, REAL8 denominator)',
        run: (left: number, right: number) => left % right,
      },
    ],
  },
);
