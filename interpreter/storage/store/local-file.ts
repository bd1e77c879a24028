/** Files that a person has named by their paths. No logical name comes here, so these may lie in any folder. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { didYouMean } from '../../language/diagnostics/suggest.js';
import { EclError } from '../../language/values/error.js';
import * as disk from '../disk.js';
import { MissingFile } from './catalog.js';
import { draftBeside, openOrdinary, realPath, versionOf } from './landing-zone.js';
import type { OpenFile } from './parts.js';

/** Marks a path where it stands among logical names, as the input of a kept value. No logical name can hold a bar. */
const PATH_MARK = 'path|';

export function nameForPath(written: string): string {
  return PATH_MARK + written;
}

export function pathInName(name: string): string | undefined {
  return name.startsWith(PATH_MARK) ? name.slice(PATH_MARK.length) : undefined;
}

export class LocalFile {
  readonly path: string;

  constructor(
    readonly written: string,
    workingFolder: string,
  ) {
    if (written === '' || written.includes('\0')) throw new EclError('A path cannot be empty, or hold a NUL.');
    this.path = path.resolve(workingFolder, /^~[/\\]/.test(written) ? os.homedir() + written.slice(1) : written);
  }

  /** Differs whenever the file has been changed. Undefined when there is no such file. */
  version(): string | undefined {
    return disk.explained(`${this.written} could not be read`, () => versionOf(this.path));
  }

  open(): OpenFile {
    return disk.explained(`${this.written} could not be read`, () => {
      const status = disk.unlessMissing(() => fs.statSync(this.path));
      if (status?.isFile()) return openOrdinary(this.path, this.written);
      if (status)
        throw new EclError(`${this.written} is ${status.isDirectory() ? 'a folder' : 'not an ordinary file'}.`);
      const name = path.basename(this.path);
      const hint = didYouMean(name, disk.listFolder(path.dirname(this.path))) ?? '';
      throw new MissingFile(`${this.written} does not exist: looked for ${this.path}. ${hint}`.trim());
    });
  }

  /** `write` makes a new file at the path that it is given. Only when that is whole does it take this one's place. */
  replace(write: (draft: string) => void): void {
    disk.explained(`${this.written} could not be written`, () => {
      const file = realPath(this.path);
      const status = disk.unlessMissing(() => fs.statSync(file));
      if (status && !status.isFile()) throw new EclError(`${this.written} exists, and is not an ordinary file.`);
      if (status) fs.accessSync(file, fs.constants.W_OK);
      const draft = draftBeside(file);
      try {
        // It is made here so that it is never open to more people than the file that it replaces.
        fs.writeFileSync(draft, '', { flag: 'wx', mode: status?.mode });
        write(draft);
        const descriptor = fs.openSync(draft, 'r+');
        try {
          fs.fsyncSync(descriptor);
        } finally {
          fs.closeSync(descriptor);
        }
        fs.renameSync(draft, file);
        disk.syncFolder(path.dirname(file));
      } finally {
        disk.ifPossible(() => fs.rmSync(draft));
      }
    });
  }
}
