import fs from 'node:fs';
import path from 'node:path';
import { childOf, isRunning, until } from '../support/processes.js';
import { ENDLESS, GREEDY, LITTLE_MEMORY } from '../support/programs.js';
import { type Client, withKernel } from './client.js';

/** Starts a cell that never ends, and returns once it has shown a first result. */
async function startEndless(client: Client): Promise<string> {
  const id = client.send('execute_request', { code: `late := 2; OUTPUT('started'); ${ENDLESS}` });
  await until(() => client.published(id).some(({ type }) => type === 'execute_result'));
  return id;
}

const evaluatorOf = (client: Client) => until(() => childOf(client.process.pid!));

test.each<[string, string, (client: Client) => Promise<unknown>]>([
  ['an interrupt request', 'Interrupted', (client) => client.request('interrupt_request', {}, 'control')],
  ['SIGINT', 'Interrupted', async (client) => client.process.kill('SIGINT')],
  ['a killed evaluator', 'EvaluatorDied', async (client) => process.kill(await evaluatorOf(client), 'SIGKILL')],
])('%s costs one cell', (_cause, ename, stop) =>
  withKernel({}, async (client) => {
    await client.execute("early := 1; total := early * 10; OUTPUT('once');");
    await client.execute('early := 4;');
    await client.execute('early := missing;');
    const id = await startEndless(client);
    await stop(client);
    expect((await client.finish(id)).reply).toMatchObject({ status: 'error', ename });
    expect(await client.execute('total + late')).toMatchObject({ values: ['42'], streams: '' });
  }),
);

test('an interrupt stops a query in DuckDB, which the next cell can use again', () =>
  withKernel({ env: { ECL_ENGINE: 'duckdb' } }, async (client) => {
    await client.execute('total(n) := SUM(DATASET(n, TRANSFORM({INTEGER v}, SELF.v := COUNTER % 7)), v);');
    const id = client.send('execute_request', { code: 'total(1000000000000);' });
    // Progress is shown once the cell has run for a second.
    await until(() => client.published(id).some(({ type }) => type === 'display_data'));
    await client.request('interrupt_request', {}, 'control');
    expect((await client.finish(id)).reply).toMatchObject({ status: 'error', ename: 'Interrupted' });
    expect((await client.execute('total(3)')).values).toEqual(['6']);
  }));

test('running out of memory costs one cell', () =>
  withKernel({ env: LITTLE_MEMORY }, async (client) => {
    await client.execute('answer := 42;');
    const { reply, error, streams } = await client.execute(GREEDY);
    expect(reply.ename).toBe('OutOfMemory');
    expect(error + streams).toBe(
      'Out of memory. The limit is 96 MB, which ECL_MEMORY changes. All definitions are kept.',
    );
    expect((await client.execute('answer')).values).toEqual(['42']);
  }));

test('between cells, an interrupt leaves the evaluator alone and its death costs nothing', () =>
  withKernel({}, async (client) => {
    await client.execute('answer := 42;');
    const evaluator = await evaluatorOf(client);
    await client.request('interrupt_request', {}, 'control');
    expect(await evaluatorOf(client)).toBe(evaluator);

    process.kill(evaluator, 'SIGKILL');
    await until(() => !isRunning(evaluator));
    await client.request('kernel_info_request');
    expect((await client.execute('answer')).values).toEqual(['42']);
  }));

test('says which cell is lost when its import has gone, and keeps the rest', () =>
  withKernel({ files: { 'Rate.ecl': 'EXPORT Rate := 3;' } }, async (client) => {
    await client.execute('IMPORT Rate; cost := Rate * 2;');
    fs.rmSync(path.join(client.folder, 'Rate.ecl'));
    const id = await startEndless(client);
    await client.request('interrupt_request', {}, 'control');
    await client.finish(id);
    const { values, streams } = await client.execute('late');
    expect(values).toEqual(['2']);
    expect(streams).toContain('Cell 1 no longer compiles');
  }));

test.each<[string, (client: Client) => unknown]>([
  ['is shut down', (client) => client.send('shutdown_request', {}, 'control')],
  ['is killed', (client) => client.process.kill('SIGKILL')],
])('a busy evaluator ends when its kernel %s', (_how, end) =>
  withKernel({}, async (client) => {
    await startEndless(client);
    const evaluator = await evaluatorOf(client);
    end(client);
    await client.exited;
    expect(await until(() => !isRunning(evaluator))).toBe(true);
  }),
);

test('the kernel ends when its parent dies', () => {
  const launcher = ['-e', "require('node:child_process').spawn(process.execPath, process.argv.slice(1))"];
  return withKernel({ launcher }, async (client) => {
    const kernel = await until(() => childOf(client.process.pid!));
    client.process.kill('SIGKILL');
    expect(await until(() => !isRunning(kernel))).toBe(true);
  });
});
