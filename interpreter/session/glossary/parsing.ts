import { matched, parsed } from './examples.js';
import type { Term } from './term.js';

export const parsingWords: readonly Term[] = [
  {
    name: 'FIRST',
    also: ['ALL'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, FIRST | ALL)'],
    help: 'Gives only the first match that starts at a place, or as by default every way of matching there.',
    example: parsed('FIRST'),
  },
  {
    name: 'WHOLE',
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, WHOLE)'],
    help: 'Gives only the matches that cover the whole text.',
    example: parsed('WHOLE'),
  },
  {
    name: 'SCAN',
    also: ['NOSCAN', 'SCAN ALL'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, SCAN | SCAN ALL | NOSCAN)'],
    help: 'Where to look after a match: from its end, as by default, from the next character, or with NOSCAN nowhere.',
    example: parsed('FIRST, SCAN ALL'),
  },
  {
    name: 'MAX',
    also: ['MIN', 'MANY', 'MANY MAX', 'MANY MIN'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, [MANY] MAX | MIN)'],
    help:
      'Gives only the longest match in a text, or the shortest. With MANY, it gives one for each place where a ' +
      'match starts.',
    example: parsed('MANY MAX'),
  },
  {
    name: 'BEST',
    also: ['MANY BEST'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, [MANY] BEST)'],
    help: 'Gives only the match with the least PENALTY: one for the text, or with MANY one for each place.',
    example: parsed('BEST'),
  },
  {
    name: 'NOT MATCHED',
    also: ['NOT MATCHED ONLY'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, NOT MATCHED [ONLY])'],
    help: 'Also gives a row for each text that has no match, or with ONLY just those rows.',
    example: parsed('NOT MATCHED ONLY'),
  },
  {
    name: 'KEEP',
    also: ['ATMOST'],
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, pattern, layout, KEEP(count) | ATMOST(count))'],
    help: 'KEEP gives no more than so many matches for a text. ATMOST gives none for a text that has more.',
    example: parsed('KEEP(1)'),
  },
  {
    name: 'SKIP',
    kind: 'option',
    of: ['PARSE'],
    signatures: ['PARSE(dataset, text, rule, layout, SKIP(pattern))'],
    help: 'What may stand between the tokens of a rule, such as blanks.',
    example: `TOKEN number := PATTERN('[0-9]+');
RULE addition := number '+' number;
PARSE(DATASET([{'1 + 2'}], {STRING line}), line, addition, {found := MATCHTEXT}, SKIP(' '*));`,
  },
  {
    name: 'REPEAT',
    kind: 'keyword',
    signatures: ['REPEAT(pattern [, count])', 'REPEAT(pattern, least, most | ANY [, MIN])'],
    help:
      'Matches a pattern several times over, and with MIN as few times as will do. A * after a pattern means any ' +
      'number of times, and a + at least once.',
    example: matched("REPEAT(PATTERN('[0-9]'), 2)"),
  },
  {
    name: 'OPT',
    kind: 'keyword',
    signatures: ['OPT(pattern)'],
    help: 'Matches a pattern or nothing. A ? after the pattern means the same.',
    example: matched("'tea' OPT('s')"),
  },
  {
    name: 'FIRST',
    also: ['LAST'],
    kind: 'keyword',
    signatures: ['FIRST pattern LAST'],
    help: 'In a pattern, match the start and the end of the text.',
    example: matched("FIRST PATTERN('[0-9]+')"),
  },
  {
    name: 'BEFORE',
    also: ['AFTER', 'NOT BEFORE', 'NOT AFTER'],
    kind: 'keyword',
    signatures: ['pattern [NOT] BEFORE pattern', 'pattern [NOT] AFTER pattern'],
    help:
      'Matches the first pattern only where the second follows it, or comes before it. The second is no part of ' +
      'the match.',
    example: matched("PATTERN('[0-9]+') BEFORE ' teas'"),
  },
  {
    name: 'VALIDATE',
    kind: 'keyword',
    signatures: ['VALIDATE(pattern, condition)'],
    help: 'Matches a pattern only if a condition holds, in which MATCHTEXT is what it matched.',
    example: matched("VALIDATE(PATTERN('[0-9]+'), (INTEGER)MATCHTEXT > 20)"),
  },
  {
    name: 'PENALTY',
    kind: 'keyword',
    signatures: ['PENALTY(cost)'],
    help: 'Matches nothing, but adds a cost to the match, by which the option BEST chooses.',
    example: matched("'teas' PENALTY(1) | 'buns'", 'BEST'),
  },
  {
    name: 'USE',
    also: ['DEFINE'],
    kind: 'keyword',
    signatures: ['USE(name)', "RULE name := pattern : DEFINE('name')"],
    help:
      'Stands for a pattern that is defined further on, so that rules can refer to each other. That pattern is ' +
      'named among the options of PARSE, as USE(rule), or names itself with DEFINE.',
    example: `RULE bracketed := '(' USE(item) ')';
RULE item := 'x' | bracketed;
PARSE(DATASET([{'((x))'}], {STRING line}), line, item, {found := MATCHTEXT}, WHOLE);`,
  },
];
