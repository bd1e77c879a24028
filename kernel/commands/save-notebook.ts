// `run NOTEBOOK --output FILE`.
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { renameWithRetries, type SessionOptions } from '../../interpreter/index.js';
import { CommandError, reasonOf } from '../command-error.js';
import { isNotebook } from '../notebook/extensions.js';
import { notebookText } from '../notebook/notebook.js';
import { executeNotebook } from './executed-notebook.js';
import { unusedOptionWarnings } from './unused-options.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Saves the notebook as far as it ran, whatever stopped it. Resolves with the exit status. */
export async function saveExecutedNotebook(file: string, output: string, session: SessionOptions): Promise<number> {
  if (!isNotebook(file)) throw new CommandError('--output takes a notebook, and not a file of ECL.');
  if (!/\.ipynb$/i.test(output)) throw new CommandError('--output takes the name of a file that ends in .ipynb.');
  // A mistake in the path is told before a long run, and not after it.
  const target = writing(output, () => writableTarget(output));

  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort());
  const { notebook, failure, unusedOptions } = await executeNotebook(file, { session, signal: stop.signal });

  const hasColors = process.stderr.isTTY && process.stderr.hasColors();
  if (failure) console.error(hasColors ? failure.report : stripVTControlCharacters(failure.report));
  process.stderr.write(unusedOptionWarnings(unusedOptions));
  writing(output, () => replace(target, notebookText(notebook)));
  return failure ? 1 : 0;
}

function writing<T>(file: string, action: () => T): T {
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
