import type { Completeness } from '../interpreter/index.js';
import manifest from '../package.json' with { type: 'json' };
import { Evaluator, EvaluatorStopped } from './evaluator/evaluator.js';
import type { Stop } from './interpreter-thread.js';
import type { Cell, Failure, Language, LanguageInfo, Output } from './jupyter/language.js';
import { paint } from './render/text.js';

const INTERRUPTED: Stop = { name: 'Interrupted', message: 'Interrupted.' };

/**
 * ECL, for the dispatcher. The session lives in an evaluator process and the cells that it accepted are kept here,
 * so the process can be killed at any moment: the next one compiles them again, and runs none of their actions.
 */
export class EclLanguage implements Language {
  readonly info: LanguageInfo = {
    implementation: manifest.name,
    implementation_version: manifest.version,
    banner: `${manifest.name} ${manifest.version}: ECL with no cluster`,
    language_info: {
      name: 'ecl',
      version: manifest.version,
      mimetype: 'text/x-ecl',
      file_extension: '.ecl',
      codemirror_mode: 'ecl',
      pygments_lexer: 'ecl',
    },
    help_links: [{ text: 'ECL documentation', url: 'https://hpccsystems.com/training/documentation/' }],
  };

  /** Started at once, so that it loads while the user is still typing. */
  private evaluator = new Evaluator();
  /** Settles when the evaluator has been given the accepted cells, or has stopped. */
  private restored = Promise.resolve();
  private readonly accepted = new Set<Cell>();
  /** What to tell the user, with the next cell, of cells that could not be restored. */
  private readonly losses: string[] = [];
  private busy = false;
  private closed = false;

  async execute(cell: Cell, show: (output: Output) => void): Promise<Failure | undefined> {
    try {
      return await this.use((evaluator) => {
        for (const text of this.losses.splice(0)) show({ kind: 'stream', name: 'stderr', text });
        return evaluator.call({ method: 'execute', argument: cell }, (notice) => {
          if (notice.kind === 'accepted') this.accepted.add(notice.cell);
          else if (notice.kind === 'reset') this.accepted.clear();
          else show(notice.output);
        });
      });
    } catch (error) {
      if (!(error instanceof EvaluatorStopped)) throw error;
      const isKept = [...this.accepted].at(-1)?.code.trim() === cell.code.trim();
      const kept = isKept ? 'All definitions are kept.' : "Earlier cells' definitions are kept.";
      return { ...error.stop, report: `${paint('error', error.message)} ${kept}` };
    }
  }

  completeness(code: string): Promise<Completeness> {
    return this.use((evaluator) => evaluator.call({ method: 'completeness', argument: code }));
  }

  interrupt(): void {
    if (this.busy) this.evaluator.stop(INTERRUPTED);
  }

  close(): void {
    this.closed = true;
    this.evaluator.stop(INTERRUPTED);
  }

  private async use<T>(action: (evaluator: Evaluator) => Promise<T>): Promise<T> {
    this.busy = true;
    try {
      this.replaceIfStopped();
      await this.restored;
      return await action(this.evaluator);
    } finally {
      this.busy = false;
      this.replaceIfStopped();
    }
  }

  private replaceIfStopped(): void {
    if (this.evaluator.alive || this.closed) return;
    this.evaluator = new Evaluator();
    this.restored = this.restore(this.evaluator);
  }

  private async restore(evaluator: Evaluator): Promise<void> {
    try {
      for (const cell of this.accepted) {
        const failure = await evaluator.call({ method: 'restore', argument: cell });
        if (!failure) continue;
        // A file that the cell imports has changed since.
        this.accepted.delete(cell);
        this.losses.push(`Cell ${cell.number} no longer compiles, so its definitions are lost.\n${failure.report}\n`);
      }
    } catch (error) {
      // The next call to this evaluator reports why it stopped.
      if (!(error instanceof EvaluatorStopped)) throw error;
    }
  }
}
