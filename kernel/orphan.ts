const PARENT_POLL_MS = 1000;

/** An orphan is given a new parent, except on Windows, where it keeps the id of the one that has gone. */
export function whenOrphaned(action: () => void): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent || !exists(parent)) action();
  }, PARENT_POLL_MS).unref();
}

export function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
