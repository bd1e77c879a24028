// Writes the file that a command makes.
import fs from 'node:fs';
import path from 'node:path';
import { renameWithRetries } from '../../interpreter/index.js';
import { CommandError, reasonOf } from '../command-error.js';

/** Gives the function that writes the file. A mistake in the path is told now, before a long run and not after it. */
export function outputFile(file: string): (text: string) => void {
  const target = writing(file, () => writableTarget(file));
  return (text) => writing(file, () => replace(target, text));
}

export function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new CommandError(`Cannot write ${file}: ${reasonOf(error)}.`);
  }
}

/** A link is followed, so that it is the file that is replaced. */
function writableTarget(file: string): string {
  const status = fs.statSync(file, { throwIfNoEntry: false });
  if (status && !status.isFile()) throw new Error('it is not a file');
  const target = status ? fs.realpathSync(file) : file;
  if (status) fs.accessSync(target, fs.constants.W_OK);
  fs.accessSync(path.dirname(target), fs.constants.W_OK);
  return target;
}

/** The file is either as it was or whole, at every moment. */
function replace(file: string, text: string): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flush: true, mode: fs.statSync(file, { throwIfNoEntry: false })?.mode });
    renameWithRetries(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
