// The small programs that several examples share, each with a gap for the word that is being shown.

export const PEOPLE = `people := DATASET([{1, 'Ann', 34}, {2, 'Bo', 27}, {3, 'Cy', 34}],
  {UNSIGNED id, STRING name, UNSIGNED age});`;

export const PETS = `pets := DATASET([{1, 'cat'}, {1, 'dog'}, {4, 'eel'}],
  {UNSIGNED id, STRING kind});`;

const LINES = "lines := DATASET([{'12 teas, 30 buns'}, {'7'}, {'none'}], {STRING line});";

const further = (options: string): string => options && `, ${options}`;

export const joined = (options: string): string => `${PEOPLE}
${PETS}
JOIN(people, pets, LEFT.id = RIGHT.id, ${options});`;

export const written = (options: string): string => `${PETS}
OUTPUT(pets, , '~help_pets', OVERWRITE${further(options)});`;

export const copied = (writing: string, reading: string): string => `${PETS}
SEQUENTIAL(
  OUTPUT(pets, , '~help_pets'${further(writing)}, OVERWRITE),
  OUTPUT(DATASET('~help_pets', RECORDOF(pets), ${reading})));`;

export const indexed = (options: string): string => `${PEOPLE}
byId := INDEX(people, {id}, {name, age}, '~help_by_id', ${options});
SEQUENTIAL(BUILD(byId, OVERWRITE), OUTPUT(byId(id = 2)));`;

export const matched = (pattern: string, options = 'FIRST'): string => `${LINES}
PATTERN wanted := ${pattern};
PARSE(lines, line, wanted, {line, found := MATCHTEXT}, ${options});`;

export const parsed = (options: string): string => matched("PATTERN('[0-9]+')", options);

export const called = (options: string): string => `${PETS}
prices := SOAPCALL(pets, 'https://example.com/shop', 'Price', {STRING item := pets.kind}, DATASET({REAL amount}),
  ${options});
SIZEOF(prices); // Nothing is sent until rows are needed.`;

export const service = (attributes: string): string => `Runtime := SERVICE : LIBRARY = 'eclrtl'
  UNSIGNED4 Trimmed(CONST STRING text) : ${attributes}, ENTRYPOINT = 'rtlTrimStrLen';
END;
Runtime.Trimmed('tea  ');`;
