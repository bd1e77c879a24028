// Carries the requests of @hpcc-js/comms. Its own transport repeats every request that fails, which could submit a
// workunit twice or lock an account, and it does not say why one failed.
import type { IOptionsSend } from '@hpcc-js/comms';
import { LIMITS, overLimit } from '../../interpreter/language/diagnostics/limits.js';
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
  let session: string | undefined;
  const proof = (): Headings => (session ? { Cookie: session } : token ? { Authorization: `Basic ${token}` } : {});
  return async (_, action, request, responseType) => {
    const body = serialize(request);
    let answer = await exchange(url, action, body, proof());
    // A request that was turned away has not been obeyed, so it can be sent again. A session may also have expired.
    if (credentials && isTurnedAway(answer.response) && (session !== undefined || (await takesOnlySessions(url)))) {
      session = await logIn(url, credentials);
      answer = await exchange(url, action, body, proof());
    }
    if (!answer.response.ok) throw refusalOf(url, answer.response);
    return responseType === 'text' ? answer.text : parseAnswer(url, answer.text);
  };
}

type Headings = Readonly<Record<string, string>>;

/** Posts a form, or with none gets the page. */
async function exchange(
  url: string,
  action: string,
  form?: string,
  headers: Headings = {},
): Promise<{ response: Response; text: string }> {
  const post = form !== undefined && {
    method: 'POST',
    headers: { ...headers, 'Content-Type': 'application/x-www-form-urlencoded' },
    body: form,
  };
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(`${url}/${action}`, { ...post, redirect: 'manual', signal });
    return { response, text: await textOf(url, response) };
  } catch (error) {
    throw error instanceof Refusal ? error : failureOf(url, error);
  }
}

async function textOf(url: string, { body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LIMITS.webAnswer.most) throw new Refusal(`${url} answered with ${overLimit(LIMITS.webAnswer)}.`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Such a cluster turns a password in a header away unread. Any other has tried it, and must not be given it twice. */
async function takesOnlySessions(url: string): Promise<boolean> {
  const { response, text } = await exchange(url, 'esp/getauthtype.json');
  return response.ok && text.includes('PerSessionOnly');
}

/** The cookies of a new session. Success and failure both redirect, so only the cookies tell them apart. */
async function logIn(url: string, { user, password }: Credentials): Promise<string> {
  const { response } = await exchange(url, 'esp/login', new URLSearchParams({ username: user, password }).toString());
  const cookies = response.headers.getSetCookie().flatMap((cookie) => /^[^=;]+=[^;]+/.exec(cookie) ?? []);
  if (cookies.some((cookie) => cookie.startsWith('ESPSessionID'))) return cookies.join('; ');
  throw response.status < 400 ? unauthorised(url, response) : refusalOf(url, response);
}

function isTurnedAway({ status, headers }: Response): boolean {
  return status === 401 || /login/i.test(headers.get('Location') ?? '');
}

/** A cookie says why, when the password is right but the account is locked or lacks a permission. */
function unauthorised(url: string, { headers }: Response): Refusal {
  const [reason] = headers.getSetCookie().flatMap((cookie) => /^ESPUserAcctError=([^;]+)/.exec(cookie)?.[1] ?? []);
  if (reason) return new Refusal(`${url} turned the account away: ${reason}.`);
  return new Unauthorised(`${url} refused the user name or password.`);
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

function refusalOf(url: string, response: Response): Refusal {
  if (isTurnedAway(response)) return unauthorised(url, response);
  const { status, statusText, headers } = response;
  const location = headers.get('Location');
  if (location) return new Refusal(`${url} redirects to ${location}. Connect to the address that it leads to.`);
  const message = `${url} answered ${`${status} ${statusText}`.trim()}.`;
  return PASSING.has(status) ? new Unreachable(message) : new Refusal(message);
}
