// Drives the kernel through a real Jupyter server, with the client library that JupyterLab itself uses.
import { type Kernel, KernelManager, KernelMessage, KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import { scratchFolder } from '../support/command.js';
import { type JupyterLab, startJupyterLab } from '../support/jupyter-lab.js';
import { until } from '../support/processes.js';
import { ENDLESS, MEDALS_BY_TEAM, MEDALS_CSV, MEDALS_LAYOUT } from '../support/programs.js';

let lab: JupyterLab;
let serverSettings: ServerConnection.ISettings;
let manager: KernelManager;
let kernel: Kernel.IKernelConnection;

beforeAll(async () => {
  // The client logs each connection and reconnection.
  jest.spyOn(console, 'debug').mockImplementation();
  jest.spyOn(console, 'warn').mockImplementation();
  lab = await startJupyterLab(scratchFolder({ 'medals.csv': MEDALS_CSV }));
  serverSettings = ServerConnection.makeSettings({ baseUrl: lab.url, token: lab.token, appendToken: true });
  manager = new KernelManager({ serverSettings });
  kernel = await manager.startNew({ name: 'ecl' });
});

afterAll(async () => {
  await kernel?.shutdown();
  manager?.dispose();
  await lab?.stop();
});

function start(code: string) {
  const tables: unknown[] = [];
  const future = kernel.requestExecute({ code });
  future.onIOPub = (message) => {
    if (KernelMessage.isExecuteResultMsg(message)) tables.push(message.content.data['text/plain']);
  };
  return { tables, done: future.done.then(({ content }) => ({ ...content, tables })) };
}

test('the server lists the kernel', async () => {
  const { kernelspecs } = await KernelSpecAPI.getSpecs(serverSettings);
  expect(kernelspecs.ecl).toMatchObject({ display_name: 'ECL', language: 'ecl' });
});

test('one cell describes a CSV file and the next summarises it', async () => {
  expect(await start(MEDALS_LAYOUT).done).toMatchObject({ status: 'ok', tables: [] });
  expect(await start(MEDALS_BY_TEAM).done).toMatchObject({
    status: 'ok',
    tables: [expect.stringMatching(/^Result 1: 2 rows\n[^]*\nNZL +5\nKEN +1$/)],
  });
});

test('a cell can be run again, and dependants see a redefinition', async () => {
  await start('rate := 2; cost := rate * 10;').done;
  await start('rate := 3;').done;
  await start('rate := 3;').done;
  expect((await start('cost').done).tables).toEqual([expect.stringMatching(/30$/)]);
});

test('an interrupt stops a cell and keeps the session', async () => {
  const cell = start(`survivor := 7; OUTPUT('started'); ${ENDLESS}`);
  await until(() => cell.tables.length > 0);
  await kernel.interrupt();
  expect(await cell.done).toMatchObject({ status: 'error', ename: 'Interrupted' });
  expect((await start('survivor').done).tables).toEqual([expect.stringMatching(/7$/)]);
});

test('a restart forgets the session', async () => {
  await start('forgotten := 1;').done;
  await kernel.restart();
  expect(await start('forgotten').done).toMatchObject({ status: 'error', execution_count: 1 });
});
