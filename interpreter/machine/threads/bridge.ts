import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Channel } from '../machine.js';
import type { Numbered, Reply, Setup } from './protocol.js';

const WATCH_MILLISECONDS = 100;

/** Calls to a helper thread that block, so that row code can use what is asynchronous without being `async` itself. */
export class Bridge<Request, Answer> implements Channel<Request, Answer> {
  private readonly port: MessagePort;
  private readonly posted = new Int32Array(new SharedArrayBuffer(4));
  private readonly replies = new Map<number, Reply<Answer>>();
  private readonly unwanted = new Set<number>();
  private lastId = 0;

  /** `entryPoint` is among the `imports` of package.json, and calls `serve`. What it throws becomes a `Failure`. */
  constructor(
    entryPoint: string,
    settings: unknown,
    private readonly Failure: new (message: string) => Error = Error,
  ) {
    const { port1, port2 } = new MessageChannel();
    const workerData: Setup<unknown> = { port: port2, posted: this.posted, settings };
    const file = createRequire(import.meta.url).resolve(entryPoint);
    new Worker(file, { workerData, transferList: [port2], execArgv: [] }).unref();
    this.port = port1;
  }

  send(request: Request): number {
    const message: Numbered<Request> = { id: ++this.lastId, request };
    this.port.postMessage(message);
    return message.id;
  }

  receive(id: number, watch?: () => void): Answer {
    for (;;) {
      const reply = this.replies.get(id);
      if (reply) {
        this.replies.delete(id);
        if ('error' in reply) throw new this.Failure(reply.error);
        return reply.answer;
      }
      const posted = Atomics.load(this.posted, 0);
      const received = receiveMessageOnPort(this.port)?.message as Reply<Answer> | undefined;
      if (received && !this.unwanted.delete(received.id)) this.replies.set(received.id, received);
      if (!received && Atomics.wait(this.posted, 0, posted, WATCH_MILLISECONDS) === 'timed-out') watch?.();
    }
  }

  discard(id: number): void {
    if (!this.replies.delete(id)) this.unwanted.add(id);
  }
}
