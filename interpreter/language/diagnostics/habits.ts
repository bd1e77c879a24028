// What to write in ECL for a word or a form that comes from SQL, Python or C. These are only ever hints to an error.

const NO_NULL = "ECL has no null. What is missing is 0 or ''.";
const CAST = 'A cast puts the type in brackets before the value: (STRING)n.';
const CHOICE = 'IF is a function: IF(condition, whenTrue, whenFalse).';
const LIBRARY = 'after IMPORT Std;';

const WORDS: Readonly<Record<string, string>> = {
  'NULL NONE NIL ISNULL': NO_NULL,
  'CAST CONVERT TOSTRING': CAST,
  'AVG MEAN AVERAGE': 'The average is AVE(dataset, field).',
  LEN: 'Use LENGTH for a string, and COUNT for a dataset or a set.',
  'SUBSTR SUBSTRING': 'A part of a string is text[first..last], counted from 1.',
  CONCAT: "Join strings with '+'.",
  'UPPER TOUPPER': `Use Std.Str.ToUpperCase, ${LIBRARY}`,
  'LOWER TOLOWER': `Use Std.Str.ToLowerCase, ${LIBRARY}`,
  'PRINT PRINTLN PRINTF ECHO': 'Show a value with OUTPUT(value).',
  'FILTER WHERE': 'To filter, put the condition in brackets after the dataset: people(age > 30).',
  'DISTINCT UNIQUE': 'Remove duplicates with DEDUP(dataset, key, ALL).',
  'HEAD TOP': 'The first rows are CHOOSEN(dataset, n).',
  'INT BIGINT SMALLINT LONG': 'The type is INTEGER.',
  'FLOAT DOUBLE': 'The type is REAL.',
  BOOL: 'The type is BOOLEAN.',
  'VARCHAR CHAR TEXT': 'The type is STRING, or UTF8 for text in any language.',
  'DATE DATETIME TIMESTAMP': 'ECL has no type for dates. Std.Date works on integers such as 20250131.',
};

const HINT_FOR_WORD = new Map(
  Object.entries(WORDS).flatMap(([words, hint]) => words.split(' ').map((word) => [word, hint] as const)),
);

/** Each is matched against the keys of a statement's tokens, joined by blanks, with `'` for a literal. */
const FORMS: readonly (readonly [RegExp, string])[] = [
  [/^SELECT /, 'This looks like SQL. In ECL it is TABLE(dataset(condition), {field, ...}).'],
  [/^(?:FOR|WHILE) /, 'ECL has no loop statement. PROJECT visits each row, and DATASET(n, TRANSFORM(…)) makes n rows.'],
  [/^IF .*(?:THEN |\) \{)/, CHOICE],
  [/^(?:FUNCTION|DEF) \w+ \(/, 'A function is a definition with parameters: Twice(INTEGER n) := 2 * n;'],
  [/^\? [\w. ]+$|^[\w. ]+ \?$/, 'In a notebook, %help NAME or Shift+Tab explains a name.'],
  [/:= % READ\b/, 'A magic starts its line: %read sales.csv AS sales'],
  [/^- - /, 'A comment starts with //.'],
  [/\w (?:DESC|ASC|DESCENDING)\b/, 'Keys sort upwards. For downwards, put a minus before one: SORT(people, -age).'],
  [/\bIS (?:NOT )?NULL\b/, NO_NULL],
  [/\bLIKE '/, `Use REGEXFIND, or Std.Str.WildMatch ${LIBRARY}`],
  [/\bIN \( [^()]*,/, 'A set is written in square brackets: n IN [1, 2].'],
  [
    /\b(?:LEFT|RIGHT|FULL|INNER|OUTER) JOIN\b/,
    'The kinds of JOIN are INNER, and LEFT, RIGHT or FULL with OUTER or ONLY.',
  ],
  [/\bCOUNT \( \* \)/, 'In a TABLE, the number of rows is COUNT(GROUP).'],
  [/\bCAST \(/, CAST],
  [/^(?!IMPORT ).* AS \w/, 'Name a field before its value: {total := price * units}.'],
  [/&&/, "ECL writes AND for '&&'."],
  [/\* \*/, 'A power is POWER(base, exponent).'],
  [/['\w)] MOD ['\w(]/, "The remainder is written with '%'."],
  [/[-+*] =|\+ \+/, 'A definition is not a variable. Give the new value a name of its own.'],
  [/\? .* :/, CHOICE],
  [/\[ [^\]]* : /, 'A range is written with two dots: text[1..3].'],
  [/[<>]=? [\w']+ [<>]=? /, 'Comparisons do not chain. Use AND, or n BETWEEN low AND high.'],
];

/** `key` is a name in upper case that is not defined. */
export function hintForWord(key: string): string | undefined {
  return HINT_FOR_WORD.get(key);
}

/** `keys` are those of tokens that make no sense as ECL. */
export function hintForForm(keys: string): string | undefined {
  return FORMS.find(([pattern]) => pattern.test(keys))?.[1];
}
