/** Reads JSON and JSON Lines a row at a time. `JSON.parse` would need the whole file, and would round its numbers. */
import { LIMITS, overLimit, type Limit } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt, hasMembers, Numeral, type Cell } from '../cell.js';
import { decodeText, TextWindow } from './decoding.js';

const DEEPEST_NESTING = LIMITS.jsonDepth.most;
const [TAB, LINE_FEED, RETURN, BLANK, BACKSLASH] = [9, 10, 13, 32, 92];
const WORD = /[^\s,:[\]{}"]*/y;
/** Python writes the three that are not finite. */
const NUMBER = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|NaN|-?Infinity)$/;
const CONSTANTS = new Map<string, Cell>(Object.entries({ true: true, false: false, null: null }));

/** Beyond this much text at hand, an expression might run out of stack. */
const LARGEST_PASS = 2 ** 20;
const TEXT = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const objectOf = (inner: string): string => `\\{[^"{}]*(?:(?:${TEXT}${inner && `|${inner}`})[^"{}]*)*\\}`;
/** An object of modest depth, which need not be valid. */
const ANY_OBJECT = new RegExp(`\\s*${objectOf(objectOf(objectOf('')))}\\s*`, 'y');

/** How the rows stand in a file. */
export interface Framing {
  /** At the top of the file. */
  values: number;
  /** Those that hold rows. */
  arrays: number;
  /** Those that are in no array, apart from any that were passed over. */
  loneRows: number;
}

export class JsonReader {
  /** A sticky expression for a row that is only to be counted, with the white space around it. */
  passOver: RegExp | undefined;
  passedOver = 0;
  readonly framing: Framing = { values: 0, arrays: 0, loneRows: 0 };
  line = 1;
  /** Where the last row that was given starts. */
  rowLine = 1;
  private readonly window: TextWindow;
  private readonly mostValues = LIMITS.jsonValues.most;
  /** Those of the row that is being read. */
  private values = 0;

  constructor(
    pieces: Iterator<string, void>,
    private readonly fileName: string,
  ) {
    this.window = new TextWindow(pieces);
  }

  static of(file: OpenFile, encoding: string | undefined): JsonReader {
    return new JsonReader(decodeText(file, encoding), file.name);
  }

  /** The elements of the array that `path` leads to, or else the value there, for each value at the top of the file. */
  *rows(path = ''): Generator<Cell, void> {
    const steps = path === '' ? [] : path.split('.');
    let found = steps.length === 0;
    for (; this.peek() !== ''; this.framing.values++) {
      if (steps.length === 0) this.pass('{');
      found = (yield* this.rowsAt(steps)) || found;
    }
    if (!found) throw new EclError(`${this.fileName} has no member ${path}.`);
  }

  /** If the file is one object, the paths within it of the arrays that hold objects. */
  tables(): string[] {
    const found = this.peek() === '{' ? this.tablesIn('', 0) : [];
    return this.peek() === '' ? found : [];
  }

  value(depth = 0): Cell {
    if (depth > DEEPEST_NESTING) this.fail(`it nests more than ${DEEPEST_NESTING} deep`);
    this.values = depth === 0 ? 1 : this.values + 1;
    if (this.values > this.mostValues) this.refuse('a row', LIMITS.jsonValues, ' For a table within it, add rows=.');
    const first = this.peek();
    if (first === '"') return this.text();
    if (first === '[') {
      const elements: Cell[] = [];
      for (let more = this.open(']'); more; more = this.goesOn(']')) elements.push(this.value(depth + 1));
      return elements;
    }
    if (first === '{') {
      const members = new Map<string, Cell>();
      for (let more = this.open('}'); more; more = this.goesOn('}')) {
        const name = this.name();
        if (members.has(name)) this.fail(`an object has two members called ${excerpt(name)}`);
        members.set(name, this.value(depth + 1));
      }
      return members;
    }
    const word = this.word();
    const cell = NUMBER.test(word) ? new Numeral(word) : CONSTANTS.get(word);
    if (cell === undefined) this.unexpected('a value');
    this.window.at += word.length;
    return cell;
  }

  private *rowsAt([step, ...rest]: readonly string[]): Generator<Cell, boolean> {
    if (step === undefined) {
      const isArray = this.peek() === '[';
      this.framing[isArray ? 'arrays' : 'loneRows']++;
      if (!isArray) yield this.row();
      for (let more = isArray && this.open(']'); more; more = this.goesOn(']')) {
        this.pass(',');
        yield this.row();
      }
      return true;
    }
    let found = false;
    if (this.peek() !== '{') this.value();
    else {
      for (let more = this.open('}'); more; more = this.goesOn('}')) {
        if (this.name() === step) found = yield* this.rowsAt(rest);
        else this.value();
      }
    }
    return found;
  }

  /** Passes over the rows that `next` follows, so there is always one more to read. */
  private pass(next: ',' | '{'): void {
    const { passOver, window } = this;
    const { text, at: start } = window;
    if (!passOver || text.length > LARGEST_PASS) return;
    for (passOver.lastIndex = start; passOver.test(text) && text[passOver.lastIndex] === next; this.passedOver++)
      window.at = passOver.lastIndex += next === ',' ? 1 : 0;
    for (let at = text.indexOf('\n', start); at >= 0 && at < window.at; at = text.indexOf('\n', at + 1)) this.line++;
  }

  private row(): Cell {
    this.peek();
    this.rowLine = this.line;
    return this.value();
  }

  private tablesIn(prefix: string, depth: number): string[] {
    const found: string[] = [];
    for (let more = this.open('}'); more; more = this.goesOn('}')) {
      const name = this.name();
      let isTable = false;
      if (this.peek() === '[') isTable = this.holdsObjects();
      else if (this.peek() === '{' && depth < 2) found.push(...this.tablesIn(`${prefix}${name}.`, depth + 1));
      else this.value();
      if (isTable && /^[^.]+$/.test(name)) found.push(prefix + name);
    }
    return found;
  }

  private holdsObjects(): boolean {
    let found = false;
    for (const element of this.rowsAt([])) if ((found ||= hasMembers(element))) this.passOver = ANY_OBJECT;
    this.passOver = undefined;
    return found;
  }

  /** Takes an opening bracket, and tells whether anything stands before `closer`. */
  private open(closer: string): boolean {
    this.window.at++;
    if (this.peek() !== closer) return true;
    this.window.at++;
    return false;
  }

  private goesOn(closer: string): boolean {
    const next = this.peek();
    if (next !== ',' && next !== closer) this.unexpected(`',' or '${closer}'`);
    this.window.at++;
    return next === ',';
  }

  private name(): string {
    if (this.peek() !== '"') this.unexpected('a name in double quotes');
    const name = this.text();
    if (this.peek() !== ':') this.unexpected("':'");
    this.window.at++;
    return name;
  }

  private text(): string {
    const { window } = this;
    for (;;) {
      const { text, at } = window;
      let [end, isPlain] = [at + 1, true];
      for (; end < text.length && text[end] !== '"'; end++) {
        const code = text.charCodeAt(end);
        if (code === BACKSLASH) end++;
        if (code === BACKSLASH || code < BLANK) isPlain = false;
      }
      if (end < text.length) {
        window.at = end + 1;
        return isPlain ? text.slice(at + 1, end) : this.unescape(text.slice(at, end + 1));
      }
      if (window.isLast) this.fail('a string is never closed');
      if (!window.advance(LIMITS.jsonText.most)) this.refuse('a string', LIMITS.jsonText);
    }
  }

  private unescape(literal: string): string {
    try {
      return JSON.parse(literal) as string;
    } catch {
      return this.fail(`the string ${excerpt(literal)} has a bad escape, a tab or a line break`);
    }
  }

  private word(): string {
    const { window } = this;
    for (;;) {
      WORD.lastIndex = window.at;
      WORD.test(window.text);
      if (WORD.lastIndex < window.text.length || window.isLast) return window.text.slice(window.at, WORD.lastIndex);
      if (!window.advance(LIMITS.jsonText.most)) this.refuse('a value', LIMITS.jsonText);
    }
  }

  /** The next character after any white space. It is empty at the end. */
  private peek(): string {
    const { window } = this;
    for (;;) {
      for (const { text } = window; window.at < text.length; window.at++) {
        const code = text.charCodeAt(window.at);
        if (code === LINE_FEED) this.line++;
        else if (code !== BLANK && code !== TAB && code !== RETURN) return text.charAt(window.at);
      }
      if (window.isLast) return '';
      window.advance();
    }
  }

  private unexpected(expected: string): never {
    const found = this.word() || this.peek();
    this.fail(`${found ? `found ${excerpt(found)}` : 'it ends'} where ${expected} was expected`);
  }

  private refuse(what: string, limit: Limit, advice = ''): never {
    throw new EclError(`At line ${this.line}, ${this.fileName} has ${what} with ${overLimit(limit)}.${advice}`);
  }

  private fail(problem: string): never {
    throw new EclError(`${this.fileName} is not valid JSON at line ${this.line}: ${problem}.`);
  }
}
