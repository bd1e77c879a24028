/**
 * A child process whose pipes a helper thread works, for a system that has none that block. Windows is one.
 * Each exchange takes two more switches between threads than one through `os-pipe.ts`.
 */
import { Bridge } from '../threads/bridge.js';

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly workingFolder: string;
  readonly environment: NodeJS.ProcessEnv;
  /** An open file, or else what `read` is given. */
  readonly input: number | 'pipe';
  /** The open file that is its standard error. */
  readonly errors: number;
}

/** What the thread does for one child. */
export interface Steps {
  /** Gives the reason if the program cannot be run. */
  start: { argument: Launch; answer: string | undefined };
  read: { argument: Uint8Array | undefined; answer: Uint8Array | undefined };
  status: { argument: undefined; answer: number };
  stop: { argument: undefined; answer: undefined };
}

export interface Request<Step extends keyof Steps = keyof Steps> {
  readonly child: number;
  readonly step: Step;
  readonly argument: Steps[Step]['argument'];
}

let bridge: Bridge<Request, unknown> | undefined;
let lastChild = 0;

export class RelayedProcess {
  private readonly child = ++lastChild;
  /** Why it did not start, if it did not. */
  readonly failure: string | undefined;

  constructor(launch: Omit<Launch, 'environment'>) {
    this.failure = this.ask('start', { ...launch, environment: { ...process.env } });
  }

  /** Sends any `input`, and waits for the next piece of output. There is none once the output has ended. */
  read(input?: Uint8Array): Uint8Array | undefined {
    return this.ask('read', input);
  }

  /** Waits for it to end. */
  status(): number {
    return this.ask('status', undefined);
  }

  /** Ends it, unless it has ended. Nothing may be asked of it afterwards. */
  stop(): void {
    this.ask('stop', undefined);
  }

  private ask<Step extends keyof Steps>(step: Step, argument: Steps[Step]['argument']): Steps[Step]['answer'] {
    bridge ??= new Bridge('#relay-thread', undefined);
    return bridge.receive(bridge.send({ child: this.child, step, argument })) as Steps[Step]['answer'];
  }
}
