// What the two ends of a bridge say to each other.
import type { MessagePort } from 'node:worker_threads';

export interface Setup<Settings> {
  readonly port: MessagePort;
  /** Its one element counts the replies that have been posted. The caller sleeps until it changes. */
  readonly posted: Int32Array;
  readonly settings: Settings;
  /** Where the helper puts a question of its own to the caller, and finds the reply. */
  readonly questions: MessagePort;
  /** Its one element counts those replies. The helper sleeps until it changes. */
  readonly answered: Int32Array;
}

export interface Numbered<Request> {
  readonly id: number;
  readonly request: Request;
}

export type Reply<Answer> =
  | { readonly id: number; readonly answer: Answer }
  /** The message of what was thrown. */
  | { readonly id: number; readonly error: string };

export function failure(id: number, thrown: unknown): Reply<never> {
  return { id, error: thrown instanceof Error ? thrown.message : String(thrown) };
}

/** Wakes the thread that sleeps on a count. */
export function signal(count: Int32Array): void {
  Atomics.add(count, 0, 1);
  Atomics.notify(count, 0);
}
