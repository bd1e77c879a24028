// `run NOTEBOOK --output FILE`.
import { stripVTControlCharacters } from 'node:util';
import type { SessionOptions } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';
import { isNotebook } from '../notebook/extensions.js';
import { notebookText } from '../notebook/notebook.js';
import { executeNotebook } from './executed-notebook.js';
import { outputFile } from './output-file.js';
import { unusedOptionWarnings } from './unused-options.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Saves the notebook as far as it ran, whatever stopped it. Resolves with the exit status. */
export async function saveExecutedNotebook(file: string, output: string, session: SessionOptions): Promise<number> {
  if (!isNotebook(file)) throw new CommandError('--output takes a notebook, and not a file of ECL.');
  if (!/\.ipynb$/i.test(output)) throw new CommandError('--output takes the name of a file that ends in .ipynb.');
  const write = outputFile(output);

  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort());
  const { notebook, failure, unusedOptions } = await executeNotebook(file, { session, signal: stop.signal });

  const hasColors = process.stderr.isTTY && process.stderr.hasColors();
  if (failure) console.error(hasColors ? failure.report : stripVTControlCharacters(failure.report));
  process.stderr.write(unusedOptionWarnings(unusedOptions));
  write(notebookText(notebook));
  return failure ? 1 : 0;
}
