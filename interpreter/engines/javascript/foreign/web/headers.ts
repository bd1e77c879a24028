import type { HeaderOptions, WebFormat } from '../../../../ir/operators/web-call.js';
import { EclError } from '../../../../language/values/error.js';
import { bufferOf, readableText } from '../../../../language/values/text.js';
import { authorityOf, type Address } from './address.js';
import { headerValue, type Header } from './protocol.js';

const CONTENT_TYPES: Partial<Record<WebFormat, string>> = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
};

/** All but Content-Length. */
export function headersFor(address: Address, format: WebFormat, options: HeaderOptions): Header[] {
  const { accept, soapAction } = options;
  const given = options.headers.map(({ name, value }): Header => [name.trim(), value]);
  const usual = Object.entries({
    Authorization: address.credentials && `Basic ${bufferOf(address.credentials).toString('base64')}`,
    'Accept-Encoding': 'gzip, deflate',
    SOAPAction: soapAction,
    'Content-Type': accept === undefined ? (CONTENT_TYPES[format] ?? 'text/xml') : undefined,
    Accept: accept,
    Host: accept !== undefined && address.port === 80 ? address.host : authorityOf(address),
  }).flatMap(([name, value]): Header[] => (value === undefined || headerValue(given, name) ? [] : [[name, value]]));
  return [...given.filter(([name]) => name.toLowerCase() !== 'content-length'), ...usual].map(validated);
}

function validated(header: Header): Header {
  const [name, value] = header;
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throw new EclError(`'${readableText(name)}' is not the name of a header.`, -1);
  if (/[^\t -~\x80-\xff]/.test(value)) throw new EclError(`The header ${name} holds a control character.`, -1);
  return header;
}
