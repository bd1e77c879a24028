import { Client } from '../client.js';

let client: Client;

beforeAll(async () => {
  client = await Client.start();
  await client.execute(`
    Less(a, b) := MACRO a < b ENDMACRO;
    Check(name, n) := MACRO #DECLARE(limit) #SET(limit, n * 2) name := IF(Less(n, %limit%), '<b>$1$', ''); ENDMACRO;`);
});
afterAll(() => client.stop());

const shown = async (code: string): Promise<string[]> =>
  (await client.execute(code)).displays.map((display) => display['text/plain']);

test('shows the expansion, and neither defines nor runs it', async () => {
  const { displays, values } = await client.execute('%%expand\nCheck(x, 3)\nx;');
  expect(displays[0]['text/plain']).toBe("Expansion: 2 lines\nx := IF((3 < 6), '<b>$1$', '');\nx;");
  expect(displays[0]['text/html']).toMatch(/mathjax_ignore.*<span style="color:[^"]*">'&lt;b&gt;\$1\$'<\/span>/);
  expect(values).toEqual([]);
  expect((await client.execute('x')).error).toContain('x is not defined');
});

test('--steps shows each level with its symbols', async () => {
  expect(await shown('%%expand --steps\nCheck(x, 3)')).toEqual([
    "Level 1: Check\n// Check: %limit% = '6'\nx := IF(Less(3, 6), '<b>$1$', '');",
    "Level 2: Less\nx := IF((3 < 6), '<b>$1$', '');",
  ]);
});

test.each(['--depth 1', '--depth=1', '--depth 1 --steps'])('%s leaves inner macros as written', async (options) => {
  expect(await shown(`%%expand ${options}\nCheck(x, 3)`)).toEqual([expect.stringContaining('Less(3, 6)')]);
});

test('an error follows the code that came before it', async () => {
  const { displays, error } = await client.execute('%%expand\na := 1;\nCheck(x)');
  expect(displays[0]['text/plain']).toContain('a := 1;');
  expect(error).toMatch(/needs a value for its parameter n[^]*line 3/);
});

test('a long expansion is cut short', async () => {
  const [text] = await shown('%%expand\n#DECLARE(i) #LOOP #SET(i, %i% + 1) %i%; #IF(%i% = 2005) #BREAK #END #END');
  expect(text).toMatch(/\n2000;\n… 5 more lines$/);
});

test.each([
  ['--step', 'has no option --step'],
  ['--depth', 'whole number'],
  ['--depth -1', 'whole number'],
])('refuses %s', async (options, message) => {
  expect((await client.execute(`%%expand ${options}\n1`)).error).toContain(message);
});

test.each([
  ['Chek(x, 3)', /Chek is not defined, so this call is left[^]*line 2, column 1[^]*Did you mean Check\?/],
  ['OUTPUT(Failed(1));', /Failed is not defined[^]*A cell that does not compile defines nothing/],
  [
    'Tools := MODULE EXPORT Mac() := MACRO 1 ENDMACRO; END; x := Tools.Mak();',
    /Mak is not defined[^]*Did you mean Mac/,
  ],
  ['Outer() := MACRO Les(1, 2) ENDMACRO; Outer();', /Les is not defined[^]*In Outer, used at/],
  ['f(INTEGER n) := FUNCTION Chek(r, n); RETURN r; END;', /Chek is not defined[^]*Did you mean Check\?/],
  ['M := MODULE EXPORT x := Les(1, 2); END;', /Les is not defined/],
  ['f() := FUNCTION x := Les(1, 2); RETURN x; END;', /^Warning: Les is not defined(?![^]*Warning)/],
  ['B := MODULE EXPORT g(n) := n; END; M(DATASET({INTEGER n}) d) := MODULE(B) EXPORT x := d(n > g(1)); END;', /^$/],
  ['d := DATASET([], {DATASET({INTEGER n}) kids}); DEDUP(d(EXISTS(kids(n > 1))), KEEP(2)); Less(nothing, 1)', /^$/],
])('says whether %j calls what is not defined', async (code, warning) => {
  await client.execute('Failed(a) := MACRO a ENDMACRO; 1 +;');
  const { streams, error } = await client.execute(`%%expand\n${code}`);
  expect([streams, error]).toEqual([expect.stringMatching(warning), '']);
});
