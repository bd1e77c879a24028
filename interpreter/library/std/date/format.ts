/** Writes a moment as the GNU C library's `strftime` does in the C locale. */
import type { Integer } from '../../../language/values/value.js';
import { dayNumber, dayOfYear, isoWeek, isoWeekday, modulo, weekday } from './calendar.js';
import { momentAt, secondsOf, type Moment } from './clock.js';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The platform gives no text at all when it would be longer than this. */
const LONGEST_TEXT = 255;

/** Text, or a number with its usual width and padding. */
type Piece = string | readonly [value: number, width: number, padding?: string];

export const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

const monthName = ({ month }: Moment): string => MONTHS[month - 1] ?? '';
const dayName = (moment: Moment): string => WEEKDAYS[weekday(dayNumber(moment))] ?? '';

/** How many weeks have begun in the year, when a week begins on `first`, which is 0 for Sunday. */
function weeksBegun(moment: Moment, first: number): Piece {
  const number = dayNumber(moment);
  return [Math.floor((dayOfYear(number) + 6 - weekday(number - first)) / 7), 2];
}

const CONVERSIONS: Readonly<Record<string, (moment: Moment) => Piece>> = {
  a: (moment) => dayName(moment).slice(0, 3),
  A: dayName,
  b: (moment) => monthName(moment).slice(0, 3),
  B: monthName,
  C: ({ year }) => [Math.floor(year / 100), 1],
  d: ({ day }) => [day, 2],
  e: ({ day }) => [day, 2, ' '],
  g: (moment) => [modulo(isoWeek(dayNumber(moment)).year, 100), 2],
  G: (moment) => [isoWeek(dayNumber(moment)).year, 1],
  h: (moment) => monthName(moment).slice(0, 3),
  H: ({ hour }) => [hour, 2],
  I: ({ hour }) => [hour % 12 || 12, 2],
  j: (moment) => [dayOfYear(dayNumber(moment)), 3],
  k: ({ hour }) => [hour, 2, ' '],
  l: ({ hour }) => [hour % 12 || 12, 2, ' '],
  m: ({ month }) => [month, 2],
  M: ({ minute }) => [minute, 2],
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  s: (moment) => [secondsOf(moment), 1, ' '],
  S: ({ second }) => [second, 2],
  t: () => '\t',
  u: (moment) => [isoWeekday(dayNumber(moment)), 1],
  U: (moment) => weeksBegun(moment, 0),
  V: (moment) => [isoWeek(dayNumber(moment)).week, 2],
  w: (moment) => [weekday(dayNumber(moment)), 1],
  W: (moment) => weeksBegun(moment, 1),
  y: ({ year }) => [modulo(year, 100), 2],
  Y: ({ year }) => [year, 1],
  z: () => '+0000',
  Z: () => 'GMT',
  '%': () => '%',
};

export function formatSeconds(seconds: Integer, format: string): string {
  const text = expand(momentAt(seconds), format);
  return text.length > LONGEST_TEXT ? '' : text;
}

/** `%@` stands for the microseconds and `%#` for the milliseconds. */
export function formatTimestamp(timestamp: Integer, format: string): string {
  const exact = BigInt(timestamp);
  const fraction = exact % 1_000_000n;
  const digits = fraction < 0 ? `-${String(-fraction).padStart(5, '0')}` : String(fraction).padStart(6, '0');
  return formatSeconds(
    Number(exact / 1_000_000n),
    format.replaceAll('%@', digits).replaceAll('%#', digits.slice(0, 3)),
  );
}

function expand(moment: Moment, format: string): string {
  return format.replace(/%([-_0^#]*)(\d*)[EO]?([^])/g, (whole, flags: string, width: string, letter: string) => {
    const shorthand = SHORTHANDS[letter];
    const piece = shorthand ? expand(moment, shorthand) : CONVERSIONS[letter]?.(moment);
    if (piece === undefined) return whole;
    const cased = typeof piece === 'string' ? withCase(piece, letter, flags) : piece;
    return layOut(cased, flags, Math.min(Number(width), LONGEST_TEXT + 1));
  });
}

/** `^` asks for capitals and `#` for the other case, but %P is always in lower case. */
function withCase(text: string, letter: string, flags: string): string {
  if (letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter))) return text.toLowerCase();
  return flags.includes('^') || (flags.includes('#') && letter !== 'c') ? text.toUpperCase() : text;
}

function layOut(piece: Piece, flags: string, width: number): string {
  const flag = flags.replace(/[#^]/g, '').at(-1);
  if (typeof piece === 'string') {
    return piece.padStart(width, flag === '0' ? '0' : ' ');
  }
  const [value, usualWidth, usualPadding = '0'] = piece;
  const size = flag === '-' ? width : Math.max(width, usualWidth);
  const isZeroFilled = flag ? flag === '0' : usualPadding === '0';
  if (!isZeroFilled) return String(value).padStart(size);
  return value < 0 ? `-${String(-value).padStart(size - 1, '0')}` : String(value).padStart(size, '0');
}
