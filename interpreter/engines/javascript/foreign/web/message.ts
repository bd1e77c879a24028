// The body of a request, in each of the forms that the platform sends.
import type { Heading, MessageOptions } from '../../../../ir/operators/web-call.js';
import type { Row } from '../../../../language/values/value.js';
import { formWriter } from '../../../../storage/formats/markup/form-writer.js';
import { jsonMembersWriter } from '../../../../storage/formats/markup/json-writer.js';
import type { MarkupStyle } from '../../../../storage/formats/markup/markup.js';
import { xmlEscaper } from '../../../../storage/formats/markup/xml-text.js';
import { xmlContentWriter } from '../../../../storage/formats/markup/xml-writer.js';

/** Gives a byte string for one row, or for a batch of MERGE. */
type MessageWriter = (rows: readonly Row[]) => string;

const SOAP = 'http://schemas.xmlsoap.org/soap';
const SCHEMA = 'http://www.w3.org/2001/XMLSchema';
const NO_ENCODING = '<encode_>0</encode_>';

const escape = xmlEscaper({ utf8: true });

export function messageWriter(options: MessageOptions): MessageWriter {
  const style: MarkupStyle = { naming: 'file', trim: options.trim, typed: options.format === 'encoded' };
  switch (options.format) {
    case 'esp':
      return inEnvelope(xmlMessage(options, style, options.service && `${options.service}Request`, NO_ENCODING), '');
    case 'literal':
      return inEnvelope(literalMessage(options, style, ''), '');
    case 'encoded': {
      const write = literalMessage(options, style, ` soapenv:encodingStyle="${SOAP}/encoding/"`);
      return inEnvelope(write, ` xmlns:xsd="${SCHEMA}" xmlns:xsi="${SCHEMA}-instance"`);
    }
    case 'xml':
      return xmlMessage(options, style, options.service, '');
    case 'json':
      return jsonMessage(options, style);
    case 'form':
      return formMessage(options, style);
  }
}

function inEnvelope(write: MessageWriter, namespaces: string): MessageWriter {
  const attributes = ` xmlns:soap="${SOAP}/envelope/"${namespaces}`;
  return (rows) =>
    `<?xml version="1.0" encoding="UTF-8"?>${element('soap:Envelope', attributes, element('soap:Body', '', write(rows)))}`;
}

function xmlMessage(options: MessageOptions, style: MarkupStyle, tag: string, trailer: string): MessageWriter {
  const write = xmlContentWriter(options.record, style);
  const item = (row: Row, namespace: string, end: string): string => {
    const { attributes, content } = write(row);
    return element(tag, namespace + attributes, headed(options.rowHeading, content) + end);
  };
  const batchTag = tag && !options.noRoot ? `${tag}Array` : '';
  return (rows) => {
    const [only] = rows;
    if (only && rows.length === 1) return headed(options.rootHeading, item(only, xmlns(options), trailer));
    const items = rows.map((row) => item(row, '', '')).join('');
    return headed(options.rootHeading, element(batchTag, xmlns(options), items + trailer));
  };
}

function literalMessage(options: MessageOptions, style: MarkupStyle, encoding: string): MessageWriter {
  const write = xmlContentWriter(options.record, style);
  return (rows) => {
    const items = rows.map(write);
    const content = items.map((item) => headed(options.rowHeading, item.content)).join('');
    return element(options.service, encoding + xmlns(options) + (items[0]?.attributes ?? ''), content);
  };
}

function jsonMessage(options: MessageOptions, style: MarkupStyle): MessageWriter {
  const { service, noRoot } = options;
  const write = jsonMembersWriter(options.record, style);
  const member = (name: string, value: string): string => (service ? `${JSON.stringify(name)}: ${value}` : value);
  const object = (members: string): string => (service ? `{${members}}` : members);
  return (rows) => {
    const items = rows.map((row) => object(headed(options.rowHeading, write(row)))).join(', ');
    const body = member(service, rows.length > 1 ? `[${items}]` : items);
    const batch = rows.length > 1 && !noRoot ? member(`${service}Array`, object(body)) : body;
    return noRoot ? headed(options.rootHeading, batch) : `{${headed(options.rootHeading, batch)}}`;
  };
}

function formMessage({ record, notation, service }: MessageOptions, style: MarkupStyle): MessageWriter {
  const write = formWriter(record, notation, style);
  const batch = service && `${service}Array`;
  return (rows) =>
    rows.flatMap((row, index) => write(row, rows.length > 1 ? [batch, service, index] : [service])).join('&');
}

function xmlns({ namespace }: MessageOptions): string {
  return namespace ? ` xmlns="${escape(namespace)}"` : '';
}

function element(tag: string, attributes: string, content: string): string {
  return tag ? `<${tag}${attributes}>${content}</${tag}>` : content;
}

function headed(heading: Heading | undefined, text: string): string {
  return heading ? heading.before + text + heading.after : text;
}
