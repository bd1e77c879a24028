import { stripVTControlCharacters } from 'node:util';
import type { Result } from '../../interpreter/index.js';
import { CommandError, USAGE_ERROR } from '../command-error.js';
import { CellRun, newState, unusedOptions, type Audience } from '../evaluator/cell.js';
import { Host } from '../host/host.js';
import type { Output } from '../jupyter/language.js';
import { nodePlatform } from '../node-platform.js';
import { runnableCells, type RunnableCell } from '../notebook/notebook.js';
import { readNotebook } from './notebook-file.js';
import { print, printDiagnostic, printResults } from './printing.js';
import type { Job } from './run.js';
import { unusedOptionWarnings } from './unused-options.js';

/** Runs or checks a notebook's cells in order, up to the first that fails. Resolves with the exit status. */
export async function runNotebook(text: string, job: Job): Promise<number> {
  let cells: RunnableCell[];
  try {
    cells = runnableCells(readNotebook(job.file, text));
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    print('stderr', `ecl-kernel: ${error.message}\n`);
    return USAGE_ERROR;
  }

  const state = newState(job.session, nodePlatform);
  const terminal = new Terminal(job);
  try {
    for (const cell of cells) {
      const error = await new CellRun(
        state,
        cell,
        job.action === 'run' ? 'execute' : 'restore',
        terminal.audienceOf(cell),
      ).run();
      if (error) printDiagnostic(error, job);
      if (error && !cell.mayFail) return 1;
    }
    print('stderr', unusedOptionWarnings(unusedOptions(state)));
    return 0;
  } finally {
    terminal.finish();
  }
}

/** Tables and what magics show are printed as they come. The other formats are one document, of results alone. */
class Terminal {
  private readonly results: Result[] = [];
  private readonly names = new Set<string>();
  private readonly host = new Host(() => this.job.session);
  private hasPrinted = false;

  constructor(private readonly job: Job) {}

  audienceOf({ number }: RunnableCell): Audience {
    return {
      overrides: { rowLimit: undefined },
      result: (result) => this.add({ ...result, name: this.unique(`Cell ${number} ${result.name}`) }),
      diagnostic: (diagnostic) => printDiagnostic(diagnostic, this.job),
      notify: (notice) => {
        if (notice.kind === 'output') this.show(notice.output);
        else if (notice.kind === 'reset') this.host.reset();
      },
      ask: (question) => this.host.answer(question, { show: (output) => this.show(output), progress: () => undefined }),
    };
  }

  finish(): void {
    if (this.job.action === 'run') printResults(this.results, this.job);
  }

  private add(result: Result): void {
    if (this.job.format !== 'table') {
      this.results.push(result);
      return;
    }
    this.separate();
    printResults([result], this.job);
  }

  private show(output: Output): void {
    if (output.kind === 'progress') return;
    const text = stripVTControlCharacters(output.kind === 'stream' ? output.text : `${output.data['text/plain']}\n`);
    const isAside = this.job.format !== 'table' || (output.kind === 'stream' && output.name === 'stderr');
    if (!isAside) this.separate();
    print(isAside ? 'stderr' : 'stdout', text);
  }

  private separate(): void {
    if (this.hasPrinted) print('stdout', '\n');
    this.hasPrinted = true;
  }

  /** A cell with magics can hold several workunits, each with a `Result 1`. */
  private unique(name: string): string {
    let candidate = name;
    for (let count = 2; this.names.has(candidate); count++) candidate = `${name} (${count})`;
    this.names.add(candidate);
    return candidate;
  }
}
