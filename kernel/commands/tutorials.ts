// `lab --tutorials`. The package's own folder may be read-only, and is replaced by an update, so the user gets a copy.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { CommandError, reasonOf } from '../command-error.js';

export const TUTORIALS_FOLDER = 'ecl-tutorials';

/** Copies the tutorials' files that a folder lacks. One that is there may hold the user's work, and is left alone. */
export function copyTutorials(folder: string): void {
  const source = fileURLToPath(new URL('../notebooks', import.meta.url));
  try {
    const names = visibleFiles(source);
    const missing = names.filter((name) => !fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false }));
    for (const name of missing) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      // The bytes are copied and not the file, whose mode may forbid writing.
      fs.writeFileSync(path.join(folder, name), fs.readFileSync(path.join(source, name)), { flag: 'wx' });
    }
    const kept =
      missing.length < names.length ? ' The files that were there are kept: delete one to get it afresh.' : '';
    console.log(`The tutorials are in ${path.resolve(folder)}.${kept}`);
  } catch (error) {
    throw new CommandError(`Cannot copy the tutorials to ${folder}: ${reasonOf(error)}.`);
  }
}

/** A clone that has run them also has a store and JupyterLab's checkpoints there, which are hidden. */
function visibleFiles(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) =>
      entry.isDirectory()
        ? visibleFiles(path.join(folder, entry.name)).map((name) => path.join(entry.name, name))
        : entry.name,
    );
}
