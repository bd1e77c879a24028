/** The members of Std.Date that measure and move dates and times, and read the clock. */
import type { Integer } from '../../../language/values/value.js';
import { member } from '../member.js';
import { dayOfDate, packDate, packDay, unpackDate } from './calendar.js';
import {
  currentSeconds,
  isLocalSummerTime,
  localOffset,
  momentAt,
  packTime,
  SECONDS_IN_DAY,
  secondsOf,
  secondsOfTime,
  timeOfSeconds,
  unpackTime,
} from './clock.js';
import { adjustCalendar, adjustDate, isUnitedStatesSummerTime, lenientDayNumber, monthsBetween } from './spans.js';
import * as sql from './sql.js';

const DATE_DELTAS = 'INTEGER2 year_delta = 0, INTEGER4 month_delta = 0, INTEGER4 day_delta = 0';
const MINUTE_DELTAS = 'INTEGER4 minute_delta = 0, INTEGER4 second_delta = 0';
const volatile = { volatile: true };

export function adjustTime(time: number, hour: number, minute: number, second: number): number {
  return packTime(timeOfSeconds(secondsOfTime(unpackTime(time)) + secondsOfTime({ hour, minute, second })));
}

/** The platform passes the hours as an INTEGER2 and returns an INTEGER4, so results after January 2038 wrap. */
function adjustSeconds(
  seconds: Integer,
  years: number,
  months: number,
  days: number,
  hours: number,
  minute: number,
  second: number,
): number {
  const start = momentAt(seconds);
  const moved = { ...start, year: start.year + years, month: start.month + months, day: start.day + days };
  return (secondsOf(moved) + secondsOfTime({ hour: (hours << 16) >> 16, minute, second })) | 0;
}

export function currentDate(isLocal: boolean): number {
  return packDate(momentAt(currentSeconds(), isLocal));
}

/** The system clock gives only milliseconds. The process's own timer adds the rest while the two agree. */
function currentMicroseconds(): number {
  const precise = performance.timeOrigin + performance.now();
  return Math.floor(1000 * (Math.abs(precise - Date.now()) < 2 ? precise : Date.now()));
}

const distances = [
  member(
    'INTEGER YearsBetween(Date_t from, Date_t to)',
    'The whole years from one date to another, negative if the second is earlier.',
    '(19900615, 20240614) // 33',
    (from: number, to: number) => Math.trunc((to - from) / 10_000) + 0,
    { sql: sql.yearsBetween },
  ),
  member(
    'INTEGER MonthsBetween(Date_t from, Date_t to, BOOLEAN month_ends_equal = FALSE)',
    'The whole months from one date to another. The last days of two months can count as the same day.',
    '(20240131, 20240430, TRUE) // 3',
    monthsBetween,
    { sql: sql.monthsBetween },
  ),
  member(
    'INTEGER DaysBetween(Date_t from, Date_t to)',
    'The days from one date to another, negative if the second is earlier.',
    '(20240201, 20240301) // 29',
    (from: number, to: number) => lenientDayNumber(unpackDate(to)) - lenientDayNumber(unpackDate(from)),
    { sql: sql.daysBetween },
  ),
];

const adjustments = [
  member(
    `Date_t AdjustDate(Date_t date, ${DATE_DELTAS})`,
    'Adds years, months and days to a date. A day that the new month lacks runs on into the next.',
    '(20230131, 0, 1, 0) // 20230303',
    adjustDate,
    { sql: sql.adjustDate },
  ),
  member(
    `Date_t AdjustCalendar(Date_t date, ${DATE_DELTAS})`,
    'Adds years, months and days to a date. A day that the new month lacks becomes its last.',
    '(20230131, 0, 1, 0) // 20230228',
    adjustCalendar,
    { sql: sql.adjustCalendar },
  ),
  member(
    'Date_t AdjustDateBySeconds(Date_t date, INTEGER4 seconds_delta)',
    'The date that it is some seconds after a date begins.',
    '(20240101, -1) // 20231231',
    (date: number, seconds: number) => packDay(dayOfDate(date) + Math.floor(seconds / SECONDS_IN_DAY)),
  ),
  member(
    `Time_t AdjustTime(Time_t time, INTEGER2 hour_delta = 0, ${MINUTE_DELTAS})`,
    'Adds hours, minutes and seconds to a time, going round at midnight.',
    '(233000, 1, 15, 0) // 4500',
    adjustTime,
  ),
  member(
    'Time_t AdjustTimeBySeconds(Time_t time, INTEGER4 seconds_delta)',
    'Adds seconds to a time, going round at midnight.',
    '(120000, 90) // 120130',
    (time: number, seconds: number) => adjustTime(time, 0, 0, seconds),
  ),
  member(
    `Seconds_t AdjustSeconds(Seconds_t seconds, ${DATE_DELTAS}, INTEGER4 hour_delta = 0, ${MINUTE_DELTAS})`,
    'Adds years, months, days and so on to a moment in seconds. As on the platform, the result has only 32 bits.',
    '(0, 0, 0, 1, 0, 1, 0) // 86460',
    adjustSeconds,
  ),
];

const clock = [
  member(
    'Date_t CurrentDate(BOOLEAN in_local_time = FALSE)',
    "Today's date, in UTC or in local time.",
    '(FALSE) > 20240101 // TRUE',
    currentDate,
  ),
  member('Date_t Today()', "Today's date in local time.", '() > 20240101 // TRUE', () => currentDate(true)),
  member(
    'Time_t CurrentTime(BOOLEAN in_local_time = FALSE)',
    'The time of day, in UTC or in local time.',
    '(FALSE) < 240000 // TRUE',
    (isLocal: boolean) => packTime(momentAt(currentSeconds(), isLocal)),
    volatile,
  ),
  member(
    'Seconds_t CurrentSeconds(BOOLEAN in_local_time = FALSE)',
    'The seconds since 1970 began.',
    '(FALSE) > 1700000000 // TRUE',
    (isLocal: boolean) => currentSeconds() + (isLocal ? localOffset() : 0),
    volatile,
  ),
  member(
    'Timestamp_t CurrentTimestamp(BOOLEAN in_local_time = FALSE)',
    'The microseconds since 1970 began.',
    '(FALSE) > 1700000000000000 // TRUE',
    (isLocal: boolean) => currentMicroseconds() + (isLocal ? localOffset() * 1_000_000 : 0),
    volatile,
  ),
  member('INTEGER4 LocalTimeZoneOffset()', 'How many seconds local time is now ahead of UTC.', '()', () =>
    localOffset(),
  ),
  member('BOOLEAN IsLocalDaylightSavingsInEffect()', 'Whether local time is now summer time.', '()', isLocalSummerTime),
  member(
    'BOOLEAN IsUSDaylightSavingsInEffect(Date_t date = CurrentDate(FALSE))',
    'Whether federal summer time applied in the United States on a date.',
    '(20240310) // TRUE',
    isUnitedStatesSummerTime,
  ),
];

export const arithmeticMembers = [...distances, ...adjustments, ...clock];
