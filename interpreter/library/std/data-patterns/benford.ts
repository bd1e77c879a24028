/** How the digits at one place of a column's numbers compare with Benford's law. */
import type { Rows } from '../../../ir/operators/meanings.js';
import { routine } from '../../../ir/routine.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { decimalType, isScalar, REAL, STRING, UNSIGNED, type RecordType } from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { Decimal } from '../../../language/values/decimal.js';
import type { Integer, Row, Value } from '../../../language/values/value.js';
import { rowsOfFields } from './report.js';
import { sampleOf } from './tables.js';

export interface BenfordOptions {
  /** The positions of the fields to examine. */
  readonly fields: readonly number[];
  readonly digit: Integer;
  readonly sampleSize: Integer;
}

const DIGIT_NAMES = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
const [SHARE, SCORE] = [decimalType(4, 1), decimalType(7, 3)];
const [toShare, toScore] = [converter(REAL, SHARE), converter(REAL, SCORE)];

/** The share of zero in the first place, where it cannot stand. */
const IMPOSSIBLE = -1;

/** From this place on, each digit's share rounds to a tenth. */
const FIRST_EVEN_PLACE = 4;

/** What chi-squared exceeds by chance once in a hundred times, among the 9 digits of the first place or all 10. */
const CRITICAL = { first: 20.09, later: 21.666 };

export const BENFORD_ROWS = rowsOfFields({
  attribute: STRING,
  ...Object.fromEntries(DIGIT_NAMES.map((name) => [name, SHARE])),
  chi_squared: SCORE,
  num_values: UNSIGNED,
});

export const benfordRows = routine('benfordRows', (rows: Rows, record: RecordType, options: BenfordOptions): Row[] => {
  const place = Math.max(Number(options.digit), 1);
  const columns = options.fields.flatMap((index) => {
    const { name, type } = present(record.fields[index]);
    return isScalar(type) ? [{ name, index, show: converter(type, STRING), counts: DIGIT_NAMES.map(() => 0) }] : [];
  });
  let rowCount = 0;
  for (const row of sampleOf(rows, options.sampleSize)) {
    rowCount++;
    for (const { index, show, counts } of columns) {
      const digit = digitAt(show(row[index] as Value) as string, place);
      if (digit !== undefined) counts[digit] = present(counts[digit]) + 1;
    }
  }
  const sharesOf = (fraction: (digit: number) => number): Decimal[] =>
    DIGIT_NAMES.map((_, digit) => toShare(place === 1 && digit === 0 ? IMPOSSIBLE : fraction(digit) * 100) as Decimal);
  const expected = sharesOf((digit) => probability(digit, Math.min(place, FIRST_EVEN_PLACE)));
  const found = columns.map(({ name, counts }): Row => {
    const total = counts.reduce((sum, count) => sum + count);
    const shares = sharesOf((digit) => total && present(counts[digit]) / total);
    return [name.toLowerCase(), ...shares, chiSquared(expected, shares), total];
  });
  const critical = toScore(place === 1 ? CRITICAL.first : CRITICAL.later);
  return [[`-- EXPECTED DIGIT ${place} --`, ...expected, critical, rowCount], ...found];
});

/** Places count from the first digit that is not 0, and zeros follow the last. A whole zero has no digits. */
function digitAt(text: string, place: number): number | undefined {
  const digits = text.replace(/^[^1-9]+|\D/g, '');
  return digits === '' && !text.includes('.') ? undefined : Number(digits[place - 1] ?? 0);
}

/** By the law, a number starts with the digits of n with a probability of log(1 + 1/n). */
function probability(digit: number, place: number): number {
  let sum = 0;
  for (let before = Math.floor(10 ** (place - 2)); before < 10 ** (place - 1); before++) {
    sum += Math.log10(1 + 1 / (10 * before + digit));
  }
  return sum;
}

/** As on the platform, it is of the rounded percentages and not of the counts. An impossible digit has no gap. */
function chiSquared(expected: readonly Decimal[], shares: readonly Decimal[]): Decimal {
  const terms = expected.map((share, digit) => {
    const gap = present(shares[digit]).subtract(share);
    return gap.multiply(gap).divide(share);
  });
  return terms.reduce((sum, term) => sum.add(term), Decimal.ZERO).fit(present(SCORE.digits), SCORE.scale);
}
