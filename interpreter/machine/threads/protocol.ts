// What the two ends of a bridge say to each other.
import type { MessagePort } from 'node:worker_threads';

export interface Setup<Settings> {
  readonly port: MessagePort;
  /** Its one element counts the replies that have been posted. The caller sleeps until it changes. */
  readonly posted: Int32Array;
  readonly settings: Settings;
}

export interface Numbered<Request> {
  readonly id: number;
  readonly request: Request;
}

export type Reply<Answer> =
  | { readonly id: number; readonly answer: Answer }
  /** The message of what was thrown. */
  | { readonly id: number; readonly error: string };
