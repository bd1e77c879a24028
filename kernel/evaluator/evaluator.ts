import type { Answered } from '../host/protocol.js';
import type { Stop } from '../interpreter-thread.js';
import type { Call, Calls, Method, Notice, Report, Resumption } from './protocol.js';

/** Starts an evaluator, in a child process or in a browser's worker. If it ends by itself, it reports `stopped`. */
export type Launcher = (receive: (report: Report) => void) => Link;

export interface Link {
  send(message: Call | Resumption): void;
  /** Ends the evaluator at once, whatever it is doing. */
  kill(): void;
}

/** Rejects the calls of an evaluator that has stopped. */
export class EvaluatorStopped extends Error {
  constructor(readonly stop: Stop) {
    super(stop.message);
  }
}

interface PendingCall {
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** One evaluator, as the kernel sees it. Once stopped it stays so, and another must take its place. */
export class Evaluator {
  private readonly link: Link;
  private pending: PendingCall | undefined;
  /** That of the latest call to have one. It outlasts the call, since what a program prints can arrive late. */
  private listener: ((notice: Notice) => void) | undefined;
  private stopped: Stop | undefined;

  constructor(launch: Launcher) {
    this.link = launch((report) => this.receive(report));
  }

  get alive(): boolean {
    return this.stopped === undefined;
  }

  call<M extends Method>(call: Call<M>, listener?: (notice: Notice) => void): Promise<Calls[M]['answer']> {
    if (this.stopped) return Promise.reject(new EvaluatorStopped(this.stopped));
    this.listener = listener ?? this.listener;
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      this.link.send(call);
    });
  }

  reply(answered: Answered): void {
    if (!this.stopped) this.link.send({ answered });
  }

  stop(stop: Stop): void {
    if (this.stopped) return;
    this.stopped = stop;
    this.listener = undefined;
    this.link.kill();
    this.pending?.reject(new EvaluatorStopped(stop));
  }

  private receive(report: Report): void {
    if (report.kind === 'answer') this.pending?.resolve(report.answer);
    else if (report.kind === 'fault') this.pending?.reject(new Error(report.message));
    else if (report.kind === 'stopped') this.stop(report.stop);
    else this.listener?.(report);
  }
}
