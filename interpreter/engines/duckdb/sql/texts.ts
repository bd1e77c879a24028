/** Text. ECL compares it as if padded with blanks, and Unicode by collation, where DuckDB compares code points. */
import { isUnicode, type TextType, type Type } from '../../../language/types/type.js';
import { isAscii, trimRight } from '../../../language/values/text.js';
import { quote } from '../../../storage/database/quote.js';
import { padsWithBlanks, refuse, type IntegerTerm, type TextTerm } from './term.js';

export type TextFacts = Pick<TextTerm, 'isAscii' | 'isPrintable' | 'isTrimmed'>;

export const ANY_TEXT: TextFacts = { isAscii: false, isPrintable: false, isTrimmed: false };
export const PLAIN_TEXT: TextFacts = { isAscii: true, isPrintable: true, isTrimmed: true };

/** For each fact, the SQL that tells whether a value lacks it. */
export const FLAWS: Readonly<Record<keyof TextFacts, (sql: string) => string>> = {
  isAscii: (sql) => `strlen(${sql}) <> length(${sql})`,
  isPrintable: (sql) => `regexp_matches(${sql}, '[[:cntrl:]]')`,
  isTrimmed: (sql) => `ends_with(${sql}, ' ')`,
};

export function text(sql: string, { isAscii, isPrintable, isTrimmed }: TextFacts, width?: number): TextTerm {
  return { kind: 'text', sql, isAscii, isPrintable, isTrimmed, width };
}

/** What holds for all of them. */
export function commonFacts(all: readonly TextFacts[]): TextFacts {
  return {
    isAscii: all.every((each) => each.isAscii),
    isPrintable: all.every((each) => each.isPrintable),
    isTrimmed: all.every((each) => each.isTrimmed),
  };
}

export function factsOf(value: string): TextFacts {
  // Half of a surrogate pair has no form in UTF-8.
  if (/\p{Surrogate}/u.test(value)) refuse('text that is not well-formed Unicode');
  return { isAscii: isAscii(value), isPrintable: !/[^ -~\x80-\uffff]/.test(value), isTrimmed: !value.endsWith(' ') };
}

export function textLiteral(value: string, type: TextType): TextTerm {
  const facts = factsOf(value);
  const isPadded = padsWithBlanks(type) && (!facts.isTrimmed || type.length === value.length);
  if (!isPadded) return text(quote(value), facts);
  return text(quote(trimRight(value)), { ...facts, isTrimmed: true }, Array.from(value).length);
}

/** The value as a VARCHAR, which it must be to meet other text or to leave DuckDB. See `TextTerm.sql`. */
export function spelled(term: TextTerm): TextTerm {
  return /(^'[^']*'|::VARCHAR)$/.test(term.sql) ? term : { ...term, sql: `${term.sql}::VARCHAR` };
}

/** The value with its padding. */
export function padded(term: TextTerm): TextTerm {
  if (term.width === undefined) return term;
  if (/^'[ -&(-~]*'$/.test(term.sql) && term.sql.length - 2 === term.width) return text(term.sql, term);
  return text(`rpad(${term.sql}, ${term.width}, ' ')`, { ...term, isTrimmed: false });
}

/** The value without its trailing blanks. Unless it is told which, `rtrim` also removes no-break spaces. */
export function trimmed(term: TextTerm): TextTerm {
  const sql = term.isTrimmed ? term.sql : `rtrim(${term.sql}${term.isAscii ? '' : ", ' '"})`;
  return text(sql, { ...term, isTrimmed: true });
}

export function concatenate(left: TextTerm, right: TextTerm, type: Type): TextTerm {
  if (isUnicode(type) && !right.isAscii) refuse('joining Unicode that may need normalizing');
  const [first, second] = [padded(left), padded(right)];
  return text(`(${first.sql} || ${second.sql})`, commonFacts([first, second]));
}

/** DuckDB counts code points, and UNICODE counts the units of UTF-16. */
export function requireCountable(term: TextTerm, type: TextType): void {
  if (isUnicode(type) && type.kind !== 'utf8' && !term.isAscii) refuse('positions in UNICODE that is not ASCII');
}

export function resize(term: TextTerm, length: number): TextTerm {
  if (term.width !== undefined && term.width <= length) return text(term.sql, term, length);
  const cut = trimmed(text(`left(${term.sql}, ${length})`, { ...term, isTrimmed: false }));
  return text(cut.sql, cut, length);
}

/** `term[first..last]`. A range that has an end is padded to its length. */
export function substring(term: TextTerm, first: IntegerTerm, last: IntegerTerm | undefined): TextTerm {
  const facts = { ...term, isTrimmed: false };
  const start = `greatest(${first.sql}, 1)`;
  if (!last) return text(`substring(${padded(term).sql}, ${start})`, { ...facts, isTrimmed: padded(term).isTrimmed });
  if (first.low === first.high && last.low === last.high) {
    const from = Math.max(Number(first.low), 1);
    const length = Math.max(Number(last.low) - from + 1, 0);
    return text(
      trimmed(text(`substring(${term.sql}, ${from}, ${length})`, facts)).sql,
      { ...facts, isTrimmed: true },
      length,
    );
  }
  return text(`rpad(substring(${term.sql}, ${start}), greatest(${last.sql} - ${start} + 1, 0)::INTEGER, ' ')`, facts);
}

/**
 * SQL that compares as the text does, if there is any. With trailing blanks gone, code points give the padded order
 * unless a control character sorts below the padding. Collation agrees with them only on equality of plain ASCII.
 */
export function comparable(term: TextTerm, type: TextType, needsOrder: boolean): string | undefined {
  if (type.kind === 'data') return padded(term).sql;
  if (!padsWithBlanks(type)) return undefined;
  const agrees = isUnicode(type)
    ? !needsOrder && term.isAscii && term.isPrintable && type.locale === ''
    : !needsOrder || term.isPrintable;
  return agrees ? trimmed(term).sql : undefined;
}
