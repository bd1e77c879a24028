IMPORT Std.Str;

/** One meaning of a time zone's abbreviation: its seconds ahead of UTC, and where it is used. */
EXPORT TZDataLayout := {STRING5 tzAbbrev, INTEGER4 secondsOffset, SET OF STRING15 locations};

/**
 * All the time zones that are known.
 * @example Std.Date.TimeZone.TZ_DATA(tzAbbrev = 'JST')[1].secondsOffset // 32400
 */
EXPORT TZ_DATA := Zones();

/**
 * Each abbreviation once, in upper case, in a field tzAbbrev.
 * @example COUNT(Std.Date.TimeZone.UniqueTZAbbreviations()(tzAbbrev = 'CST')) // 1
 */
EXPORT UniqueTZAbbreviations() := FUNCTION
  spellings := PROJECT(TZ_DATA, TRANSFORM({STRING5 tzAbbrev}, SELF.tzAbbrev := Str.ToUpperCase(LEFT.tzAbbrev)));
  RETURN TABLE(spellings, {tzAbbrev}, tzAbbrev);
END;

/**
 * Each location once, in a field name.
 * @example COUNT(Std.Date.TimeZone.UniqueTZLocations()) // 15
 */
EXPORT UniqueTZLocations() := FUNCTION
  uses := NORMALIZE(TZ_DATA, COUNT(LEFT.locations), TRANSFORM({STRING name}, SELF.name := LEFT.locations[COUNTER]));
  RETURN TABLE(uses, {name}, name);
END;

/**
 * The abbreviation and offset of each zone that a location uses.
 * @example COUNT(Std.Date.TimeZone.TZDataForLocation('ISRAEL')) // 2
 */
EXPORT TZDataForLocation(STRING location) := TABLE(TZ_DATA(location IN locations), {tzAbbrev, secondsOffset});

/**
 * The meanings of an abbreviation, at one location if that is given.
 * @example Std.Date.TimeZone.FindTZData('CST', 'ASIA')[1].secondsOffset // 28800
 */
EXPORT DATASET(TZDataLayout) FindTZData(STRING5 timeZoneAbbrev, STRING location = '') :=
  TZ_DATA(tzAbbrev = timeZoneAbbrev)(location IN locations OR location = '');

/**
 * How many seconds the second zone is ahead of the first, or 0 if either is unknown.
 * @example Std.Date.TimeZone.SecondsBetweenTZ('EST', 'CET') // 21600
 */
EXPORT INTEGER4 SecondsBetweenTZ(
  STRING5 fromTimeZoneAbbrev, STRING5 toTimeZoneAbbrev, STRING fromLocation = '', STRING toLocation = ''
) := FUNCTION
  origin := FindTZData(fromTimeZoneAbbrev, fromLocation)[1];
  target := FindTZData(toTimeZoneAbbrev, toLocation)[1];
  RETURN IF(origin.tzAbbrev = '' OR target.tzAbbrev = '', 0, target.secondsOffset - origin.secondsOffset);
END;

/**
 * A time in one zone as the time in another.
 * @example Std.Date.TimeZone.AdjustTimeTZ(90000, 'EST', 'CET') // 150000
 */
EXPORT Time_t AdjustTimeTZ(
  Time_t time, STRING5 fromTimeZoneAbbrev, STRING5 toTimeZoneAbbrev, STRING fromLocation = '', STRING toLocation = ''
) := AdjustTimeBySeconds(time, SecondsBetweenTZ(fromTimeZoneAbbrev, toTimeZoneAbbrev, fromLocation, toLocation));

/**
 * A time in UTC as the time in a zone.
 * @example Std.Date.TimeZone.ToLocalTime(120000, 'JST') // 210000
 */
EXPORT Time_t ToLocalTime(Time_t utcTime, STRING5 toTimeZoneAbbrev, STRING toLocation = '') :=
  AdjustTimeTZ(utcTime, 'UTC', toTimeZoneAbbrev, '', toLocation);

/**
 * A time in a zone as the time in UTC.
 * @example Std.Date.TimeZone.ToUTCTime(210000, 'JST') // 120000
 */
EXPORT Time_t ToUTCTime(Time_t localTime, STRING5 fromTimeZoneAbbrev, STRING fromLocation = '') :=
  AdjustTimeTZ(localTime, fromTimeZoneAbbrev, 'UTC', fromLocation);

/**
 * Adds a field with the seconds from each row's zone to a target zone, and after it three whose names end in _is_valid,
 * _tz and _location.
 * @example Std.Date.TimeZone.AppendTZOffset(DATASET([{'JST'}], {STRING zone}), zone, shift)[1].shift // -32400
 */
EXPORT AppendTZOffset(
  inFile, timeZoneAbbrevField, newOffsetField, fromLocationField = '', toTimeZoneAbbrev = '\'UTC\'', toLocation = '\'\''
) := FUNCTIONMACRO
  IMPORT Std;
  LOCAL tzTarget := Std.Date.TimeZone.FindTZData(toTimeZoneAbbrev, toLocation)[1];
  LOCAL tzAdded := RECORD
    INTEGER4 newOffsetField;
    BOOLEAN #EXPAND(#TEXT(newOffsetField) + '_is_valid');
    STRING5 #EXPAND(#TEXT(newOffsetField) + '_tz');
    STRING15 #EXPAND(#TEXT(newOffsetField) + '_location');
  END;
  LOCAL tzAddedFor(Std.Date.TimeZone.TZDataLayout tzOrigin) := ROW({
    IF(tzOrigin.tzAbbrev = '', 0, tzTarget.secondsOffset - tzOrigin.secondsOffset),
    tzOrigin.tzAbbrev != '',
    toTimeZoneAbbrev,
    IF(toLocation = '', tzTarget.locations[1], toLocation)
  }, tzAdded);
  RETURN JOIN(
    inFile,
    Std.Date.TimeZone.TZ_DATA(tzTarget.tzAbbrev != ''),
    LEFT.timeZoneAbbrevField = RIGHT.tzAbbrev
      #IF(#TEXT(fromLocationField) != '') AND LEFT.fromLocationField IN RIGHT.locations #END,
    TRANSFORM({RECORDOF(inFile), tzAdded}, SELF := LEFT, SELF := tzAddedFor(RIGHT)),
    LEFT OUTER, LOOKUP);
ENDMACRO;

/**
 * Adds a field with each row's time in a target zone, and after it three whose names end in _is_valid, _tz and _location.
 * @example Std.Date.TimeZone.AppendTZAdjustedTime(DATASET([{210000, 'JST'}], {UNSIGNED3 t, STRING zone}), t, zone, utc)[1].utc // 120000
 */
EXPORT AppendTZAdjustedTime(
  inFile, timeField, timeZoneAbbrevField, newTimeField,
  fromLocationField = '', toTimeZoneAbbrev = '\'UTC\'', toLocation = '\'\''
) := FUNCTIONMACRO
  IMPORT Std;
  LOCAL tzShifts := Std.Date.TimeZone.AppendTZOffset(
    inFile, timeZoneAbbrevField, newTimeField, fromLocationField, toTimeZoneAbbrev, toLocation);
  LOCAL tzWithTime := RECORD
    RECORDOF(inFile);
    Std.Date.Time_t newTimeField;
    RECORDOF(tzShifts) AND NOT RECORDOF(inFile) AND NOT [newTimeField];
  END;
  RETURN PROJECT(tzShifts, TRANSFORM(tzWithTime,
    SELF.newTimeField := IF(
      LEFT.#EXPAND(#TEXT(newTimeField) + '_is_valid'),
      Std.Date.AdjustTimeBySeconds(LEFT.timeField, LEFT.newTimeField),
      LEFT.timeField),
    SELF := LEFT));
ENDMACRO;
