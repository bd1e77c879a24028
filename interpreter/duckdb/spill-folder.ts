import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const PREFIX = 'ecl-kernel-spill-';

/**
 * A private folder for what DuckDB cannot keep in memory. An interrupt kills the process, which then cannot remove its
 * folder, so each start removes those whose process has gone.
 */
export function createSpillFolder(parent: string = os.tmpdir()): string {
  const own = `${PREFIX}${os.hostname().replace(/\W/g, '')}-`;
  for (const name of readdirSync(parent)) {
    const [, processId] = name.startsWith(own) ? (/^(\d+)-\w+$/.exec(name.slice(own.length)) ?? []) : [];
    if (processId && hasEnded(Number(processId))) remove(path.join(parent, name));
  }
  const folder = mkdtempSync(path.join(parent, `${own}${process.pid}-`));
  process.once('exit', () => remove(folder));
  return folder;
}

function hasEnded(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // It is another user's.
  }
}
