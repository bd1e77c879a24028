import type { Result } from '../../../interpreter/engines/javascript/workunit/result.js';
import { typeName } from '../../../interpreter/language/types/names.js';
import {
  BOOLEAN,
  DATA,
  datasetType,
  decimalType,
  INTEGER,
  REAL,
  recordType,
  setType,
  STRING,
  stringType,
  type Type,
  UNSIGNED,
  UTF8,
} from '../../../interpreter/language/types/type.js';
import { Decimal } from '../../../interpreter/language/values/decimal.js';
import { ALL, type Row, type Value } from '../../../interpreter/language/values/value.js';
import { tableToHtml } from '../../../kernel/render/html.js';
import { layOut, type Limits, NOTEBOOK_LIMITS } from '../../../kernel/render/table.js';
import { tableToText } from '../../../kernel/render/text-table.js';

const record = (fields: Record<string, Type>) =>
  recordType(Object.entries(fields).map(([name, type]) => ({ name, type })));

function dataset(fields: Record<string, Type>, rows: Row[], more: Partial<Result> = {}): Result {
  return { sequence: 1, name: 'Result 1', kind: 'dataset', record: record(fields), rows, count: rows.length, ...more };
}

const text = (result: Result, limits: Partial<Limits> = {}) =>
  tableToText(layOut(result, { ...NOTEBOOK_LIMITS, ...limits })).split('\n');
const html = (result: Result) => tableToHtml(layOut(result, NOTEBOOK_LIMITS));

const pets = datasetType(record({ kind: STRING, age: INTEGER }));
const owners = dataset({ name: STRING, pets, home: record({ town: STRING }) }, [
  [
    'Ann',
    [
      ['cat', 3],
      ['dog', 11],
    ],
    ['Leeds'],
  ],
  ['Bob', [], ['Hull']],
]);

test('puts text on the left and exact numbers on the right, under names and types', () => {
  const rows = [
    ['Ann', 2n ** 64n - 1n, true],
    ['Bo', 7, false],
  ];
  expect(text(dataset({ Name: STRING, id: UNSIGNED, ok: BOOLEAN }, rows, { count: 11538 }))).toEqual([
    'Result 1: first 2 of 11,538 rows',
    'name                      id  ok',
    'STRING             UNSIGNED8  BOOLEAN',
    '======  ====================  =======',
    'Ann     18446744073709551615  true',
    'Bo                         7  false',
  ]);
});

test('nests child datasets and records under their own headings', () => {
  expect(text(owners)).toEqual([
    'Result 1: 2 rows',
    'name    pets              home',
    'STRING  DATASET.........  RECORD',
    '        kind         age  town',
    '        STRING  INTEGER8  STRING',
    '======  ======  ========  ======',
    'Ann     cat            3  Leeds',
    '        dog           11',
    'Bob     no rows           Hull',
  ]);
});

test('gives every line of a nested HTML table the same number of columns', () => {
  const widths = html(owners)
    .match(/<tr.*?<\/tr>/g)!
    .map((line) => [...line.matchAll(/<t[dh](?: colspan="(\d+)")?/g)].reduce((n, [, span = 1]) => n + Number(span), 0));
  expect(widths).toEqual([4, 4, 4, 4, 4]);
});

test('rules off groups', () => {
  const lines = text(dataset({ s: STRING }, [['a'], ['a'], ['b']], { groupStarts: [0, 2] }));
  expect(lines).toEqual(['Result 1: 3 rows in 2 groups', 's', 'STRING', '======', 'a', 'a', '------', 'b']);
});

test('shows the layout of an empty dataset, and only a summary of a file', () => {
  expect(text(dataset({ s: STRING }, []))).toEqual(['Result 1: 0 rows', 's', 'STRING', '======']);
  expect(text(dataset({ s: STRING }, [], { kind: 'file', file: 'a::b', count: 1 }))).toEqual([
    'Result 1: 1 row written to a::b',
  ]);
});

test.each<[Type, Value, string]>([
  [STRING, 'caf\xC3\xA9', 'café'],
  [STRING, 'caf\xE9', 'café'],
  [STRING, '\x1B[31m\0\t\x85', '␛[31m␀␉\\x85'],
  [decimalType(3, 2), Decimal.parse('1.7'), '1.70'],
  [decimalType(3, 2), Decimal.parse('-2'), '-2.00'],
  [decimalType(3, 0), Decimal.parse('20'), '20'],
  [decimalType(3, 2), Decimal.INVALID, '####'],
  [DATA, '\x00\xFF', '00FF'],
  [setType(stringType('string', 5)), ["it's ", 'a    '], "['it\\'s', 'a']"],
  [setType(INTEGER), ALL, 'ALL'],
  [setType(undefined), [], '[]'],
  [setType(pets), [[['cat', 3]]], "[[{'cat', 3}]]"],
])('shows a single value (%#)', (type, value, shown) => {
  const result = dataset({ Result_1: type }, [[value]], { kind: 'value' });
  expect(text(result)).toEqual([`Result 1: ${typeName(type)}`, shown]);
});

test('aligns wide characters and text of several lines', () => {
  const rows = [
    ['電腦', 1],
    ['e\u0301\nf', 2],
  ];
  expect(text(dataset({ s: UTF8, n: INTEGER }, rows), { width: Infinity }).slice(4)).toEqual([
    '電腦         1',
    'e\u0301            2',
    'f',
  ]);
});

test('says how much it leaves out of long text, sets and child datasets', () => {
  const children = Array.from({ length: 5 }, () => ['cat', 1]);
  const result = dataset({ s: STRING, set: setType(INTEGER), pets }, [['x'.repeat(30), [1, 2, 3], children]]);
  const shown = text(result, { characters: 20, setElements: 1, childRows: 2 }).join('\n');
  expect(shown).toContain(`${'x'.repeat(20)}… (10 more characters)  [1, … 2 more]`);
  expect(shown).toMatch(
    /cat +1\n +cat +1\n +… 3 more rows\nFor all of a field, output it alone: dataset\[1\]\.field\.$/,
  );
  expect(text(result, { lines: 1 }).at(-2)).toContain('… 4 more rows');
});

test('keeps markup in names and data as text', () => {
  const page = html(dataset({ s: STRING }, [['<script>&amp;']], { name: '<i>' }));
  expect(page).toContain('&lt;script&gt;&amp;amp;');
  expect(page).not.toMatch(/<script|<i>|<style/);
});

test('shows a REAL in the fewest digits that stand for it', () => {
  const lines = text(dataset({ r: REAL }, [[8.3], [1 / 3], [2]]));
  expect(lines.slice(-3).map((line) => line.trim())).toEqual(['8.3', '0.3333333333333333', '2.0']);
});

test('lines up decimal points', () => {
  const result = dataset({ r: REAL, d: decimalType(undefined, 0) }, [
    [1.5, Decimal.parse('3')],
    [-20.125, Decimal.parse('0.25')],
  ]);
  expect(text(result).slice(4)).toEqual(['  1.5       3', '-20.125     0.25']);
  expect(html(result)).toMatch(/>1\.5\u2007\u2007<.*>3\u2008\u2007\u2007</);
});

test('clips text to one line, which unfolds, unless the value stands alone', () => {
  const long = `${'x'.repeat(59)}😀 & more`;
  const result = dataset({ s: UTF8 }, [[long], ['one\r\ntwo'], ['short']]);
  expect(text(result).slice(4, 7)).toEqual([`${'x'.repeat(59)}…`, 'one…', 'short']);
  expect(html(result)).toMatch(/<details><summary[^>]*>x+…<\/summary><div[^>]*>x+😀 &amp; more<.*Click ▸/su);
  expect(text(dataset({ s: UTF8 }, [[long]])).at(-1)).toBe(long);
});

test('shows all of a set that stands alone', () => {
  const numbers = Array.from({ length: 150 }, (_, index) => index);
  expect(text(dataset({ set: setType(INTEGER) }, [[numbers]])).at(-1)).toBe(`[${numbers.join(', ')}]`);
});

test('folds a long child dataset, as far as there is room', () => {
  const result = dataset({ pets }, [[Array.from({ length: 12 }, (_, age) => ['cat', age])]]);
  const page = tableToHtml(layOut(result, { ...NOTEBOOK_LIMITS, foldedLines: 4 }));
  expect(page.match(/<\/?details>|… \d+ more rows|(?<=>)\d+(?=<)/g)!.join(' ')).toBe(
    '0 1 2 3 4 <details> … 7 more rows 5 6 7 8 … 3 more rows </details>',
  );
});

test('says how to see the rows that the limit left out', () => {
  const result = dataset({ n: INTEGER }, [[1], [2]], { count: 3 });
  expect(text(result, { rows: 2 }).at(-1)).toBe('For more rows, use %rows N or a range: dataset[3..3].');
});
