import { EclError } from '../../../../language/values/error.js';

export interface Address {
  readonly scheme: 'http' | 'https';
  readonly host: string;
  readonly port: number;
  /** With the query. */
  readonly path: string;
  /** `user:password`, if the URL had them. */
  readonly credentials: string | undefined;
}

const URL_PARTS = /^(\w+):\/\/(?:([^/]*)@)?(\[[\da-f:.]+\]|[^\s:/?]+)(?::(\d+))?([/?].*)?$/is;

/** Reads a list of URLs divided by `|`. No message repeats a URL, since it may hold a password. */
export function parseAddresses(list: string): Address[] {
  const [prefix] = /^(secret|mtls|remote-mtls):/.exec(list) ?? [];
  if (prefix) throw new EclError(`A URL that starts with ${prefix} is not supported: it needs a cluster's secrets.`);
  const urls = list.split('|').map((url) => url.trim());
  return urls.filter(Boolean).map(parseAddress);
}

function parseAddress(url: string): Address {
  const [, written, credentials, host = '', port, path = ''] = URL_PARTS.exec(url) ?? [];
  if (written === undefined || Number(port) > 0xffff) {
    throw new EclError('Malformed URL. It is written http://host:port/path, or with https.', -1);
  }
  const scheme = written.toLowerCase();
  if (scheme !== 'http' && scheme !== 'https') throw new EclError(`A URL must be http or https, not ${scheme}.`, -1);
  return {
    scheme,
    host: host === '.' ? 'localhost' : host,
    port: Number(port ?? (scheme === 'https' ? 443 : 80)),
    path: `/${path}`.replace(/\/+/g, '/').replace(/[^!-~]/g, percentEncoded),
    credentials: credentials?.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  };
}

function percentEncoded(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

export function authorityOf({ host, port }: Address): string {
  return `${host}:${port}`;
}

/** Without the credentials. */
export function urlOf(address: Address): string {
  return `${address.scheme}://${authorityOf(address)}${address.path}`;
}
