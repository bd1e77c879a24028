import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { failure, value } from '../../../support/ecl.js';
import { read, readIn, sessionIn } from './support.js';

const PLAIN = 'id,city,zip,price,due\n1,Köln,00501,1234.5,2024-01-13\n2,"Zürich, ZH",10115,-0.75,2024-03-02\n';
const GERMAN = 'id;city;zip;price;due\n1;Köln;00501;1.234,5;13.01.2024\n2;Zürich, ZH;10115;-0,75;02.03.2024\n';
const TABS = 'id\tcity\tzip\tprice\tdue\n1\tKöln\t00501\t1,234.5\t1/13/2024\n2\tZürich, ZH\t10115\t−0.75\t3/2/2024\n';

test.each([
  ['as it is', PLAIN],
  ['with a byte-order mark', `\ufeff${PLAIN}`],
  ['in UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['in UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['in Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['with separate accents', PLAIN.normalize('NFD')],
  ['with CR LF', PLAIN.replaceAll('\n', '\r\n')],
  ['with CR', PLAIN.replaceAll('\n', '\r')],
  ['with no last line end', PLAIN.trimEnd()],
  ['with empty rows', PLAIN.replaceAll('\n', '\n \n,,,,\n')],
  ['with a last empty column', PLAIN.replaceAll('\n', ',\n')],
  ['with blanks after separators', PLAIN.replace(/,(?! )/g, ', ')],
  ['under a title', `Sales 2024\nExported,today\n\n${PLAIN}`],
  ['under a padded title', `Sales 2024,,,,\n${PLAIN}`],
  ['under a line that names the separator', `sep=;\n${GERMAN}`],
  ['with semicolons and decimal commas', GERMAN],
  ['with tabs and American dates', TABS],
])('a table is the same %s', (_how, content) => {
  const { session, layout, values } = read(content);
  expect(layout).toBe('INTEGER8 id, UTF8 city, STRING zip, DECIMAL15_2 price, STRING due');
  expect(values).toEqual([1, 'Köln', '00501', '1234.5', '2024-01-13', 2, 'Zürich, ZH', '10115', '-0.75', '2024-03-02']);
  expect(value("COUNT(t(city = 'Köln'))", session)).toBe(1);
});

test("the platform's form is given only where a logical name leads to the file", () => {
  const { session, folder } = sessionIn({ "My Data/Köln's.CSV": PLAIN, 'a{b}': PLAIN });
  expect(readIn(session, "My Data/Köln's.CSV").ecl).toContain("U8'~file::localhost::^my ^data::^köln\\'s.^c^s^v'");
  expect(readIn(session, 'a{b}').ecl).toContain('LOCALFILE');
  const outside = path.join(sessionIn({ 'é.csv': PLAIN }).folder, 'é.csv');
  const decomposed = path.join(sessionIn({ 'e\u0301.csv': PLAIN }).folder, 'e\u0301.csv');
  fs.symlinkSync(outside, path.join(folder, 'link.csv'));
  for (const file of [outside, decomposed, path.relative(folder, outside), 'link.csv']) {
    expect(readIn(session, file).ecl).toContain('LOCALFILE');
  }
  expect(failure(`DATASET(U8'path|${outside}', t_layout, CSV)`, session).message).toContain('not a valid file name');
  const computed = `p := '${folder}/link.csv' : STORED('p'); DATASET(p, t_layout, TYPE(LOCALFILE : FORMAT('csv')))`;
  expect(failure(computed, session).message).toBe('Expected a constant.');
});

test('any heading becomes a valid name', () => {
  const { rows } = read(
    'Order Date,Größe,größe,END,2024,,名前,a,a,String5,utf8 de,a_2\n\n1,2,3,4,5,6,7,8,9,10,11,12\n',
  );
  expect(Object.keys(rows[0]).join(' ')).toBe(
    'order_date grosse grosse_2 end_ _2024 field_6 field_7 a a_2 string5_ _utf8_de a_2_2',
  );
  expect(Object.values(rows[0])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});

test.each([
  ['INTEGER8', ['-9223372036854775808', '9223372036854775807']],
  ['UNSIGNED8', ['18446744073709551615']],
  ['DECIMAL20', ['18446744073709551615', '-9007199254740993']],
  ['DECIMAL40_20', ['12345678901234567890.12345678901234567891', '0.1']],
  ['STRING', ['1'.repeat(40)]],
  ['STRING', ['9007199254740993', '1e5']],
  ['STRING', ['1e999']],
  ['STRING', ['+491701234567']],
  ['REAL8', [1e-7, 0.30000000000000004]],
  ['BOOLEAN', [true, false]],
])('%s holds %j exactly', (type, values) => {
  expect(read(`n\n${values.join('\n')}\n`)).toMatchObject({ layout: `${type} n`, values });
});

test.each([
  ['n/a', 'STRING', "line 20002 has 'n/a'"],
  ['007', 'STRING', ''],
  ['0.125', 'DECIMAL15_3', ''],
  ['é', 'UTF8', 'line 20002'],
])('%s in the last row of many makes the column %s', (last, type, note) => {
  const rows = Array.from({ length: 20_000 }, (_, index) => `${index},"x, y"\n`);
  const { layout, values, notes } = read(`n,s\n${rows.join('')}${last},z\n`);
  expect([layout, values.at(-2)]).toEqual([`${type} n, STRING s`, last]);
  expect(notes).toContain(note);
});

test('passing over settled lines finds what examining each would', () => {
  const usual = fc.constantFrom('12', '-3', '1.5', '1,5', '1.234', 'true', 'word', 'é', '', '13.1.2024', '1.2.2024');
  const rare = fc.oneof(
    usual,
    fc.constantFrom('01', '1e3', "'=a", 'e\u0301', '" 1"', '"a\nb"', '1.13.2024', '9'.repeat(19), 'a"b'),
  );
  fc.assert(
    fc.property(fc.tuple(usual, usual), fc.tuple(rare, rare), (first, second) => {
      const filler = `${first.join(';')};x\n`;
      const [early, late] = [1, 1200].map((count) => {
        const content = `a;b;c\n${filler.repeat(count)}${second.join(';')};x\n${filler.repeat(1203 - count)}`;
        const { ecl, rowCount } = sessionIn({ 'f.csv': content }).session.declareFile('f.csv');
        return { ecl, rowCount };
      });
      expect(late).toEqual(early);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['a;b\n1.234;x\n', 'could be 1.234 or 1234', { decimal: ',' }, [1234, 'x']],
  ['d\n01/02/2024\n', 'day or the month', { dates: 'dmy' }, ['2024-02-01']],
  [Buffer.from('a\n\xa3\xf3d\x9f\n', 'latin1'), "line 2 has '£ódŸ'", { encoding: 'windows-1250' }, ['Łódź']],
  ['a\n1\nNA\n', 'missing="NA"', { missing: 'NA' }, [1, 0]],
  ['a,b\n1,2\nTotal,2\n', 'footer=1', { footer: 1 }, [1, 2]],
  ['1,2\n3,4\n', 'header=yes', { header: true }, [3, 4]],
  ['a,b\n$1,2\n', "'$1', which is not a plain number", {}, ['$1', 2]],
  ['a,b\n1,2\n3\n', 'Line 3 has only 1 of 2', {}, [1, 2, 3, 0]],
])('%j gets a note, and takes an option', (content, note, hints, values) => {
  expect(read(content).notes).toContain(note);
  expect(read(content, hints).values).toEqual(values);
});

test.each([
  ['windows-1251', 'Windows-1251', 'Иван Москва Мария Казань'],
  ['windows-1251', 'Windows-1251', 'ИВАНОВ МОСКВА ПЕТРОВА ТВЕРЬ'],
  ['windows-1253', 'Windows-1253', 'Αθήνα Θεσσαλονίκη Μαρία'],
  ['windows-1250', 'Windows-1250', 'Łódź Kraków Gdańsk Poznań Wrocław'],
  ['windows-1250', 'Windows-1250', 'Dvořák Černý Plzeň Jiří Tomáš České'],
  ['windows-1252', 'Windows-1252', 'Špotáková Dániel Kozák Grimsbø Nordén Mahé Pajón López'],
  ['gbk', 'GB18030 (GBK)', '张伟 北京 王芳 上海 毛毛'],
  ['big5', 'Big5', '陳大文 台北 林小明 高雄'],
  ['shift_jis', 'Shift-JIS', '山田太郎 東京 佐藤花子 ソフト'],
  ['euc-kr', 'EUC-KR', '김민수 서울 이영희 부산'],
  ['windows-1252', 'Windows-1252', 'José'],
  ['windows-1252', 'Windows-1252', 'François Gérard Hélène'],
  ['windows-1252', 'Windows-1252', '20°C 5µm ÉCOLE'],
])('%s is detected as %s in %s', (encoding, title, text) => {
  const words = text.split(' ');
  const { values, notes } = read(iconv.encode(['word', ...words].join('\n'), encoding));
  expect(values).toEqual(words);
  expect(notes).toContain(`As ${title}, line 2 has '${words[0]}'`);
});

test.each([
  ['', 'is empty'],
  ['\n\n', 'has no rows'],
  ['a,b\n1,2\n1,2\n3,4,5\n', "Line 4 of data.csv has '5' beyond"],
  ['a,b\n1,"2\n3,4\n', 'Line 2 of data.csv opens a quote'],
  [Buffer.concat([Buffer.from('a\né\n'), Buffer.from([0xe9])]), 'Line 3 of data.csv has a byte that is not UTF-8'],
  [Buffer.from([0x1f, 0x8b, 8]), 'is compressed'],
])('refuses %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each(['js', 'duckdb'])('under %s a changed file is read again, and never misread', (engine) => {
  const { folder } = sessionIn({ 'f.csv': 'a,b\n1,2\n' });
  const { session } = readIn(sessionIn({}, { engine }).session, path.join(folder, 'f.csv'));
  const change = (content) => fs.writeFileSync(path.join(folder, 'f.csv'), content);
  expect(value('SUM(t, a)', session)).toBe(1);
  change('B,new,A\n5,x,60\n');
  expect(value('SUM(t, a)', session)).toBe(60);
  change('a,b\n1,2\nlots,3\n');
  expect(failure('SUM(t, a)', session).message).toContain("line 3 has 'lots', which the INTEGER8 field a cannot hold");
  change('a,c\n1,2\n');
  expect(failure('t', session).message).toContain("has no column 'b'");
});

test.each([
  ["TYPE(LOCALFILE : SEPARATOR(';'))", 'needs a FORMAT'],
  ["TYPE(LOCALFILE : FORMAT('json'), SHEET('a'))", 'sheet has no meaning'],
  ["TYPE(LOCALFILE : FORMAT('csv'), COLUMN('m', 1))", 'has no field m'],
  ["TYPE(LOCALFILE : FORMAT('csv'), SEPARATOR('ab'))", 'one character'],
  ["TYPE(LOCALFILE : FORMAT('csv'), ENCODING('klingon'))", 'no encoding called klingon'],
  ['TYPE(avro)', 'TYPE(AVRO)'],
])('refuses %s', (format, message) => {
  expect(failure(`DATASET('f', {INTEGER n}, ${format})`, sessionIn({ f: 'n\n1' }).session).message).toContain(message);
});

test('with OPT a missing file has no rows', () => {
  expect(value("DATASET('none', {INTEGER n}, TYPE(LOCALFILE : FORMAT('csv')), OPT)", sessionIn().session)).toEqual([]);
});
