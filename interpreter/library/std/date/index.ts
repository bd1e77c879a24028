import type { NativeForm } from '../../../compiler/check/scopes/native.js';
import type { Integer, Row } from '../../../language/values/value.js';
import { nativeModule } from '../member.js';
import { arithmeticMembers } from './arithmetic.js';
import { dateOfDay, dayNumber, dayOfDate, GREGORIAN, isoWeek, JULIAN, weekday } from './calendar.js';
import { momentAt } from './clock.js';
import source from './date.ecl';
import { partMembers } from './parts.js';
import { lastOfMonth } from './spans.js';
import * as sql from './sql.js';
import { textMembers } from './text.js';

export const dateMembers = [...partMembers, ...arithmeticMembers, ...textMembers];

/** Gives a moment as a row, with the weekday counted from 0 for Sunday. */
export const momentRow: NativeForm = {
  signature:
    'ROW({INTEGER year, INTEGER month, INTEGER day, INTEGER hour, INTEGER minute, INTEGER second, INTEGER weekday}) ' +
    'MomentAt(INTEGER8 seconds, BOOLEAN isLocal)',
  run(seconds: Integer, isLocal: boolean): Row {
    const moment = momentAt(seconds, isLocal);
    const { year, month, day, hour, minute, second } = moment;
    return [year, month, day, hour, minute, second, weekday(dayNumber(moment))];
  },
};

const internals: NativeForm[] = [
  momentRow,
  {
    signature: 'ROW({INTEGER year, INTEGER month, INTEGER day}) DateOfDay(Days_t days, BOOLEAN isJulian)',
    run(days: number, isJulian: boolean): Row {
      const { year, month, day } = dateOfDay(days, isJulian ? JULIAN : GREGORIAN);
      return [year, month, day];
    },
  },
  {
    signature: 'ROW({INTEGER year, INTEGER week}) IsoWeekOf(Date_t date)',
    run(date: number): Row {
      const { year, week } = isoWeek(dayOfDate(date));
      return [year, week];
    },
  },
  { signature: 'Date_t LastOfMonth(Date_t date)', run: lastOfMonth, sql: sql.lastOfMonth },
];

export const date = nativeModule('Std.Date', dateMembers, { source, internals });
