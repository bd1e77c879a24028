import fc from 'fast-check';
import { dateOfDay, dayNumber, GREGORIAN, JULIAN } from '../../../../interpreter/library/std/date/calendar.js';
import { momentAt, secondsOf } from '../../../../interpreter/library/std/date/clock.js';
import { formatSeconds } from '../../../../interpreter/library/std/date/format.js';
import { evaluate, refusal, seeded, table } from './support.js';

describe('calendars', () => {
  test('every day number has a date that gives it back', () => {
    const holds = (number, calendar) => dayNumber(dateOfDay(number, calendar), calendar) === number;
    fc.assert(fc.property(fc.integer(), fc.constantFrom(GREGORIAN, JULIAN), holds), seeded);
  });

  test("moments agree with JavaScript's, in UTC and in local time", () => {
    const holds = (seconds) => {
      const date = new Date(seconds * 1000);
      expect(formatSeconds(seconds, '%a, %d %b %Y %T %Z')).toBe(date.toUTCString());
      expect(secondsOf(momentAt(seconds))).toBe(seconds);
      expect(momentAt(seconds, true)).toMatchObject({ day: date.getDate(), hour: date.getHours() });
    };
    fc.assert(fc.property(fc.integer({ min: -(10 ** 9), max: 10 ** 11 }), holds), seeded);
  });

  table([
    ['Date.FromGregorianDate(20240000) = Date.FromGregorianDate(20240101)', true],
    ['Date.ToGregorianYMD(0).year', 0],
    ['Date.YearsBetween(20240614, 19900615)', -33],
    ['Date.MonthsBetween(20240430, 20240131)', -2],
    ['Date.AdjustDate(20240229, year_delta := 1)', 20250301],
    ['Date.AdjustCalendar(20240331, month_delta := -13, day_delta := 1)', 20230301],
    ['Date.AdjustTime(0, second_delta := -1)', 235959],
    ['Date.YearWeekNumFromDate(20230102, 2)', 2],
    ['Date.MonthWeekNumFromDate(20240203, 7)', 2],
    ['Date.ISOWeekDate(20241230)', '2025W011'],
    ['Date.IsValidDate(20241301)', false],
    ['Date.IsUSDaylightSavingsInEffect(20241102)', true],
    ['Date.IsUSDaylightSavingsInEffect(20241103)', false],
    ['Date.IsUSDaylightSavingsInEffect(19440101)', true],
  ]);

  test('a moment beyond all calendars is refused', () => {
    expect(refusal('Date.SecondsToString(9000000000000000000)').message).toMatch(/too far off/);
  });
});

describe('text', () => {
  table([
    ["Date.FromStringToDate('68-1-2', '%y-%m-%d')", 20680102],
    ["Date.FromStringToDate('69-1-2', '%y-%m-%d')", 19690102],
    ["Date.FromStringToDate('SEPT   2024 and more', '%B %Y')", 20240901],
    ["Date.FromStringToDate('2023-02-31', '%F')", 20230231],
    ["Date.FromStringToDate('2023-13-01', '%F')", 0],
    ["Date.FromStringToDate('Monday', '%A')", 0],
    ["Date.FromStringToTime(' 905', '%k%M')", 90500],
    ["Date.ConvertDateFormat('soon')", ''],
    ['Date.DateToString(20230231)', '2023-03-03'],
    ["Date.DateToString(20210103, '%j %U %W %V %G %u %w')", '003 01 00 53 2020 7 0'],
    ["Date.DateToString(20210103, '%-d|%_m|%^b|%5Y|%%|%q')", '3| 1|JAN|02021|%|%q'],
    ["Date.DateToString(20210103, '%300d')", ''],
    ['Date.TimestampToString(1000042)', '1970-01-01T00:00:01.000042'],
  ]);
});

describe('time zones', () => {
  table([
    ["Date.TimeZone.SecondsBetweenTZ('UTC', 'NPT')", 20700],
    ["Date.TimeZone.SecondsBetweenTZ('UTC', 'IST', toLocation := 'EUROPE')", 3600],
    ["Date.TimeZone.SecondsBetweenTZ('JST', 'NONE')", 0],
  ]);

  test('a row whose zone is unknown keeps its time and is marked', () => {
    const calls =
      "DATASET([{120000, 'CST', 'ASIA'}, {120000, 'XYZ', ''}], {UNSIGNED3 made, STRING zone, STRING place})";
    const target = { tokyo_tz: 'JST  ', tokyo_location: 'ASIA'.padEnd(15) };
    expect(evaluate(`Date.TimeZone.AppendTZAdjustedTime(${calls}, made, zone, tokyo, place, 'JST')`)).toEqual([
      { made: 120000, zone: 'CST', place: 'ASIA', tokyo: 130000, tokyo_is_valid: true, ...target },
      { made: 120000, zone: 'XYZ', place: '', tokyo: 120000, tokyo_is_valid: false, ...target },
    ]);
  });
});
