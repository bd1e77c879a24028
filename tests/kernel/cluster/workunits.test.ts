import { Client } from '../client.js';
import { WIDGETS } from '../widgets.js';
import { until } from '../../support/processes.js';
import { Esp, ONLY_THERE } from './esp.js';

let esp: Esp;
let client: Client;

beforeAll(async () => {
  const files = {
    'sales.csv': 'town,n\nOslo,1\nRome,2\nOslo,4\n',
    'gaps.csv': 'town,n\nOslo,\n,2\nRome,4\n',
    'Tools/Half.ecl': 'EXPORT Half(n) := n DIV 2;',
    'Tools/job.ecl': 'IMPORT Tools;\nhalved := Tools.Half(84);\nhalved;',
    'Tools/near.ecl': 'IMPORT $;\n$.Half(84);',
    'Tools/Bad.ecl': '\n\nEXPORT Bad := 1 +\n  nobody;',
  };
  [esp, client] = await Promise.all([Esp.start(), Client.start({ files })]);
});
afterAll(async () => {
  await client.stop();
  esp.stop();
});
beforeEach(async () => {
  esp.reset();
  await client.execute(`%reset\n%connect ${esp.url} thor`);
});

const locally = (code: string) => client.execute(`%connect local\n${code}`);
const reconnect = () => client.execute(`%connect ${esp.url}`);

test('a cell is one workunit, with what it needs from before and after connecting', async () => {
  await locally("IMPORT Tools; base := 10; unused := 1; OUTPUT('once');");
  await client.execute('%%module Mine.Twice\nEXPORT Twice(n) := 2 * n;');
  await client.execute(`%connect ${esp.url} THOR`);
  await client.execute('IMPORT Mine; total := Mine.Twice(Tools.Half(base)) + 1;');
  await client.execute('base := 40;');
  esp.reset();

  const { values, displays } = await client.execute('total; base');
  expect(values).toEqual(['41', '40']);
  expect(esp.calls('WUSubmit')).toMatchObject([{ Wuid: esp.latest.wuid, Cluster: 'thor' }]);
  expect(esp.latest.query).not.toMatch(/once|unused|10/);
  expect(Object.keys(esp.latest.files).sort()).toEqual(['Mine/Twice.ecl', 'Tools/Half.ecl']);
  expect(displays[0]['text/html']).toContain(`href="${esp.url}/esp/files/index.html#/workunits/${esp.latest.wuid}"`);
});

test('%run sends a file as a cell, unless its $ would mean another folder there', async () => {
  expect((await client.execute('%run Tools/job.ecl\nhalved + 1')).values).toEqual(['42', '43']);
  expect((await client.execute('%run Tools/near.ecl')).error).toMatch(/\$ in a file outside[^]*near.ecl, line 1/);
  expect(esp.calls('WUSubmit')).toHaveLength(2);
});

test('results are the tables that this machine shows', async () => {
  const code = `Pet := {STRING kind, UNSIGNED age};
    ds := DATASET([{'é€', 18446744073709551615, 12345678901234567890.25D, U'ü', x'00FF', [1, 2], {TRUE, 0.5}, [{'cat', 3}]},
                   {'<&>', 0, 0, U'', x'', ALL, {FALSE, 0}, []}],
      {STRING8 s, UNSIGNED big, DECIMAL22_2 d, UNICODE u, DATA bytes, SET OF INTEGER ns, {BOOLEAN b, REAL4 r} inner, DATASET(Pet) pets});
    OUTPUT(ds, NAMED('everything')); OUTPUT(DATASET([], Pet)); 'text'; [1, 2]; OUTPUT(ds, , '~out::ds', OVERWRITE);`;
  const remote = await client.execute(code);
  expect(remote.tables).toHaveLength(5);
  expect(remote.tables).toEqual((await locally(code)).tables);
});

test('only the rows shown are fetched, a page at a time', async () => {
  esp.pageRows = 4;
  const { tables, values } = await client.execute(
    '%rows 10\nOUTPUT(DATASET(5000, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), ALL);',
  );
  expect(tables[0]).toContain('first 10 of 5,000 rows');
  expect(values).toEqual(['10']);
  expect(esp.calls('WUResult').map(({ Start, Count }) => `${Start}+${Count}`)).toEqual(['0+10', '4+6', '8+2']);
});

describe('a large result', () => {
  const MANY = 'many := DATASET(500, TRANSFORM({INTEGER n}, SELF.n := COUNTER));';

  test('shows its first rows, and claims no count', async () => {
    esp.outputLimit = 1000;
    const { tables } = await client.execute(`%rows 10\n${MANY} many; many(n <= 10);`);
    expect(tables).toEqual([
      expect.stringContaining('first 10 of at least 11 rows'),
      expect.stringMatching(/[^t] 10 rows/),
    ]);
  });

  test('is computed whole if the program reads it back', async () => {
    const code = "SEQUENTIAL(OUTPUT(many, NAMED('m')), OUTPUT(COUNT(DATASET(WORKUNIT('m'), {INTEGER n}))));";
    expect((await client.execute(MANY + code)).tables[0]).toContain('first 100 of 500 rows');
  });
});

test('a result that cannot be opened is named, and the others are shown', async () => {
  esp.unopenable = 'Result 2';
  const { values, error } = await client.execute('1; 2; 3;');
  expect(values).toEqual(['1', '3']);
  expect(error).toContain('Result 2 cannot be read. The cluster refused: Cannot open the result.');
});

test('results that cannot be listed are an error', async () => {
  esp.unlisted = 'File access denied.';
  expect((await client.execute('1')).error).toContain('cannot be listed: File access denied.');
});

test.each(['%profile sales', '%chart bar sales x=town y=n'])('%s gives there what it gives here', async (magic) => {
  const here = await locally(`%read sales.csv\ns := 1; v := 1; x := 1;\n${magic}`);
  await reconnect();
  const there = await client.execute(magic);
  expect([there.error, esp.calls('WUSubmit').length]).toEqual(['', 1]);
  expect(esp.latest.query).not.toMatch(/\b[svx] :=/);
  expect(there.displays.at(-1)['text/plain']).toEqual(here.displays.at(-1)['text/plain']);
});

test('a cluster cannot tell empty numbers, so a chart says that zeros are counted', async () => {
  await locally('%read gaps.csv');
  await reconnect();
  expect((await client.execute('%chart bar gaps x=town y=n')).displays.at(-1)['text/plain']).toContain(
    '1 left out as empty in town; zeros are counted in n',
  );
});

test("a Visualizer's chart has the rows that its table does not show", async () => {
  const { tables, displays } = await client.execute(`${WIDGETS}
    OUTPUT(DATASET(150, TRANSFORM({INTEGER x, INTEGER y}, SELF.x := COUNTER, SELF.y := 1)), NAMED('points'));
    Widget('chart_Line', 'points');`);
  expect(tables).toEqual([expect.stringContaining('first 100 of 150 rows')]);
  expect(displays.at(-1)['application/vnd.vegalite.v5+json'].data.values).toHaveLength(150);
});

test('what only the cluster supports is sent, and the rest is still defined afterwards', async () => {
  expect((await client.execute(`far := ${ONLY_THERE}(-2); near := 3;`)).reply.status).toBe('ok');
  expect((await client.execute('far + near')).values).toEqual(['5']);
  expect((await locally('near')).values).toEqual(['3']);
  expect((await client.execute('far')).error).toContain(ONLY_THERE);
  await reconnect();
  expect((await client.execute('%time far')).values).toEqual(['2']);
});

test('a magic that needs this machine says that it cannot work on a cluster', async () => {
  await client.execute('ds := DATASET([{1}], {INTEGER n});');
  expect((await client.execute('%graph ds')).error).toContain('%connect local');
});

describe('errors', () => {
  test('point at the cell and line, and a cell that does not compile defines nothing', async () => {
    const first = await client.execute('a := 1;\n\n  b := a + 1;');
    const { error, reply } = await client.execute('a := DATASET([{1}], {INTEGER n});\nb;');
    expect(reply.ename).toBe('CompileError');
    expect(error).toContain(`Cell ${first.reply.execution_count}, line 3, column 12`);
    expect((await client.execute('b')).values).toEqual(['2']);
  });

  test('point into an imported file', async () => {
    expect((await client.execute('IMPORT Tools; Tools.Bad;')).error).toMatch(
      /Tools\/Bad.ecl, line 4, column 3\n.*nobody/,
    );
  });

  test('of a running workunit leave its earlier results and its definitions', async () => {
    const { values, streams, error, reply } = await client.execute(
      "k := 7;\nASSERT(k = 1, 'odd');\nSEQUENTIAL(OUTPUT(k),\n FAIL(9, 'stop'));",
    );
    expect([values, reply.ename]).toEqual([['7'], 'RuntimeError']);
    expect(streams).toContain('odd');
    expect(error).toMatch(/Error 9: stop\n.*line 4, column 2/);
    expect((await client.execute('k')).values).toEqual(['7']);
  });

  test.each(['WUCreateAndUpdate', 'WUSubmit', 'WUResult'])(
    'a refusal of %s is told in its own words',
    async (method) => {
      esp.faults[method] = [{ refuse: 'Access denied.' }];
      expect((await client.execute('1')).error).toContain('The cluster refused: Access denied.');
      expect([esp.calls(method).length, esp.calls('WUAbort')]).toEqual([1, []]);
    },
  );
});

describe('a running workunit', () => {
  async function held(code: string, state: string) {
    esp.heldAt = state;
    const id = client.send('execute_request', { code });
    await until(() =>
      client.published(id).some(({ content }) => content.data?.['text/plain'].includes(`· ${state} ·`)),
    );
    return id;
  }

  test('shows its state, and is aborted by an interrupt, which loses neither definitions nor connection', async () => {
    await client.execute(`far := ${ONLY_THERE}(-2);`);
    const id = await held('kept := far + 1; kept;', 'running');
    const { wuid } = esp.latest;
    await client.request('interrupt_request', {}, 'control');
    expect((await client.finish(id)).error).toBe(`Interrupted. Workunit ${wuid} is aborted. All definitions are kept.`);
    expect(esp.workunits.get(wuid).states).toEqual(['aborted']);
    esp.reset();
    expect((await client.execute('kept')).values).toEqual(['3']);
    expect(esp.calls('WUSubmit')).toMatchObject([{ Cluster: 'thor' }]);
  });

  test('is said to be running still if it cannot be aborted', async () => {
    const id = await held('1', 'compiling');
    esp.faults.WUAbort = [403];
    await client.request('interrupt_request', {}, 'control');
    expect((await client.finish(id)).error).toContain(
      `403 Forbidden. Workunit ${esp.latest.wuid} may still be running`,
    );
  });

  test('can be aborted from elsewhere', async () => {
    const id = await held('1', 'running');
    esp.latest.states = ['aborted'];
    expect((await client.finish(id)).error).toContain('was aborted on the cluster');
  });
});

describe('dropped connections', () => {
  test('are tried again where that is harmless', async () => {
    esp.faults = { WUInfo: ['drop', 503], WUResult: ['lose'] };
    expect((await client.execute('6 * 7')).values).toEqual(['42']);
  });

  test('never make a workunit run twice', async () => {
    esp.faults.WUSubmit = ['lose', 'drop'];
    expect((await client.execute('6 * 7')).values).toEqual(['42']);
    expect((await client.execute('6 * 7')).error).toContain(`Cannot reach ${esp.url}`);
    expect(esp.calls('WUSubmit')).toHaveLength(2);
  });

  test('leave the workunit to run, with a link, if they go on', async () => {
    esp.faults.WUInfo = Array(5).fill('drop');
    expect((await client.execute('1')).error).toContain(`may still be running: see ${esp.url}/esp/files/`);
    expect(esp.calls('WUAbort')).toEqual([]);
  });
});
