/**
 * The identifier of the workunit.
 * @example lib_thorlib.Thorlib.WUID() = WORKUNIT // TRUE
 */
EXPORT WUID() := WORKUNIT;
