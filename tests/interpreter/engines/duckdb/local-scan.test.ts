import path from 'node:path';
import fc from 'fast-check';
import { scanDelimited } from '../../../../interpreter/engines/duckdb/scans/delimited.js';
import { Session } from '../../../../interpreter/index.js';
import { recordType } from '../../../../interpreter/language/types/type.js';
import { nodeMachine } from '../../../../interpreter/machine/node.js';
import { inferFile } from '../../../../interpreter/storage/local-files/infer/infer.js';
import { LocalFile } from '../../../../interpreter/storage/store/local-file.js';
import { scratchFolder } from '../../../support/command.js';
import { outcome } from './engines.js';

/** Reads a file from outside the working folder under both engines, and gives what made DuckDB give up. */
function compare(content, hints = {}) {
  const file = path.join(scratchFolder({ 'a [1].csv': content }), 'a [1].csv');
  const { ecl } = new Session().declareFile(file, 't', hints);
  const [js, duckdb] = ['js', 'duckdb'].map((engine) => outcome(new Session({ engine }), `${ecl} t; SORT(t, RECORD);`));
  expect(js.seen.status).toBe('completed');
  expect(duckdb.seen).toEqual(js.seen);
  expect(duckdb.fallbacks.filter(({ reason }) => /^(Binder|Parser|Catalog|IO) /.test(reason))).toEqual([]);
  return { file, failures: duckdb.fallbacks.filter(({ reason }) => !reason.startsWith('SQL has no')) };
}

test('DuckDB scans a file as a German spreadsheet saves it', () => {
  const text = 'Umsatz\r\n\r\nOrt;Preis;Tag;Ja\r\nKöln ;-1.234,5;1.10.2024 9:30;TRUE\r\n"a;b";NA;31.01.2024;\r\n';
  const { file, failures } = compare(Buffer.from(text, 'latin1'), { missing: 'NA' });
  expect(failures).toEqual([]);
  const open = new LocalFile(file, '.', nodeMachine).open();
  const { members, options } = inferFile(open, { missing: 'NA' });
  const record = recordType(members.map(({ heading, type }) => ({ name: heading, type })));
  expect(scanDelimited(open, record, { ...options, dates: [['tag', 'dmy']] })?.estimatedRows).toBe(2);
  open.close();
});

test('the letters that Windows-1252 adds to Latin-1 are kept', () => {
  compare(Buffer.from('a;b\n\x80 \x93x\x94;1\n', 'latin1'));
});

test.each(['b\t', ' b', '" b\t"', 'e\u0301', '\u2126', '\x01', '"a\nb"'])('%j is seen far into a file', (odd) => {
  const lines = 'a\tb é;1\n'.repeat(1100);
  compare(`s;n\n${lines}${odd};2\n${lines}`);
});

const COLUMNS = [
  ['1', '-20', '', '"3"', ' 4', '-0', '9223372036854775807'],
  ['1,5', '-1.234,25', '', '−3', '+,5'],
  ['0,12345678901234567891', '12345678,9', '-1'],
  ['1e3', 'NaN', '-inf', '2'],
  ['true', 'FALSE', ''],
  ['13.1.2024', '20/10/2024 10:00', ''],
  ['13 Jan 2024', '14.2.2024'],
  ['a', 'é', 'e\u0301', '', '""', '"x;""y"""', '"two\nlines"', 'b '],
  ['" a "', 'b', '\x01', 'NULL', '#', '\\N'],
];

test('the engines agree on any arrangement of a CSV file', () => {
  const files = fc.shuffledSubarray(COLUMNS, { minLength: 1, maxLength: 3 }).chain((columns) => {
    const row = fc.tuple(...columns.map((values) => fc.constantFrom(...values))).map((cells) => cells.join(';'));
    const odd = fc.constantFrom('', ';'.repeat(columns.length - 1), columns[0][0]);
    return fc.record({
      above: fc.constantFrom([], [], ['Title'], ['', 'Title', ''], ['"two\nlines"']),
      header: fc.constantFrom([columns.map((_, index) => `h${index}`).join(';')], []),
      rows: fc.array(fc.oneof({ arbitrary: row, weight: 8 }, { arbitrary: odd, weight: 1 }), { maxLength: 5 }),
      first: fc.constant(columns.map(([value]) => value).join(';')),
      end: fc.constantFrom('\n', '\r\n'),
      mark: fc.constantFrom('', '\ufeff'),
      last: fc.constantFrom([], ['']),
    });
  });
  fc.assert(
    fc.property(files, ({ above, header, first, rows, end, mark, last }) => {
      const skip = above.length === 0 ? 0 : above.join('\n').split('\n').length;
      const content = mark + [...above, ...header, first, ...rows, ...last].join(end);
      compare(content, { separator: ';', skip, header: header.length > 0 });
    }),
    { seed: 3, numRuns: 60 },
  );
});
