/**
 * A TRANSFORM that makes a TMPartsRec from seconds since 1970.
 * @example ROW(lib_timelib.TimeLib.SecondsToParts(86405)).year // 70
 */
EXPORT TMPartsRec SecondsToParts(INTEGER8 seconds, BOOLEAN is_local_time = FALSE) := TRANSFORM
  moment := MomentAt(seconds, is_local_time);
  SELF := ROW(
    {moment.second, moment.minute, moment.hour, moment.day, moment.month - 1, moment.year - 1900, moment.weekday},
    TMPartsRec);
END;

/**
 * A TRANSFORM that makes a TMDateRangeRec of the Sunday and Saturday of a date's week.
 * @example ROW(lib_timelib.TimeLib.DatesForWeek(20240229)).endDate // 20240302
 */
EXPORT TMDateRangeRec DatesForWeek(UNSIGNED4 date) := TRANSFORM
  daysIn := GetDayOfWeek(date DIV 10000, date DIV 100 % 100, date % 100);
  SELF.startDate := AdjustDate(date, 0, 0, -daysIn);
  SELF.endDate := AdjustDate(date, 0, 0, 6 - daysIn);
END;
