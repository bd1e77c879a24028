import { decodeUtf8, encodeUtf8 } from '../../../language/values/text.js';
import { MarkupError, type TreeEvents, type TreeParser } from './tree.js';

/** The name of a top-level object, and of each member of a top-level array. */
export const JSON_ROOT = '__object__';

interface Container {
  readonly closer: '}' | ']';
  /** What the values in an array are called, or in an object the name last read. */
  name: string;
  /** Whether its end also ends a node. */
  readonly isNode: boolean;
}

const LITERAL = /[^\s,:[\]{}"]+/y;
const VALID_LITERAL = /^(?:true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

/**
 * Reads JSON as a tree, the way the platform does. A member is a child node, and an array is one child for each of
 * its values. A member called `@x` is an attribute, and `#value` is the node's own text.
 */
export class JsonParser implements TreeParser {
  private readonly containers: Container[] = [];
  private expected: 'value' | 'name' | 'colon' | 'comma' = 'value';
  private rootCount = 0;

  constructor(
    private readonly events: TreeEvents,
    private readonly noRoot = false,
  ) {}

  missing(): string | undefined {
    const container = this.containers.at(-1);
    return container && `'${container.closer}'`;
  }

  step(text: string, at: number, offset: number, isLast: boolean): number | undefined {
    const character = text.charAt(at);
    if (character <= ' ') return at + 1;
    const container = this.containers.at(-1);
    if (!container) return this.root(character, at, offset);
    const mayClose = this.expected === 'comma' || this.expected === (character === '}' ? 'name' : 'value');
    if (character === container.closer && mayClose) {
      this.containers.pop();
      if (container.isNode) this.events.close(offset + at + 1);
      this.expected = 'comma';
    } else if (this.expected === 'comma') {
      if (character !== ',') throw unexpected(character, `',' or '${container.closer}'`);
      this.expected = container.closer === '}' ? 'name' : 'value';
    } else if (this.expected === 'colon') {
      if (character !== ':') throw unexpected(character, "':'");
      this.expected = 'value';
    } else if (this.expected === 'name') {
      return this.name(container, text, at);
    } else if (character === '{' || character === '[') {
      this.begin(character, container.name, character === '{' || container.closer === ']', offset + at);
    } else {
      return this.scalar(container, text, at, offset, isLast);
    }
    return at + 1;
  }

  private root(character: string, at: number, offset: number): number {
    if (character === ',' && this.noRoot) return at + 1;
    if (character !== '{' && character !== '[') throw unexpected(character, "'{' or '['");
    if (this.rootCount++ > 0 && !this.noRoot) throw new MarkupError('there is a second value, which needs NOROOT');
    this.begin(character, JSON_ROOT, character === '{', offset + at);
    return at + 1;
  }

  private begin(opener: '{' | '[', name: string, isNode: boolean, offset: number): void {
    const nodeName = name.replace(/^@/, '');
    if (isNode) this.events.open(nodeName, offset);
    this.containers.push({ closer: opener === '{' ? '}' : ']', name: nodeName, isNode });
    this.expected = opener === '{' ? 'name' : 'value';
  }

  private name(container: Container, text: string, at: number): number | undefined {
    if (text[at] !== '"') throw unexpected(text.charAt(at), 'a name in double quotes');
    const end = stringEnd(text, at);
    if (end === undefined) return undefined;
    container.name = unescapeJson(text.slice(at + 1, end - 1));
    this.expected = 'colon';
    return end;
  }

  private scalar(
    { name, closer }: Container,
    text: string,
    at: number,
    offset: number,
    isLast: boolean,
  ): number | undefined {
    const isString = text[at] === '"';
    const end = isString ? stringEnd(text, at) : literalEnd(text, at);
    if (end === undefined || (end === text.length && !isString && !isLast)) return undefined;
    const token = text.slice(at, end);
    if (!isString && !VALID_LITERAL.test(token)) throw unexpected(token.slice(0, 20), 'a value');
    const value = isString ? unescapeJson(token.slice(1, -1)) : token === 'null' ? '' : token;
    this.expected = 'comma';
    if (name.startsWith('@')) this.events.attribute(name, value);
    else if (name === '#value' && closer === '}') this.events.text(value);
    else {
      this.events.open(name, offset + at);
      this.events.text(value);
      this.events.close(offset + end);
    }
    return end;
  }
}

function unexpected(found: string, expected: string): MarkupError {
  return new MarkupError(`found '${decodeUtf8(found)}' where ${expected} was expected`);
}

function literalEnd(text: string, at: number): number {
  LITERAL.lastIndex = at;
  return LITERAL.test(text) ? LITERAL.lastIndex : at + 1;
}

function stringEnd(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  return undefined;
}

function unescapeJson(bytes: string): string {
  if (!bytes.includes('\\')) return bytes;
  return bytes.replace(/(?:\\u[\da-fA-F]{4})+|\\(.)/gs, (escape, letter?: string) => {
    if (letter === undefined) return encodeUtf8(JSON.parse(`"${escape}"`) as string);
    return ESCAPES.get(letter) ?? letter;
  });
}
