import fs from 'node:fs';
import path from 'node:path';
import { childOf, isRunning, until } from '../../support/processes.js';
import { ENDLESS } from '../../support/programs.js';
import { Client } from '../client.js';

const notebook = (...cells: (string | [string, string])[]) =>
  JSON.stringify({
    nbformat: 4,
    cells: cells
      .map((cell) => [cell].flat())
      .map(([source, ...tags]) => ({ cell_type: 'code', source, metadata: { tags } })),
  });

const TO_RUN = {
  'lib/Six.ecl': 'EXPORT Six := 6;',
  'lib/my setup.ecl': 'IMPORT $;\ntime := 4;\nanswer := $.Six * 7;\nanswer\n%time;',
  'lib/Tools.ecl': 'EXPORT Tools := MODULE EXPORT one := 1; END;',
  'lib/Job.ecl': "EXPORT Job := OUTPUT('ran');",
  'lib/wrong.ecl': 'lost := 1;\nlost + missing;',
  'lib/lesson.ipynb': notebook('%run Tools.ecl', ['1 +', 'raises-exception'], '%rows 7\nTools.one', 'oops', "'late'"),
  'a.ipynb': notebook('%run lib/b.ipynb'),
  'lib/b.ipynb': notebook('%run ../a.ipynb'),
  'bad.ipynb': '{',
};

let client: Client;

beforeAll(async () => {
  client = await Client.start({ files: TO_RUN });
});
beforeEach(() => client.execute('%reset'));
afterAll(() => client.stop());

const NUMBERS = 'DATASET(9, TRANSFORM({UNSIGNED n}, SELF.n := COUNTER))';

const displayed = async (code: string): Promise<string> => (await client.execute(code)).displays[0]['text/plain'];

test('magics and ECL take turns, and lines keep their numbers', async () => {
  const { tables, error } = await client.execute(`%rows 2\n${NUMBERS};\n  %ROWS 3\r\n${NUMBERS};\n%rows 4\nmissing;`);
  expect(tables.map((table) => table.split('\n')[0])).toEqual([2, 3].map((n) => `Result 1: first ${n} of 9 rows`));
  expect(error).toContain('line 6, column 1');
});

test.each([
  ['a template symbol', '#DECLARE(who) #SET(who, 4)\n%who% + 1', '5'],
  ['a remainder', 'n := 4; 9 // nine;\n%n', '1'],
  ['a remainder in brackets', 'who := 4; (9\n%who\n)', '1'],
  ['a comment', '/*\n%who\n*/ 2', '2'],
])('%s is not a magic', async (_what, code, value) => {
  expect(await client.execute(code)).toMatchObject({ values: [value], displays: [], error: '' });
});

test.each([
  ['1;\n%woh', 'Did you mean %who?'],
  ['%%time\n1', 'Did you mean %time?'],
  ['%levitate', '%help lists the magics.'],
  ['%rows many', 'whole number'],
  ['%rows 0', 'whole number'],
  ['%reset now', 'takes no argument'],
  ['%%module\nEXPORT A := 1;', 'name of the file'],
  ['%help nothing', 'no magic, built-in or definition named nothing'],
  ['%help TRANSFROM', 'Did you mean TRANSFORM?'],
  ['%help left outter', 'Did you mean LEFT OUTER?'],
  ['%help EXPORTXML', 'Did you mean #EXPORTXML?'],
])('refuses %j', async (code, message) => {
  const { reply, error, values } = await client.execute(code);
  expect([reply.ename, values]).toEqual(['MagicError', []]);
  expect(error).toContain(message);
});

test('a line of embedded code is not a magic', async () => {
  const { reply, displays } = await client.execute('INTEGER f(INTEGER who) := BEGINC++\nreturn 9\n%who;\nENDC++;');
  expect([reply.status, displays]).toEqual(['ok', []]);
});

test('a magic may end in a semicolon, and be pasted with non-breaking spaces', async () => {
  const { streams } = await client.execute('\u00A0%rows\u00A07; \n%rows;');
  expect(streams).toBe('Each result shows up to 7 rows.\n');
});

test("a mistake in a magic's argument is shown in its whole line", async () => {
  expect((await client.execute('%time 1 + missing')).error).toContain('1 | %time 1 + missing\n    |           ^^^^^^^');
});

test('%%module makes a file to import, and places a mistake in its cell', async () => {
  await client.execute('%%module UT.Twice\nEXPORT Twice(INTEGER n) := 2 * n;');
  expect((await client.execute('IMPORT UT; UT.Twice(21)')).values).toEqual(['42']);
  expect((await client.execute('%%module UT.Bad\n\nEXPORT Bad := 1 +;')).error).toContain('line 3');
});

test('%who lists definitions until %reset', async () => {
  expect(await displayed(`numbers := ${NUMBERS};\n%who`)).toMatch(/^numbers +dataset +\{n\} +Cell \d+$/m);
  expect((await client.execute('%reset\n%who')).streams).toBe('Nothing is defined yet.\n');
});

test('%help explains magics, built-ins and definitions', async () => {
  expect(await displayed('%help')).toMatch(/^%rows \[N\] +Sets how many/m);
  expect(await displayed('%help %rows')).toContain('With no number');
  expect(await displayed('%help sort')).toMatch(/SORT\([^]*Example:/);
  expect(await displayed('/** The answer. */ answer := 42;\n%help answer')).toMatch(/The answer\.[^]*answer := 42;/);
});

test('%time times its line, or the rest of the cell', async () => {
  for (const code of ['%time 6 * 7', '%time\n6 * 7']) {
    const { values, published } = await client.execute(code);
    expect(values).toEqual(['42']);
    expect(published.at(-2)?.content.text).toMatch(/^Took [\d.]+ m?s\.\n$/);
  }
});

test('a new evaluator has the state that magics left, and shows nothing again', async () => {
  await client.execute('gone := 1;\n%reset\n%rows 2\n%time kept := 5;\n%who');
  await client.execute('%%module Six\nEXPORT Six := 6;');
  const evaluator = await until(() => childOf(client.process.pid!));
  process.kill(evaluator, 'SIGKILL');
  await until(() => !isRunning(evaluator));
  await client.request('kernel_info_request');
  expect(await client.execute('IMPORT Six; Six * kept;\n%rows')).toMatchObject({
    values: ['30'],
    displays: [],
    streams: 'Each result shows up to 2 rows.\n',
  });
  expect((await client.execute('gone')).reply.status).toBe('error');
});

test('%strict makes refusals errors, and a new evaluator keeps it and the cells from before it', async () => {
  expect((await client.execute('data := 6;')).streams).toContain('Warning C3002');
  expect((await client.execute('%strict on\nlength := 1;')).error).toContain('Error C3002');
  const evaluator = await until(() => childOf(client.process.pid!));
  process.kill(evaluator, 'SIGKILL');
  await until(() => !isRunning(evaluator));
  await client.request('kernel_info_request');
  expect(await client.execute('data * 7;\n%strict')).toMatchObject({
    values: ['42'],
    streams: 'Code that HPCC Systems refuses is an error.\n',
  });
  expect((await client.execute('%strict off\nlength := 1;')).error).toBe('');
  expect((await client.execute('%strict maybe')).error).toContain('%strict takes on or off.');
});

test('%help explains the number of an error', async () => {
  for (const number of ['C2167', 'c2167', '2167'])
    expect(await displayed(`%help ${number}`)).toMatch(/^C2167: message\n\nA name is used where it is not defined/);
  expect((await client.execute('%help C9999')).error).toContain('has the number C9999');
});

describe('%run', () => {
  test('a file has no magics, imports from its own folder, and leaves its definitions', async () => {
    expect(await client.execute('%run lib/my setup.ecl\nanswer + 1')).toMatchObject({ error: '', values: ['2', '43'] });
  });

  test('an exported action runs, and an exported module is just defined', async () => {
    const outcome = await client.execute('%run "lib/Job.ecl";\n%run lib/Tools.ecl\nTools.one');
    expect(outcome).toMatchObject({ error: '', streams: '', values: ['ran', '1'] });
  });

  test('a notebook runs up to the cell that fails, and finds its neighbours', async () => {
    const { values, streams, error } = await client.execute('%run lib/lesson.ipynb');
    expect(values).toEqual(['1']);
    expect(streams).toMatch(/lesson.ipynb, cell 2, line 1/);
    expect(error).toMatch(/lesson.ipynb, cell 4, line 1, column 1\n.*oops[^]*was run here.\n.*Cell \d+, line 1/);
  });

  test.each([
    ['1;\n%run lib/wrong.ecl', /missing is not defined[^]*wrong.ecl, line 2, column 8[^]*Cell \d+, line 2, column 1/],
    ['%run a.ipynb', /a.ipynb runs itself: a.ipynb → lib.b.ipynb → a.ipynb/],
    ['%run lib/Tool.ecl', /There is no file lib.Tool.ecl[^]*Did you mean Tools.ecl/],
    ['%run lib/Job', /Did you mean Job.ecl/],
    ['%run lib', /lib is not a file/],
    ['%run bad.ipynb', /Cannot read the notebook bad.ipynb/],
    ['%run', /takes the path/],
  ])('refuses %j', async (code, message) => {
    expect((await client.execute(code)).error).toMatch(message);
  });

  test('after an interrupt the definitions are those that were run, whatever the file now holds', async () => {
    await client.execute('%run lib/my setup.ecl\n%run lib/lesson.ipynb');
    fs.writeFileSync(path.join(client.folder, 'lib/my setup.ecl'), `'started'; ${ENDLESS}`);
    const id = client.send('execute_request', { code: '%run lib/my setup.ecl' });
    await until(() => client.published(id).some(({ type }) => type === 'execute_result'));
    await client.request('interrupt_request', {}, 'control');
    expect((await client.finish(id)).error).toContain('Interrupted');
    expect(await client.execute('answer;\n%rows')).toMatchObject({
      values: ['42'],
      streams: 'Each result shows up to 7 rows.\n',
    });
  });
});
