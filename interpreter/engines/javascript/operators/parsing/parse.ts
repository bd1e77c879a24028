import { present } from '../../../../language/diagnostics/diagnostic.js';
import { toLatin1 } from '../../../../language/values/text.js';
import type { Row } from '../../../../language/values/value.js';
import { AutomatonBuilder } from '../../../../language/patterns/automaton.js';
import { Subject } from '../../../../language/patterns/characters.js';
import type { Grammar } from '../../../../language/patterns/grammar.js';
import { endOf, findMatch, treeAsText, treeAsXml } from '../../../../language/patterns/match.js';
import type { Callbacks, Match, MatchNode, PathStep } from '../../../../language/patterns/match.js';
import type { ParseOptions } from '../../../../language/patterns/options.js';
import { scanText } from '../../../../language/patterns/scanner.js';
import { TomitaParser, TomitaTables } from '../../../../language/patterns/tomita.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

type Parser = (text: string, callbacks: Callbacks, transform: (match: Match) => Transformed) => readonly Row[];

export const parserOf = routine('parserOf', (grammar: Grammar, options: ParseOptions): Parser => {
  const tables = options.usesTomita ? new TomitaTables(grammar) : undefined;
  const automaton = tables ? [] : new AutomatonBuilder(grammar).automatonOf(grammar.root);
  return (text, callbacks, transform) => {
    const subject = new Subject(text, grammar.alphabet);
    const rowOf = (top: MatchNode | undefined): Transformed => transform({ subject, top });
    const rows = tables
      ? new TomitaParser(tables, subject, callbacks, options).matches().map(({ node }) => rowOf(node))
      : scanText(automaton, subject, callbacks, options, rowOf);
    const wanted =
      options.unmatched && rows?.length === 0 ? [rowOf(undefined)] : options.unmatched === 'only' ? [] : rows;
    return wanted?.filter((row) => row !== undefined) ?? [];
  };
});

export const parse = routine(
  'parse',
  function* (
    rows: Rows,
    parser: Parser,
    callbacks: Callbacks,
    textOf: (row: Row) => string,
    transform: (row: Row, match: Match) => Transformed,
  ) {
    for (const row of rows) yield* parser(textOf(row), callbacks, (match) => transform(row, match));
  },
);

/** The part of a match at a path. An empty path stands for the whole. */
export const matchAt = routine('matchAt', ({ subject, top }: Match, path: readonly PathStep[]): Match => ({
  subject,
  top: top && path.length > 0 ? findMatch(top, path) : top,
}));

/** `$n` in a production, counted from 0. */
export const matchPart = routine('matchPart', ({ subject, top }: Match, index: number): Match => ({
  subject,
  top: present(top).children[index],
}));

export const isMatched = routine('isMatched', ({ top }: Match) => top !== undefined);
export const matchLength = routine('matchLength', ({ top }: Match) => (top ? endOf(top) - top.start : 0));
export const matchPosition = routine('matchPosition', ({ top }: Match) => (top ? top.start + 1 : 0));
export const matchRow = routine('matchRow', ({ top }: Match, cleared: Row) => top?.row ?? cleared);

export const matchText = routine('matchText', ({ subject, top }: Match, asBytes: boolean) => {
  const text = top ? subject.slice(top.start, endOf(top)) : '';
  return asBytes && subject.alphabet !== 'string' ? toLatin1(text) : text;
});

export const matchTree = routine('matchTree', ({ subject, top }: Match, asXml: boolean) => {
  if (asXml) return toLatin1(`<matches>${top ? treeAsXml(top, subject) : ''}</matches>`);
  return toLatin1(top ? treeAsText(top, subject) : '""');
});
