/** The members of Std.Date that build dates and times, take them apart and count days. */
import { toInteger } from '../../../language/values/integer.js';
import type { Integer } from '../../../language/values/value.js';
import { member } from '../member.js';
import {
  dateOfDay,
  dayNumber,
  dayOfDate,
  dayOfYear,
  daysInMonth,
  isLeapYear,
  isoWeek,
  isoWeekday,
  JULIAN,
  packDate,
  packDay,
  unpackDate,
  weekday,
} from './calendar.js';
import { packTime, secondsOf, unpackTime } from './clock.js';
import { lenientDayNumber, weekNumber } from './spans.js';
import * as sql from './sql.js';

const FIRST_DAY_OF_1900 = 693_596;
const YMD = 'INTEGER2 year, UNSIGNED1 month, UNSIGNED1 day';
const HMS = 'UNSIGNED1 hour, UNSIGNED1 minute, UNSIGNED1 second';

function isValidDate(date: number, firstYear: number, lastYear: number): boolean {
  const parts = unpackDate(date);
  const { year, month, day } = parts;
  return year >= firstYear && year <= lastYear && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(parts);
}

function isValidTime(time: number): boolean {
  const { hour, minute, second } = unpackTime(time);
  return hour < 24 && minute < 60 && second < 60;
}

/** 28 December is always in the last week of its year. */
function isoWeeksIn(year: number): number {
  return isoWeek(dayNumber({ year, month: 12, day: 28 })).week;
}

function isoWeekDate(date: number, isExtended: boolean): string {
  const number = dayOfDate(date);
  const { year, week } = isoWeek(number);
  const parts = [String(year).padStart(4, '0'), `W${String(week).padStart(2, '0')}`, isoWeekday(number)];
  return parts.join(isExtended ? '-' : '');
}

const parts = [
  member(
    'INTEGER2 Year(Date_t date)',
    'The year of a date.',
    '(20240229) // 2024',
    (date: number) => (unpackDate(date).year << 16) >> 16,
    { sql: sql.year },
  ),
  member(
    'UNSIGNED1 Month(Date_t date)',
    'The month of a date, from 1 to 12.',
    '(20240229) // 2',
    (date: number) => unpackDate(date).month,
    { sql: sql.middlePart },
  ),
  member(
    'UNSIGNED1 Day(Date_t date)',
    'The day of the month of a date.',
    '(20240229) // 29',
    (date: number) => unpackDate(date).day,
    { sql: sql.lastPart },
  ),
  member(
    'UNSIGNED1 Hour(Time_t time)',
    'The hour of a time.',
    '(134502) // 13',
    (time: number) => unpackTime(time).hour & 0xff,
    { sql: sql.hour },
  ),
  member(
    'UNSIGNED1 Minute(Time_t time)',
    'The minute of a time.',
    '(134502) // 45',
    (time: number) => unpackTime(time).minute,
    { sql: sql.middlePart },
  ),
  member(
    'UNSIGNED1 Second(Time_t time)',
    'The second of a time.',
    '(134502) // 2',
    (time: number) => unpackTime(time).second,
    { sql: sql.lastPart },
  ),
  member(
    `Date_t DateFromParts(${YMD})`,
    'A date as the number YYYYMMDD.',
    '(2024, 2, 29) // 20240229',
    (year: number, month: number, day: number) => packDate({ year, month, day }),
    { sql: sql.fromParts },
  ),
  member(
    `Time_t TimeFromParts(${HMS})`,
    'A time as the number HHMMSS.',
    '(13, 45, 2) // 134502',
    (hour: number, minute: number, second: number) => packTime({ hour, minute, second }),
    { sql: sql.fromParts },
  ),
  member(
    `Seconds_t SecondsFromParts(${YMD}, ${HMS}, BOOLEAN is_local_time = FALSE)`,
    'A date and time as seconds since 1970 began.',
    '(1970, 1, 2, 0, 0, 5, FALSE) // 86405',
    (year: number, month: number, day: number, hour: number, minute: number, second: number, isLocal: boolean) =>
      secondsOf({ year, month, day, hour, minute, second }, isLocal),
    { sql: sql.secondsFromParts },
  ),
  member(
    'Seconds_t TimestampToSeconds(Timestamp_t timestamp)',
    'The whole seconds in a number of microseconds.',
    '(2500000) // 2',
    (timestamp: Integer) => toInteger(BigInt(timestamp) / 1_000_000n),
  ),
];

const tests = [
  member(
    'BOOLEAN IsLeapYear(INTEGER2 year)',
    'Whether a Gregorian year has 366 days.',
    '(1900) // FALSE',
    (year: number) => isLeapYear(year),
    { sql: sql.isLeapYear },
  ),
  member(
    'BOOLEAN IsDateLeapYear(Date_t date)',
    'Whether a date is in a leap year.',
    '(20240601) // TRUE',
    (date: number) => isLeapYear(unpackDate(date).year),
    { sql: sql.isDateLeapYear },
  ),
  member(
    'BOOLEAN IsJulianLeapYear(INTEGER2 year)',
    'Whether a Julian year has 366 days.',
    '(1900) // TRUE',
    (year: number) => isLeapYear(year, JULIAN),
  ),
  member(
    'BOOLEAN IsValidDate(Date_t date, INTEGER2 yearLowerBound = 1800, INTEGER2 yearUpperBound = 2100)',
    'Whether a date exists and its year is within bounds.',
    '(20230229) // FALSE',
    isValidDate,
    { sql: sql.isValidDate },
  ),
  member(
    'BOOLEAN IsValidGregorianDate(Date_t date)',
    'Whether a date exists and is in the years 1601 to 30827.',
    '(17520910) // TRUE',
    (date: number) => isValidDate(date, 1601, 30_827),
    { sql: sql.isValidGregorianDate },
  ),
  member(
    'BOOLEAN IsValidTime(Time_t time)',
    'Whether a time is one that a clock shows.',
    '(126000) // FALSE',
    isValidTime,
    { sql: sql.isValidTime },
  ),
];

const dayNumbers = [
  member(
    `Days_t FromGregorianYMD(${YMD})`,
    'The number of a Gregorian day, where 1 January of year 1 is day 1.',
    '(2, 1, 1) // 366',
    (year: number, month: number, day: number) => lenientDayNumber({ year, month, day }),
    { sql: sql.fromGregorianParts },
  ),
  member(
    'Days_t FromGregorianDate(Date_t date)',
    'The number of a Gregorian date, where 1 January of year 1 is day 1.',
    '(19700101) // 719163',
    (date: number) => lenientDayNumber(unpackDate(date)),
    { sql: sql.fromGregorianDate },
  ),
  member(
    'Date_t ToGregorianDate(Days_t days)',
    'The Gregorian date of a day number.',
    '(719163) // 19700101',
    packDay,
    { sql: sql.toGregorianDate },
  ),
  member(
    `Days_t FromJulianYMD(${YMD})`,
    'The number of a Julian day, where 1 January of Julian year 1 is day 1.',
    '(5, 1, 1) // 1462',
    (year: number, month: number, day: number) => dayNumber({ year, month, day }, JULIAN),
  ),
  member(
    'Days_t FromJulianDate(Date_t date)',
    'The number of a Julian date, where 1 January of Julian year 1 is day 1.',
    '(50101) // 1462',
    (date: number) => dayNumber(unpackDate(date), JULIAN),
  ),
  member('Date_t ToJulianDate(Days_t days)', 'The Julian date of a day number.', '(1462) // 50101', (days: number) =>
    packDate(dateOfDay(days, JULIAN)),
  ),
  member(
    `Days_t DaysSince1900(${YMD})`,
    'The days from 1 January 1900 to a year, month and day.',
    '(1900, 2, 1) // 31',
    (year: number, month: number, day: number) => lenientDayNumber({ year, month, day }) - FIRST_DAY_OF_1900,
    { sql: sql.partsSince1900 },
  ),
  member(
    'Days_t ToDaysSince1900(Date_t date)',
    'The days from 1 January 1900 to a date.',
    '(19010101) // 365',
    (date: number) => lenientDayNumber(unpackDate(date)) - FIRST_DAY_OF_1900,
    { sql: sql.toDaysSince1900 },
  ),
  member(
    'Date_t FromDaysSince1900(Days_t days)',
    'The date that is some days after 1 January 1900.',
    '(365) // 19010101',
    (days: number) => packDay(days + FIRST_DAY_OF_1900),
    { sql: sql.fromDaysSince1900 },
  ),
  member(
    'UNSIGNED2 DayOfYear(Date_t date)',
    'The place of a date in its year, from 1.',
    '(20240301) // 61',
    (date: number) => dayOfYear(dayOfDate(date)),
    { sql: sql.dayOfYear },
  ),
];

const weeks = [
  member(
    'UNSIGNED1 DayOfWeek(Date_t date)',
    'The day of the week, from 1 for Sunday to 7 for Saturday.',
    '(20240229) // 5',
    (date: number) => weekday(dayOfDate(date)) + 1,
    { sql: sql.dayOfWeek },
  ),
  member(
    'INTEGER YearWeekNumFromDate(Date_t date, UNSIGNED1 startingDayOfWeek = 1)',
    'The week of the year, where week 1 holds 1 January and weeks start on the given day.',
    '(20240107) // 2',
    (date: number, start: number) => weekNumber(date, { ...unpackDate(date), month: 1, day: 1 }, start),
    { sql: sql.weekOfYear },
  ),
  member(
    'INTEGER MonthWeekNumFromDate(Date_t date, UNSIGNED1 startingDayOfWeek = 1)',
    'The week of the month, where week 1 holds its first day and weeks start on the given day.',
    '(20240229) // 5',
    (date: number, start: number) => weekNumber(date, { ...unpackDate(date), day: 1 }, start),
    { sql: sql.weekOfMonth },
  ),
  member(
    'INTEGER ISODayOfWeekFromDate(Date_t d)',
    'The day of the week, from 1 for Monday to 7 for Sunday.',
    '(20240229) // 4',
    (date: number) => isoWeekday(dayOfDate(date)),
    { sql: sql.isoDayOfWeek },
  ),
  member(
    'BOOLEAN ISOIsLongYear(INTEGER2 year)',
    'Whether a year has 53 ISO weeks.',
    '(2020) // TRUE',
    (year: number) => isoWeeksIn(year) === 53,
  ),
  member(
    'INTEGER ISOWeeksFromDate(Date_t d)',
    'How many ISO weeks the year of a date has.',
    '(20240229) // 52',
    (date: number) => isoWeeksIn(unpackDate(date).year),
  ),
  member(
    'INTEGER ISORawWeekNumForDate(Date_t d)',
    "The ISO week counted within the date's calendar year, so 0 or 53 where it belongs to another.",
    '(20210101) // 0',
    (date: number) => Math.floor((dayOfYear(dayOfDate(date)) - isoWeekday(dayOfDate(date)) + 10) / 7),
  ),
  member(
    'STRING ISOWeekDate(Date_t d, BOOLEAN extended = FALSE)',
    'A date as its ISO year, week and day, with hyphens if extended.',
    "(20210101, TRUE) // '2020-W53-5'",
    isoWeekDate,
  ),
];

export const partMembers = [...parts, ...tests, ...dayNumbers, ...weeks];
