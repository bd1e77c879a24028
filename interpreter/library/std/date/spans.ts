/** Distances between dates and steps from them. Dates are packed, as in `Date_t`. */
import {
  dateOfDay,
  dayNumber,
  dayOfDate,
  daysInMonth,
  packDay,
  unpackDate,
  weekday,
  type DateParts,
} from './calendar.js';

/** A month or day of 0 counts as the first, since data uses 0 for a part that is not known. */
export function lenientDayNumber({ year, month, day }: DateParts): number {
  return dayNumber({ year, month: month || 1, day: day || 1 });
}

export function monthsBetween(from: number, to: number, monthEndsEqual: boolean): number {
  if (from > to) return 0 - monthsBetween(to, from, monthEndsEqual);
  const [start, end] = [unpackDate(from), unpackDate(to)];
  const bothAtEnd = monthEndsEqual && start.day === daysInMonth(start) && end.day === daysInMonth(end);
  return (end.year - start.year) * 12 + end.month - start.month - Number(start.day > end.day && !bothAtEnd);
}

export function adjustDate(date: number, years: number, months: number, days: number): number {
  const { year, month, day } = unpackDate(date);
  return packDay(dayNumber({ year: year + years, month: month + months, day: day + days }));
}

/**
 * As `adjustDate`, but a step that misses the month it aims for goes back to the end of the month before the one it
 * reached, and then `days` is added. So 31 January and a month is the last of February.
 */
export function adjustCalendar(date: number, years: number, months: number, days: number): number {
  const { year, month, day } = unpackDate(date);
  const landing = dayNumber({ year: year + years, month: month + months, day });
  const reached = dateOfDay(landing);
  // A month of 0 or 13 is never reached, unless the step brings it into range.
  const shifted = month - 1 + (months % 12);
  const aim = months > 0 ? (month - 1 + months) % 12 : months < 0 && shifted < 0 ? shifted + 12 : shifted;
  return packDay((reached.month - 1 === aim ? landing : landing - reached.day) + days);
}

export function lastOfMonth(date: number): number {
  const { year, month } = dateOfDay(dayOfDate(date));
  return packDay(dayNumber({ year, month: month + 1, day: 0 }));
}

/** Week 1 holds `first`, and each later week starts on `startingDay`, which is 1 for Sunday. */
export function weekNumber(date: number, first: DateParts, startingDay: number): number {
  const origin = lenientDayNumber(first);
  const weekStart = origin - weekday(origin - startingDay + 1);
  return Math.floor((lenientDayNumber(unpackDate(date)) - weekStart) / 7) + 1;
}

/**
 * When federal summer time began and ended in the United States, from a year on: each the first Sunday on or after a
 * day written as MMDD. `true` is the whole year and `false` none of it.
 */
const UNITED_STATES_RULES: readonly (readonly [from: number, rule: boolean | readonly [number?, number?]])[] = [
  [1918, [325, 1025]],
  [1920, false],
  [1942, [208]],
  [1943, true],
  [1945, [undefined, 924]],
  [1946, false],
  [1967, [424, 1025]],
  [1974, [101, 1025]],
  [1975, [222, 1025]],
  [1976, [424, 1025]],
  [1987, [401, 1025]],
  [2007, [308, 1101]],
];

export function isUnitedStatesSummerTime(date: number): boolean {
  const { year } = unpackDate(date);
  const rule = UNITED_STATES_RULES.findLast(([from]) => from <= year)?.[1] ?? false;
  if (typeof rule === 'boolean') return rule;
  const sundayFrom = (monthAndDay: number): number => {
    const earliest = dayOfDate(year * 10_000 + monthAndDay);
    return packDay(earliest + weekday(-earliest));
  };
  const [start, end] = rule;
  return (start === undefined || date >= sundayFrom(start)) && (end === undefined || date < sundayFrom(end));
}
