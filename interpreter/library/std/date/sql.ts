/** The SQL forms of Std.Date's arithmetic. Each mirrors `calendar.ts`, also for dates that do not exist. */
import { naming, type SqlForm } from '../../../ir/sql-forms.js';
import { SECONDS_IN_DAY } from './clock.js';

/** Each is SQL. */
export interface Parts {
  readonly year: string;
  readonly month: string;
  readonly day: string;
}

/** More than lie between any two values of a `Date_t`. */
const MOST_DAYS = 2 ** 28;
const OPERANDS: Parts = { year: '$1', month: '$2', day: '$3' };
const DAY_ZERO = "(DATE '0001-01-01' - 1)";

export function unpacked(date: string): Parts {
  return { year: `(${date} // 10000)`, month: `(${date} // 100 % 100)`, day: `(${date} % 100)` };
}

export function packed({ year, month, day }: Parts): string {
  return `((${year} * 10000 + ${month} * 100 + ${day}) & 4294967295)`;
}

/** A DATE, with months and days carried over. Most of those before the year -1 fail the query. */
export function dateOf({ year, month, day }: Parts): string {
  const months = `(${year} * 12 + ${month} + 11)`;
  return `(make_date(${months} // 12 - 1, ${months} % 12 + 1, 1) + (${day} - 1)::INTEGER)`;
}

export function secondsOf(date: string, hour: string, minute: string, second: string): string {
  return `((${date} - DATE '1970-01-01') * ${SECONDS_IN_DAY} + ${hour} * 3600 + ${minute} * 60 + ${second})`;
}

function lenientDateOf({ year, month, day }: Parts): string {
  return dateOf({ year, month: `greatest(${month}, 1)`, day: `greatest(${day}, 1)` });
}

function packedDate(date: string): SqlForm {
  return {
    template: naming('moment', date, packed({ year: 'year(moment)', month: 'month(moment)', day: 'day(moment)' })),
  };
}

function isLeap(year: string): string {
  return `(${year} % 4 = 0 AND (${year} % 100 <> 0 OR ${year} % 400 = 0))`;
}

const FIRST = unpacked('$1');
const SECOND = unpacked('$2');

export const year: SqlForm = { template: `((${FIRST.year} + 32768) & 65535) - 32768` };
export const hour: SqlForm = { template: `${FIRST.year} & 255` };
/** A minute stands where a month does, and a second where a day does. */
export const middlePart: SqlForm = { template: FIRST.month, most: 99 };
export const lastPart: SqlForm = { template: FIRST.day, most: 99 };
export const fromParts: SqlForm = { template: packed(OPERANDS) };

export function secondsFromParts(...operands: unknown[]): SqlForm | undefined {
  return operands.at(-1) === false ? { template: secondsOf(dateOf(OPERANDS), '$4', '$5', '$6') } : undefined;
}

export const isLeapYear: SqlForm = { template: isLeap('$1') };
export const isDateLeapYear: SqlForm = { template: isLeap(FIRST.year) };

function validity(firstYear: string, lastYear: string): SqlForm {
  const { year, month, day } = FIRST;
  const days = `CASE WHEN ${month} = 2 THEN 28 + ${isLeap(year)}::INTEGER ELSE 30 + (${month} + ${month} // 8) % 2 END`;
  return {
    template: `${year} BETWEEN ${firstYear} AND ${lastYear} AND ${month} BETWEEN 1 AND 12 AND ${day} BETWEEN 1 AND ${days}`,
  };
}

export const isValidDate = validity('$2', '$3');
export const isValidGregorianDate = validity('1601', '30827');
export const isValidTime: SqlForm = { template: `${FIRST.year} < 24 AND ${FIRST.month} < 60 AND ${FIRST.day} < 60` };

export const fromGregorianParts: SqlForm = { template: `${lenientDateOf(OPERANDS)} - ${DAY_ZERO}` };
export const fromGregorianDate: SqlForm = { template: `${lenientDateOf(FIRST)} - ${DAY_ZERO}` };
export const toGregorianDate = packedDate(`${DAY_ZERO} + $1::INTEGER`);
export const partsSince1900: SqlForm = { template: `${lenientDateOf(OPERANDS)} - DATE '1900-01-01'` };
export const toDaysSince1900: SqlForm = { template: `${lenientDateOf(FIRST)} - DATE '1900-01-01'` };
export const fromDaysSince1900 = packedDate("DATE '1900-01-01' + $1::INTEGER");

export const dayOfYear: SqlForm = { template: `dayofyear(${dateOf(FIRST)})` };
export const dayOfWeek: SqlForm = { template: `dayofweek(${dateOf(FIRST)}) + 1` };
export const isoDayOfWeek: SqlForm = { template: `isodow(${dateOf(FIRST)})`, most: 7 };

function weekNumber(first: Parts): SqlForm {
  const origin = lenientDateOf(first);
  // Adding 259, which is 37 weeks, keeps the remainder from being negative.
  const daysBefore = `(dayofweek(${origin}) + 260 - $2) % 7`;
  return { template: `(${lenientDateOf(FIRST)} - ${origin} + ${daysBefore}) // 7 + 1`, most: MOST_DAYS };
}

export const weekOfYear = weekNumber({ ...FIRST, month: '1', day: '1' });
export const weekOfMonth = weekNumber({ ...FIRST, day: '1' });

export const yearsBetween: SqlForm = { template: '($2 - $1) // 10000', most: MOST_DAYS };
export const daysBetween: SqlForm = { template: `${lenientDateOf(SECOND)} - ${lenientDateOf(FIRST)}`, most: MOST_DAYS };

export function monthsBetween(_from: unknown, _to: unknown, monthEndsEqual: unknown): SqlForm | undefined {
  const months = `(${SECOND.year} - ${FIRST.year}) * 12 + ${SECOND.month} - ${FIRST.month}`;
  const shortfall = `CASE WHEN $1 > $2 THEN (${SECOND.day} > ${FIRST.day})::INTEGER ELSE -(${FIRST.day} > ${SECOND.day})::INTEGER END`;
  return monthEndsEqual === false ? { template: `${months} + ${shortfall}`, most: MOST_DAYS } : undefined;
}

export const adjustDate = packedDate(
  dateOf({ year: `(${FIRST.year} + $2)`, month: `(${FIRST.month} + $3)`, day: `(${FIRST.day} + $4)` }),
);

export const adjustCalendar = ((): SqlForm => {
  const landing = dateOf({ ...FIRST, year: `(${FIRST.year} + $2)`, month: `(${FIRST.month} + $3)` });
  const shifted = `(${FIRST.month} - 1 + $3 % 12)`;
  const aim = `CASE WHEN $3 > 0 THEN (${FIRST.month} - 1 + $3) % 12 WHEN $3 < 0 AND ${shifted} < 0 THEN ${shifted} + 12 ELSE ${shifted} END`;
  return packedDate(
    `${landing} + ($4 - CASE WHEN month(${landing}) - 1 = ${aim} THEN 0 ELSE day(${landing}) END)::INTEGER`,
  );
})();

export const lastOfMonth = packedDate(`last_day(${dateOf(FIRST)})`);
