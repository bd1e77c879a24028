import { until } from '../support/processes.js';
import { ENDLESS } from '../support/programs.js';
import { Client, isProgress } from './client.js';

let client: Client;

beforeAll(async () => {
  client = await Client.start({
    files: { 'data/My sales.csv': '', 'data/notes.txt': '', 'data/.hidden': '', 'setup.ecl': '', 'sums.ipynb': '' },
  });
  await client.execute(`
    /** Everyone we know. */
    people := DATASET([{'Ann', 31}], {STRING name, UNSIGNED1 age});
    OUTPUT(people, , '~census::people');`);
});
afterAll(() => client.stop());

/** `|` marks the cursor. */
function ask(type: 'complete' | 'inspect', marked: string) {
  const content = { code: marked.replace('|', ''), cursor_pos: Array.from(marked).indexOf('|') };
  return client.request(`${type}_request`, content);
}

test.each([
  ['peo|', ['people']],
  ['people.|', ['name', 'age']],
  ['SORT(people, nam|', ['name']],
  ['PROJECT(people, TRANSFORM({STRING s}, SELF.s := LEFT.n|', ['name']],
  ['IMPORT Std; Std.Str.ToUp|', ['ToUpperCase']],
  ["DATASET('~cen|", ['~census::people']],
  ['#DECL|', ['#DECLARE']],
  ['1;\n%res|', ['%reset']],
  ['%%mod|', ['%%module']],
  ['%help %ti|', ['%time']],
  ['%time COUNT(peo|', ['people']],
  ['fresh := 1\n%rows 5\nfre|', ['fresh']],
  ['%read da|', ['data/']],
  ['%read data/|', ['My sales.csv', 'notes.txt']],
  ['%read "data/My s|', ['My sales.csv']],
  ['%read data/notes.txt sep|', ['separator=']],
  ['%read data/notes.txt separator=s|', ['space', 'semicolon']],
  ['%save peo|', ['people']],
  ['%save people(age > 1 AND age|', ['age']],
  ['%save people(age > 1) "data/|', ['My sales.csv']],
  ['%save people(age > 1) da|', ['data/']],
  ['%save people data/My|', []],
  ['%run s|', ['setup.ecl', 'sums.ipynb']],
  ['%run nowhere/|', []],
  ['%export s|', ['setup.ecl']],
  ['%bundle install da|', ['data/']],
  ['%bundle install x --|', ['--branch', '--update', '--force']],
  ['%%expand --s|', ['--steps']],
  ['%graph --|', ['--run']],
  ['%strict o|', ['on', 'off']],
  ['%help LEFT O|', ['LEFT OUTER', 'LEFT ONLY']],
  ['#DECLARE(reply)\n%re|', ['%reply%', '%read', '%reset']],
])('completes %j', async (marked, matches) => {
  expect((await ask('complete', marked)).matches).toEqual(matches);
});

test('counts code points, and gives each match its type', async () => {
  expect(await ask('complete', "U'😀😀'; people.a| + 1")).toEqual({
    status: 'ok',
    matches: ['age'],
    cursor_start: 14,
    cursor_end: 15,
    metadata: {
      _jupyter_types_experimental: [{ text: 'age', type: 'field', signature: 'UNSIGNED1', start: 14, end: 15 }],
    },
  });
});

test.each([
  ["U'😀😀😀😀'; peop|le", /Everyone we know[^]*UNSIGNED1 age;[^]*Defined in Cell 1/],
  ['DEDUP(people, |', /DEDUP\([^]*Example:/],
  ['%ro|ws 5', /%rows \[N\]/],
  ['%time peo|ple', /Everyone we know/],
])('inspects %j', async (marked, text) => {
  const { found, data } = await ask('inspect', marked);
  expect([found, Object.keys(data)]).toEqual([true, ['text/markdown', 'text/plain']]);
  expect(data['text/plain']).toMatch(text);
});

test('finds nothing on an unknown name', async () => {
  expect(await ask('inspect', 'nobo|dy')).toEqual({ status: 'ok', found: false, data: {}, metadata: {} });
});

async function during(code: string, action: (id: string) => Promise<void>): Promise<string> {
  const id = client.send('execute_request', { code: `${code} ${ENDLESS}` });
  await until(() => client.published(id).some(isProgress));
  await action(id);
  await client.request('interrupt_request', {}, 'control');
  await client.idle(id);
  return id;
}

test('a long cell shows progress, and leaves none behind', async () => {
  const id = await during('', async (running) => {
    await until(() => client.published(running).some(({ type }) => type === 'update_display_data'));
  });
  const progress = client.published(id).filter(isProgress);
  expect(progress[0].content.data['text/plain']).toMatch(/ · [\d.]+ s$/);
  expect(progress.at(-1)?.type).toBe('clear_output');
});

test('progress names the operation at work, and its rows', async () => {
  await during('COUNT(DATASET(4000000000, TRANSFORM({UNSIGNED n}, SELF.n := RANDOM()))(n = 7));', async (id) => {
    const texts = () => client.published(id).map(({ content }) => content.data?.['text/plain'] ?? '');
    expect(await until(() => texts().find((text) => text.includes('rows')))).toMatch(
      /^[A-Z]+ · [\d,]+ rows · [\d.]+ s$/,
    );
  });
});

test('progress below a result is emptied, and the result stays', async () => {
  const progress = client.published(await during('OUTPUT(1);', async () => {})).filter(isProgress);
  expect(progress.at(-1)).toMatchObject({ type: 'update_display_data', content: { data: { 'text/plain': '' } } });
});

test('answers while a cell runs, knowing its definitions, and then says that it is still busy', async () => {
  await during('latest := 1;', async (id) => {
    expect((await ask('complete', 'lates|')).matches).toEqual(['latest']);
    expect((await ask('inspect', 'people|')).found).toBe(true);
    await until(() => client.received.findLast(({ type }) => type === 'status')?.parent === id);
  });
  await client.execute('%reset');
  await during('later := 1;', async () => {
    expect((await ask('complete', 'late|')).matches).toEqual(['later']);
  });
});

test.each([
  ['MODULE', /^MODULE: structure\n[^]*\n%%module: magic/],
  ['left only', /^LEFT ONLY: option of JOIN[^]*Example/],
  ['time', /^%time: magic/],
  ['%%module', /^%%module: magic(?![^]*structure)/],
])('%%help %s', async (name, text) => {
  expect((await client.execute(`%help ${name}`)).displays[0]['text/plain']).toMatch(text);
});

test('Shift+Tab knows a structure', async () => {
  expect((await ask('inspect', 'r := REC|ORD')).data['text/markdown']).toContain('**RECORD** · structure');
});
