/** The SQL forms of Std.Str, some of which Std.Uni shares. A function is given the operands that are the same for every row. */
import { givingUpIf, type SqlForm } from '../../../ir/sql-forms.js';
import { re2Members } from '../../../language/regex/re2.js';
import { LONGEST_COMPARED } from './edit-distance.js';
import { upperCase } from './letters.js';

type Fixed<T> = T | undefined;

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
/** Up to this many characters are more quickly removed one by one than by a pattern. */
const FEW_CHARACTERS = 4;

const CONTROL_COUNT = 31;
const CONTROLS = `(${Array.from({ length: CONTROL_COUNT }, (_, index) => `chr(${index + 1})`).join(' || ')})`;

/** A form that goes by code points and counts no positions, and so serves for any Unicode. */
function rewriting(template: string, rest: Partial<SqlForm> = {}): SqlForm {
  return { template, keepsCharacters: true, unicode: 'any', ...rest };
}

/** DuckDB's own functions also change accented letters, so they serve only for ASCII. */
function inCase(name: 'upper' | 'lower', text: string): string {
  const letters = [`'${LETTERS}'`, `'${upperCase(LETTERS)}'`];
  const slowly = `translate(${text}, ${(name === 'upper' ? letters : letters.toReversed()).join(', ')})`;
  return `CASE WHEN strlen(${text}) = length(${text}) THEN ${name}(${text}) ELSE ${slowly} END`;
}

/** What holds for any change of case. */
const RECASING = { keepsCharacters: true, keepsPadding: true, isTrimmed: 'asOperands' } as const;

export const upper: SqlForm = { template: inCase('upper', '$1'), plain: 'upper($1)', ...RECASING };
export const lower: SqlForm = { template: inCase('lower', '$1'), plain: 'lower($1)', ...RECASING };

export const equalIgnoringCase: SqlForm = {
  template: `${inCase('lower', '#1')} = ${inCase('lower', '#2')}`,
  plain: 'lower(#1) = lower(#2)',
};

/** Only the first letter of a word changes, and a word starts after anything but a letter or a digit. */
function capitalized(text: string): string {
  const pieces = `regexp_extract_all(${text}, '[A-Za-z0-9]+|[^A-Za-z0-9]+')`;
  const piece = 'CASE WHEN ascii(piece) BETWEEN 97 AND 122 THEN upper(piece[1]) || piece[2:] ELSE piece END';
  return `coalesce(array_to_string(list_transform(${pieces}, lambda piece: ${piece}), ''), '')`;
}

export const capitalCase: SqlForm = { template: capitalized('$1'), ...RECASING };
export const titleCase: SqlForm = {
  template: capitalized(lower.template),
  plain: capitalized('lower($1)'),
  ...RECASING,
};

/** DuckDB reverses whole graphemes, and takes CR LF for one. */
export const reverse = rewriting("coalesce(array_to_string(list_reverse(string_split($1, '')), ''), '')", {
  plain: 'reverse($1)',
});

export function findReplace(_text: unknown, _sought: unknown, replacement: Fixed<string>): SqlForm {
  return rewriting('replace($1, $2, $3)', { isTrimmed: replacement ? 'asOperands' : false });
}

export const extract = rewriting("coalesce(string_split($1, ',')[$2], '')", {
  items: rewriting("string_split($1, ',')"),
});

export const removeSuffix: SqlForm = {
  template: 'CASE WHEN ends_with(#1, #2) THEN left(#1, length(#1) - length(#2)) ELSE $1 END',
  keepsCharacters: true,
};

function withSingleBlanks(text: string): SqlForm {
  const template = `trim(regexp_replace(${text}, '  +', ' ', 'g'), ' ')`;
  return rewriting(template, { plain: "trim(regexp_replace(#1, '  +', ' ', 'g'))", isTrimmed: true });
}

export const cleanSpaces = withSingleBlanks('#1');
export const cleanSpacesAndTabs = withSingleBlanks("replace(#1, chr(9), ' ')");

/** A pattern for one character that is, or is not, among some. */
function setOf(listed: string, isListed: boolean): string {
  const codes = [...new Set(Array.from(listed, (each) => each.codePointAt(0) ?? 0))].sort((a, b) => a - b);
  // A surrogate is in no text. It keeps the set from being empty, and RE2 from reading two cases as one letter.
  return `[${isListed ? '' : '^'}${re2Members(codes)}\\x{d800}]`;
}

export function filter(_text: unknown, listed: Fixed<string>): SqlForm {
  if (listed === undefined) return rewriting("translate($1, translate($1, $2, ''), '')");
  return rewriting("regexp_replace($1, @1, '', 'g')", { literals: [`${setOf(listed, false)}+`] });
}

export function filterOut(_text: unknown, listed: Fixed<string>): SqlForm {
  if (listed === undefined) return rewriting("translate($1, $2, '')");
  const literals = Array.from(listed);
  if (literals.length > FEW_CHARACTERS)
    return rewriting("regexp_replace($1, @1, '', 'g')", { literals: [`${setOf(listed, true)}+`] });
  return rewriting(
    literals.reduce((sql, _, index) => `replace(${sql}, @${index + 1}, '')`, '$1::VARCHAR'),
    { literals },
  );
}

export function substitute(isListed: boolean) {
  return (_text: unknown, listed: Fixed<string>, replacement: Fixed<string>): Fixed<SqlForm> => {
    const [first] = replacement ?? '';
    if (listed === undefined || first === undefined) return undefined;
    const literals = [setOf(listed, isListed), first.replace('\\', '\\\\')];
    return rewriting("regexp_replace($1, @1, @2, 'g')", { literals });
  };
}

/** Of a character that is listed twice, DuckDB takes the first replacement. */
export function translate(_text: unknown, search: Fixed<string>, replacement: Fixed<string>): Fixed<SqlForm> {
  if (search === undefined || replacement === undefined) return undefined;
  const [from, to] = [Array.from(search), Array.from(replacement)];
  const literals = [from, to].map((each) => (from.length === to.length ? each.toReversed().join('') : ''));
  return rewriting('translate($1, @1, @2)', { literals });
}

export function find(_text: unknown, sought: Fixed<string>, instance: Fixed<number>): Fixed<SqlForm> {
  if (instance === 1) return { template: 'strpos($1, $2)' };
  if (!sought) return undefined;
  const before = 'length(array_to_string(string_split($1, $2)[:$3], $2))';
  return { template: `CASE WHEN $3 BETWEEN 1 AND len(string_split($1, $2)) - 1 THEN ${before} + 1 ELSE 0 END` };
}

export const findCount: SqlForm = {
  template: "CASE WHEN $2 = '' THEN length($1) + 1 ELSE (strlen($1) - strlen(replace($1, $2, ''))) // strlen($2) END",
};

export function wildMatch(_text: unknown, pattern: Fixed<string>, ignoreCase: Fixed<boolean>): Fixed<SqlForm> {
  if (pattern === undefined || ignoreCase === undefined) return undefined;
  const pieces = Array.from(pattern, (each) => {
    const cases = ignoreCase && /[A-Za-z]/.test(each) ? each.toLowerCase() + each.toUpperCase() : each;
    return { '*': '.*', '?': '.' }[each] ?? setOf(cases, true);
  });
  return { template: 'regexp_matches($1, @1)', literals: [`(?s)^${pieces.join('')}$`] };
}

/** DuckDB compares bytes of UTF-8, so characters that take two are first changed to control characters that take one. */
function distance(left: string, right: string): string {
  const both = `(${left} || ${right})`;
  const wide = `regexp_replace(${both}, '[[:ascii:]]+', '', 'g')`;
  const narrowed = (text: string): string => `translate(${text}, ${wide}, ${CONTROLS})`;
  const isTooVaried = `length(${wide}) > ${CONTROL_COUNT} OR regexp_matches(${both}, '[[:cntrl:]]')`;
  const slowly = givingUpIf(isTooVaried, `levenshtein(${narrowed(left)}, ${narrowed(right)})`);
  return `CASE WHEN strlen(${both}) = length(${both}) THEN levenshtein(${left}, ${right}) ELSE ${slowly} END`;
}

/** Texts that are too long to be compared whole are left to JavaScript. */
function measuring(use: (distance: string) => string): SqlForm {
  const guarded = (sql: string): string =>
    givingUpIf(`greatest(strlen(#1), strlen(#2)) >= ${LONGEST_COMPARED}`, use(sql));
  return { template: guarded(distance('#1', '#2')), plain: guarded('levenshtein(#1, #2)') };
}

/** Only with no radius and no locale, which are the operands after the texts. */
export function exactDistance(_left: unknown, _right: unknown, ...options: unknown[]): Fixed<SqlForm> {
  const isExact = options.every((option) => option === 0 || option === '');
  return isExact ? { ...measuring((sql) => sql), most: LONGEST_COMPARED } : undefined;
}

export const isWithinRadius = measuring(
  (sql) => `CASE WHEN abs(length(#1) - length(#2)) > $3 THEN false ELSE ${sql} <= $3 END`,
);

const WORDS = String.raw`regexp_extract_all(#1, '[^\x00- ]+')`;
const PLAIN_WORDS = "list_filter(string_split(#1, ' '), lambda word: word <> '')";

function ofWords(use: (words: string) => string): SqlForm {
  return { template: use(WORDS), plain: use(PLAIN_WORDS), keepsCharacters: true, isTrimmed: true };
}

export const wordCount = ofWords((words) => `len(${words})`);
export const nthWord = { ...ofWords((words) => `coalesce(${words}[$2], '')`), items: ofWords((words) => words) };

export const excludeFirstWord: SqlForm = {
  template: String.raw`regexp_replace($1, '^[\x00- ]*[^\x00- ]*[\x00- ]*', '')`,
  keepsCharacters: true,
};

export const excludeLastWord: SqlForm = {
  template: String.raw`regexp_replace($1, '(?:^[\x00- ]*[^\x00- ]*|[^\x00- ]+)[\x00- ]*$', '')`,
  keepsCharacters: true,
};

export function splitWords(_text: unknown, separator: Fixed<string>, allowBlank: Fixed<boolean>): Fixed<SqlForm> {
  if (!separator || allowBlank === undefined) return undefined;
  const template = allowBlank
    ? "CASE WHEN $1 = '' THEN []::VARCHAR[] ELSE string_split($1, $2) END"
    : "list_filter(string_split($1, $2), lambda word: word <> '')";
  return rewriting(template, { isTrimmed: separator === ' ' });
}

export function countWords(text: unknown, separator: Fixed<string>, allowBlank: Fixed<boolean>): Fixed<SqlForm> {
  const words = splitWords(text, separator, allowBlank);
  return words && { template: `len(${words.template})`, unicode: 'any' };
}

/** DuckDB takes only a constant as the separator. */
export function combineWords(_words: unknown, separator: Fixed<string>): Fixed<SqlForm> {
  return separator === undefined ? undefined : rewriting("coalesce(array_to_string($1, $2), '')");
}
