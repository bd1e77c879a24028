import { setTimeout as delay } from 'node:timers/promises';
import {
  Code,
  type HttpFailure,
  type HttpRequest,
  type HttpResponse,
} from '../../engines/javascript/foreign/web/protocol.js';
import { byteStringOf } from '../../language/values/text.js';
import { exchange, failureOf } from './exchange.js';

const BUSY = 503;
const PAUSE_MILLISECONDS = { first: 10, longest: 10_000 };

/** The longest delay that a timer takes. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Makes a request until it succeeds or its retries are spent. As on the platform, a busy server uses none of them. */
export async function persevere(request: HttpRequest): Promise<HttpResponse | HttpFailure> {
  const remaining = (request.deadline ?? Infinity) - Date.now();
  const signal = remaining < LONGEST_TIMER ? AbortSignal.timeout(Math.max(0, Math.ceil(remaining))) : undefined;
  const timeout = request.timeout < LONGEST_TIMER ? request.timeout : 0;
  let { retries } = request;
  let pause = PAUSE_MILLISECONDS.first;
  while (remaining > 0 && !signal?.aborted) {
    const outcome = await attempt({ ...request, timeout }, signal);
    if (outcome === 'busy') {
      await delay(Math.min(pause, (request.deadline ?? Infinity) - Date.now()));
      pause = Math.min(2 * pause, PAUSE_MILLISECONDS.longest);
    } else if (outcome.kind === 'response') return outcome;
    else if (!signal?.aborted && (outcome.isLasting || retries-- <= 0)) return outcome;
  }
  return { kind: 'failure', code: Code.timeLimit, message: 'TIMELIMIT exceeded' };
}

async function attempt(request: HttpRequest, signal?: AbortSignal): Promise<HttpResponse | HttpFailure | 'busy'> {
  const start = performance.now();
  try {
    const { status, contentType, body } = await exchange(request, signal);
    if (status === BUSY) return 'busy';
    if (status !== 200) {
      const message = `HTTP error (${status}) in processQuery`;
      return { kind: 'failure', code: Code.other, message, body: byteStringOf(body) };
    }
    if (body.length === 0)
      return { kind: 'failure', code: Code.other, message: 'Zero length response in processQuery' };
    return { kind: 'response', body, contentType, milliseconds: Math.floor(performance.now() - start) };
  } catch (error) {
    return failureOf(error, request);
  }
}
