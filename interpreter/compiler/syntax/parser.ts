import { fail, present } from '../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../language/diagnostics/limits.js';
import { joinSpans, type Span } from '../../language/diagnostics/source.js';
import { withRowsParsed } from './data-rows.js';
import { describeInvalid } from './lexer.js';
import { parse, SyntaxError as GrammarError } from './statements.peggy';
import { reportSyntaxError } from './syntax-error.js';
import { nesting, spanOf, type Token, type TokenKind } from './token.js';
import type { Expression, Header, Statement } from './tree.js';

export function reportTooDeep(token: Token): never {
  fail('too-deep', `This is nested more than ${LIMITS.syntaxDepth.most} levels deep.`, spanOf(token), {
    hint: 'Give some of its parts names.',
  });
}

/** `end` is the token that ended the run, or an empty span where the text ran out. It is only for messages. */
export function parseStatement(tokens: readonly Token[], end: Token | Span): Statement {
  return parseTokens('Statement', tokens, end) as Statement;
}

export function parseExpression(tokens: readonly Token[], end: Token | Span): Expression {
  return parseTokens('Expression', tokens, end) as Expression;
}

export function parseHeader(tokens: readonly Token[], end: Token | Span): Header {
  return parseTokens('Header', tokens, end) as Header;
}

/** How the grammar sees the tokens that it does not match by their text. */
const CLASS_MARKS: Partial<Record<TokenKind, string>> = {
  number: '\u0001',
  string: '\u0002',
  tree: '\u0003',
  embedded: '\u0005',
};
const UNMATCHED = '\u0004';

function parseTokens(startRule: string, written: readonly Token[], end: Token | Span): unknown {
  const tokens = withRowsParsed(written);
  const invalid = tokens.find((token) => token.kind === 'invalid');
  if (invalid) {
    const { message, ...details } = describeInvalid(invalid);
    fail('invalid-token', message, spanOf(invalid), details);
  }
  let depth = 0;
  const tooDeep = tokens.find((token) => (depth += nesting(token)) > LIMITS.syntaxDepth.most);
  if (tooDeep) reportTooDeep(tooDeep);
  const { text, indexAt } = normalForm(tokens);
  const tokenAt = (offset: number): Token | undefined => tokens[present(indexAt[offset])];
  const spanOfRange = (range: { start: number; end: number }): Span => {
    const first = spanOf(tokenAt(range.start) ?? end);
    return range.end > range.start ? joinSpans(first, present(tokenAt(range.end - 1))) : first;
  };
  try {
    return parse(text, { startRule, tokenAt, spanOf: spanOfRange, joinSpans, hasAssignment: hasAssignment(tokens) });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return reportSyntaxError(tokens, present(indexAt[error.location.start.offset]), end, error.expected ?? []);
  }
}

/** The text that the grammar reads, and for each of its offsets the index of the token there. */
function normalForm(tokens: readonly Token[]): { text: string; indexAt: Uint32Array } {
  const words = tokens.map((token) => token.key || (CLASS_MARKS[token.kind] ?? UNMATCHED));
  const text = [...words, ''].join(' ');
  const indexAt = new Uint32Array(text.length + 1).fill(tokens.length);
  let offset = 0;
  words.forEach((word, index) => {
    for (const end = offset + word.length; offset <= end; offset++) indexAt[offset] = index;
  });
  return { text, indexAt };
}

function hasAssignment(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.some((token) => (depth += nesting(token)) === 0 && token.key === ':=');
}
