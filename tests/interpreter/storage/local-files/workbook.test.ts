import { unzipSync, zipSync } from 'fflate';
import { read, workbook } from './support.js';

const A = '<c t="s"><v>0</v></c>';
const xlsx = (content, hints = {}) => read(content, hints, 'book.xlsx');

test.each([
  ['<c t="s"><v>1</v></c>', 'Köln!'],
  ['<c><v>0.10000000000000001</v></c>', '0.1'],
  ['<c s="1"><v>45322</v></c>', '2024-01-31'],
  ['<c s="2"><v>45322.75</v></c>', '2024-01-31 18:00:00'],
  ['<c s="3"><v>1.5</v></c>', '36:00:00'],
  ['<c s="4"><v>501</v></c>', '00501'],
  ['<c s="5"><v>3</v></c>', 3],
  ['<c t="b"><v>1</v></c>', true],
  ['<c t="b"><v>true</v></c>', true],
  ['<c t="b"><v>false</v></c>', false],
  ['<c><v>0.30000000000000004</v></c>', '0.3'],
  ['<c><v>1234567890123456789</v></c>', '1234567890123456789'],
  ['<c><f>1+1</f><v>2</v></c>', 2],
  ['<c t="e"><v>#DIV/0!</v></c>', '#DIV/0!'],
])('%s is %j', (cell, expected) => {
  expect(xlsx(workbook({ One: `<row>${A}</row><row>${cell}</row>` })).values).toEqual([expected]);
});

test('the workbook is the part that the archive names', () => {
  const parts = unzipSync(workbook({ One: `<row>${A}</row><row><c><v>7</v></c></row>` }));
  const renamed = Object.entries(parts).map(([name, bytes]) => [name.replace(/^xl(.*)workbook/, 'doc$1main'), bytes]);
  const links = '<Relationships><Relationship Type="a/officeDocument" Target="doc/main.xml"/></Relationships>';
  const content = zipSync({ ...Object.fromEntries(renamed), '_rels/.rels': Buffer.from(links) });
  expect(xlsx(Buffer.from(content)).values).toEqual([7]);
});

test('dates may count from 1904', () => {
  const content = workbook({ One: `<row>${A}</row><row><c s="1"><v>0</v></c></row>` }, '<workbookPr date1904="1"/>');
  expect(xlsx(content).values).toEqual(['1904-01-01']);
});

test('a table is found past a cover sheet, a title and a margin', () => {
  const heading = (at) => `<c r="${at}" t="s"><v>0</v></c>`;
  const table = `<row r="1">${A}</row><row r="4">${heading('B4')}${heading('C4')}${heading('D4')}</row>
    <row r="6"><c r="B6"><v>1</v></c><c r="C6"><f>B6</f></c><c r="D6"><v>3</v></c></row>`;
  const content = workbook({ Cover: `<row>${A}</row>`, Data: table });
  const { rows, notes } = xlsx(content);
  expect(rows).toEqual([{ a: 1, a_2: '', a_3: 3 }]);
  expect(notes).toMatch(/starts at row 4[^]*sheet Data[^]*C6 has never been calculated/);
  expect(xlsx(content, { sheet: 'cover' }).rows).toEqual([]);
  expect(() => xlsx(content, { sheet: 'x' })).toThrow('Its sheets are: Cover, Data.');
  expect(() => xlsx(content.subarray(0, 200))).toThrow('book.xlsx is damaged');
});
