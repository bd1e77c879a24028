// The helper thread's end of a bridge. The caller sleeps until it is answered, so every failure must become a reply.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { failure, signal, type Numbered, type Reply, type Setup } from './protocol.js';

/** Answers each request as it comes, without waiting for those before it. */
export function serve<Answer>(answer: (request: never, settings: never) => Promise<Answer>): void {
  const { port, posted, settings } = workerData as Setup<never>;
  const post = (reply: Reply<Answer>): void => {
    port.postMessage(reply);
    signal(posted);
  };
  const respond = async ({ id, request }: Numbered<never>): Promise<void> => {
    try {
      post({ id, answer: await answer(request, settings) });
    } catch (error) {
      post(failure(id, error));
    }
  };
  port.on('message', (message: Numbered<never>) => void respond(message));
}

/** Puts a question to the caller, and sleeps until that has replied. */
export function ask(question: unknown): unknown {
  const { posted, questions, answered } = workerData as Setup<never>;
  const before = Atomics.load(answered, 0);
  questions.postMessage(question);
  signal(posted);
  while (Atomics.load(answered, 0) === before) Atomics.wait(answered, 0, before);
  const reply = receiveMessageOnPort(questions)?.message as Reply<unknown>;
  if ('error' in reply) throw new Error(reply.error);
  return reply.answer;
}
