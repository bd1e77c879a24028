import type { Completeness, UnusedOption } from '../interpreter/index.js';
import manifest from '../package.json' with { type: 'json' };
import { Editing } from './editing/editing.js';
import { EvaluatorStopped, type Launcher } from './evaluator/evaluator.js';
import type { Call, Calls, Method, Notice } from './evaluator/protocol.js';
import { Replica } from './evaluator/replica.js';
import type { Host } from './host/host.js';
import type {
  AskSecret,
  Cell,
  Cursor,
  Failure,
  Language,
  LanguageInfo,
  MimeBundle,
  Output,
  Suggestions,
} from './jupyter/language.js';
import { ProgressClock } from './progress.js';
import { paint } from './render/text.js';
import { COMM_TARGET } from './services/protocol.js';

/** Most cells end within this time, which spares starting a second evaluator. */
const BRIEF_CELL_MS = 150;

/** Unfinished code can hold a constant that takes for ever to compute. */
const ASSISTANCE_PATIENCE_MS = 10_000;

/**
 * ECL, for the dispatcher or a published page. The session lives in an evaluator and the cells that it accepted are kept
 * here, so the evaluator can be killed at any moment: the next one compiles them again, and runs none of their actions.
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

  readonly commTarget = COMM_TARGET;

  private readonly accepted = new Set<Cell>();
  /** What to tell the user, with the next cell, of cells that could not be restored. */
  private readonly losses: string[] = [];
  /** Started at once, so that it loads while the user is still typing. */
  private readonly main: Replica;
  /** Completes and inspects while the main evaluator runs a cell. It is started when that is first needed. */
  private assistant: Replica | undefined;
  private readonly editing: Editing;
  private running: Promise<unknown> | undefined;
  /** A table may take as long over a question as its cell took, so an interrupt ends those too. */
  private questionsInHand = 0;
  private closed = false;

  constructor(
    private readonly launch: Launcher,
    private readonly host: Pick<Host, 'answer' | 'endCell' | 'reset'>,
  ) {
    const onLost = (cell: Cell, { report }: Failure): void => {
      this.accepted.delete(cell);
      this.losses.push(
        `${cell.name ?? `Cell ${cell.number}`} no longer compiles, so its definitions are lost.\n${report}\n`,
      );
    };
    this.main = new Replica(this.accepted, onLost, launch);
    this.editing = new Editing(this.accepted, launch);
  }

  execute(cell: Cell, show: (output: Output) => void, askSecret?: AskSecret): Promise<Failure | undefined> {
    return this.run('execute', cell, show, askSecret);
  }

  /** Keeps the definitions of a cell, and runs none of its actions. */
  compile(cell: Cell): Promise<Failure | undefined> {
    return this.run('compile', cell, () => undefined);
  }

  async evaluate(expression: string): Promise<{ data: MimeBundle } | Failure> {
    let data: MimeBundle = { 'text/plain': '' };
    const failure = await this.run('evaluate', { number: 0, code: expression }, (output) => {
      if (output.kind === 'result') data = output.data;
    });
    return failure ?? { data };
  }

  private async run(
    method: 'execute' | 'compile' | 'evaluate',
    cell: Cell,
    show: (output: Output) => void,
    askSecret?: AskSecret,
  ): Promise<Failure | undefined> {
    const clock = new ProgressClock((text) => show({ kind: 'progress', text }));
    const user = { show, askSecret, progress: (activity: string) => clock.report(activity) };
    const listener = (notice: Notice): void => {
      for (const text of this.losses.splice(0)) show({ kind: 'stream', name: 'stderr', text });
      this.editing.hear(cell, notice);
      if (notice.kind === 'output') show(notice.output);
      else if (notice.kind === 'progress') clock.report(notice.activity);
      else if (notice.kind === 'question') void this.host.answer(notice.question, user).then(this.main.replier());
      else if (notice.kind === 'reset') this.host.reset();
    };
    try {
      const answer = this.main.call({ method, argument: cell }, { listener });
      this.running = Promise.allSettled([answer]);
      const failure = await answer;
      if (!failure) this.editing.noteRun(cell);
      return failure;
    } catch (error) {
      if (!(error instanceof EvaluatorStopped)) throw error;
      const isKept = [...this.accepted].at(-1)?.code.trim() === cell.code.trim();
      const kept = isKept ? 'All definitions are kept.' : 'The definitions before this point are kept.';
      const sentences = [paint('error', error.message), await this.host.endCell(), kept];
      return { ...error.stop, report: sentences.filter(Boolean).join(' ') };
    } finally {
      await this.host.endCell();
      clock.stop();
      this.running = undefined;
      this.main.prepare();
    }
  }

  completeness(code: string): Promise<Completeness> {
    return this.assist({ method: 'completeness', argument: code });
  }

  complete(cursor: Cursor): Promise<Suggestions> {
    return this.assist({ method: 'complete', argument: cursor });
  }

  inspect(cursor: Cursor): Promise<MimeBundle | undefined> {
    return this.assist({ method: 'inspect', argument: cursor });
  }

  unusedOptions(): Promise<readonly UnusedOption[]> {
    return this.main.call({ method: 'unusedOptions', argument: undefined });
  }

  async serve(service: string, question: unknown): Promise<unknown> {
    if (this.editing.offers(service)) return this.editing.serve(service, question);
    const call = { method: 'serve', argument: { service, question } } as const;
    this.questionsInHand++;
    try {
      return await this.main.call(call);
    } catch (error) {
      const isInterrupted = error instanceof EvaluatorStopped && error.stop.name === 'Interrupted';
      throw isInterrupted ? new Error('The kernel was interrupted.') : error;
    } finally {
      this.questionsInHand--;
    }
  }

  interrupt(): void {
    if (this.running ?? this.questionsInHand > 0) this.main.interrupt();
  }

  close(): void {
    this.closed = true;
    this.main.close();
    this.assistant?.close();
    this.editing.close();
  }

  private async assist<M extends Method>(call: Call<M>): Promise<Calls[M]['answer']> {
    if (this.running) await Promise.race([this.running, new Promise((resolve) => setTimeout(resolve, BRIEF_CELL_MS))]);
    const isBusy = this.running !== undefined && !this.closed;
    const replica = isBusy ? (this.assistant ??= new Replica(this.accepted, () => undefined, this.launch)) : this.main;
    return replica.call(call, { patience: ASSISTANCE_PATIENCE_MS });
  }
}
