/** Lays tokens out as indented code. Macros leave no layout worth keeping, so it goes by the brackets and blocks. */
import { nesting, OPERATOR_WORDS, type Token } from '../../compiler/syntax/token.js';
import { scalarTypeNamed } from '../../language/types/names.js';
import { group, isGroup, keyOf, splitAfter, widthOf, type Group, type Item } from './groups.js';

export interface CodeLine {
  /** In levels, each of which takes two columns. */
  readonly indent: number;
  /** Their texts, blanks included, make up the line. */
  readonly tokens: readonly CodeToken[];
}

export interface CodeToken {
  /** A `macro` is the name in a call that has been left as written. */
  readonly kind: 'keyword' | 'type' | 'builtin' | 'macro' | 'name' | 'string' | 'number' | 'punctuation' | 'blank';
  readonly text: string;
}

export interface Vocabulary {
  readonly builtins: ReadonlyMap<string, unknown>;
  readonly unexpanded: ReadonlySet<Token>;
}

const MARGIN = 88;
const PREFIX_WORDS = new Set([...OPERATOR_WORDS, 'RETURN', 'IMPORT', 'EXPORT', 'SHARED', 'EXCEPT', 'OF']);
const KEYWORDS = new Set([...PREFIX_WORDS, 'LOCAL', 'VIRTUAL', 'AS', 'FROM']);
const BLANK: CodeToken = { kind: 'blank', text: ' ' };

export function layOut(tokens: readonly Token[], vocabulary: Vocabulary): CodeLine[] {
  const writer = new Writer(vocabulary);
  writer.statements(group(tokens), 0);
  return writer.lines;
}

class Writer {
  readonly lines: { indent: number; tokens: CodeToken[] }[] = [];
  private column = 0;
  private previous: Token | undefined;
  private followsPrefix = false;

  constructor(private readonly vocabulary: Vocabulary) {}

  statements(items: readonly Item[], indent: number): void {
    for (const statement of splitAfter(items, ';')) {
      const definesMacro = statement.some((item) => !isGroup(item) && item.tree?.kind === 'macro');
      if (definesMacro || keyOf(statement[0]) === ';') continue;
      this.startLine(indent);
      this.run(statement, indent);
    }
  }

  /** A run that is too long is continued before an operator. */
  private run(items: readonly Item[], indent: number): void {
    for (const [index, item] of items.entries()) {
      if (isGroup(item)) {
        if (item.opener.kind === 'word') this.block(item);
        else this.brackets(item);
        continue;
      }
      if (index > 0 && /^([-+*&]|AND|OR)$/.test(item.key)) {
        const operand = Math.min(widthOf(items.slice(index, index + 3)), MARGIN / 2);
        if (this.column + operand > MARGIN) this.startLine(indent + 1, true);
      }
      this.write(item);
    }
  }

  private block({ opener, items, closer }: Group): void {
    const { indent } = this;
    let header = keyOf(items[0]) === '(' && opener.key !== 'FUNCTION' ? 1 : 0;
    while (keyOf(items[header]) === ',') header += keyOf(items[header + 2]) === '(' ? 3 : 2;
    this.write(opener, 'keyword');
    this.run(items.slice(0, header), indent);
    this.statements(items.slice(header), indent + 1);
    this.startLine(indent);
    this.write(closer, 'keyword');
  }

  /** What does not fit has a line for each argument, except that short ones share lines. */
  private brackets({ opener, items, closer, width }: Group): void {
    const { indent } = this;
    const parts = splitAfter(items, ',', ';');
    const staysInLine = this.column + width < MARGIN || width < 12 || (parts.length === 1 && width === Infinity);
    const isPacked = parts.every((part) => widthOf(part) < 12);
    this.write(opener);
    for (const [index, part] of parts.entries()) {
      const sharesLine = isPacked && index > 0 && this.column + widthOf(part) < MARGIN;
      if (!staysInLine && !sharesLine) this.startLine(indent + 1, true);
      this.run(part, this.indent);
    }
    if (!staysInLine) this.startLine(indent, true);
    this.write(closer);
  }

  private get indent(): number {
    return this.lines.at(-1)?.indent ?? 0;
  }

  private startLine(indent: number, continues = false): void {
    this.lines.push({ indent, tokens: [] });
    this.column = 2 * indent;
    if (!continues) this.previous = undefined;
  }

  private write(token: Token, kind = this.classify(token)): void {
    const { previous } = this;
    const line = this.lines.at(-1)?.tokens ?? [];
    const isSpaced = line.length > 0 && !this.followsPrefix && previous !== undefined && needsBlank(previous, token);
    if (isSpaced) line.push(BLANK);
    line.push({ kind, text: token.text });
    this.column += token.text.length + Number(isSpaced);
    this.followsPrefix = /^[-+~@]$/.test(token.key) && !(previous && endsOperand(previous));
    this.previous = token;
  }

  private classify(token: Token): CodeToken['kind'] {
    const { kind, key } = token;
    if (kind === 'string' || kind === 'embedded') return 'string';
    if (kind === 'number' || key === 'TRUE' || key === 'FALSE') return 'number';
    if (kind === 'directive' || key === '@') return 'keyword';
    if (kind !== 'word') return 'punctuation';
    if (this.vocabulary.unexpanded.has(token)) return 'macro';
    if (this.previous?.key === '.') return 'name';
    if (KEYWORDS.has(key) || key === 'TRANSFORM') return 'keyword';
    if (this.vocabulary.builtins.has(key)) return 'builtin';
    return scalarTypeNamed(key) ? 'type' : 'name';
  }
}

function endsOperand(token: Token): boolean {
  return token.kind === 'punctuation' ? nesting(token) < 0 || token.key === '$' : !PREFIX_WORDS.has(token.key);
}

function needsBlank(previous: Token, token: Token): boolean {
  if (nesting(previous) > 0 || nesting(token) < 0 || /^([,;]|\.\.?)$/.test(token.key)) return false;
  if (token.key === '(' || token.key === '[') return !endsOperand(previous);
  return previous.key !== '.' && previous.key !== '..';
}
