/** Calendar arithmetic. Days are numbered from 1 January of year 1, and the year before 1 is 0. */

export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A calendar is known by how many leap years it has had up to and including a year. */
export type Calendar = (year: number) => number;

export const JULIAN: Calendar = (year) => Math.floor(year / 4);
export const GREGORIAN: Calendar = (year) => JULIAN(year) - Math.floor(year / 100) + Math.floor(year / 400);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** The remainder that is never negative. */
export function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

export function isLeapYear(year: number, calendar = GREGORIAN): boolean {
  return calendar(year) > calendar(year - 1);
}

/** A month or day out of range carries over, so day 0 is the last of the month before. */
export function dayNumber({ year, month, day }: DateParts, calendar = GREGORIAN): number {
  const whole = year + Math.floor((month - 1) / 12);
  const index = modulo(month - 1, 12);
  return 365 * (whole - 1) + calendar(index < 2 ? whole - 1 : whole) + (DAYS_BEFORE_MONTH[index] ?? 0) + day;
}

export function dateOfDay(number: number, calendar = GREGORIAN): DateParts {
  const daysBefore = (year: number, month: number): number => dayNumber({ year, month, day: 0 }, calendar);
  // Both estimates are right or a little late.
  let year = Math.floor(number / (365 + calendar(400) / 400)) + 2;
  while (daysBefore(year, 1) >= number) year--;
  let month = Math.floor((number - daysBefore(year, 1)) / 29) + 1;
  while (daysBefore(year, month) >= number) month--;
  return { year, month, day: number - daysBefore(year, month) };
}

export function daysInMonth({ year, month }: DateParts): number {
  return dayNumber({ year, month: month + 1, day: 0 }) - dayNumber({ year, month, day: 0 });
}

/** From 0 for Sunday. */
export function weekday(number: number): number {
  return modulo(number, 7);
}

/** From 1 for Monday to 7 for Sunday. */
export function isoWeekday(number: number): number {
  return weekday(number) || 7;
}

export function dayOfYear(number: number): number {
  return number - dayNumber({ year: dateOfDay(number).year, month: 1, day: 0 });
}

/** An ISO 8601 week belongs to the year that has its Thursday. */
export function isoWeek(number: number): { year: number; week: number } {
  const thursday = number - isoWeekday(number) + 4;
  return { year: dateOfDay(thursday).year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

/** A `Date_t`, which is YYYYMMDD in an UNSIGNED4. */
export function packDate({ year, month, day }: DateParts): number {
  return (year * 10_000 + month * 100 + day) >>> 0;
}

export function unpackDate(date: number): DateParts {
  return { year: Math.floor(date / 10_000), month: Math.floor(date / 100) % 100, day: date % 100 };
}

export function dayOfDate(date: number): number {
  return dayNumber(unpackDate(date));
}

export function packDay(number: number): number {
  return packDate(dateOfDay(number));
}
