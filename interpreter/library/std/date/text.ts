/** The members of Std.Date that read and write text. */
import { member, renamer } from '../member.js';
import { dayNumber, dayOfDate, packDate } from './calendar.js';
import { packTime, secondsOf, secondsOfDay, secondsOfTime, unpackTime } from './clock.js';
import { formatSeconds, formatTimestamp } from './format.js';
import { parseMoment } from './parse.js';
import * as sql from './text-sql.js';

/** The day that the platform shows when the format of a time asks for a date. */
const DAY_OF_BARE_TIMES = dayNumber({ year: 1899, month: 12, day: 31 });

function readDate(text: string, formats: readonly string[]): number {
  const moment = parseMoment(text, formats);
  return moment ? packDate(moment) : 0;
}

function readTime(text: string, formats: readonly string[]): number {
  const moment = parseMoment(text, formats);
  return moment ? packTime(moment) : 0;
}

function readSeconds(text: string, format: string, isLocal: boolean): number {
  const moment = parseMoment(text, [format], 0);
  return moment ? secondsOf(moment, isLocal) : 0;
}

function formatDate(date: number, format: string): string {
  return formatSeconds(secondsOfDay(dayOfDate(date)), format);
}

export function formatKnownDate(date: number, format: string): string {
  return date === 0 ? '' : formatDate(date, format);
}

function formatTime(time: number, format: string): string {
  return formatSeconds(secondsOfDay(DAY_OF_BARE_TIMES) + secondsOfTime(unpackTime(time)), format);
}

const DATE_CONVERSION = "STRING date_text, VARSTRING from_format = '%m/%d/%Y', VARSTRING to_format = '%Y%m%d'";
const DATE_CONVERSIONS = "STRING date_text, SET OF VARSTRING from_formats, VARSTRING to_format = '%Y%m%d'";

const current = [
  member(
    'Date_t FromStringToDate(STRING date_text, VARSTRING format)',
    'Reads a date by a format with %Y, %y, %m, %b, %d or %e. Text that does not fit gives 0.',
    "('29 Feb 2024', '%d %b %Y') // 20240229",
    (text: string, format: string) => readDate(text, [format]),
    { sql: sql.readDate },
  ),
  member(
    'Time_t FromStringToTime(STRING time_text, VARSTRING format)',
    'Reads a time by a format with %H, %k, %M or %S. Text that does not fit gives 0.',
    "('13:45', '%H:%M') // 134500",
    (text: string, format: string) => readTime(text, [format]),
    { sql: sql.readTime },
  ),
  member(
    'Seconds_t FromStringToSeconds(STRING datetime_text, VARSTRING format, BOOLEAN is_local_time = FALSE)',
    'Reads a date and time as seconds since 1970 began. Text that does not fit gives 0.',
    "('1970-01-02 00:00:05', '%F %T', FALSE) // 86405",
    readSeconds,
    { sql: sql.readSeconds },
  ),
  member(
    'Date_t MatchDateString(STRING date_text, SET OF VARSTRING formats)',
    'Reads a date by the first format that fits, or gives 0.',
    "('2024-02-29', ['%m/%d/%Y', '%F']) // 20240229",
    readDate,
    { sql: sql.readDate },
  ),
  member(
    'Time_t MatchTimeString(STRING time_text, SET OF VARSTRING formats)',
    'Reads a time by the first format that fits, or gives 0.',
    "('13:45', ['%T', '%R']) // 134500",
    readTime,
    { sql: sql.readTime },
  ),
  member(
    "STRING DateToString(Date_t date, VARSTRING format = '%Y-%m-%d')",
    "Writes a date by a format in the notation of C's strftime.",
    "(20240229, '%A %e %B') // 'Thursday 29 February'",
    formatDate,
    { sql: sql.formatDate },
  ),
  member(
    "STRING TimeToString(Time_t time, VARSTRING format = '%H:%M:%S')",
    "Writes a time by a format in the notation of C's strftime.",
    "(134502, '%I:%M %p') // '01:45 PM'",
    formatTime,
    { sql: sql.formatTime },
  ),
  member(
    "STRING SecondsToString(Seconds_t seconds, VARSTRING format = '%Y-%m-%dT%H:%M:%S')",
    'Writes seconds since 1970 as a date and time in UTC.',
    "(86405, '%F %T') // '1970-01-02 00:00:05'",
    formatSeconds,
    { sql: sql.formatSeconds },
  ),
  member(
    "STRING TimestampToString(Timestamp_t timestamp, VARSTRING format = '%Y-%m-%dT%H:%M:%S.%@')",
    'Writes microseconds since 1970 as a date and time. %@ is the microseconds and %# the milliseconds.',
    "(1500000, '%T.%#') // '00:00:01.500'",
    formatTimestamp,
  ),
  member(
    `STRING ConvertDateFormat(${DATE_CONVERSION})`,
    'Rewrites a date in another format. Text that does not fit gives an empty string.',
    "('2/29/2024') // '20240229'",
    (text: string, from: string, to: string) => formatKnownDate(readDate(text, [from]), to),
    { sql: sql.convertDate },
  ),
  member(
    `STRING ConvertDateFormatMultiple(${DATE_CONVERSIONS})`,
    'Rewrites a date that is in any of several formats.',
    "('29 Feb 24', ['%F', '%d %b %y']) // '20240229'",
    (text: string, from: readonly string[], to: string) => formatKnownDate(readDate(text, from), to),
    { sql: sql.convertDate },
  ),
  member(
    "STRING ConvertTimeFormat(STRING time_text, VARSTRING from_format = '%H%M%S', VARSTRING to_format = '%H:%M:%S')",
    'Rewrites a time in another format. Text that does not fit is taken as midnight.',
    "('134502') // '13:45:02'",
    (text: string, from: string, to: string) => formatTime(readTime(text, [from]), to),
  ),
  member(
    "STRING ConvertTimeFormatMultiple(STRING time_text, SET OF VARSTRING from_formats, VARSTRING to_format = '%H:%m:%s')",
    "Rewrites a time that is in any of several formats. Give to_format: the platform's default has no minutes.",
    "('13:45', ['%T', '%R'], '%T') // '13:45:00'",
    (text: string, from: readonly string[], to: string) => formatTime(readTime(text, from), to),
  ),
];

const older = renamer(current);

export const textMembers = [
  ...current,
  older('FromStringToDate', 'Date_t FromString(STRING date_text, VARSTRING format)'),
  older('DateToString', 'STRING ToString(Date_t date, VARSTRING format)'),
  older('ConvertDateFormat', `STRING ConvertFormat(${DATE_CONVERSION})`),
  older('ConvertDateFormatMultiple', `STRING ConvertFormatMultiple(${DATE_CONVERSIONS})`),
];
