// The helper thread's end of a bridge. The caller sleeps until it is answered, so every failure must become a reply.
import { workerData } from 'node:worker_threads';
import type { Numbered, Reply, Setup } from './protocol.js';

/** Answers each request as it comes, without waiting for those before it. */
export function serve<Answer>(answer: (request: never, settings: never) => Promise<Answer>): void {
  const { port, posted, settings } = workerData as Setup<never>;
  const post = (reply: Reply<Answer>): void => {
    port.postMessage(reply);
    Atomics.add(posted, 0, 1);
    Atomics.notify(posted, 0);
  };
  const respond = async ({ id, request }: Numbered<never>): Promise<void> => {
    try {
      post({ id, answer: await answer(request, settings) });
    } catch (error) {
      post({ id, error: error instanceof Error ? error.message : String(error) });
    }
  };
  port.on('message', (message: Numbered<never>) => void respond(message));
}
