// The rows in a response, and the exceptions that a service reports in their place.
import type { ResponseOptions, WebFormat } from '../../../../ir/operators/web-call.js';
import { encodingLibrary } from '../../../../language/packages.js';
import type { RecordType } from '../../../../language/types/type.js';
import { bufferOf, byteStringOf, encodeUtf8 } from '../../../../language/values/text.js';
import type { Row } from '../../../../language/values/value.js';
import { matchReader } from '../../../../storage/formats/markup/markup-reader.js';
import { readMatches, type Language } from '../../../../storage/formats/markup/tree-reader.js';
import { treeNode } from '../../../../storage/formats/markup/tree.js';
import { matchesAt, parseXPath, type Match } from '../../../../storage/formats/markup/xpath.js';
import { isUtf8 } from '../../../../storage/formats/utf8.js';
import type { HttpFailure, HttpResponse } from './protocol.js';

/** How the request was made. */
export interface Asked {
  readonly format: WebFormat;
  readonly service: string;
}

export type Finding =
  | { readonly kind: 'row'; readonly row: Row }
  /** `index` is the place, in its batch, of the row that the service refused. */
  | (HttpFailure & { readonly index: number });

interface Paths {
  readonly results: string;
  readonly rows: string;
  /** The first that finds anything counts. */
  readonly exceptions: readonly string[];
}

const BODY = 'Envelope/Body/';

export function responseReader(
  options: ResponseOptions,
  asked: Asked,
): (response: HttpResponse, isBatch: boolean) => Iterable<Finding> {
  const read = options.record && rowReader(options.record);
  const parsing = { fileName: 'The response', ignoreNamespaces: true, trim: !options.keepsSpace };
  return function* (response, isBatch) {
    const answer = `${BODY}${isBatch ? `${asked.service}ResponseArray/` : ''}${asked.service}Response`;
    const { results, rows, exceptions } = pathsOf(options, asked.format, answer);
    for (const match of readMatches([bodyAsUtf8(response)], languageOf(asked.format, response), results, parsing)) {
      const [exception] = exceptions.flatMap((path) => find(match, path));
      if (exception) {
        const [code, text] = [Number(textIn(exception, 'Code')) || 0, textIn(exception, 'Message')];
        const index = Number(textIn(match, `/${answer}/@sequence`)) || 0;
        yield { kind: 'failure', code, message: `ReceivedRoxieException: (${text})`, index };
      } else if (read) {
        for (const found of find(match, rows)) yield { kind: 'row', row: read(found, response.milliseconds) };
      }
    }
  };
}

function pathsOf({ xpath, rowPath, exceptionPath }: ResponseOptions, format: WebFormat, answer: string): Paths {
  const isSoap = format === 'esp' || format === 'literal' || format === 'encoded';
  const usual = isSoap ? ['Exception'] : ['Exception', 'Exceptions/Exception', 'Exceptions'];
  const at = (results: string, rows = ''): Paths => ({
    results,
    rows,
    exceptions: exceptionPath ? [exceptionPath] : rows ? usual : [],
  });
  const chosen = (isSoap ? BODY : '') + (xpath?.replace(/^\//, '') ?? '');
  if (format !== 'esp') return at(chosen, rowPath);
  const results = `${answer}/Results/Result/`;
  if (xpath === undefined) return at(results, 'Dataset/Row');
  return !rowPath && chosen.startsWith(results) ? at(results, chosen.slice(results.length)) : at(chosen, rowPath);
}

/** Valid UTF-8 is taken as that whatever it is called, since servers often name a charset by default. */
function bodyAsUtf8({ body, contentType }: HttpResponse): Uint8Array {
  if (isUtf8(body)) return body;
  const [bytes, iconv] = [byteStringOf(body), encodingLibrary()];
  const labels = [/charset="?([\w.:-]+)/i.exec(contentType), /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes)];
  const encoding = labels
    .map((label) => label?.[1] ?? '')
    .find((label): boolean => iconv.encodingExists(label) && !/^(?:utf-?8|hex|base64)$/i.test(label));
  return encoding === undefined ? body : bufferOf(encodeUtf8(iconv.decode(bufferOf(bytes), encoding)));
}

function languageOf(format: WebFormat, { contentType }: HttpResponse): Language {
  return format === 'json' || (format === 'form' && /^application\/json/i.test(contentType)) ? 'JSON' : 'XML';
}

/** An integer field called `_call_latency` or `_call_latency_ms` is given the time that the call took. */
function rowReader(record: RecordType): (match: Match, milliseconds: number) => Row {
  const read = matchReader(record);
  const timers = record.fields
    .filter(({ type }) => type.kind === 'integer')
    .map(({ name, xpath }) => xpath ?? name.toLowerCase())
    .filter((name) => /^_call_latency(_ms)?$/i.test(name));
  if (timers.length === 0) return read;
  return ({ node, document }, milliseconds) => {
    const times = [...new Set(timers)].map((name) =>
      treeNode(name, node.offset, String(/ms$/i.test(name) ? milliseconds : Math.round(milliseconds / 1000))),
    );
    const others = node.children.filter(({ name }) => !timers.includes(name));
    return read({ node: { ...node, children: [...others, ...times] }, document });
  };
}

function find(match: Match, path: string): Match[] {
  return matchesAt(match, parseXPath(path));
}

function textIn(match: Match, path: string): string {
  return find(match, path)[0]?.node.text ?? '';
}
