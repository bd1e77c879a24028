import { routine } from '../../../../ir/routine.js';
import { givingUpIf, type SqlForm } from '../../../../ir/sql-forms.js';
import type { Re2Pattern } from '../../../../language/regex/re2.js';
import { regexCompiler, type Regex } from '../../../../language/regex/regex.js';

export const regexCompilerOf = routine('regexCompilerOf', regexCompiler);

export const regexTest = routine('regexTest', (regex: Regex, text: string) => regex.test(text), {
  sql: testInSql,
});

export const regexFind = routine('regexFind', (regex: Regex, text: string, group: number) => regex.find(text, group), {
  sql: findInSql,
});

export const regexFindSet = routine('regexFindSet', (regex: Regex, text: string) => regex.findAll(text), {
  sql: (regex: Regex | undefined) => searchInSql(repeatable(regex), 'regexp_extract_all($2, @1)'),
});

export const regexExtract = routine('regexExtract', (regex: Regex, text: string) => regex.extract(text));

export const regexReplace = routine(
  'regexReplace',
  (regex: Regex, text: string, replacement: string) => regex.replace(text, replacement),
  { sql: replaceInSql },
);

/** DuckDB names a group by one digit. */
const LAST_GROUP = 9;
const MOST_CLUES = 2;

function searchInSql(pattern: Re2Pattern | undefined, plain: string, ...literals: string[]): SqlForm | undefined {
  if (!pattern) return undefined;
  const template = pattern.mindsLastNewline ? givingUpIf('ends_with($2, chr(10))', plain) : plain;
  return { template, plain, literals: [pattern.source, ...literals], unicode: 'ascii', keepsCharacters: true };
}

/** To look for a plain text takes a tenth of the time that a pattern does, and rules most rows out. */
function testInSql(regex: Regex | undefined): SqlForm | undefined {
  const pattern = regex?.forRe2();
  const clues = pattern?.clues.slice(0, MOST_CLUES) ?? [];
  const mayMatch = clues.map((_, index) => `contains($2, @${index + 2})`).join(' AND ');
  const test = 'regexp_matches($2, @1)';
  return searchInSql(pattern, mayMatch ? `CASE WHEN ${mayMatch} THEN ${test} ELSE false END` : test, ...clues);
}

/** The pattern, if DuckDB also agrees on the matches after the first. */
function repeatable(regex: Regex | undefined): Re2Pattern | undefined {
  const pattern = regex?.forRe2();
  return pattern?.mayBeEmpty ? undefined : pattern;
}

function findInSql(regex: Regex | undefined, _text: unknown, group: number | undefined): SqlForm | undefined {
  const pattern = regex?.forRe2();
  if (!pattern || group === undefined || group > Math.min(pattern.groupCount, LAST_GROUP)) return undefined;
  return searchInSql(pattern, `coalesce(regexp_extract($2, @1, ${group}), '')`);
}

/** For a replacement of ordinary characters and numbered groups. */
function replaceInSql(regex: Regex | undefined, _text: unknown, replacement: string | undefined): SqlForm | undefined {
  const pattern = repeatable(regex);
  const reference = /\$(\d)(?!\d)|\$\{(\d)\}/g;
  if (!pattern || replacement === undefined || /[\\$]/.test(replacement.replace(reference, ''))) return undefined;
  const rewrite = replacement.replace(reference, (_, bare?: string, braced?: string) => {
    const group = Number(bare ?? braced);
    return group > pattern.groupCount ? '' : `\\${group}`;
  });
  const form = searchInSql(pattern, "regexp_replace($2, @1, @2, 'g')", rewrite);
  // What ends in a group, or is empty, may leave a blank at the end.
  return form && { ...form, isTrimmed: /(?:^|\\\d)$/.test(rewrite) ? false : 'asOperands' };
}
