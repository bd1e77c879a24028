import { fork, type ChildProcess } from 'node:child_process';
import type { SessionOptions } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { withEnvironment } from '../environment.js';
import type { Answered } from '../host/protocol.js';
import { outOfMemory, type Stop } from '../interpreter-thread.js';
import { HAS_PROCESS_GROUPS, killProcessGroup } from './process-group.js';
import type { Call, Calls, Method, Notice, Report, Resumption } from './protocol.js';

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

/** One evaluator process, as the kernel sees it. Once stopped it stays so, and another must take its place. */
export class Evaluator {
  private readonly child: ChildProcess;
  private pending: PendingCall | undefined;
  /** That of the latest call to have one. It outlasts the call, since what a program prints can arrive late. */
  private listener: ((notice: Notice) => void) | undefined;
  private stopped: Stop | undefined;

  constructor(options: SessionOptions = {}) {
    this.child = fork(new URL('./evaluator-process.js', import.meta.url), [JSON.stringify(withEnvironment(options))], {
      cwd: options.workingFolder,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      serialization: 'advanced',
      detached: HAS_PROCESS_GROUPS,
    });
    this.child.on('message', (report: Report) => this.receive(report));
    this.child.on('error', (error) => this.died(`failed: ${reasonOf(error)}`));
    this.child.on('exit', (code, signal) => {
      this.died(signal ? `was ended by ${signal}` : `exited with status ${String(code)}`);
    });
    this.child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      this.listener?.({ kind: 'output', output: { kind: 'stream', name: 'stdout', text } });
    });
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      // When one allocation is too large for the thread to be stopped in good order, V8 says so here and aborts.
      if (/FATAL ERROR.*out of memory|Fatal JavaScript invalid size/.test(text)) this.stop(outOfMemory());
      else process.stderr.write(text);
    });
  }

  get alive(): boolean {
    return this.stopped === undefined;
  }

  call<M extends Method>(call: Call<M>, listener?: (notice: Notice) => void): Promise<Calls[M]['answer']> {
    if (this.stopped) return Promise.reject(new EvaluatorStopped(this.stopped));
    this.listener = listener ?? this.listener;
    return new Promise((resolve, reject) => {
      this.pending = { resolve: resolve as PendingCall['resolve'], reject };
      this.child.send(call);
    });
  }

  reply(answered: Answered): void {
    if (!this.stopped) this.child.send({ answered } satisfies Resumption);
  }

  stop(stop: Stop): void {
    if (this.stopped) return;
    this.stopped = stop;
    this.listener = undefined;
    const { pid, exitCode, signalCode } = this.child;
    // A group outlives its leader, but Windows soon gives the id of a process that has ended to another.
    if (pid !== undefined && (HAS_PROCESS_GROUPS || (exitCode ?? signalCode) === null)) killProcessGroup(pid);
    this.pending?.reject(new EvaluatorStopped(stop));
  }

  private died(how: string): void {
    this.stop({ name: 'EvaluatorDied', message: `The evaluator ${how}.` });
  }

  private receive(report: Report): void {
    if (report.kind === 'answer') this.pending?.resolve(report.answer);
    else if (report.kind === 'fault') this.pending?.reject(new Error(report.message));
    else if (report.kind === 'stopped') this.stop(report.stop);
    else this.listener?.(report);
  }
}
