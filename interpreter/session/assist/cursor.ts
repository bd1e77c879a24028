import type { Entity } from '../../compiler/check/core/entity.js';
import { Table } from '../../compiler/check/core/name-table.js';
import { check } from '../../compiler/check/core/recursion.js';
import type { Scope } from '../../compiler/check/core/scope.js';
import { ProbeReached } from '../../compiler/check/reading/fragment.js';
import { Reader } from '../../compiler/check/reading/reader.js';
import { declare } from '../../compiler/check/scopes/definitions.js';
import type { Symbols } from '../../compiler/expand/symbols.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import { parseExpression } from '../../compiler/syntax/parser.js';
import { nesting, treeToken, type Token } from '../../compiler/syntax/token.js';
import type { Name } from '../../compiler/syntax/tree.js';
import { attempt } from '../../language/diagnostics/diagnostic.js';
import type { Source } from '../../language/diagnostics/source.js';

/** The session as code that is being typed sees it. Nothing done through it changes the session. */
export interface SessionView {
  readonly scope: Scope;
  readonly symbols: Symbols;
}

/** A place in unfinished code, and what is known there. */
export class Cursor {
  /** The word, string or directive that the cursor is in or at the end of. */
  readonly token: Token | undefined;
  readonly source: Source;
  private readonly tokens: readonly Token[];
  /** The index of `token`, or of where one would be typed. */
  private readonly index: number;
  /** Where the dotted chain that leads to the cursor starts. */
  private readonly chainStart: number;
  private found: Scope | undefined;

  constructor(
    code: string,
    readonly offset: number,
    readonly view: SessionView,
  ) {
    this.source = { name: 'this cell', text: code };
    this.tokens = tokenize(this.source);
    const isText = ({ kind }: Token): boolean => kind !== 'punctuation';
    const at = this.tokens.findIndex((token) => (isText(token) ? offset <= token.end : offset < token.end));
    this.index = at < 0 ? this.tokens.length : at;
    const candidate = this.tokens[this.index];
    this.token = candidate && isText(candidate) && candidate.start <= offset ? candidate : undefined;
    this.chainStart = startOfChain(this.tokens, this.index);
  }

  /** Whether the cursor is in a comment. Comments leave no tokens, so it is in what lies between two. */
  get isInComment(): boolean {
    if (this.token) return this.token.text.startsWith('/*');
    const gap = this.source.text.slice(this.tokens[this.index - 1]?.end ?? 0, this.offset);
    return /\/\/[^\n]*$|\/\*(?![^]*\*\/)/.test(gap);
  }

  get followsDot(): boolean {
    return this.chainStart < this.index;
  }

  get isInImport(): boolean {
    const { before } = this;
    return before[before.findLastIndex(({ key }) => key === ';') + 1]?.key === 'IMPORT';
  }

  /** The tokens that end before the one at the cursor. */
  get before(): readonly Token[] {
    return this.tokens.slice(0, this.index);
  }

  /** The key of a token so many places from the cursor's, or '' if there is none. */
  keyAt(distance: number): string {
    return this.tokens[this.index + distance]?.key ?? '';
  }

  /** The words of the chain before the cursor, as in `Std.Str.`. */
  get path(): string[] {
    return this.tokens.slice(this.chainStart, this.index).flatMap(({ key }) => (key === '.' ? [] : [key]));
  }

  get name(): Name | undefined {
    const { token } = this;
    return token?.key ? { kind: 'name', text: token.text, key: token.key, span: token } : undefined;
  }

  /** The scope at the cursor. Statements before it that do not compile are passed over. */
  get scope(): Scope {
    return (this.found ??= this.findScope());
  }

  /** What stands before the dot that precedes the cursor. */
  get qualifier(): Entity | undefined {
    const tokens = this.tokens.slice(this.chainStart, this.index - 1);
    const end = tokens.at(-1);
    return end && attempt(() => check(parseExpression(tokens, end), this.scope));
  }

  /** A cursor on the name of the innermost call around this one. */
  get enclosingCall(): Cursor | undefined {
    let depth = 0;
    const opener = this.tokens.slice(0, this.index).findLastIndex((token, at, all) => {
      depth = Math.min(depth, 0) + nesting(token);
      return depth > 0 && token.key === '(' && all[at - 1]?.kind !== 'punctuation';
    });
    const callee = this.tokens[opener - 1];
    return callee && new Cursor(this.source.text, callee.end, this.view);
  }

  private findScope(): Scope {
    const span = { source: this.source, start: this.offset, end: this.offset };
    const after = this.tokens.slice(this.index + (this.token ? 1 : 0));
    const tokens = [...this.tokens.slice(0, this.chainStart), treeToken({ kind: 'probe', span }, ''), ...after];
    const table = new Table(this.view.scope);
    const reader = new Reader(this.source, tokens, this.view.symbols, { forgives: true });
    try {
      attempt(() => {
        for (const statement of reader.statements(table)) attempt(() => declare(statement, table));
      });
    } catch (error) {
      if (error instanceof ProbeReached) return error.scope;
      throw error;
    }
    // The cursor is in text that was not read, such as the body of a macro.
    return table.scope;
  }
}

/** Walks back over `a.b(c)[d].` from the token after it. */
function startOfChain(tokens: readonly Token[], index: number): number {
  let start = index;
  while (tokens[start - 1]?.key === '.') {
    let at = start - 2;
    let depth = 0;
    for (let token = tokens[at]; token && (depth += nesting(token)) <= 0; token = tokens[--at]) {
      if (depth === 0 && nesting(token) === 0) break;
      if (depth === 0 && tokens[at - 1]?.kind !== 'word' && nesting(tokens[at - 1] ?? token) >= 0) break;
    }
    if (at < 0) break;
    start = at;
  }
  return start;
}
