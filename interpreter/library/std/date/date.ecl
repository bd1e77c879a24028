/** A date as the number YYYYMMDD. */
EXPORT Date_t := UNSIGNED4;

/** A number of days. */
EXPORT Days_t := INTEGER4;

/** A time of day as the number HHMMSS. */
EXPORT Time_t := UNSIGNED3;

/** A number of seconds, usually since 1970 began. */
EXPORT Seconds_t := INTEGER8;

/** A number of microseconds, usually since 1970 began. */
EXPORT Timestamp_t := INTEGER8;

/** A date in three fields. */
EXPORT Date_rec := {INTEGER2 year, UNSIGNED1 month, UNSIGNED1 day};

/** A time of day in three fields. */
EXPORT Time_rec := {UNSIGNED1 hour, UNSIGNED1 minute, UNSIGNED1 second};

/** A date and time in six fields. */
EXPORT DateTime_rec := {Date_rec, Time_rec};

/**
 * The date in a Date_rec.
 * @example Std.Date.DateFromDateRec(ROW({2024, 2, 29}, Std.Date.Date_rec)) // 20240229
 */
EXPORT Date_t DateFromDateRec(Date_rec date) := DateFromParts(date.year, date.month, date.day);

/**
 * The older name of DateFromDateRec.
 * @example Std.Date.DateFromRec(ROW({2024, 2, 29}, Std.Date.Date_rec)) // 20240229
 */
EXPORT Date_t DateFromRec(Date_rec date) := DateFromDateRec(date);

/**
 * The time in a Time_rec.
 * @example Std.Date.TimeFromTimeRec(ROW({13, 45, 2}, Std.Date.Time_rec)) // 134502
 */
EXPORT Time_t TimeFromTimeRec(Time_rec time) := TimeFromParts(time.hour, time.minute, time.second);

/**
 * The date in a DateTime_rec.
 * @example Std.Date.DateFromDateTimeRec(ROW({2024, 2, 29, 13, 45, 2}, Std.Date.DateTime_rec)) // 20240229
 */
EXPORT Date_t DateFromDateTimeRec(DateTime_rec datetime) := DateFromParts(datetime.year, datetime.month, datetime.day);

/**
 * The time in a DateTime_rec.
 * @example Std.Date.TimeFromDateTimeRec(ROW({2024, 2, 29, 13, 45, 2}, Std.Date.DateTime_rec)) // 134502
 */
EXPORT Time_t TimeFromDateTimeRec(DateTime_rec datetime) :=
  TimeFromParts(datetime.hour, datetime.minute, datetime.second);

/**
 * A DateTime_rec as seconds since 1970 began.
 * @example Std.Date.SecondsFromDateTimeRec(ROW({1970, 1, 2, 0, 0, 5}, Std.Date.DateTime_rec)) // 86405
 */
EXPORT Seconds_t SecondsFromDateTimeRec(DateTime_rec datetime, BOOLEAN is_local_time = FALSE) := SecondsFromParts(
  datetime.year, datetime.month, datetime.day, datetime.hour, datetime.minute, datetime.second, is_local_time);

/**
 * Seconds since 1970 as a module of year, month, day, hour, minute, second, day_of_week, date and time.
 * @example Std.Date.SecondsToParts(86405).date // 19700102
 */
EXPORT SecondsToParts(Seconds_t seconds, BOOLEAN is_local_time = FALSE) := MODULE
  SHARED moment := MomentAt(seconds, is_local_time);
  EXPORT INTEGER2 year := moment.year;
  EXPORT UNSIGNED1 month := moment.month;
  EXPORT UNSIGNED1 day := moment.day;
  EXPORT UNSIGNED1 hour := moment.hour;
  EXPORT UNSIGNED1 minute := moment.minute;
  EXPORT UNSIGNED1 second := moment.second;
  EXPORT UNSIGNED1 day_of_week := moment.weekday + 1;
  EXPORT date := DateFromParts(year, month, day);
  EXPORT time := TimeFromParts(hour, minute, second);
END;

/**
 * The Gregorian date of a day number, as a module of year, month and day.
 * @example Std.Date.ToGregorianYMD(719163).year // 1970
 */
EXPORT ToGregorianYMD(Days_t days) := MODULE
  SHARED gregorian := DateOfDay(days, FALSE);
  EXPORT year := gregorian.year;
  EXPORT month := gregorian.month;
  EXPORT day := gregorian.day;
END;

/**
 * The Julian date of a day number, as a module of year, month and day.
 * @example Std.Date.ToJulianYMD(1462).year // 5
 */
EXPORT ToJulianYMD(Days_t days) := MODULE
  SHARED julian := DateOfDay(days, TRUE);
  EXPORT UNSIGNED1 day := julian.day;
  EXPORT UNSIGNED1 month := julian.month;
  EXPORT INTEGER2 year := julian.year;
END;

/**
 * The ISO week of a date, as a module of weekNumber, year and weekDay.
 * @example Std.Date.ISOWeekNumWeekDayAndYearFromDate(20210101).weekNumber // 53
 */
EXPORT ISOWeekNumWeekDayAndYearFromDate(Date_t d) := MODULE
  EXPORT weekNumber := IsoWeekOf(d).week;
  EXPORT year := IsoWeekOf(d).year;
  EXPORT weekDay := ISODayOfWeekFromDate(d);
END;

/**
 * The first and last days of a date's month, as a module of startDate and endDate.
 * @example Std.Date.DatesForMonth(20240210).endDate // 20240229
 */
EXPORT DatesForMonth(Date_t as_of_date = CurrentDate(FALSE)) := MODULE
  SHARED lastDay := LastOfMonth(as_of_date);
  EXPORT startDate := DateFromParts(Year(lastDay), Month(lastDay), 1);
  EXPORT endDate := lastDay;
END;

/**
 * The Sunday and Saturday of a date's week, as a module of startDate and endDate.
 * @example Std.Date.DatesForWeek(20240229).startDate // 20240225
 */
EXPORT DatesForWeek(Date_t as_of_date = CurrentDate(FALSE)) := MODULE
  EXPORT startDate := AdjustDate(as_of_date, day_delta := 1 - DayOfWeek(as_of_date));
  EXPORT endDate := AdjustDate(startDate, day_delta := 6);
END;

/**
 * A TRANSFORM that makes a Date_rec.
 * @example ROW(Std.Date.CreateDate(2024, 2, 29)).month // 2
 */
EXPORT CreateDate(INTEGER2 year, UNSIGNED1 month, UNSIGNED1 day) :=
  TRANSFORM(Date_rec, SELF := ROW({year, month, day}, Date_rec));

/**
 * A TRANSFORM that makes a Time_rec.
 * @example ROW(Std.Date.CreateTime(13, 45, 2)).minute // 45
 */
EXPORT CreateTime(UNSIGNED1 hour, UNSIGNED1 minute, UNSIGNED1 second) :=
  TRANSFORM(Time_rec, SELF := ROW({hour, minute, second}, Time_rec));

/**
 * A TRANSFORM that makes a DateTime_rec.
 * @example ROW(Std.Date.CreateDateTime(2024, 2, 29, 13, 45, 2)).hour // 13
 */
EXPORT CreateDateTime(INTEGER2 year, UNSIGNED1 month, UNSIGNED1 day, UNSIGNED1 hour, UNSIGNED1 minute, UNSIGNED1 second) :=
  TRANSFORM(DateTime_rec, SELF := ROW({year, month, day, hour, minute, second}, DateTime_rec));

/**
 * A TRANSFORM that makes a Date_rec from seconds since 1970.
 * @example ROW(Std.Date.CreateDateFromSeconds(86405)).day // 2
 */
EXPORT CreateDateFromSeconds(Seconds_t seconds, BOOLEAN is_local_time = FALSE) :=
  TRANSFORM(Date_rec, SELF := MomentAt(seconds, is_local_time));

/**
 * A TRANSFORM that makes a Time_rec from seconds since 1970.
 * @example ROW(Std.Date.CreateTimeFromSeconds(86405)).second // 5
 */
EXPORT CreateTimeFromSeconds(Seconds_t seconds, BOOLEAN is_local_time = FALSE) :=
  TRANSFORM(Time_rec, SELF := MomentAt(seconds, is_local_time));

/**
 * A TRANSFORM that makes a DateTime_rec from seconds since 1970.
 * @example ROW(Std.Date.CreateDateTimeFromSeconds(86405)).year // 1970
 */
EXPORT CreateDateTimeFromSeconds(Seconds_t seconds, BOOLEAN is_local_time = FALSE) :=
  TRANSFORM(DateTime_rec, SELF := MomentAt(seconds, is_local_time));
