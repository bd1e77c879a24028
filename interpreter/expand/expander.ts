import { fail } from '../diagnostics/diagnostic.js';
import { joinSpans } from '../diagnostics/source.js';
import { describeToken } from '../syntax/syntax-error.js';
import { nesting, spanOf, treeToken, type Token } from '../syntax/token.js';
import { directives, expandSymbol } from './directives.js';
import type { ExpansionHost } from './host.js';
import { instantiate } from './macro.js';
import { TokenStream } from './stream.js';
import type { Symbols } from './symbols.js';

/**
 * Yields a text's tokens with macros and the template language carried out. It expands only as far as it is asked to,
 * so the host can check each statement before the directives after it run.
 */
export class Expander {
  readonly stream: TokenStream;
  private previous: Token | undefined;

  constructor(
    tokens: readonly Token[],
    public symbols: Symbols,
    readonly host: ExpansionHost,
  ) {
    this.stream = new TokenStream(tokens);
  }

  next(): Token | undefined {
    for (;;) {
      const token = this.nextLeavingMacros();
      const startsName = (token?.kind === 'word' || token?.key === '$') && this.previous?.key !== '.';
      if (!token || !startsName || !this.expandCall(token)) return (this.previous = token);
    }
  }

  /** The next token with directives carried out, but macro calls left as they are. */
  nextLeavingMacros(): Token | undefined {
    for (;;) {
      const token = this.stream.next();
      if (!token) return undefined;
      if (token.key === 'MACRO' || token.key === 'FUNCTIONMACRO') return this.readMacro(token);
      const directive = token.kind === 'template' ? expandSymbol : directives.get(token.key);
      if (!directive) return token;
      directive(this, token);
    }
  }

  /** Gives tokens back, to be read again. */
  unread(...tokens: Token[]): void {
    this.stream.push(tokens);
  }

  expect(key: string, after: Token): Token {
    const token = this.nextLeavingMacros();
    if (token?.key === key) return token;
    const found = token ? describeToken(token) : 'the end of the text';
    fail('syntax', `Expected '${key}' in ${after.text}, but found ${found}.`, spanOf(token ?? after));
  }

  /** Reads on from an opening bracket through its closing one. */
  readBracketed(opener: Token): Token[] {
    const tokens = [opener];
    for (let depth = 1; depth > 0;) {
      const token =
        this.nextLeavingMacros() ?? fail('syntax', `This '${opener.text}' is never closed.`, spanOf(opener));
      depth += nesting(token);
      tokens.push(token);
    }
    return tokens;
  }

  /** Expands the call that starts at `first`, if it is a macro's. Otherwise it reads nothing. */
  private expandCall(first: Token): boolean {
    const path = [first];
    const read: Token[] = [];
    let token: Token | undefined;
    while ((token = this.nextIf('.'))) {
      read.push(token);
      const name = this.nextLeavingMacros();
      if (name) read.push(name);
      if (name?.kind !== 'word') break;
      path.push(name);
    }
    const opener = token ? undefined : this.nextIf('(');
    const macro = opener && this.host.findMacro(path);
    const call = macro ? this.readBracketed(opener) : opener ? [opener] : [];
    // `name(…) :=` defines the name again, as when a cell is run twice.
    if (macro && this.stream.peek()?.key !== ':=') {
      this.stream.push(instantiate(macro, splitArguments(call), spanOf(joinSpans(first, call.at(-1) ?? first))));
      return true;
    }
    if (read.length + call.length > 0) this.stream.push([...read, ...call]);
    return false;
  }

  /** Takes the next token if it has this key. A directive ahead is left for its turn. */
  private nextIf(key: string): Token | undefined {
    return this.stream.peek()?.key === key ? this.stream.next() : undefined;
  }

  private readMacro(opener: Token): Token {
    const body: Token[] = [];
    for (let depth = 1; ;) {
      const token = this.stream.nextInFrame() ?? fail('syntax', `This ${opener.key} has no ENDMACRO.`, spanOf(opener));
      if (token.key === 'MACRO' || token.key === 'FUNCTIONMACRO') depth++;
      else if (token.key === 'ENDMACRO' && --depth === 0) {
        const span = spanOf(joinSpans(opener, token));
        return treeToken({ kind: 'macro', isFunction: opener.key === 'FUNCTIONMACRO', body, span }, opener.text);
      }
      body.push(token);
    }
  }
}

/** The runs of tokens between the commas of a bracketed list. */
export function splitArguments(bracketed: readonly Token[]): Token[][] {
  let current: Token[] = [];
  const args = [current];
  let depth = 0;
  for (const token of bracketed.slice(1, -1)) {
    depth += nesting(token);
    if (depth === 0 && token.key === ',') args.push((current = []));
    else current.push(token);
  }
  return args;
}
