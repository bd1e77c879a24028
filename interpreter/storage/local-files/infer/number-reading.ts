import { DECIMAL_SIDE_DIGITS } from '../../../language/types/names.js';
import { decimalType, INTEGER, REAL, UNSIGNED, type ScalarType } from '../../../language/types/type.js';
import { plainNumber } from '../notation.js';
import type { DecimalMark } from '../options.js';

/** A DECIMAL has at least this many digits, which leaves room for the file to change. */
const USUAL_DIGITS = 15;
const SAFE_INTEGER_DIGITS = 18;
const REAL_DIGITS = 17;

/** A column, supposing that its numbers have one decimal mark. */
export class NumberReading {
  count = 0;
  /** The first value that is no number. */
  odd: { readonly text: string; readonly line: number } | undefined;
  /** Whether a cast would read each number rightly. */
  isPlain = true;
  /** Whether some number can be read only if the mark is named. */
  needsMark = false;
  private group: string | undefined;
  private whole = 0;
  private scale = 0;
  private significant = 0;
  private needsReal = false;
  private low = 0n;
  private high = 0n;

  constructor(readonly mark: DecimalMark | undefined) {}

  add(text: string, line: number): string | undefined {
    const number = plainNumber(text, this.mark);
    if (number === undefined) {
      this.odd ??= { text, line };
      return undefined;
    }
    this.count++;
    if (number !== text) {
      const group = this.mark === ',' ? '.' : ',';
      this.isPlain = false;
      this.needsMark ||= plainNumber(text, undefined) !== number;
      if (text.includes(group)) this.group = group;
    }
    const [, sign, whole = '', fraction = '', rest] = /^(-?)(\d*)\.?(\d*)(.*)/.exec(number) ?? [];
    if (rest) this.needsReal = true;
    this.whole = Math.max(this.whole, whole.length);
    this.scale = Math.max(this.scale, fraction.length);
    if (number.length > USUAL_DIGITS) {
      this.significant = Math.max(this.significant, (whole + fraction).replace(/^0+|(?<!0)0+$/g, '').length);
      if (!rest && !fraction && String(Number(number)) !== number) this.significant = Infinity;
    }
    // A number that is out of a REAL's range has no exact type.
    if (rest && /[1-9]/.test(whole + fraction) && [0, Infinity].includes(Math.abs(Number(number))))
      this.significant = Infinity;
    // No type holds more digits than these, and a million of them are slow to convert.
    const leading = whole.slice(0, 2 * DECIMAL_SIDE_DIGITS);
    const bound = whole.length > SAFE_INTEGER_DIGITS ? BigInt(`${sign ?? ''}${leading}`) : sign ? -1n : 0n;
    if (bound < this.low) this.low = bound;
    if (bound > this.high) this.high = bound;
    return number;
  }

  /** Undefined unless one type holds every value. */
  get type(): ScalarType | undefined {
    const { whole, scale, low, high } = this;
    if (this.odd || whole === 0) return undefined;
    if (this.needsReal || Math.max(whole, scale) > DECIMAL_SIDE_DIGITS)
      return this.significant > REAL_DIGITS ? undefined : REAL;
    if (scale === 0 && low >= -(2n ** 63n) && high < 2n ** 63n) return INTEGER;
    if (scale === 0 && low === 0n && high < 2n ** 64n) return UNSIGNED;
    return decimalType(Math.max(whole + scale, USUAL_DIGITS), scale);
  }

  /** Matches only numbers that would change nothing, and that have none of the `avoided` marks. */
  settledPattern(avoided: readonly (string | undefined)[]): string {
    const { mark = '.', group, scale } = this;
    const digits = Math.min(this.whole, USUAL_DIGITS);
    if (digits === 0) return '(?!)';
    const wholes = ['0', `[1-9]\\d{0,${digits - 1}}`];
    for (let count = 1; group && !avoided.includes(group) && 3 * count < digits; count++) {
      wholes.push(`[1-9]\\d{0,${Math.min(digits - 3 * count, 3) - 1}}(?:[${group}]\\d{3}){${count}}`);
    }
    const fraction = scale > 0 && !avoided.includes(mark) ? `(?:[${mark}]\\d{1,${scale}})?` : '';
    const mayOutgrowReal = digits + scale > REAL_DIGITS && this.significant <= REAL_DIGITS;
    const fitsReal = `(?!-?(?:0[.,]0*)?[1-9](?:[.,]?\\d){${REAL_DIGITS}})`;
    return `${mayOutgrowReal ? fitsReal : ''}${this.low < 0n ? '-?' : ''}(?:${wholes.join('|')})${fraction}`;
  }
}
