import fs from 'node:fs';
import path from 'node:path';
import { until } from '../../support/processes.js';
import { ENDLESS } from '../../support/programs.js';
import { Client } from '../client.js';

const notebook = (...cells: (string | [string, string])[]) =>
  JSON.stringify({
    nbformat: 4,
    cells: cells
      .map((cell) => [cell].flat())
      .map(([source, ...tags]) => ({ cell_type: 'code', source, metadata: { tags } })),
  });

let client: Client;

beforeAll(async () => {
  client = await Client.start({
    files: {
      'lib/Six.ecl': 'EXPORT Six := 6;',
      'lib/my setup.ecl': 'IMPORT $;\ntime := 4;\nanswer := $.Six * 7;\nanswer\n%time;',
      'lib/Tools.ecl': 'EXPORT Tools := MODULE EXPORT one := 1; END;',
      'lib/Job.ecl': "EXPORT Job := OUTPUT('ran');",
      'lib/wrong.ecl': 'lost := 1;\nlost + missing;',
      'lib/lesson.ipynb': notebook(
        '%run Tools.ecl',
        ['1 +', 'raises-exception'],
        '%rows 7\nTools.one',
        'oops',
        "'late'",
      ),
      'a.ipynb': notebook('%run lib/b.ipynb'),
      'lib/b.ipynb': notebook('%run ../a.ipynb'),
      'bad.ipynb': '{',
    },
  });
});
afterAll(() => client.stop());

test('a file has no magics, imports from its own folder, and leaves its definitions', async () => {
  expect(await client.execute('%run lib/my setup.ecl\nanswer + 1')).toMatchObject({ error: '', values: ['2', '43'] });
});

test('an exported action runs, and an exported module is just defined', async () => {
  const outcome = await client.execute('%run lib/Job.ecl\n%run lib/Tools.ecl\nTools.one');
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
