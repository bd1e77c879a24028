import { C } from '../../language/diagnostics/catalogue/index.js';
import { fail, type Note } from '../../language/diagnostics/diagnostic.js';
import { hintForForm } from '../../language/diagnostics/habits.js';
import { positionOf, textOf, type Span } from '../../language/diagnostics/source.js';
import { isReserved, isSimpleType, STRUCTURE_WORDS, type Place } from './reserved-words.js';
import type { Expectation } from './statements.peggy';
import { nesting, spanOf, type Token } from './token.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

const NEARBY = 8;

/** Turns the grammar's list of acceptable tokens into what a person would say was expected at `tokens[index]`. */
export function reportSyntaxError(
  tokens: readonly Token[],
  index: number,
  end: Token | Span,
  expectations: readonly Expectation[],
): never {
  // A semicolon may separate arguments, so the grammar reads on past a missing bracket.
  const unclosed = innermostOpener(tokens);
  const semicolon = tokens.findIndex(
    (token, at) => token.key === ';' && at < index && innermostOpener(tokens.slice(0, at)) === unclosed,
  );
  if (unclosed && semicolon >= 0) {
    fail('syntax', `Expected '${CLOSERS[unclosed.key] ?? ''}', but found ';'.`, spanOf(tokens[semicolon] ?? end), {
      notes: [openedAt(unclosed)],
    });
  }
  const found = tokens[index] ?? end;
  const previous = tokens[index - 1];
  const opener = innermostOpener(tokens.slice(0, index));
  const expected = describeExpected(expectations, opener, previous);
  const notes: Note[] = [];
  if (opener && expected.includes(`'${CLOSERS[opener.key] ?? ''}'`)) {
    notes.push(openedAt(opener));
  }
  fail('syntax', `Expected ${expected}, but found ${describeToken(found)}.`, spanOf(found), {
    number: numberFor(tokens, index),
    hint: hintFor(tokens, index, expected),
    notes,
  });
}

export function reportReserved(token: Token): never {
  fail('syntax', `${token.key} is a reserved word, so it cannot be a name.`, spanOf(token), {
    hint: `Choose another name, such as my_${token.text}.`,
  });
}

/** The platform calls nearly any word that it did not expect unknown, and takes the first of two names for a type. */
function numberFor(tokens: readonly Token[], index: number): number {
  const isName = (token: Token | undefined, place: Place): boolean =>
    token?.kind === 'word' &&
    token.key !== 'RETURN' &&
    !STRUCTURE_WORDS.has(token.key) &&
    !isReserved(token.key, place);
  const [first, second] = tokens;
  if (isName(first, 'statement') && isName(second, 'typed') && index <= 2) return C.unknownType;
  const isDeclaration = index === 1 && tokens.length === 2 && isSimpleType(first?.key ?? '');
  return isName(tokens[index], 'typed') && !isDeclaration ? C.unknownName : C.syntax;
}

function openedAt(opener: Token): Note {
  return { message: `The '${opener.text}' was opened here.`, span: spanOf(opener) };
}

export function describeToken(token: Token | Span): string {
  if (!('kind' in token)) return 'the end of the text';
  if (token.kind === 'string') return 'a string';
  return token.kind === 'embedded' ? 'embedded code' : `'${token.text}'`;
}

function innermostOpener(tokens: readonly Token[]): Token | undefined {
  let depth = 0;
  return tokens.findLast((token) => (depth += nesting(token)) > 0);
}

function describeExpected(expectations: readonly Expectation[], opener?: Token, previous?: Token): string {
  const accepts = (text: string): boolean =>
    expectations.some((expectation) => expectation.type === 'literal' && expectation.text === `${text} `);
  const acceptsName = expectations.some((expectation) => expectation.type === 'other');
  const closer = CLOSERS[opener?.key ?? ''];
  if (accepts('END') && accepts('IFBLOCK')) return 'a field or END';
  if (accepts('BNOT')) return 'an expression';
  if (accepts('END')) return "';' or END";
  if (closer !== undefined && accepts(closer)) return accepts(',') ? `',' or '${closer}'` : `'${closer}'`;
  if (accepts(':=')) return accepts(';') ? "';'" : "':='";
  if (expectations.some((expectation) => expectation.type === 'end')) return "';'";
  if (acceptsName && (previous?.key === '.' || !accepts('AND'))) return 'a name';
  if (accepts(';')) return "';'";
  return accepts('AND') ? 'AND' : 'the rest of the statement';
}

function hintFor(tokens: readonly Token[], index: number, expected: string): string | undefined {
  const [previous, found] = [tokens[index - 1], tokens[index]];
  if (found?.key === '=' && previous?.key === '=') return "ECL compares with a single '='.";
  if (found?.key === '|' && previous?.key === '|') return "ECL writes OR for '||', and joins strings with '+'.";
  if (found?.key === '=' && expected === "':='") return "A definition is written with ':='.";
  if (previous?.text === '0' && textOf(previous).startsWith('%')) {
    const symbol = textOf(previous).slice(1, -1);
    return `%${symbol}% is empty, and an empty symbol expands to 0. For its text alone, write #EXPAND(%'${symbol}'%).`;
  }
  const startsLine = previous && found && positionOf(previous).line < positionOf(found).line;
  if (startsLine && (expected.includes("';'") || expected === "':='")) return "Is a ';' missing from the line before?";
  if (found?.kind === 'string' && previous?.kind === 'string' && previous.end === found.start) {
    return "Write \\' for a quote inside a string.";
  }
  return hintForForm(keysNear(tokens, index));
}

/** Only what is near the fault can explain it. A start that is cut off is marked, so as not to pass for the statement's. */
function keysNear(tokens: readonly Token[], index: number): string {
  const start = Math.max(0, index - NEARBY);
  const keys = tokens.slice(start, index + NEARBY).map(({ key }) => key || "'");
  return (start > 0 ? '… ' : '') + keys.join(' ');
}
