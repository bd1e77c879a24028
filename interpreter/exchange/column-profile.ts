/** What the values of a column have in common, from which its type follows. A profile only ever widens. */
import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { BOOLEAN, decimalType, INTEGER, REAL, STRING, UNSIGNED, UTF8, type ScalarType } from '../types/type.js';
import { isAscii } from '../values/text.js';
import { excerpt } from './cell.js';
import { datePattern, isGuarded, isoDate, plainNumber, truthOf } from './notation.js';
import type { DateOrder, DecimalMark } from './options.js';

/** A column of text is examined this far, to tell one that is mostly numbers. */
export const SAMPLE_SIZE = 1000;
/** A DECIMAL has at least this many digits, which leaves room for the file to change. */
const USUAL_DIGITS = 15;
const SAFE_INTEGER_DIGITS = 18;
const REAL_DIGITS = 17;
/** A number with a currency or a unit, or in a notation that the file's other numbers rule out. */
const AMOUNT = /^[-(]?\p{Sc} ?-?[\d.,]+\)?$|^-?[\d.,\s]*\d(?: ?[\p{Sc}%]| \p{L}{1,3}|,\d+)$/u;

/** The column, supposing that its numbers have one decimal mark. */
export class NumberReading {
  count = 0;
  /** The first value that is no number. */
  odd: { readonly text: string; readonly line: number } | undefined;
  /** Whether a cast would read each number rightly. */
  isPlain = true;
  /** Whether some number can be read only if the mark is named. */
  needsMark = false;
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
    if (number !== text)
      [this.isPlain, this.needsMark] = [false, this.needsMark || plainNumber(text, undefined) !== number];
    const [, sign, whole = '', fraction = '', rest] = /^(-?)(\d*)\.?(\d*)(.*)/.exec(number) ?? [];
    if (rest) this.needsReal = true;
    this.whole = Math.max(this.whole, whole.length);
    this.scale = Math.max(this.scale, fraction.length);
    if (number.length > USUAL_DIGITS) {
      this.significant = Math.max(this.significant, (whole + fraction).replace(/^0+|0+$/g, '').length);
      if (!rest && !fraction && String(Number(number)) !== number) this.significant = Infinity;
    }
    // A number that is out of a REAL's range has no exact type.
    if (rest && /[1-9]/.test(whole + fraction) && [0, Infinity].includes(Math.abs(Number(number))))
      this.significant = Infinity;
    const bound = whole.length > SAFE_INTEGER_DIGITS ? BigInt(`${sign ?? ''}${whole}`) : sign ? -1n : 0n;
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

  /** Matches only numbers that would change nothing. A fraction must not decide between two marks. */
  settledPattern(allowsFraction: boolean): string {
    const whole = `${this.low < 0n ? '-?' : ''}(?:0|[1-9]\\d{0,${Math.max(Math.min(this.whole, USUAL_DIGITS), 1) - 1}})`;
    const hasFraction = allowsFraction && this.scale > 0 && (this.mark !== ',' || this.needsMark);
    if (!hasFraction) return this.whole === 0 ? '(?!)' : whole;
    const mark = `[${this.mark ?? '.'}]`;
    const fitsReal = `(?!-?(?:0${mark}0*)?[1-9](?:${mark}?\\d){${REAL_DIGITS}})`;
    const mayOutgrowReal = this.whole + this.scale > REAL_DIGITS && this.significant <= REAL_DIGITS;
    return `${mayOutgrowReal ? fitsReal : ''}${whole}(?:${mark}\\d{1,${this.scale}})?`;
  }
}

export class ColumnProfile {
  count = 0;
  hasBlanks = false;
  isWide = false;
  /** Whether its text is in Unicode's composed form already. */
  isComposed = true;
  isGuarded = false;
  /** The first value that looks as if it had plain blanks, and has not. */
  withNoBreakSpace: string | undefined;
  first = '';
  /** Whether a truth value has white space around it that the platform would not drop. */
  isPadded = false;
  /** The first value that is another number with each decimal mark, and the first date that has two meanings. */
  ambiguousNumber: string | undefined;
  ambiguousDate: string | undefined;
  dateOrders: readonly DateOrder[];
  private readonly readings: readonly NumberReading[];
  private isBoolean = true;
  private mustBeText = false;
  private amounts = 0;

  constructor(marks: readonly (DecimalMark | undefined)[], dateOrders: readonly DateOrder[] = []) {
    this.readings = marks.map((mark) => new NumberReading(mark));
    this.dateOrders = dateOrders;
  }

  add(text: string, line: number): void {
    if (text === '') {
      this.hasBlanks = true;
      return;
    }
    this.noteCharacters(text);
    if (this.count >= SAMPLE_SIZE && this.isText) return;
    if (this.count++ === 0) this.first = text;
    this.isBoolean &&= truthOf(text) !== undefined;
    this.isPadded = this.isBoolean && (this.isPadded || text !== text.trim());
    const numbers = this.readings.map((reading) => reading.add(text, line));
    if (numbers.length > 1 && !numbers.includes(undefined) && numbers[0] !== numbers[1]) this.ambiguousNumber ??= text;
    if (!numbers.some(Boolean) && AMOUNT.test(text)) this.amounts++;
    if (this.dateOrders.length === 0) return;
    const dates = this.dateOrders.map((order) => isoDate(text, order));
    this.dateOrders = this.dateOrders.filter((_, index) => dates[index]);
    if (new Set(dates.filter(Boolean)).size > 1) this.ambiguousDate ??= text;
  }

  /** For what the file itself says is text, whatever it looks like. */
  addText(text: string): void {
    this.mustBeText = true;
    this.noteCharacters(text);
  }

  reading(mark: DecimalMark | undefined): NumberReading | undefined {
    return this.readings.find((reading) => reading.mark === mark);
  }

  /** The marks with which every value is a number. */
  get possibleReadings(): NumberReading[] {
    return this.readings.filter(({ odd }) => !odd);
  }

  type(mark: DecimalMark | undefined): ScalarType {
    const text = this.isWide ? UTF8 : STRING;
    if (this.mustBeText || this.count === 0) return text;
    return this.isBoolean ? BOOLEAN : (this.reading(mark)?.type ?? text);
  }

  /** Why a column that looks like numbers is text. One with codes such as 00501 needs no excuse. */
  excuse(mark: DecimalMark | undefined, place: string): string | undefined {
    const [best] = this.readings.toSorted((a, b) => b.count - a.count);
    if (!best || this.count === 0 || (best.count + this.amounts) * 2 < this.count) return undefined;
    const odd = best.odd ?? this.reading(mark)?.odd;
    if (!odd) return 'no numeric type holds all of it exactly.';
    if (/^[0+]\d+$/.test(odd.text)) return undefined;
    const advice = /\d/.test(odd.text) ? '' : ` If it stands for no value, add missing="${odd.text.slice(0, 40)}".`;
    return `${place} ${odd.line} has ${excerpt(odd.text)}, which is not a plain number.${advice}`;
  }

  /** Matches only values that would change nothing. Undefined once the column is text, where characters alone count. */
  settledPattern(separator: string): string | undefined {
    if (this.count === 0) return '';
    const [reading, rival] = this.possibleReadings;
    const dates = this.dateOrders.map((order) => datePattern(order, { capturing: false }));
    let pattern: string;
    if (this.isBoolean) pattern = 'true|false|True|False|TRUE|FALSE';
    else if (reading) pattern = reading.settledPattern(!rival && reading.mark !== separator);
    else if (dates.length === 0) return undefined;
    else pattern = dates.length === 1 && /[,;|\t]/.test(separator) ? dates.join('') : '(?!)';
    return `(?:${pattern})${this.hasBlanks ? '?' : ''}`;
  }

  private get isText(): boolean {
    return !this.isBoolean && this.dateOrders.length === 0 && this.readings.every(({ odd }) => odd);
  }

  private noteCharacters(text: string): void {
    this.isGuarded ||= isGuarded(text);
    if (isAscii(text)) return;
    this.isWide = true;
    if (text.includes('\xa0')) this.withNoBreakSpace ??= text;
    this.isComposed &&= text === text.normalize();
  }
}
