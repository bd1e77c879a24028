/** One meaning of a time zone's abbreviation: its seconds ahead of UTC, and where it is used. */
EXPORT TZDataLayout := {STRING5 tzAbbrev, INTEGER4 secondsOffset, SET OF STRING15 locations};

/**
 * All the time zones that are known.
 * @example Std.Date.TimeZone.TZ_DATA(tzAbbrev = 'JST')[1].secondsOffset // 32400
 */
EXPORT TZ_DATA := Zones();

/**
 * Adds a field with the seconds from each row's zone to a target zone, and after it three whose names end in _is_valid,
 * _tz and _location.
 * @example Std.Date.TimeZone.AppendTZOffset(DATASET([{'JST'}], {STRING zone}), zone, shift)[1].shift // -32400
 */
EXPORT AppendTZOffset(
  inFile, timeZoneAbbrevField, newOffsetField, fromLocationField = '', toTimeZoneAbbrev = '\'UTC\'', toLocation = '\'\''
) := FUNCTIONMACRO
  IMPORT Std;
  LOCAL tzAdded := RECORD
    INTEGER4 newOffsetField;
    BOOLEAN #EXPAND(#TEXT(newOffsetField) + '_is_valid');
    STRING5 #EXPAND(#TEXT(newOffsetField) + '_tz');
    STRING15 #EXPAND(#TEXT(newOffsetField) + '_location');
  END;
  LOCAL tzTargets := Std.Date.TimeZone.FindTZData(toTimeZoneAbbrev, toLocation);
  LOCAL tzAddedFor(STRING tzZone, STRING tzPlace = '') := ROW({
    Std.Date.TimeZone.SecondsBetweenTZ(tzZone, toTimeZoneAbbrev, tzPlace, toLocation),
    EXISTS(tzTargets) AND EXISTS(Std.Date.TimeZone.FindTZData(tzZone, tzPlace)),
    toTimeZoneAbbrev,
    IF(toLocation = '', tzTargets[1].locations[1], toLocation)
  }, tzAdded);
  // A row has no zone if its location is blank, or if its abbreviation would match only once it was cut short.
  LOCAL tzIsUsable(RECORDOF(inFile) tzRow) := LENGTH(TRIM(tzRow.timeZoneAbbrevField)) <= 5
    #IF(#TEXT(fromLocationField) != '') AND tzRow.fromLocationField != '' #END;
  RETURN PROJECT(inFile, TRANSFORM({RECORDOF(inFile), tzAdded},
    SELF := LEFT,
    SELF := tzAddedFor(
      IF(tzIsUsable(LEFT), (STRING)LEFT.timeZoneAbbrevField, '')
      #IF(#TEXT(fromLocationField) != '') , (STRING)LEFT.fromLocationField #END)));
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
  // The new field first holds the shift, and then the time that it leads to.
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
