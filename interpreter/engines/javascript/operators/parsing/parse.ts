import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows, Transformed } from '../../../../ir/operators/meanings.js';
import type { Parser } from '../../../../ir/operators/parsing.js';
import { AutomatonBuilder } from '../../../../language/patterns/automaton.js';
import { Subject } from '../../../../language/patterns/characters.js';
import type { MatchNode } from '../../../../language/patterns/match.js';
import { scanText } from '../../../../language/patterns/scanner.js';
import { TomitaParser, TomitaTables } from '../../../../language/patterns/tomita.js';

export function parserOf({ grammar, options }: Parts<typeof op.parserOf>): Parser {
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
}

export function* parse({ input: rows, parser, callbacks, textOf, transform }: Parts<typeof op.parse>): Rows {
  for (const row of rows) yield* parser(textOf(row), callbacks, (match) => transform(row, match));
}
