import { Request } from 'zeromq';
import { command, scratchFolder } from '../support/command.js';
import { Client, withKernel } from './client.js';

let client: Client;

beforeAll(async () => {
  client = await Client.start();
});

afterAll(() => client.stop());

test.each(['shell', 'control'] as const)('answers kernel_info on %s', async (channel) => {
  expect(await client.request('kernel_info_request', {}, channel)).toMatchObject({
    status: 'ok',
    implementation: 'ecl-kernel',
    language_info: { name: 'ecl', file_extension: '.ecl' },
  });
});

test('echoes heartbeats', async () => {
  const socket = new Request({ linger: 0 });
  socket.connect(client.addresses.hb);
  await socket.send('ping');
  expect(String(await socket.receive())).toBe('ping');
  socket.close();
});

test('answers user_expressions after the cell, and neither shows nor keeps them', async () => {
  const user_expressions = { sum: 'asked + 1', rows: 'DATASET([{7}], {INTEGER k})', bad: 'nobody', made: 'made := 1' };
  const { reply, tables } = await client.execute('asked := 41;', { user_expressions });
  expect(reply.user_expressions).toMatchObject({
    sum: { status: 'ok', data: { 'text/plain': '42' }, metadata: {} },
    rows: { status: 'ok', data: { 'text/html': expect.stringContaining('7') } },
    bad: { status: 'error', ename: 'CompileError', evalue: expect.stringContaining('nobody') },
    made: { status: 'error' },
  });
  expect(tables).toEqual([]);
  expect((await client.execute('made')).reply.status).toBe('error');
});

test.each([
  ['%%expand', 'incomplete'],
  ['%%expand --steps\nM(1);', 'incomplete'],
  ['%%module A.B\nEXPORT B := MODULE\n', 'incomplete'],
  ['%%expand\nM(1);\n', 'complete'],
  ['%read data/', 'complete'],
  ['%rows 5\nf(', 'incomplete'],
  ['%%nothing', 'invalid'],
])('tells a console that %j is %s', async (code, status) => {
  expect(await client.request('is_complete_request', { code })).toMatchObject({ status });
});

test('brackets a cell with busy and idle, and signs every message', async () => {
  const { published, values } = await client.execute("OUTPUT(6 * 7); 'two'");
  expect(published.map(({ type }) => type)).toEqual([
    'status',
    'execute_input',
    'execute_result',
    'execute_result',
    'status',
  ]);
  expect(Object.keys(published[2].content.data).sort()).toEqual(['text/html', 'text/plain']);
  expect(values).toEqual(['42', 'two']);
  expect(client.received.filter(({ signed }) => !signed)).toEqual([]);
});

test('brackets a request that it does not know', async () => {
  const id = client.send('levitate_request');
  await client.idle(id);
  expect(client.published(id).map(({ content }) => content.execution_state)).toEqual(['busy', 'idle']);
});

test('drops wrongly signed and malformed messages, and goes on', async () => {
  const forged = ['another key', ''].map((key) => client.send('execute_request', { code: '1' }, 'shell', key));
  client.sendFrames(['no delimiter']);
  client.sendFrames(client.frames(['{}']));
  client.sendFrames(client.frames(['{', '{}', '{}', '{}']));
  client.sendFrames(client.frames(['null', '{}', '{}', '{}']));
  client.sendFrames(client.frames(['{"msg_id":"a","msg_type":7}', '{}', '{}', '{}']));
  expect((await client.execute('2')).values).toEqual(['2']);
  expect(client.received.filter(({ parent }) => parent && forged.includes(parent))).toEqual([]);
});

test('answers a request whose content is wrong with an error', async () => {
  const reply = await client.request('execute_request', { code: 7 });
  expect(reply).toMatchObject({ status: 'error', evalue: expect.stringContaining('code') });
});

test('counts only cells that are stored, and publishes nothing for a silent one', async () => {
  const count = (await client.execute('1')).reply.execution_count;
  const silent = await client.execute('quiet := 5; quiet', { silent: true });
  expect(silent.published.map(({ type }) => type)).toEqual(['status', 'status']);
  expect((await client.execute('2', { store_history: false })).reply.execution_count).toBe(count);
  expect(await client.execute('quiet')).toMatchObject({ values: ['5'], reply: { execution_count: count + 1 } });
});

test('reports a mistake once, in the reply and on iopub, with its cell and place', async () => {
  const { reply, error, streams } = await client.execute('total := 1;\ntotl + 1;');
  expect(reply).toMatchObject({ status: 'error', ename: 'CompileError' });
  expect(error).toContain(`Cell ${reply.execution_count}, line 2, column 1\n  2 | totl + 1;\n    | ^^^^\n`);
  expect(error).toContain('Did you mean total?');
  expect(streams).toBe('');
});

test('shows the results before a failure, and keeps the definitions of that cell', async () => {
  const cell = await client.execute("kept := 3; SEQUENTIAL(OUTPUT(1), FAIL('no more'));");
  expect(cell).toMatchObject({ values: ['1'], streams: '', reply: { ename: 'RuntimeError' } });
  expect(cell.error).toContain('no more');
  expect((await client.execute('kept')).values).toEqual(['3']);
});

test('shows failed ASSERTs up to a limit, and completes the cell', async () => {
  const { reply, streams } = await client.execute(
    "ASSERT(DATASET(60, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), n < 0, 'too big');",
  );
  expect(reply.status).toBe('ok');
  expect(streams.match(/^Error.*too big/gm)).toHaveLength(50);
  expect(streams).toContain('10 more messages');
});

test.each([
  [true, 'aborted'],
  [false, 'ok'],
])('with stop_on_error %s, a cell queued behind a failure is %s', async (stops, status) => {
  client.send('execute_request', { code: 'missing', stop_on_error: stops });
  expect((await client.execute('1')).reply.status).toBe(status);
  expect((await client.execute('1')).reply.status).toBe('ok');
});

test('loses nothing from a burst of requests', async () => {
  const ids = Array.from({ length: 300 }, () => client.send('comm_info_request'));
  await client.idle(ids[299]);
  expect(ids.flatMap((id) => client.published(id))).toHaveLength(600);
  expect(await client.reply(ids[299])).toEqual({ status: 'ok', comms: {} });
});

test.each([
  [
    'tableEcl',
    { handle: 'none', view: { sort: [], filters: [], search: '' }, rows: [] },
    { answer: { gone: expect.any(String) } },
  ],
  ['tableEcl', 1, { error: expect.stringContaining('The question is malformed') }],
  ['toString', null, { error: expect.stringContaining('no service called toString') }],
])('answers %s %j on a comm', async (service, question, outcome) => {
  expect(await client.ask(service, question)).toEqual({ id: 1, ...outcome });
});

test('lists its comms, and closes one that it does not know', async () => {
  await client.idle(client.send('comm_open', { comm_id: 'open', target_name: 'ecl', data: {} }));
  expect((await client.request('comm_info_request')).comms).toEqual({ open: { target_name: 'ecl' } });
  expect((await client.request('comm_info_request', { target_name: 'widgets' })).comms).toEqual({});
  client.send('comm_close', { comm_id: 'open', data: {} });
  const id = client.send('comm_msg', { comm_id: 'open', data: { id: 1, service: 'tableEcl', question: null } });
  await client.idle(id);
  expect(client.published(id)[1]).toMatchObject({ type: 'comm_close', content: { comm_id: 'open' } });
});

test('closes a comm whose target is unknown', async () => {
  const id = client.send('comm_open', { comm_id: 'c1', target_name: 'widgets', data: {} });
  await client.idle(id);
  expect(client.published(id)[1]).toMatchObject({ type: 'comm_close', content: { comm_id: 'c1' } });
});

test('searches history with a glob in which only * and ? are special', async () => {
  await client.execute('(1 + 20)');
  const { history } = await client.request('history_request', { hist_access_type: 'search', pattern: '(? + *)' });
  expect(history).toEqual([[1, expect.any(Number), '(1 + 20)']]);
});

test('works over tcp with no key, and exits when asked to shut down', () =>
  withKernel({ transport: 'tcp', key: '' }, async (other) => {
    expect((await other.execute('1 + 1')).values).toEqual(['2']);
    const reply = await other.request('shutdown_request', { restart: true }, 'control');
    expect(reply).toEqual({ status: 'ok', restart: true });
    expect(await other.exited).toEqual([0, null]);
  }));

test.each([
  ['{', 'JSON'],
  ['{"ip": "127.0.0.1"}', 'shell_port'],
])('refuses the connection file %s', (content, cause) => {
  const { status, stderr } = command(['kernel', 'c.json'], { cwd: scratchFolder({ 'c.json': content }) });
  expect(status).toBe(2);
  expect(stderr).toContain('Cannot use the connection file c.json');
  expect(stderr).toContain(cause);
});
