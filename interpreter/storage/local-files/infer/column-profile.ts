/** What the values of a column have in common, from which its type follows. A profile only ever widens. */
import { BOOLEAN, STRING, UTF8, type ScalarType } from '../../../language/types/type.js';
import { isAscii } from '../../../language/values/text.js';
import { excerpt } from '../cell.js';
import { datePattern, isGuarded, isoDate, truthOf } from '../notation.js';
import type { DateOrder, DecimalMark } from '../options.js';
import { NumberReading } from './number-reading.js';

/** A column of text is examined this far, to tell one that is mostly numbers. */
const SAMPLE_SIZE = 1000;
const RETRY_INTERVAL = 64;
/** A number with a currency or a unit, or in a notation that the file's other numbers rule out. */
const AMOUNT = /^[-(]?\p{Sc} ?-?[\d.,]+\)?$|^-?[\d.,\s]*\d(?: ?[\p{Sc}%]| \p{L}{1,3}|,\d+)$/u;

/** Whether, after this many rows that were not passed over, to make the expression for those that can be again. */
export function isTimeToSettle(rowsExamined: number): boolean {
  return rowsExamined >= SAMPLE_SIZE && rowsExamined % RETRY_INTERVAL === 0;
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
  /** Whether a value starts or ends with white space. */
  hasEdges = false;
  hasControls = false;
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

  /**
   * Matches only values that would change nothing, and that do not hold `separator`. Undefined once the column is text,
   * where characters alone count.
   */
  settledPattern(separator: string | undefined): string | undefined {
    if (this.count === 0) return '';
    const [reading, rival] = this.possibleReadings;
    const dates = this.dateOrders.map((order) => datePattern(order, { capturing: false }));
    let pattern: string;
    if (this.isBoolean) pattern = 'true|false|True|False|TRUE|FALSE';
    else if (reading) pattern = reading.settledPattern(rival ? ['.', ','] : [separator]);
    else if (dates.length === 0) return undefined;
    else if (dates.length > 1 && this.ambiguousDate === undefined) pattern = '(?!)';
    else pattern = dates.map((date, index) => (index < dates.length - 1 ? `(?=${date})` : date)).join('');
    return `(?:${pattern})${this.hasBlanks ? '?' : ''}`;
  }

  private get isText(): boolean {
    return !this.isBoolean && this.dateOrders.length === 0 && this.readings.every(({ odd }) => odd);
  }

  private noteCharacters(text: string): void {
    this.isGuarded ||= isGuarded(text);
    this.hasEdges ||= text !== text.trim();
    this.hasControls ||= /[^ -~\x80-\uffff]/.test(text);
    if (isAscii(text)) return;
    this.isWide = true;
    if (text.includes('\xa0')) this.withNoBreakSpace ??= text;
    this.isComposed &&= text === text.normalize();
  }
}
