import fs from 'node:fs';
import path from 'node:path';
import { command } from '../../support/command.js';
import { Client } from '../client.js';

const SALES = 'Sales\n\nCity;Unit Price;Due\nKöln;1,5;01/02/2024\nBonn;2;03/04/2024\n';
let client: Client;

beforeAll(async () => {
  client = await Client.start({ files: { 'My Sales.csv': SALES } });
});
beforeEach(() => client.execute('%reset'));
afterAll(() => client.stop());

test('%read defines a dataset, and shows ECL that works when pasted', async () => {
  const { displays, tables, streams } = await client.execute('%read My Sales.csv');
  expect(tables[0]).toMatch(/^my_sales: 2 rows[^]*Köln/);
  expect(streams).toContain('Add dates=dmy or dates=mdy.');
  const sum = "SUM(my_sales(city = 'Köln'), unit_price)";
  expect((await client.execute(sum)).values).toEqual(['1.5']);
  expect((await client.execute(`%reset\n${displays[0]['text/plain']}\n${sum}`)).values).toEqual(['1.5']);
});

test('neither %read nor %save is exported as an action', async () => {
  await client.execute('%read "My Sales.csv" as s dates=dmy\ns[1].due;');
  await client.execute('%read My Sales.csv dates=mdy AS other\n%save other out.json\n%export program.ecl');
  expect(command(['run', 'program.ecl', '--format', 'csv'], { cwd: client.folder }).stdout).toMatch(
    /^[^\n]*\n?2024-02-01\s*$/,
  );
});

test('what %read defined survives an interrupt', async () => {
  await client.execute('%read My Sales.csv AS s');
  const id = client.send('execute_request', { code: 'LOOP(s, TRUE, TRUE, ROWS(LEFT));' });
  await client.request('interrupt_request', {}, 'control');
  await client.finish(id);
  expect((await client.execute('COUNT(s)')).values).toEqual(['2']);
});

test('a notebook that is only checked knows what %read defines', () => {
  const cells = ['%read My Sales.csv AS s', 's(unit_price > 1)'].map((source) => ({ cell_type: 'code', source }));
  fs.writeFileSync(path.join(client.folder, 'n.ipynb'), JSON.stringify({ nbformat: 4, metadata: {}, cells }));
  expect(command(['check', 'n.ipynb'], { cwd: client.folder })).toMatchObject({ status: 0, stdout: '' });
});

test.each(['csv', 'json', 'parquet', 'xlsx'])('%%save writes every row as %s', async (extension) => {
  const { streams, values } = await client.execute(`ds := DATASET(300, TRANSFORM({INTEGER n}, SELF.n := COUNTER));
    %save GROUP(ds(n > 50), n) "new folder/Big One.${extension}"
    %read new folder/Big One.${extension}
    MAX(big_one, n)`);
  expect(streams).toContain(`Wrote 250 rows to new folder/Big One.${extension}.`);
  expect(values.at(-1)).toBe('300');
});

test('%files lists the store', async () => {
  expect((await client.execute('%files')).streams).toBe('The store has no files.\n');
  await client.execute(`IMPORT Std; OUTPUT(DATASET([{1, 2}], {INTEGER a, INTEGER b}), , '~demo::one');
    Std.File.CreateSuperFile('~all'); Std.File.AddSuperFile('~all', '~demo::one');`);
  const listed = async (code) => (await client.execute(code)).displays[0]['text/plain'];
  expect(await listed('%files')).toMatch(
    /~all +superfile .*~demo::one\n~demo::one +flat +1 +16 B .*integer8 a, integer8 b/,
  );
  expect(await listed('%files DEMO')).toContain('Store: 1 file');
});

test.each([
  ['%read', 'takes the path'],
  ['%read My Sale.csv', 'Did you mean My Sales.csv?'],
  ['%read .', 'is a folder'],
  ['%read My Sales.csv AS end', 'cannot be the name'],
  ['%read My Sales.csv seperator=tab', 'Did you mean separator?'],
  ['%read My Sales.csv skip=some', 'takes a whole number'],
  ['%read My Sales.csv sheet=a', 'no meaning for a csv file'],
  ['%save', 'takes a dataset and a path'],
  ['%save 1 out.txt', 'must end in one of'],
  ['%save 1 out.csv', 'Expected one dataset'],
  ['%save missing out.csv', 'line 1, column 7'],
])('refuses %j', async (code, message) => {
  expect((await client.execute(code)).error).toContain(message);
});
