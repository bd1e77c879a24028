// What the interpreter and the thread that speaks HTTP say to each other. All text is in byte strings.
import type { Address } from './address.js';

export type Header = readonly [name: string, value: string];

export interface HttpRequest {
  readonly address: Address;
  readonly proxy: Address | undefined;
  readonly method: 'GET' | 'POST';
  readonly headers: readonly Header[];
  readonly body: string | undefined;
  readonly keepsAlive: boolean;
  /** How many more times to try after a failure. */
  readonly retries: number;
  /** How long the server may be silent, in milliseconds. Zero is for ever. */
  readonly timeout: number;
  /** The time, as `Date.now` gives it, at which to give up. */
  readonly deadline: number | undefined;
}

export interface HttpResponse {
  readonly kind: 'response';
  readonly body: Uint8Array;
  readonly contentType: string;
  readonly milliseconds: number;
}

export interface HttpFailure {
  readonly kind: 'failure';
  readonly code: number;
  readonly message: string;
  /** What came with a status other than 200. */
  readonly body?: string | undefined;
  /** Whether another try would end the same way. */
  readonly isLasting?: boolean;
}

/** The platform's numbers, which FAILCODE gives. */
export const Code = { other: -1, insecure: 0, connection: -3, timeout: -6, closed: -10, timeLimit: 1408 } as const;

export function headerValue(headers: readonly Header[], name: string): string | undefined {
  return headers.find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1];
}
