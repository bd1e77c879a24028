// The text of a workunit's query, and the way back from its lines to the cells.
import { SymbolScope, type Symbols } from '../../compiler/expand/symbols.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import type { Token } from '../../compiler/syntax/token.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import { textOf, type Span } from '../../language/diagnostics/source.js';
import { spelled, type Earlier, type Passage } from './earlier.js';
import { ASSIGNING, DECLARING, type Piece } from './pieces.js';

/** Some lines of a file that is sent. */
export interface Excerpt {
  readonly text: string;
  readonly span: Span;
  /** Whether `text` starts with the very text of `span`. If not, any place in it stands for all of `span`. */
  readonly isVerbatim: boolean;
  /** The statement that it spells, if it is one. */
  readonly piece?: Piece | undefined;
}

/** The platform refuses a query with no action. */
const NO_ACTION = 'EVALUATE(0);';

/** The cell, with what each statement needs put before it. `symbols` are those at the start of the cell. */
export function queryOf(cell: readonly Piece[], earlier: Earlier, symbols: Symbols, start: Span): Excerpt[] {
  const added = (text: string): Excerpt => ({ text, span: start, isVerbatim: false });
  const inherited = inheritedSymbols(
    cell.flatMap(({ tokens }) => tokens),
    symbols,
  );
  const values = inherited.flatMap(({ value }) => tokenize({ name: '', text: value }));
  const withNeeds = (passage: Passage): Passage[] => [...earlier.neededBy(passage.tokens), passage];
  const passages = [
    ...earlier.standing(cell).flatMap(withNeeds),
    ...earlier.neededBy(values),
    ...cell.flatMap(withNeeds),
  ];
  return [
    ...inherited.map(({ name, value }) => added(`#DECLARE(${name}) #SET(${name}, ${quoted(value)})`)),
    ...passages.map((piece) => ({ ...excerptOf(piece), piece })),
    added(NO_ACTION),
  ];
}

/** A cell may leave out its last semicolon, and may have EXPORT or SHARED, which in a query would end a scope. */
function excerptOf({ kind, tokens: all, origin }: Passage): Excerpt {
  const tokens = kind === 'definition' && /^(EXPORT|SHARED)$/.test(all[0].key) ? all.slice(1) : all;
  const [first, last] = [present(tokens[0]), present(tokens.at(-1))];
  const ending =
    last.key === ';' || kind === 'template' || (first.key.startsWith('#') && last.key === '#END') ? '' : ';';
  if (origin) return { text: spelled(tokens, origin) + ending, span: origin, isVerbatim: false };
  const span = { source: first.source, start: first.start, end: last.end };
  return { text: textOf(span) + ending, span, isVerbatim: true };
}

/** The template symbols that a cell uses, and that it leaves to earlier cells to declare. */
function inheritedSymbols(tokens: readonly Token[], symbols: Symbols): { name: string; value: string }[] {
  const argumentsOf = (directives: ReadonlySet<string>): string[] =>
    tokens.filter((_, index) => directives.has(tokens[index - 2]?.key ?? '')).map(({ key }) => key);
  const read = tokens
    .filter(({ kind }) => kind === 'template')
    .map(({ text }) => text.replace(/[%']/g, '').toUpperCase());
  const declared = new Set(argumentsOf(DECLARING));
  const scope = SymbolScope.restore(symbols);
  return [...new Set([...read, ...argumentsOf(ASSIGNING)])].flatMap((key) =>
    declared.has(key) ? [] : (scope.own(key) ?? []),
  );
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
}

/** The word at a line and column of the text that some excerpts make. Both count from 1, and columns are in bytes. */
export function spanAt(excerpts: readonly Excerpt[], line: number, column: number): Span | undefined {
  let linesAbove = line - 1;
  for (const { text, span, isVerbatim } of excerpts) {
    const lines = text.split('\n');
    const found = lines[linesAbove];
    if (found === undefined) {
      linesAbove -= lines.length;
      continue;
    }
    if (!isVerbatim) return span;
    const before = Buffer.from(found)
      .subarray(0, Math.max(0, column - 1))
      .toString();
    const offset = lines.slice(0, linesAbove).reduce((sum, { length }) => sum + length + 1, before.length);
    const start = Math.min(span.start + offset, span.end);
    const [word = ''] = /^[\w$]*/.exec(found.slice(before.length)) ?? [];
    return { source: span.source, start, end: start + word.length };
  }
  return undefined;
}
