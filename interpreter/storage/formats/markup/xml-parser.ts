import { LIMITS } from '../../../language/diagnostics/limits.js';
import { decodeUtf8 } from '../../../language/values/text.js';
import { MarkupError, TooLarge, type TreeEvents, type TreeParser } from './tree.js';
import { unescapeXml } from './xml-text.js';

export interface XmlParserOptions {
  /** Allows several elements at the top. */
  readonly noRoot?: boolean | undefined;
  /** Drops the white space around text. */
  readonly trim?: boolean | undefined;
  /** Drops the prefixes of tags. */
  readonly ignoreNamespaces?: boolean | undefined;
}

const NAME = String.raw`[\w:.\x80-\xff-]+`;
const TAG_NAME = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(String.raw`\s*(${NAME})\s*=\s*(?:"([^"]*)"|'([^']*)')`, 'y');
const TAG_END = /\s*(\/?)>/y;
const UNFINISHED_TAG = new RegExp(String.raw`\s*(?:/|${NAME}\s*(?:=\s*(?:"[^"]*|'[^']*)?)?)?$`, 'y');

/** Reads XML as leniently as the platform does. A DOCTYPE is skipped, so no entity is ever fetched or expanded. */
export class XmlParser implements TreeParser {
  private readonly openTags: string[] = [];
  private hasRoot = false;

  constructor(
    private readonly events: TreeEvents,
    private readonly options: XmlParserOptions,
  ) {}

  missing(): string | undefined {
    const tag = this.openTags.at(-1);
    return tag && `</${decodeUtf8(tag)}>`;
  }

  step(text: string, at: number, offset: number, isLast: boolean): number | undefined {
    if (text[at] !== '<') return this.characters(text, at, isLast);
    const next = text[at + 1];
    if (next === undefined) return undefined;
    if (next === '/') return this.endTag(text, at, offset);
    if (next === '?') return after(text, '?>', at);
    return next === '!' ? this.declaration(text, at) : this.startTag(text, at, offset);
  }

  private characters(text: string, at: number, isLast: boolean): number | undefined {
    const found = text.indexOf('<', at);
    if (found < 0 && !isLast) return undefined;
    const end = found < 0 ? text.length : found;
    const run = text.slice(at, end);
    if (this.openTags.length > 0) this.events.text(unescapeXml(this.options.trim ? trimSpace(run) : run));
    else if (trimSpace(run.replace('\xef\xbb\xbf', ''))) throw new MarkupError('there is text outside any element');
    return end;
  }

  private declaration(text: string, at: number): number | undefined {
    if (text.startsWith('<!--', at)) return after(text, '-->', at + 4);
    const end = after(text, '>', at);
    if (end === undefined) return undefined;
    if (!text.startsWith('<![CDATA[', at)) {
      if (!text.slice(at, end).includes('[')) return end;
      const subsetEnd = /\]\s*>/g;
      subsetEnd.lastIndex = at;
      return subsetEnd.test(text) ? subsetEnd.lastIndex : undefined;
    }
    const dataEnd = after(text, ']]>', at);
    if (dataEnd !== undefined) this.events.text(text.slice(at + '<![CDATA['.length, dataEnd - ']]>'.length));
    return dataEnd;
  }

  private startTag(text: string, start: number, offset: number): number | undefined {
    const name = matchAt(TAG_NAME, text, start)?.[1];
    if (name === undefined) throw new MarkupError('a tag has no name');
    const attributes: (readonly [name: string, value: string])[] = [];
    let at = TAG_NAME.lastIndex;
    let end: RegExpExecArray | null;
    while (!(end = matchAt(TAG_END, text, at))) {
      const attribute = matchAt(ATTRIBUTE, text, at);
      if (!attribute && matchAt(UNFINISHED_TAG, text, at)) return undefined;
      if (!attribute) throw new MarkupError(`<${decodeUtf8(name)}> has a malformed attribute`);
      const [, key = '', double, single = ''] = attribute;
      if (attributes.push([key, double ?? single]) > LIMITS.markupNodes.most) throw new TooLarge(LIMITS.markupNodes);
      at = ATTRIBUTE.lastIndex;
    }
    if (this.openTags.length === 0 && this.hasRoot && !this.options.noRoot) {
      throw new MarkupError('there is a second root element, which needs NOROOT');
    }
    this.hasRoot = true;
    this.events.open(this.options.ignoreNamespaces ? name.slice(name.indexOf(':') + 1) : name, offset + start);
    for (const [key, value] of attributes) this.events.attribute(`@${key}`, unescapeXml(value));
    at += end[0].length;
    if (end[1]) this.events.close(offset + at);
    else this.openTags.push(name);
    return at;
  }

  private endTag(text: string, at: number, offset: number): number | undefined {
    const end = after(text, '>', at);
    if (end === undefined) return undefined;
    const name = trimSpace(text.slice(at + 2, end - 1));
    if (name !== this.openTags.at(-1)) {
      throw new MarkupError(`found </${decodeUtf8(name)}> where ${this.missing() ?? 'no closing tag'} was expected`);
    }
    this.openTags.pop();
    this.events.close(offset + end);
    return end;
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function after(text: string, terminator: string, at: number): number | undefined {
  const found = text.indexOf(terminator, at);
  return found < 0 ? undefined : found + terminator.length;
}

/** JavaScript's own `trim` would take the byte A0, which may be part of a character. */
function trimSpace(bytes: string): string {
  let [start, end] = [0, bytes.length];
  while (start < end && bytes.charCodeAt(start) <= 32) start++;
  while (end > start && bytes.charCodeAt(end - 1) <= 32) end--;
  return bytes.slice(start, end);
}
