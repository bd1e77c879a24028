import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Channel } from '../machine.js';
import { failure, signal, type Numbered, type Reply, type Setup } from './protocol.js';

const WATCH_MILLISECONDS = 100;

const running = new Set<Worker>();

/** Ends every helper thread now, and not when the process exits. Calls over their bridges fail from then on. */
export async function stopThreads(): Promise<void> {
  const threads = [...running];
  running.clear();
  await Promise.all(threads.map((thread) => thread.terminate()));
}

/** Calls to a helper thread that block, so that row code can use what is asynchronous without being `async` itself. */
export class Bridge<Request, Answer> implements Channel<Request, Answer> {
  private readonly thread: Worker;
  private readonly port: MessagePort;
  private readonly posted = new Int32Array(new SharedArrayBuffer(4));
  private readonly questions: MessagePort;
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));
  private readonly replies = new Map<number, Reply<Answer>>();
  private readonly unwanted = new Set<number>();
  private lastId = 0;

  /**
   * `entryPoint` is among the `imports` of package.json, and calls `serve`. What it throws becomes a `Failure`. What it
   * asks is put to `answer`, the next time that this thread waits for it.
   */
  constructor(
    entryPoint: string,
    settings: unknown,
    private readonly Failure: new (message: string) => Error = Error,
    private readonly answer?: (question: never) => unknown,
  ) {
    const { port1, port2 } = new MessageChannel();
    const { port1: asked, port2: questions } = new MessageChannel();
    const workerData: Setup<unknown> = {
      port: port2,
      posted: this.posted,
      settings,
      questions,
      answered: this.answered,
    };
    const file = createRequire(import.meta.url).resolve(entryPoint);
    this.thread = new Worker(file, { workerData, transferList: [port2, questions], execArgv: [] });
    this.thread.unref();
    running.add(this.thread);
    [this.port, this.questions] = [port1, asked];
  }

  send(request: Request): number {
    const message: Numbered<Request> = { id: ++this.lastId, request };
    this.port.postMessage(message);
    return message.id;
  }

  receive(id: number, watch?: () => void): Answer {
    for (let watched = performance.now(); ;) {
      const reply = this.replies.get(id);
      if (reply) {
        this.replies.delete(id);
        if ('error' in reply) throw new this.Failure(reply.error);
        return reply.answer;
      }
      if (!running.has(this.thread)) throw new this.Failure('The helper thread has been stopped.');
      const posted = Atomics.load(this.posted, 0);
      const wasAsked = this.answerQuestion();
      const received = receiveMessageOnPort(this.port)?.message as Reply<Answer> | undefined;
      if (received && !this.unwanted.delete(received.id)) this.replies.set(received.id, received);
      if (!received && !wasAsked) Atomics.wait(this.posted, 0, posted, WATCH_MILLISECONDS);
      if (performance.now() - watched < WATCH_MILLISECONDS) continue;
      watched = performance.now();
      watch?.();
    }
  }

  private answerQuestion(): boolean {
    const asked = this.answer && receiveMessageOnPort(this.questions);
    if (!asked) return false;
    let reply: Reply<unknown>;
    try {
      reply = { id: 0, answer: this.answer(asked.message as never) };
    } catch (error) {
      reply = failure(0, error);
    }
    this.questions.postMessage(reply);
    signal(this.answered);
    return true;
  }

  discard(id: number): void {
    if (!this.replies.delete(id)) this.unwanted.add(id);
  }
}
