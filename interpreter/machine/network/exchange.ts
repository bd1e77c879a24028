// One HTTP request and its response. Redirections are not followed, and certificates are always verified.
import { once } from 'node:events';
import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type Socket } from 'node:net';
import tls from 'node:tls';
import zlib from 'node:zlib';
import { authorityOf, urlOf, type Address } from '../../engines/javascript/foreign/web/address.js';
import {
  Code,
  headerValue,
  type Header,
  type HttpFailure,
  type HttpRequest,
} from '../../engines/javascript/foreign/web/protocol.js';
import { LIMITS, overLimit } from '../../language/diagnostics/limits.js';
import { bufferOf } from '../../language/values/text.js';

interface Exchanged {
  readonly status: number;
  readonly contentType: string;
  readonly body: Buffer;
}

class Silence extends Error {}

class TooLarge extends Error {}

export async function exchange(request: HttpRequest, signal: AbortSignal | undefined): Promise<Exchanged> {
  const { address, proxy, method, timeout } = request;
  const isSecure = address.scheme === 'https';
  const isForwarded = proxy?.scheme === 'http';
  const body = request.body === undefined ? undefined : encoded(bufferOf(request.body), request.headers);
  const length: Header[] = body ? [['Content-Length', String(body.length)]] : [];
  const security = securityOf(address);
  const socket = isSecure && isForwarded ? await tunnel(proxy, request, signal) : undefined;
  const outgoing = (isSecure ? https : http).request({
    ...endpointOf(proxy ?? address),
    ...security,
    ...(socket
      ? { createConnection: () => tls.connect({ socket, ...security }) }
      : !request.keepsAlive && { agent: false }),
    method,
    path: isForwarded && !isSecure ? urlOf(address) : address.path,
    headers: [...request.headers, ...length].flat(),
    timeout,
    signal,
  });
  const failed = failureIn(outgoing, timeout);
  const [incoming] = (await Promise.race([failed, once(outgoing.end(body), 'response')])) as [IncomingMessage];
  const content = await Promise.race([failed, contentOf(incoming)]);
  return {
    status: incoming.statusCode ?? 0,
    contentType: incoming.headers['content-type'] ?? '',
    body: decoded(content, incoming.headers['content-encoding']),
  };
}

async function contentOf(incoming: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LIMITS.webAnswer.most) throw new TooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function endpointOf({ host, port }: Address): { host: string; port: number } {
  return { host: host.replace(/^\[(.*)\]$/, '$1'), port };
}

/** The certificate must be that of the service, also when the connection goes to a proxy. */
function securityOf(address: Address): tls.ConnectionOptions {
  const { host } = endpointOf(address);
  return {
    rejectUnauthorized: true,
    servername: isIP(host) ? '' : host,
    checkServerIdentity: (_, certificate) => tls.checkServerIdentity(host, certificate),
  };
}

/** Rejects when the request fails, or when the server has been silent too long. */
function failureIn(outgoing: ClientRequest, timeout: number): Promise<never> {
  return new Promise((_, reject) => {
    outgoing.on('error', reject).setTimeout(timeout, () => outgoing.destroy(new Silence()));
  });
}

async function tunnel(proxy: Address, { address, timeout }: HttpRequest, signal?: AbortSignal): Promise<Socket> {
  const path = authorityOf(address);
  const options = { ...endpointOf(proxy), method: 'CONNECT', path, headers: { Host: path }, agent: false };
  const outgoing = http.request({ ...options, timeout, signal });
  const connected = Promise.race([failureIn(outgoing, timeout), once(outgoing.end(), 'connect')]);
  const [{ statusCode = 0 }, socket] = (await connected) as [IncomingMessage, Socket];
  if (statusCode === 200) return socket;
  socket.destroy();
  throw new Error(`Invalid response from proxy (${statusCode})`);
}

function encoded(body: Buffer, headers: readonly Header[]): Buffer {
  const encoding = headerValue(headers, 'Content-Encoding')?.trim().toLowerCase();
  if (!encoding) return body;
  if (encoding === 'gzip') return zlib.gzipSync(body);
  if (encoding === 'deflate') return zlib.deflateRawSync(body);
  if (encoding === 'x-deflate') return zlib.deflateSync(body);
  throw new Error(`Content-Encoding:${encoding} not supported`);
}

function decoded(body: Buffer, encoding = 'identity'): Buffer {
  if (body.length === 0 || /^identity$/i.test(encoding)) return body;
  if (!/^(gzip|(x-)?deflate)$/i.test(encoding)) throw new Error(`Content-Encoding:${encoding} not supported`);
  try {
    return unpacked(zlib.unzipSync, body);
  } catch (error) {
    if (error instanceof TooLarge) throw error;
    // Some servers mean by `deflate` the stream with no header.
    return unpacked(zlib.inflateRawSync, body);
  }
}

function unpacked(unpack: typeof zlib.unzipSync, body: Buffer): Buffer {
  try {
    return unpack(body, { maxOutputLength: LIMITS.webAnswer.most });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? new TooLarge() : error;
  }
}

/** Explains what `exchange` threw. */
export function failureOf(error: unknown, { address, proxy }: HttpRequest): HttpFailure {
  const failure = (code: number, message: string): HttpFailure => ({ kind: 'failure', code, message });
  const lasting = (code: number, message: string): HttpFailure => ({ ...failure(code, message), isLasting: true });
  if (error instanceof Silence) return failure(Code.timeout, 'timeout expired');
  if (error instanceof TooLarge) return lasting(Code.other, `The response has ${overLimit(LIMITS.webAnswer)}`);
  // A host with several addresses fails once for each.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { code = '', syscall, message } = first as NodeJS.ErrnoException;
  const server = proxy ?? address;
  if (syscall === 'getaddrinfo') return failure(Code.other, `Failed to resolve host '${server.host}'`);
  if (syscall === 'connect') return failure(Code.connection, `connection failed ${authorityOf(server)} (${code})`);
  if (code === 'ECONNRESET' || code === 'EPIPE') return failure(Code.closed, 'connection closed other end');
  if (!/CERT|TLS|SSL|SIGNATURE|EPROTO/.test(code)) return failure(Code.other, message);
  return lasting(Code.insecure, `Failure to establish secure connection: ${message.trim()}`);
}
