import { readCsv, type CsvOptions } from '../../../../interpreter/storage/formats/csv/reader.js';
import { rowToCsv, writeCsv } from '../../../../interpreter/storage/formats/csv/writer.js';
import { datasetType, setType } from '../../../../interpreter/language/types/type.js';
import { chunksOf, named, record } from '../../../support/values.js';

const pair = record('STRING a', 'STRING b');
const read = (text: string, options: CsvOptions = {}, layout = pair) => [...readCsv(chunksOf([text]), layout, options)];

test.each<[string, string, CsvOptions, string[]]>([
  ['blanks around columns', ' a b ,\tc \r\n', {}, ['a b|c']],
  ['NOTRIM', ' a , c ', { noTrim: true }, [' a | c ']],
  ['missing, extra and empty', 'a\n\nb,c,d\n', {}, ['a|', '|', 'b|c']],
  ['quotes', '" a,\n""b""" , c"d', {}, [' a,\n"b"|c"d']],
  ['text after a closing quote', '"a"b,c', {}, ['a"b|c']],
  ['no quotes', '"a,b"', { quotes: [] }, ['"a|b"']],
  ['escapes', String.raw`a\,b,c\\`, { escapes: ['\\'] }, ['a,b|c\\']],
  ['long delimiters', 'a::b:c;;d', { separators: ['::'], terminators: [';;'] }, ['a|b:c', 'd|']],
  ['a heading and a byte-order mark', '\xef\xbb\xbf"x\ny"\na,b', { heading: 1 }, ['a|b']],
])('reading %s', (_name, text, options, expected) => {
  expect(read(text, options).map((row) => row.join('|'))).toEqual(expected);
});

test('columns take the types of their fields', () => {
  const layout = record('BOOLEAN a', 'BOOLEAN b', { name: 'c', type: record('UTF8 d', 'STRING e') }, 'INTEGER f');
  expect(read('Yes,false,\xc3\xa9,\xc3\xa9,-5', {}, layout)).toEqual([[true, false, ['é', '\xc3\xa9'], -5]]);
  expect(read('\xc3\xa9', { encoding: 'unicode' })).toEqual([['\xe9', '']]);
});

test('a file position is that of the start of the line', () => {
  const layout = record('STRING a', { name: 'at', type: named('UNSIGNED8'), virtual: 'fileposition' });
  expect(read('head\r\nab\nc', { heading: 1 }, layout).flat()).toEqual(['ab', 6, 'c', 9]);
});

test.each([
  ['a;b\nc;d\n', "SEPARATOR(';')"],
  ['\xff\xfea\0,\0', 'UTF-16'],
  ['a,b\rc,d\r', "TERMINATOR('\\r')"],
  ['caf\xe9,b\n', 'not UTF-8'],
])('%j draws a warning', (text, advice) => {
  const warn = jest.fn();
  read(text, { warn }, record('UTF8 a', 'STRING b'));
  expect(warn.mock.calls).toEqual([[expect.stringContaining(advice)]]);
});

test('an unclosed quote cannot swallow a large file', () => {
  expect(() => read(`a\n"${'x'.repeat(11 * 2 ** 20)}`)).toThrow('Row 2 of the CSV file is longer than');
});

test('text is quoted only on request, and only where it must be', () => {
  expect(rowToCsv([' a,b ', 'c'], pair)).toBe(' a,b,c\n');
  expect(rowToCsv([' a,"b ', 'c'], pair, { quotes: ['"'] })).toBe('"a,""b",c\n');
});

test('what is nested is spread over columns, under a heading of field names', () => {
  const layout = record(
    'BOOLEAN A',
    { name: 'p', type: pair },
    { name: 's', type: setType(named('REAL')) },
    { name: 'd', type: datasetType(pair) },
  );
  const lines = writeCsv([[true, ['x', 'y'], [1, 2.5], [['u', 'v']]]], layout, { header: true, footer: 'end\n' });
  expect([...lines].join('')).toBe('a,p.a,p.b,s,d\n1,x,y,1.0,2.5,1,u,v\nend\n');
});
