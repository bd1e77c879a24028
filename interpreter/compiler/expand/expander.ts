import { fail } from '../../language/diagnostics/diagnostic.js';
import { joinSpans, type Source } from '../../language/diagnostics/source.js';
import { makeToken, nesting, spanOf, type Token } from '../syntax/token.js';
import type { Expression } from '../syntax/tree.js';
import { carryOut, requireKnown, words } from './dispatch.js';
import { beginExpansion } from './generate.js';
import type { ExpansionHost } from './host.js';
import { Levels } from './levels.js';
import { instantiate, isValueMacro, opensMacro, readMacro, requireValue } from './macro.js';
import { callRefusal, splitCallRefusal } from './refusals.js';
import { TokenStream } from './stream.js';
import type { Symbols } from './symbols.js';
import type { Trace } from './trace.js';
import { UniqueNumbers } from './unique-names.js';

/** A macro is given the text of these, and they are carried out where its body uses them. */
const LEFT_IN_ARGUMENTS: ReadonlySet<string> = new Set(['#TEXT']);

/**
 * Yields a text's tokens with macros and the template language carried out. It expands only as far as it is asked to,
 * so the host can check each statement before the directives after it run.
 */
export class Expander {
  readonly stream: TokenStream;
  readonly levels: Levels;
  /** What #LINE has added to the line numbers of each source. */
  readonly lineShifts = new Map<Source, number>();
  uniqueNumbers = new UniqueNumbers();
  trace: Trace | undefined;
  /** The last token that was yielded. */
  previous: Token | undefined;
  private yielded = 0;

  constructor(
    tokens: readonly Token[],
    symbols: Symbols,
    readonly host: ExpansionHost,
  ) {
    this.stream = new TokenStream(tokens);
    this.levels = new Levels(symbols);
  }

  next(): Token | undefined {
    for (let token = this.nextLeavingMacros(); token; token = this.nextLeavingMacros()) {
      if (!this.replace(token)) return this.yield(token);
    }
    return undefined;
  }

  /** Yields the next token if it has this key. A directive ahead is left for its turn. */
  accept(key: string): Token | undefined {
    const token = this.takeIf(key);
    return token && this.yield(token);
  }

  /** As `accept`, for a token that is no part of the result. */
  takeIf(key: string): Token | undefined {
    return this.stream.peek()?.key === key ? this.stream.next() : undefined;
  }

  /** The next token with directives carried out, apart from those to `leave`, but macro calls as they are. */
  nextLeavingMacros(leave?: ReadonlySet<string>): Token | undefined {
    for (let token = this.stream.next(); token; token = this.stream.next()) {
      if (opensMacro(token)) return readMacro(token, this.stream);
      if (leave?.has(token.key) || !carryOut(this, token)) return token;
    }
    return undefined;
  }

  /** Gives tokens back, to be read again. */
  unread(...tokens: Token[]): void {
    this.stream.push(tokens);
  }

  /** Reads on from an opening bracket through its closing one. */
  readBracketed(opener: Token, next: () => Token | undefined = () => this.next()): Token[] {
    const tokens = [opener];
    for (let depth = 1; depth > 0;) {
      const token = next() ?? fail('syntax', `This '${opener.text}' is never closed.`, spanOf(opener));
      depth += nesting(token);
      tokens.push(token);
    }
    return tokens;
  }

  /** Reads one argument of a directive. Its tokens are no part of the result. */
  readArgument(): { readonly expression: Expression; readonly isLast: boolean } {
    const { previous, yielded, trace } = this;
    const leave = this.levels.enterArgument();
    this.previous = this.trace = undefined;
    const argument = this.host.readArgument();
    leave();
    [this.previous, this.yielded, this.trace] = [previous, yielded, trace];
    return argument;
  }

  private yield(token: Token): Token {
    this.yielded++;
    this.trace?.add(token);
    return (this.previous = token);
  }

  /** Returns true if the token has been dropped, or something has been pushed in its place. */
  private replace(token: Token): boolean {
    if (token.key === ';') return this.endsOnlyDirectives(token);
    if (token.key === '@') return this.beginInlineFunction(token);
    if (token.kind === 'directive') requireKnown(this, token);
    if (token.kind !== 'word') return false;
    if (this.stream.peek()?.key === '(' && this.expandCall(token)) return true;
    return this.previous?.key !== '.' && (words.get(token.key)?.(this, token) ?? false);
  }

  /** A macro that starts with `#SET(…);` can still be an operand. */
  private endsOnlyDirectives(semicolon: Token): boolean {
    const { invocation } = this.levels;
    return invocation?.start === this.yielded && semicolon.expansion === invocation.expansion;
  }

  /** `@FUNCTION … END` and `@{ … }` are a FUNCTION where an operand stands. After `@(parameters)`, so are the braces. */
  private beginInlineFunction(mark: Token): boolean {
    const bracketed = (key: string): Token[] => {
      const opener = this.takeIf(key);
      return opener ? this.readBracketed(opener, () => this.stream.nextInFrame()) : [];
    };
    const parameters = bracketed('(');
    const [brace, ...body] = bracketed('{');
    if (brace)
      this.stream.push([makeToken('word', 'FUNCTION', brace), ...body.slice(0, -1), makeToken('word', 'END', brace)]);
    if (parameters.length > 0) this.stream.push(parameters);
    if (this.stream.peek()?.key !== 'FUNCTION') return false;
    this.trace?.add(mark);
    return true;
  }

  /** Expands the call that `name` begins, if it is a macro's. */
  private expandCall(name: Token): boolean {
    const { stream, host, levels } = this;
    const found = host.findMacro(name);
    const opener = found && stream.next();
    if (!found || !opener) return false;
    const list = this.readBracketed(opener, () => this.nextLeavingMacros(LEFT_IN_ARGUMENTS));
    // `name(…) :=` defines the name again, as when a cell is run twice.
    if (stream.peek()?.key === ':=') {
      stream.push(list);
      return false;
    }
    const { macro, path } = found;
    const closer = list.at(-1) ?? opener;
    const first = [...path, name].find(({ expansion }) => expansion === closer.expansion) ?? closer;
    const expansion = beginExpansion(macro.name, joinSpans(first, closer), levels.invocation?.expansion);
    if (path.length === 0 && /^(:=|\()$/.test(this.previous?.key ?? '')) requireValue(macro, expansion.call);
    const tokens = instantiate(macro, list, expansion, stream);
    if (path.length > 0) this.previous = undefined;
    host.retract(path.length);
    const endOperand = isValueMacro(macro) ? host.beginOperand() : undefined;
    const endCall = this.trace?.enter(macro.name, path.length, name, list);
    const isSplit = levels.isInMacroBody && name.expansion !== opener.expansion;
    const leave = levels.enterMacro({ expansion, body: macro.body, start: this.yielded }, closer.expansion);
    const refused = isSplit ? splitCallRefusal(name) : callRefusal(this, macro, list, expansion.call);
    const onExit = (): void => {
      leave();
      // A call that never ends has only its error.
      if (refused) host.report(refused);
      const isBracketed = endOperand?.() ?? false;
      endCall?.(isBracketed);
    };
    stream.push(tokens, { onExit });
    return true;
  }
}
