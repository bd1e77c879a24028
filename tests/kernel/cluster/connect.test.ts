import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Client, withKernel } from '../client.js';
import { selfSigned } from '../../support/certificate.js';
import { CLI, environment, scratchFolder } from '../../support/command.js';
import { freePorts, until } from '../../support/processes.js';
import { Esp } from './esp.js';

const certificate = selfSigned();
let esp: Esp;
let secure: Esp;
let client: Client;

beforeAll(async () => {
  [esp, secure, client] = await Promise.all([Esp.start(), Esp.start(certificate), Client.start()]);
});
afterAll(async () => {
  await client.stop();
  esp.stop();
  secure.stop();
});
beforeEach(async () => {
  esp.reset();
  await client.execute('%reset');
});

const everythingSaid = (kernel: Client) =>
  JSON.stringify(kernel.received.filter(({ type }) => type !== 'execute_input'));

test('there is no default address, and the default target is that of the cluster', async () => {
  expect((await client.execute('%connect')).streams).toBe('Cells run on this machine.\n');
  expect((await client.execute(`%connect ${esp.url}/`)).streams).toBe(`Cells run on hthor at ${esp.url}.\n`);
  expect((await client.execute('%reset\n%connect\n1')).streams).toBe('Cells run on this machine.\n');
  expect(esp.calls('WUSubmit')).toEqual([]);
});

test('a cluster that is not containerised names its own default target', async () => {
  esp.bareMetalDefault = 'thor';
  expect((await client.execute(`%connect ${esp.url}`)).streams).toBe(`Cells run on thor at ${esp.url}.\n`);
});

test.each([
  ['HOST', /takes the address of ECL Watch/],
  ['http://HOST roxie', /no target of that name. Its targets are: hthor, thor/],
  ['http://HOST/other', /did not answer as ECL Watch does/],
  ['http://ann:hidden@HOST', /would be saved with the notebook/],
  ['http://HOST?password=hidden', /takes the address of ECL Watch/],
  ['http://HOST thor hidden', /only an address and a target/],
])('%%connect %s is refused, and cells stay here', async (argument, message) => {
  const { error } = await client.execute(`%connect ${argument.replace('HOST', new URL(esp.url).host)}`);
  expect(error).toMatch(message);
  expect(everythingSaid(client)).not.toContain('hidden');
  expect((await client.execute('1')).values).toEqual(['1']);
  expect(esp.calls('WUSubmit')).toEqual([]);
});

test('an address where nothing listens is named', async () => {
  const url = `http://127.0.0.1:${(await freePorts(1))[0]}`;
  expect((await client.execute(`%connect ${url}`)).error).toContain(`Cannot reach ${url}: connection refused.`);
});

describe('credentials', () => {
  async function prompted(id: string, count: number) {
    const prompts = () => client.received.filter(({ type, parent }) => type === 'input_request' && parent === id);
    return (await until(() => prompts()[count - 1])).content;
  }

  async function signIn(...answers: string[]) {
    esp.credentials = 'ann:sécret';
    const id = client.send('execute_request', { code: `%connect ${esp.url}`, allow_stdin: true });
    for (const [index, value] of answers.entries()) {
      expect(await prompted(id, index + 1)).toMatchObject({ password: true });
      client.send('input_reply', { value }, 'stdin');
    }
    return id;
  }

  test('are asked for once, unseen', async () => {
    expect((await client.finish(await signIn('ann', 'sécret'))).reply.status).toBe('ok');
    expect((await client.execute(`%connect ${esp.url} thor\n2`)).values).toEqual(['2']);
    expect(everythingSaid(client)).not.toContain('sécret');
  });

  test('are tried only once when wrong', async () => {
    expect((await client.finish(await signIn('ann', 'guess'))).error).toContain('refused the user name or password');
    expect(esp.requests.filter(({ authorization }) => authorization)).toHaveLength(1);
  });

  test('open a session where the cluster takes nothing else, and another when that expires', async () => {
    esp.sessionsOnly = true;
    expect((await client.finish(await signIn('ann', 'sécret'))).error).toBe('');
    esp.sessions.clear();
    expect((await client.execute('2')).values).toEqual(['2']);
    expect([esp.calls('login').length, esp.calls('WUSubmit').length]).toEqual([2, 1]);
  });

  test('are tried only once at the login page too', async () => {
    esp.sessionsOnly = true;
    expect((await client.finish(await signIn('ann', 'guess'))).error).toContain('refused the user name or password');
    expect(esp.calls('login')).toHaveLength(1);
  });

  test('need not be given: the prompt can be interrupted', async () => {
    const id = await signIn();
    await prompted(id, 1);
    await client.request('interrupt_request', {}, 'control');
    expect((await client.finish(id)).reply.ename).toBe('Interrupted');
    expect((await client.finish(await signIn('ann', 'sécret'))).reply.status).toBe('ok');
  });

  test('are not asked of a client that cannot answer', async () => {
    esp.credentials = 'ann:sécret';
    const { error } = await client.execute(`%connect ${esp.url}`, { allow_stdin: false });
    expect(error).toContain('Set ECL_CLUSTER_USER and ECL_CLUSTER_PASSWORD');
  });
});

test('the command line runs a notebook that connects, and gives every row', async () => {
  const sources = ['n := 1200;', `%connect ${esp.url}`, 'DATASET(n, TRANSFORM({INTEGER k}, SELF.k := COUNTER));'];
  const cells = sources.map((source) => ({ cell_type: 'code', source, metadata: {} }));
  const cwd = scratchFolder({ 'a.ipynb': JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }) });
  const args = [CLI, 'run', 'a.ipynb', '--format', 'xml'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env: environment() });
  expect(stdout.match(/<Row>/g)).toHaveLength(1200);
  expect(esp.calls('WUResult').map(({ Start }) => Start)).toEqual(['0', '1000']);
});

test('an unknown certificate is refused', async () => {
  expect((await client.execute(`%connect ${secure.url}`)).error).toContain('is not trusted: self-signed certificate');
  expect(secure.requests).toEqual([]);
});

test('the environment gives credentials and a trusted authority, and a shutdown aborts the workunit', async () => {
  const env = { ECL_CLUSTER_USER: 'bo', ECL_CLUSTER_PASSWORD: 'pass', NODE_EXTRA_CA_CERTS: certificate.file };
  await withKernel({ env }, async (kernel) => {
    secure.credentials = 'bo:other';
    expect((await kernel.execute(`%connect ${secure.url}`)).error).toContain('refused ECL_CLUSTER_USER');
    secure.credentials = 'bo:pass';
    secure.faults.TpLogicalClusterQuery = ['locked'];
    expect((await kernel.execute(`%connect ${secure.url}`)).error).toContain('away: Account Locked.');
    expect((await kernel.execute(`%connect ${secure.url}\n3`)).values).toEqual(['3']);
    secure.heldAt = 'running';
    kernel.send('execute_request', { code: '4' });
    await until(() => secure.latest.states[0] === 'running');
    await kernel.request('shutdown_request', {}, 'control');
    await kernel.exited;
    expect(secure.latest.states).toEqual(['aborted']);
  });
});
