import type { LibraryModule } from '../library.js';
import { member, nativeModule, renamer } from '../member.js';
import { dayNumber, dayOfYear, weekday } from './calendar.js';
import { dateMembers, momentRow } from './index.js';
import source from './lib-timelib.ecl';
import { lastOfMonth } from './spans.js';

const date = renamer(dateMembers);
const YMD = 'INTEGER2 year, UNSIGNED1 month, UNSIGNED1 day';
const DATE_DELTAS = 'INTEGER2 year_delta, INTEGER4 month_delta, INTEGER4 day_delta';
const TIME_DELTAS = 'INTEGER2 hour_delta, INTEGER4 minute_delta, INTEGER4 second_delta';

export const timeLibRecords: LibraryModule = {
  path: 'lib_timelib',
  source: `
    /** A moment as C holds it: mon counts from 0, year from 1900, and wday from 0 for Sunday. */
    EXPORT TMPartsRec := {INTEGER4 sec, INTEGER4 min, INTEGER4 hour, INTEGER4 mday, INTEGER4 mon, INTEGER4 year, INTEGER4 wday};
    /** The first and last dates of a period. */
    EXPORT TMDateRangeRec := {UNSIGNED4 startDate, UNSIGNED4 endDate};`,
};

export const timeLib = nativeModule(
  'lib_timelib.TimeLib',
  [
    date(
      'SecondsFromParts',
      `INTEGER8 SecondsFromParts(${YMD}, UNSIGNED1 hour, UNSIGNED1 minute, UNSIGNED1 second, BOOLEAN is_local_time)`,
    ),
    date('DateToString', 'STRING DateToString(UNSIGNED4 date, VARSTRING format)'),
    date('TimeToString', 'STRING TimeToString(UNSIGNED3 time, VARSTRING format)'),
    date('SecondsToString', 'STRING SecondsToString(INTEGER8 seconds, VARSTRING format)'),
    date('FromStringToSeconds', 'INTEGER8 StringToSeconds(STRING src, VARSTRING format, BOOLEAN is_local_time)'),
    date('AdjustDate', `UNSIGNED4 AdjustDate(UNSIGNED4 date, ${DATE_DELTAS})`),
    date('AdjustCalendar', `UNSIGNED4 AdjustCalendar(UNSIGNED4 date, ${DATE_DELTAS})`),
    date('AdjustDateBySeconds', 'UNSIGNED4 AdjustDateBySeconds(UNSIGNED4 date, INTEGER4 seconds_delta)'),
    date('AdjustTime', `UNSIGNED4 AdjustTime(UNSIGNED3 time, ${TIME_DELTAS})`),
    date('AdjustTimeBySeconds', 'UNSIGNED4 AdjustTimeBySeconds(UNSIGNED3 time, INTEGER4 seconds_delta)'),
    date('AdjustSeconds', `INTEGER4 AdjustSeconds(INTEGER8 seconds, ${DATE_DELTAS}, ${TIME_DELTAS})`),
    date('IsLocalDaylightSavingsInEffect', 'BOOLEAN IsLocalDaylightSavingsInEffect()'),
    date('LocalTimeZoneOffset', 'INTEGER4 LocalTimeZoneOffset()'),
    date('CurrentDate', 'UNSIGNED4 CurrentDate(BOOLEAN in_local_time)'),
    date('CurrentTime', 'UNSIGNED4 CurrentTime(BOOLEAN in_local_time)'),
    date('CurrentSeconds', 'INTEGER8 CurrentSeconds(BOOLEAN in_local_time)'),
    date('CurrentTimestamp', 'INTEGER8 CurrentTimestamp(BOOLEAN in_local_time)'),
    member(
      `UNSIGNED2 GetDayOfYear(${YMD})`,
      'The place of a day in its year, from 0.',
      '(2024, 3, 1) // 60',
      (year: number, month: number, day: number) => dayOfYear(dayNumber({ year, month, day })) - 1,
    ),
    member(
      `UNSIGNED1 GetDayOfWeek(${YMD})`,
      'The day of the week, from 0 for Sunday.',
      '(2024, 2, 29) // 4',
      (year: number, month: number, day: number) => weekday(dayNumber({ year, month, day })),
    ),
    member(
      'UNSIGNED4 GetLastDayOfMonth(UNSIGNED4 date)',
      "The last day of a date's month.",
      '(20240210) // 20240229',
      lastOfMonth,
    ),
  ],
  { source, internals: [momentRow] },
);
