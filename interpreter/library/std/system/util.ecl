/**
 * Whether the version of the platform that is followed is at least v, which is written as major.minor.point.
 * @example Std.System.Util.PlatformVersionCheck('7.2') // TRUE
 */
EXPORT BOOLEAN PlatformVersionCheck(STRING v) := FUNCTION
  part(UNSIGNED1 place) := (INTEGER)REGEXFIND('^(\\d+)(?:\\.(\\d+)(?:\\.(\\d+))?)?', v, place);
  RETURN MAP(
    part(1) != __ECL_VERSION_MAJOR__ => part(1) < __ECL_VERSION_MAJOR__,
    part(2) != __ECL_VERSION_MINOR__ => part(2) < __ECL_VERSION_MINOR__,
    part(3) <= __ECL_VERSION_SUBMINOR__);
END;
