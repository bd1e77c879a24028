/**
 * The identifier of the workunit.
 * @example Std.System.Job.WUID() = WORKUNIT // TRUE
 */
EXPORT WUID() := WORKUNIT;
