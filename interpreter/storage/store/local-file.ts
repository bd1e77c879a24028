/** Files that a person has named by their paths. No logical name comes here, so these may lie in any folder. */
import { didYouMean } from '../../language/diagnostics/suggest.js';
import { EclError } from '../../language/values/error.js';
import type { Machine } from '../../machine/machine.js';
import { explained, ifPossible, realPath } from '../disk.js';
import { MissingFile } from './catalog.js';
import { draftBeside, openOrdinary } from './landing-zone.js';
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
    readonly machine: Machine,
  ) {
    const { disk } = machine;
    if (written === '' || written.includes('\0')) throw new EclError('A path cannot be empty, or hold a NUL.');
    this.path = disk.path.resolve(
      workingFolder,
      /^~[/\\]/.test(written) ? disk.homeFolder() + written.slice(1) : written,
    );
  }

  /** Differs whenever the file has been changed. Undefined when there is no such file. */
  version(): string | undefined {
    return explained(`${this.written} could not be read`, () => this.machine.disk.status(this.path)?.version);
  }

  open(): OpenFile {
    const { disk } = this.machine;
    return explained(`${this.written} could not be read`, () => {
      const status = disk.status(this.path);
      if (status?.kind === 'file') return openOrdinary(this.machine, this.path, this.written);
      if (status)
        throw new EclError(`${this.written} is ${status.kind === 'folder' ? 'a folder' : 'not an ordinary file'}.`);
      const name = disk.path.basename(this.path);
      const hint = didYouMean(name, disk.list(disk.path.dirname(this.path))) ?? '';
      throw new MissingFile(`${this.written} does not exist: looked for ${this.path}. ${hint}`.trim());
    });
  }

  /** `write` makes a new file at the path that it is given. Only when that is whole does it take this one's place. */
  replace(write: (draft: string) => void): void {
    const { disk } = this.machine;
    explained(`${this.written} could not be written`, () => {
      const file = realPath(disk, this.path);
      const status = disk.status(file);
      if (status && status.kind !== 'file') throw new EclError(`${this.written} exists, and is not an ordinary file.`);
      if (status) disk.requireWritable(file);
      const draft = draftBeside(disk, file);
      try {
        // It is made here so that it is never open to more people than the file that it replaces.
        disk.create(draft, status?.mode);
        write(draft);
        disk.syncFile(draft);
        disk.rename(draft, file);
        disk.syncFolder(disk.path.dirname(file));
      } finally {
        ifPossible(() => disk.removeFile(draft));
      }
    });
  }
}
