import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { SessionOptions } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { Refusal } from '../host/protocol.js';

export const LOOPBACK = '127.0.0.1';

export interface DfuSetup {
  readonly port: number;
  readonly options: SessionOptions;
}

/** The WsDfu service. It has a thread of its own, and so answers while a cell is waiting for it. */
export class DfuEndpoint {
  private running: { readonly worker: Worker; readonly port: number } | undefined;

  constructor(private readonly options: () => SessionOptions) {}

  /** With port 0, one that is running stays where it is. Resolves with the address. */
  async start(port: number): Promise<string> {
    if (!this.running || (port !== 0 && port !== this.running.port)) {
      const started = await this.launch(port);
      await this.stop();
      this.running = started;
    }
    return `http://${LOOPBACK}:${this.running.port}/WsDfu`;
  }

  async stop(): Promise<void> {
    const worker = this.running?.worker;
    this.running = undefined;
    worker?.ref();
    await worker?.terminate();
  }

  private async launch(wanted: number): Promise<{ worker: Worker; port: number }> {
    const workerData: DfuSetup = { port: wanted, options: this.options() };
    const worker = new Worker(new URL('./dfu-thread.js', import.meta.url), { workerData });
    try {
      const [port] = (await once(worker, 'message')) as [number];
      worker.on('error', () => {
        if (this.running?.worker === worker) this.running = undefined;
      });
      worker.unref();
      return { worker, port };
    } catch (error) {
      throw new Refusal(`Cannot listen on port ${wanted}: ${reasonOf(error)}.`);
    }
  }
}
