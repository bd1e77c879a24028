import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { Checker } from '../../kernel/editing/checker.js';
import type { Origins, Problem } from '../../kernel/editing/protocol.js';
import { until } from '../support/processes.js';
import { ENDLESS } from '../support/programs.js';
import { Client } from './client.js';

let client: Client;

beforeAll(async () => {
  client = await Client.start({
    files: {
      'a.csv': 'city,size\nOslo,1\n',
      'b.csv': 'city,size\nRome,2\n',
      'setup.ecl': "rate := 2; OUTPUT(DATASET([{1}], {INTEGER n}), , '~set::up');",
      'Broken.ecl': 'EXPORT Broken := 1 +;',
      'project/Lib/One.ecl': 'EXPORT One := 1;',
      'project/Top.ecl': 'EXPORT Top := 1;',
      'One.ecl': 'EXPORT One := DATASET([], {STRING s});',
    },
  });
});
afterAll(() => client.stop());

/** The code with each problem marked in it. */
async function underlined(code: string, where: object = { above: [] }): Promise<string> {
  const { answer, error } = await client.ask('problems', { editor: 'test', code, ...where });
  if (error) throw new Error(error);
  return (answer as Problem[])
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end }) => `${text.slice(0, start)}‹${text.slice(start, end)}›${text.slice(end)}`, code);
}

const plain = (marked: string): string => marked.replace(/[‹›]/g, '');

async function run(code: string): Promise<number> {
  const id = client.send('execute_request', { code, stop_on_error: false });
  const { execution_count: number } = await client.reply(id);
  return number;
}

/** Starts a cell that sleeps for an hour, and returns what interrupts it. */
async function startEndless(before = ''): Promise<() => Promise<number>> {
  const id = client.send('execute_request', {
    code: `IMPORT Std; ${before} 'begun'; Std.System.Debug.Sleep(3600000);`,
  });
  await until(() => client.published(id).some(({ type }) => type === 'execute_result'));
  return async () => {
    client.send('interrupt_request', {}, 'control');
    return (await client.reply(id)).execution_count;
  };
}

describe('checking while typing', () => {
  const PEOPLE = "people := DATASET([{'Ann'}], {STRING name});";
  beforeAll(() => run(PEOPLE));

  test.each([
    ['COUNT(people);'],
    [PEOPLE],
    ['x := 1; ‹x› := 2;'],
    ["U'😀'; COUNT(‹peple›);"],
    ['SORT(people, ‹nam›);'],
    ['%rows 5\n%time COUNT(‹nobody›)'],
    ['%rows ‹many›'],
    ['‹%reed› a.csv'],
    ['%read a.csv AS cities\nSORT(cities, city, ‹seize›);'],
    ['‹%read nowhere.csv›'],
    ['%%module UT.A\nEXPORT A := 1 +‹;›'],
    ['%reset\n‹people›;'],
    ['IMPORT ‹Broken›; Broken;'],
    ['%chart bar people x=‹nam›'],
    ['%chart bar people x=name\n%profile ‹peple›'],
    ['%graph --run SORT(people, ‹nam›)'],
    ['%save people ‹saved.doc›'],
    ['%save ‹peple› saved.csv'],
    ['COUNT(‹peple›); a := ‹one›; SORT(people, ‹nam›); b := 1 +‹;› c := two;'],
    ['a := ‹one›; b := a; b + two;\n%rows 5\n‹three›;\n%profile b'],
    ['people := ‹one›; SORT(people, age);'],
    ['r := RECROD ‹STRING› a; INTEGER b; END;'],
    ['m(‹one›); made;', 'm(x) := MACRO made := x; ENDMACRO;'],
    ['a := ‹one›; m();', 'm() := MACRO a ENDMACRO;'],
    ['%bundle install ./Tools\nIMPORT Tools;'],
    ['%save people saved.csv\n%read saved.csv'],
    ['later(1); ‹nothing›;', 'later(n) := n;'],
    ['SORT(cities, ‹seize›);', '%read a.csv AS cities'],
    ['IMPORT UT; UT.A + UT.‹B›;', '%%module UT.A\nEXPORT A := 1;'],
    ['‹m(1)›;', 'm(x) := MACRO x + absent ENDMACRO;'],
    ['rate + ‹rates›;', '%run setup.ecl'],
    ['‹people›;', '%reset'],
    ['unfinished + 1;', 'unfinished := 1 +'],
    ['next;', 'unfinished := 1 +', 'next := unfinished;'],
    ['‹other›;', 'unfinished := 1 +'],
    ['IMPORT Tools;', '%bundle install ./Tools'],
    ['%read saved.csv', '%save people saved.csv'],
    ["DATASET('~f', RECORDOF('~f', LOOKUP), THOR)(name = '');", "OUTPUT(people, , '~f');"],
    ['COUNT(people);', 'people := 1;', PEOPLE, 'people := DATASET([], {REAL r});'],
  ])('%j', async (marked, ...above) => {
    expect(await underlined(plain(marked), { above })).toBe(marked);
  });

  test('gives the number, the message and the hint, of warnings too', async () => {
    const { answer } = await client.ask('problems', { editor: 'test', code: "#WARNING('Mind.')\npeple;", above: [] });
    expect(answer).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Mind.') },
      { severity: 'error', title: 'Error C2167', message: 'peple is not defined.', details: ['Did you mean people?'] },
    ]);
  });

  test('runs nothing, and leaves nothing behind', async () => {
    const writing = `IMPORT JavaScript; INTEGER f() := EMBED(JavaScript : FOLD)
      process.getBuiltinModule('fs').writeFileSync('folded', ''); 1 ENDEMBED; #IF(f() = 1) 1; #END`;
    const graph = "%graph --run OUTPUT(people, , '~written')";
    for (const code of [writing, graph, "OUTPUT(people, , '~written');", '%save people saved.csv', 'typed := 1;']) {
      expect(await underlined(code, { above: [code] })).toBe(code);
    }
    expect(fs.readdirSync(client.folder).filter((name) => /folded|saved|store/.test(name))).toEqual([]);
    expect(await underlined('typed;')).toBe('‹typed›;');
    expect((await client.request('execute_request', { code: 'typed;' })).evalue).toBe('typed is not defined.');
  });

  test('leaves code for a cluster to the cluster, and does not call it', async () => {
    let calls = 0;
    const server = net.createServer((socket) => socket.destroy() && calls++).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const code = `%connect http://127.0.0.1:${(server.address() as net.AddressInfo).port}\nIMPORT OnlyThere; 1;`;
    const marked = await underlined(code).finally(() => server.close());
    expect([marked, calls]).toEqual([code, 0]);
  });

  test('answers while a cell runs, and outlives code that never ends', async () => {
    const interrupt = await startEndless('during := 1;');
    const stuck = underlined(`#IF(${ENDLESS.slice(0, -1)} = 1) 1; #END`);
    // The first question must be under way, or the second would only take its place in the queue.
    await client.ask('origins', []);
    expect(await underlined('during + peple;')).toBe('during + ‹peple›;');
    expect(await stuck).not.toContain('‹');
    await interrupt();
  });

  test.each([
    ['IMPORT $; EXPORT Two := $.One + 1;'],
    ['IMPORT Lib; EXPORT Two := Lib.‹Once›;'],
    ['IMPORT $.^ AS Root; EXPORT Two := Root.Top;'],
    ['IMPORT $.^ AS Root; IMPORT Lib; EXPORT Two := Root.Top + Lib.One;'],
    ['IMPORT Top; IMPORT ‹Nowhere›;'],
    ['EXPORT Two := COUNT(‹people›); ‹other›;'],
  ])('in a file, %j', async (marked) => {
    expect(await underlined(plain(marked), { path: path.join('project', 'Lib', 'Two.ecl') })).toBe(marked);
  });

  test.each([
    ['failed as it ran', "v := 1; FAIL('late');", 'v := DATASET([], {REAL r});'],
    ['came before a %reset', 'v := 1;', '%reset\nv := DATASET([], {REAL r});'],
  ])('does not take a cell that %s for one that is yet to run', async (_, ...above) => {
    for (const code of above) await run(code);
    expect(await underlined('SORT(v, r, s);', { above })).toBe('SORT(v, r, ‹s›);');
  });

  test('ends its evaluator once nothing has been asked for a while, and starts another when it must', async () => {
    jest.useFakeTimers();
    let alive = 0;
    const checker = new Checker(new Set(), (receive) => {
      alive++;
      return { send: () => receive({ kind: 'answer', answer: { findings: [] } }), kill: () => alive-- };
    });
    const aliveAfter = async (minutes: number): Promise<number> => {
      await checker.check({ editor: 'test', code: '1;', above: [] });
      await jest.advanceTimersByTimeAsync(minutes * 60_000);
      return alive;
    };
    const counts = [await aliveAfter(9), await aliveAfter(9), await aliveAfter(11), await aliveAfter(1)];
    checker.close();
    counts.push(alive, jest.getTimerCount());
    jest.useRealTimers();
    expect(counts).toEqual([1, 1, 0, 1, 0, 0]);
  });

  test('refuses a malformed question', async () => {
    expect((await client.ask('problems', { code: 1 })).error).toContain('malformed');
  });
});

describe('stale outputs', () => {
  async function changedSince(number: number): Promise<string[] | undefined> {
    const { used, latest }: Origins = (await client.ask('origins', [{ number }])).answer;
    return used[0]?.filter(({ key, digest }) => latest[key] !== digest).map(({ name }) => name);
  }

  const embedding = (value: number): string => `INTEGER e() := EMBED(JavaScript) ${value} ENDEMBED;`;
  const MODULE_A = '%%module UT.A\nIMPORT $; EXPORT A := $.B;';
  const moduleOf = (name: string, value: number): string => `%%module UT.${name}\nEXPORT ${name} := ${value};`;

  test.each<[before: string[], output: string, after: string[], names: string[]]>([
    [['a := 1;'], 'a;', ['A := 2;'], ['a']],
    [['a := 1;'], 'a;', ['// The same.\na  :=  1'], []],
    [['a := 1;'], 'a;', ['a := 2;', 'a := 1;'], []],
    [['a := 1; b := 2;'], 'a;', ['a := 1; b := 3;'], []],
    [['a := 1;'], 'a;', ['a := 2; nothing;'], []],
    [['a := 1; f(n) := n + a; b := f(1);'], 'b;', ['a := 2;'], ['a']],
    [['a := 1; b := a;', 'a := 2;'], 'b;', ['a := 3;'], ['a']],
    [['m(n) := MACRO n := 1; ENDMACRO;', 'm(b);'], 'b;', ['m(n) := MACRO n := 2; ENDMACRO;'], ['m']],
    [[`IMPORT JavaScript; ${embedding(1)}`], 'e();', [embedding(2)], ['e']],
    [['a := 1;'], '#IF(a = 1) 1; #END', ['a := 2;'], ['a']],
    [['a := 1; f(a) := a; d := DATASET([{1}], {INTEGER a});'], 'f(1); SORT(d, a);', ['a := 2;'], []],
    [['a := 1;'], 'own := a; own;', ['own := 2; a := 2;'], ['a']],
    [['a := 1;'], 'b := a;', ['a := 2;'], []],
    [['a := 1;'], "a; FAIL('late');", ['a := 2;'], ['a']],
    [['%read a.csv AS d'], '%profile d', ['%read b.csv AS d'], ['d']],
    [['%read a.csv AS d'], 'd;', ['%read a.csv AS d'], []],
    [['m() := MACRO 1 ENDMACRO;'], '%%expand\nm();', ['m() := MACRO 2 ENDMACRO;'], ['m']],
    [[moduleOf('B', 1), MODULE_A], 'IMPORT UT; UT.A;', [moduleOf('B', 2)], ['UT.B']],
    [[moduleOf('B', 1), moduleOf('C', 1), 'IMPORT UT.B, UT.C;'], 'B;', [moduleOf('C', 2), 'IMPORT UT.B;'], []],
    [[moduleOf('B', 1), moduleOf('C', 1), 'IMPORT UT.B AS Tool;'], 'Tool;', ['IMPORT UT.C AS Tool;'], ['Tool']],
    [['rate := 1;'], 'rate;', ['%run setup.ecl'], ['rate']],
    [['a := 1;'], 'a;', ['%reset'], []],
    [['a := 1;'], 'a;', ['%reset\na := 2;'], ['a']],
  ])('after %j, the output of %j, then %j', async (before, output, after, names) => {
    for (const code of ['%reset', ...before]) await run(code);
    const number = await run(output);
    for (const code of after) await run(code);
    expect(await changedSince(number)).toEqual(names);
  });

  test('are told across an interrupt, also those of the cell that was interrupted', async () => {
    await run('a := 1; b := a;');
    const earlier = await run('b;');
    const interrupted = await (await startEndless('b;'))();
    await run('b := a;');
    expect([await changedSince(earlier), await changedSince(interrupted)]).toEqual([[], []]);
    await run('a := 2;');
    expect([await changedSince(earlier), await changedSince(interrupted)]).toEqual([['a'], ['a']]);
  });

  test('are not told of a cell that this kernel did not run', async () => {
    const number = await run('1;');
    const { answer } = await client.ask('origins', [{ number, code: '1;' }, { number, code: '2;' }, { number: 9999 }]);
    expect(answer.used).toEqual([[], null, null]);
  });
});
