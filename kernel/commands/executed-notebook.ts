// Runs a notebook as "Run All" does, in an evaluator of the kernel's own, and so with the outputs that Jupyter would save.
import path from 'node:path';
import type { SessionOptions, UnusedOption } from '../../interpreter/index.js';
import { memoryLimit } from '../interpreter-thread.js';
import type { Failure } from '../jupyter/language.js';
import { localLanguage, type Watcher } from '../local-language.js';
import { runnableCells, type Notebook, type SavedCell } from '../notebook/notebook.js';
import { SavedOutputs } from '../notebook/saved-outputs.js';
import { readNotebookFile } from './notebook-file.js';

export interface ExecutedNotebook {
  /** With this run's outputs alone. A cell that was not run has none, and no number. */
  readonly notebook: Notebook;
  /** What ended the run before its last cell. It is also among that cell's outputs. */
  readonly failure: Failure | undefined;
  /** It is empty after a failure, since a later cell might have used them. */
  readonly unusedOptions: readonly UnusedOption[];
}

export interface ExecutionOptions {
  readonly session?: SessionOptions;
  /** Interrupts the cell that is running, which ends the run. */
  readonly signal?: AbortSignal;
  /** Whether any cell may fail, as those do that are tagged `raises-exception`. */
  readonly goesOn?: boolean;
  readonly watcher?: Watcher;
  /** Is called before a cell runs, with its position among all the cells. */
  readonly onCell?: (position: number) => void;
}

const INTERRUPTED: Failure = { name: 'Interrupted', message: 'Interrupted.', report: 'Interrupted.' };

const KERNELSPEC = { display_name: 'ECL', language: 'ecl', name: 'ecl' };

/** The cells run in the notebook's folder. It throws a `CommandError` if the file is not a notebook of ECL. */
export async function executeNotebook(
  file: string,
  { session = {}, signal, goesOn = false, watcher, onCell }: ExecutionOptions = {},
): Promise<ExecutedNotebook> {
  const notebook = readNotebookFile(file);
  // A bad setting is refused here, where it can be told, rather than by the evaluator.
  memoryLimit();
  const language = localLanguage({ ...session, workingFolder: path.resolve(path.dirname(file)) }, watcher);
  const interrupt = (): void => language.interrupt();
  signal?.addEventListener('abort', interrupt);
  try {
    const done = new Map<SavedCell, SavedOutputs>();
    let failure: Failure | undefined;
    for (const { saved, mayFail, ...cell } of runnableCells(notebook)) {
      const outputs = new SavedOutputs(cell.number);
      done.set(saved, outputs);
      onCell?.(notebook.cells.indexOf(saved));
      // A signal that came as the previous cell was ending has interrupted nothing.
      const ending = signal?.aborted
        ? INTERRUPTED
        : await language.execute({ ...cell, isBatch: true }, (output) => outputs.show(output));
      if (ending) outputs.fail(ending);
      failure = (mayFail || goesOn) && !signal?.aborted ? undefined : ending;
      if (failure) break;
    }
    const unusedOptions = failure ? [] : await language.unusedOptions();
    const cells = notebook.cells.map((cell): SavedCell => {
      const { executionCount = null, list = [] } = done.get(cell) ?? {};
      return cell.cell_type === 'code' ? { ...cell, execution_count: executionCount, outputs: list } : cell;
    });
    const kernelspec = { ...KERNELSPEC, ...notebook.metadata.kernelspec };
    const metadata = { ...notebook.metadata, kernelspec, language_info: language.info.language_info };
    return { notebook: { ...notebook, metadata, cells }, failure, unusedOptions };
  } finally {
    signal?.removeEventListener('abort', interrupt);
    language.close();
  }
}
