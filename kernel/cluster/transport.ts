// Carries the requests of @hpcc-js/comms. Its own transport repeats every request that fails, which could submit a
// workunit twice or lock an account, and it does not say why one failed.
import type { IOptionsSend } from '@hpcc-js/comms';
import { reasonOf } from '../command-error.js';
import { Refusal } from '../host/protocol.js';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

/** The cluster wants credentials, or others than it was given. */
export class Unauthorised extends Refusal {}

/** The request may or may not have arrived, and could get through another time. */
export class Unreachable extends Refusal {}

const TIMEOUT_MS = 60_000;

/** What a gateway says while the server behind it is away. */
const PASSING = new Set([502, 503, 504]);

export function transport(
  url: string,
  credentials: Credentials | undefined,
  serialize: (request: unknown) => string,
): IOptionsSend {
  const token = credentials && Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64');
  const headers = {
    'Content-Type': 'application/x-www-form-urlencoded',
    ...(token && { Authorization: `Basic ${token}` }),
  };
  return async (_, action, request, responseType) => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    let response: Response;
    let text: string;
    try {
      response = await fetch(`${url}/${action}`, {
        method: 'POST',
        headers,
        body: serialize(request),
        redirect: 'manual',
        signal,
      });
      text = await response.text();
    } catch (error) {
      throw failureOf(url, error);
    }
    if (!response.ok) throw refusalOf(url, response);
    return responseType === 'text' ? text : parseAnswer(url, text);
  };
}

export function parseAnswer(url: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(`${url} did not answer as ECL Watch does.`);
  }
}

function failureOf(url: string, error: unknown): Refusal {
  const outer = error instanceof Error && error.cause ? error.cause : error;
  const cause: unknown = outer instanceof AggregateError ? outer.errors[0] : outer;
  const { code } = cause as NodeJS.ErrnoException;
  const reason = reasonOf(cause).trim().replace(/\.$/, '');
  if (!/CERT|TLS|SIGNATURE/.test(code ?? '')) return new Unreachable(`Cannot reach ${url}: ${reason}.`);
  return new Refusal(
    `The certificate of ${url} is not trusted: ${reason}. NODE_EXTRA_CA_CERTS can name its authority.`,
  );
}

function refusalOf(url: string, { status, statusText, headers }: Response): Refusal {
  const location = headers.get('Location');
  if (status === 401 || /login/i.test(location ?? ''))
    return new Unauthorised(`${url} refused the user name or password.`);
  if (location) return new Refusal(`${url} redirects to ${location}. Connect to the address that it leads to.`);
  const message = `${url} answered ${`${status} ${statusText}`.trim()}.`;
  return PASSING.has(status) ? new Unreachable(message) : new Refusal(message);
}
