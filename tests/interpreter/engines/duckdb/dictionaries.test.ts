// Columns that repeat a few texts are stored as ENUMs.
import fc from 'fast-check';
import { Session } from '../../../../interpreter/index.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { scratchFolder } from '../../../support/command.js';
import { run } from '../../../support/ecl.js';
import { expectAgreement } from './engines.js';

afterEach(() => jest.restoreAllMocks());

const USES = `TABLE(rows, {word, COUNT(GROUP), SUM(GROUP, n)}, word); TOPN(rows, 3, -word); DEDUP(SORT(rows, word), word);
  MAX(rows, word); COUNT(rows(word >= 'b')); COUNT(JOIN(DEDUP(rows, word, HASH), rows, LEFT.word = RIGHT.word, TRANSFORM(LEFT)));`;

function enumsMadeBy(action) {
  const spy = jest.spyOn(database(), 'run').mockClear();
  action();
  return spy.mock.calls.filter(([sql]) => sql.startsWith('CREATE TYPE')).length;
}

test('any texts sort, group and compare as they would if they were not coded', () => {
  const unit = fc.constantFrom(...`'"\\ ,()$;-bB\t\n\0\xa0\x85\xe9`, ' DESC', ' NULLS FIRST', 'a longer piece');
  const literal = (text) =>
    `'${text.replace(/[^]/g, (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`)}'`;
  const words = fc.array(fc.string({ unit, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(words, (given) => {
    const rows = [...given, ...given].map((word, index) => `{${index}, ${literal(word)}}`);
    const code = `rows := DATASET([${rows.join()}], {INTEGER n, STRING word}); ${USES}`;
    expect(expectAgreement(code).fallbacks).toEqual([]);
  });
  expect(
    enumsMadeBy(() => fc.assert(property, { seed: 1, numRuns: Number(process.env.ECL_RUNS ?? 20) })),
  ).toBeGreaterThan(8);
}, 3_600_000);

describe.each([
  ['a few words', (n) => `w${n % 5}`],
  ['more words than a byte can number', (n) => `a word that is long ${n % 300}`],
  ['a word that comes late', (n) => (n === 40_000 ? 'late ' : `w${n % 5}`)],
])('a large file with %s', (_what, wordOf) => {
  const lines = Array.from({ length: 42_000 }, (_, n) => `${n},"${wordOf(n)}"\n`);
  const read = (name, format) => `DATASET('~file::localhost::${name}', {INTEGER n, STRING word}, ${format})`;

  test.each(['CSV', 'THOR'])('is loaded whole from %s', (format) => {
    const workingFolder = scratchFolder({ 'rows.csv': lines.join('') });
    if (format === 'THOR')
      run(
        `OUTPUT(${read('rows.csv', 'CSV')}, , '~file::localhost::rows.thor');`,
        new Session({ workingFolder, engine: 'js' }),
      );
    const code = `rows := ${read(`rows.${format.toLowerCase()}`, format)}; ${USES}`;
    const check = () =>
      expect(expectAgreement(code, { workingFolder })).toMatchObject({ seen: { status: 'completed' }, fallbacks: [] });
    expect(enumsMadeBy(check)).toBe(1);
  });
});
