import type { Answered } from '../host/protocol.js';
import type { Stop } from '../interpreter-thread.js';
import type { Cell, Failure } from '../jupyter/language.js';
import { Evaluator, EvaluatorStopped, type Launcher } from './evaluator.js';
import type { Call, Calls, Method, Notice } from './protocol.js';

const INTERRUPTED: Stop = { name: 'Interrupted', message: 'Interrupted.' };
const TOO_SLOW: Stop = { name: 'Interrupted', message: 'The code being typed took too long to check.' };

export interface CallOptions {
  readonly listener?: (notice: Notice) => void;
  /** After this many milliseconds the evaluator is stopped. */
  readonly patience?: number;
}

/**
 * An evaluator that has compiled the accepted cells. One that has stopped, or that knows a cell that is no longer
 * accepted, is replaced. Calls take turns.
 */
export class Replica {
  private evaluator: Evaluator;
  private readonly known = new Set<Cell>();
  private queue = Promise.resolve();
  private closed = false;

  constructor(
    private readonly accepted: Set<Cell>,
    private readonly onLost: (cell: Cell, failure: Failure) => void,
    private readonly launch: Launcher,
  ) {
    this.evaluator = new Evaluator(launch);
  }

  /** Rejects with `EvaluatorStopped` if the evaluator stops first. */
  call<M extends Method>(call: Call<M>, { listener, patience }: CallOptions = {}): Promise<Calls[M]['answer']> {
    return this.inTurn(async (evaluator) => {
      const timer = patience === undefined ? undefined : setTimeout(() => evaluator.stop(TOO_SLOW), patience);
      try {
        return await evaluator.call(call, listener && ((notice) => this.hear(notice, listener)));
      } finally {
        clearTimeout(timer);
      }
    });
  }

  /** Replaces a stopped evaluator now, so that the next call need not wait for it. */
  prepare(): void {
    this.inTurn(() => Promise.resolve()).catch((error: unknown) => {
      if (!(error instanceof EvaluatorStopped)) throw error;
    });
  }

  /** Answers a question from the present evaluator, and not one that may have taken its place by then. */
  replier(): (answered: Answered) => void {
    const { evaluator } = this;
    return (answered) => evaluator.reply(answered);
  }

  /** Ends the call in hand, and those that wait. */
  interrupt(): void {
    this.evaluator.stop(INTERRUPTED);
  }

  close(): void {
    this.closed = true;
    this.interrupt();
  }

  private inTurn<T>(action: (evaluator: Evaluator) => Promise<T>): Promise<T> {
    const isOutdated = !this.evaluator.alive || [...this.known].some((cell) => !this.accepted.has(cell));
    if (isOutdated && !this.closed) {
      this.interrupt();
      this.evaluator = new Evaluator(this.launch);
      this.known.clear();
    }
    const { evaluator } = this;
    const answer = this.queue.then(() => this.catchUp(evaluator)).then(() => action(evaluator));
    this.queue = answer.then(ignore, ignore);
    return answer;
  }

  private async catchUp(evaluator: Evaluator): Promise<void> {
    for (const cell of this.accepted) {
      if (this.known.has(cell)) continue;
      const failure = await evaluator.call({ method: 'restore', argument: cell });
      this.known.add(cell);
      if (!failure) continue;
      // A file that the cell imports has changed since.
      this.onLost(cell, failure);
      if (!this.accepted.has(cell)) this.known.delete(cell);
    }
  }

  private hear(notice: Notice, listener: (notice: Notice) => void): void {
    for (const cells of [this.accepted, this.known]) {
      if (notice.kind === 'accepted') cells.add(notice.cell);
      else if (notice.kind === 'reset') cells.clear();
    }
    listener(notice);
  }
}

function ignore(): void {
  // The caller has the outcome. The queue needs only to know that there is one.
}
