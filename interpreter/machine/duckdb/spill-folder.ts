import { mkdtempSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ifPossible } from '../../storage/disk.js';
import { nodeDisk } from '../disk.js';

const NAME = /^ecl-kernel-spill-(\w+-\d+)-\w+$/;

/**
 * A private folder for what DuckDB cannot keep in memory. An interrupt kills the process, which then cannot remove its
 * folder, so each start removes those whose process has gone.
 */
export function createSpillFolder(parent: string = os.tmpdir()): string {
  for (const name of nodeDisk.list(parent)) {
    const [found, tag] = [path.join(parent, name), NAME.exec(name)?.[1]];
    if (tag && nodeDisk.isAbandoned(found, tag)) remove(found);
  }
  const folder = mkdtempSync(path.join(parent, `ecl-kernel-spill-${nodeDisk.writerTag()}-`));
  process.once('exit', () => remove(folder));
  return folder;
}

function remove(folder: string): void {
  ifPossible(() => nodeDisk.removeFolder(folder));
}
