/** The exit status after a `CommandError`. Status 1 is for a workunit that fails. */
export const USAGE_ERROR = 2;

/** Ends a command with a message for the user, and no stack. */
export class CommandError extends Error {}

/** What went wrong, in words: "no such file or directory" rather than the code and the system call. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error.message;
  // The module is not imported, since a browser has this function too. No error there has such a number.
  return process.getBuiltinModule('node:util').getSystemErrorMap().get(errno)?.[1] ?? error.message;
}
