import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import { readableText } from '../../../../language/values/text.js';
import { xmlEscaper } from '../../../../storage/formats/markup/xml-text.js';
import { urlOf, type Address } from './address.js';
import type { HttpFailure } from './protocol.js';

const LONGEST_EXCERPT = 300;

const escape = xmlEscaper({ whiteSpace: 'lineEnds' });

/** Its message is in tags, which `FAILMESSAGE('text')`, `('soapresponse')` and `('url')` pick from. */
export class WebFailure extends EclError {
  override readonly explanation: string;

  constructor(builtin: string, { code, message, body }: HttpFailure, address: Address, span: Span) {
    const url = urlOf(address);
    const parts = Object.entries({ text: message, soapresponse: body, url });
    const tags = parts.map(([tag, text]) => (text === undefined ? '' : `<${tag}>${escape(text)}</${tag}>`));
    super(`<Error>${tags.join('')}</Error>`, code, span);
    const said = readableText(body ?? '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    const excerpt = said.length > LONGEST_EXCERPT ? `${said.slice(0, LONGEST_EXCERPT)}…` : said;
    const reason = readableText(message).replace(/\.$/, '');
    this.explanation = `${builtin} to ${url} failed: ${reason}.${excerpt && ` The server said: ${excerpt}`}`;
  }
}
