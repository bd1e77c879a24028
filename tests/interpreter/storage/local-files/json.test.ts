import { read } from './support.js';

const json = (content, hints = {}, name = 'data.json') => read(content, hints, name);

test('nesting becomes records, sets and child datasets', () => {
  const { rows } = json(`[
    {"Id": 18446744073709551615, "home": {"Zip Code": "00501", "end": 0.10}, "pets": [{"名": "é"}], "m": [[1], []]},
    {"Id": 2, "home": null, "tags": ["a", null]}]`);
  expect(rows).toEqual([
    {
      id: '18446744073709551615',
      home: { zip_code: '00501', end_: '0.1' },
      pets: [{ field_1: 'é' }],
      m: [{ value: [1] }, { value: [] }],
      tags: [],
    },
    { id: 2, home: { zip_code: '', end_: '0' }, pets: [], m: [], tags: ['a', ''] },
  ]);
});

test.each([
  ['[{"a": 1}, {"a": 2}]', 'data.json'],
  ['{"a": 1}\r\n\r\n{"a": 2}', 'data.jsonl'],
  ['{"a": 1}\n{"a": 2}', 'data.txt'],
  ['{"count": 2, "result": {"items": [{"a": 1}, {"a": 2}]}}', 'data.json'],
  [Buffer.from('\ufeff[1, 2]', 'utf16le'), 'data.json'],
])('finds the rows of %j', (content, name) => {
  expect(json(content, {}, name).values).toEqual([1, 2]);
});

test('several tables are named, and one can be chosen', () => {
  const content = '{"x": [{"a": 1}], "y": [{"b": 2}]}';
  expect(json(content).notes).toContain('one of: x, y');
  expect(json(content, { rows: 'y' }).rows).toEqual([{ b: 2 }]);
  expect(() => json(content, { rows: 'z' })).toThrow('has no member z');
});

test('members that differ only in spelling are kept apart', () => {
  expect(json('{"a_b": 1, "aB": 2}\n{"aB": 3}').values).toEqual([1, 2, 0, 3]);
});

test('a member of several kinds is text', () => {
  const { values, notes } = json('{"a": 1.50}\n{"a": {"b": ["é"]}}\n{"a": "x"}');
  expect(values).toEqual(['1.50', '{"b":["é"]}', 'x']);
  expect(notes).toContain('first a number and then, at line 2, an object');
});

test('values may span the pieces in which a file is read', () => {
  const rows = Array.from({ length: 3000 }, (_, n) => ({ n: n * 1001, s: `é"\\${'😀'.repeat(n % 40)}` }));
  expect(json(JSON.stringify(rows)).rows).toEqual(rows);
});

test.each([
  ['[{"a": 1},\n]', "line 2: found ']' where a value"],
  ['[{"a": 1}', 'it ends where'],
  ['{"a": "b', 'never closed'],
  ['{"a": 1, "a": 2}', "two members called 'a'"],
  ['['.repeat(5000), 'nests more than'],
  ['[]', 'has no rows'],
])('refuses bad JSON, case %#', (content, message) => {
  expect(() => json(content)).toThrow(message);
});
