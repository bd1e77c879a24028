import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder, type Environment, type Files } from '../support/command.js';
import { cli, NODE, windowsPath } from './node.js';

const WORDS = "R := {STRING word}; words := DATASET(['pear', 'fig'], R);";
const quoted = (text: string) => `'${text.replaceAll('\\', '\\\\')}'`;

/** The platform neither replaces a file with its own rows nor extends one. Both run here. */
const REFUSED_WRITES = ['Warning C2320', 'Warning C2311'];

const SCRIPTS = {
  'copy.cjs': 'process.stdin.pipe(process.stdout);',
  'endless.cjs': "setInterval(() => console.log('y'), 1);",
  'fail.cjs': "console.error('oops'); process.exitCode = 3;",
};
const script = (name: keyof typeof SCRIPTS) => quoted(`"${NODE}" ${name}`);

function run(code: string, files: Files = {}, env: Environment = {}) {
  const cwd = scratchFolder({ ...SCRIPTS, ...files, 'main.ecl': WORDS + code });
  const { status, stdout, stderr } = cli(['run', '--format', 'json', 'main.ecl'], cwd, env);
  const values = [...stdout.matchAll(/"(?:Result_\d+|word)": ?"?([^"\s,}]+)/g)].map(([, value]) => value);
  const messages = stderr.match(/^\w[^:\n]*/gm) ?? [];
  return { status, stderr, messages, values, read: (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8') };
}

test('imports, and knows its system', () => {
  const files = { 'Lib/N.ecl': 'EXPORT N := 6 *\r\n7;\r\n' };
  expect(run('IMPORT Lib; Lib.N; __OS__;', files)).toMatchObject({ stderr: '', values: ['42', 'windows'] });
});

test.each(['js', 'duckdb'])('the store replaces, extends and groups files, with the engine %s', (engine) => {
  const code = `IMPORT Std; aux := DATASET('~aux', R, THOR);
    SEQUENTIAL(
      OUTPUT(words[1..1], , '~aux'), OUTPUT(aux + words, , '~aux', OVERWRITE), OUTPUT(words, , '~aux', EXTEND),
      Std.File.CreateSuperFile('~all'), Std.File.AddSuperFile('~all', '~aux'),
      OUTPUT(SORT(DATASET('~all', R, THOR), word)));`;
  const values = ['fig', 'fig', 'pear', 'pear', 'pear'];
  expect(run(code, {}, { ECL_ENGINE: engine })).toMatchObject({ status: 0, messages: REFUSED_WRITES, values });
});

test('a file in a landing zone is extended, and replaced by what was read from it', () => {
  const code = `name := '~file::localhost::out.csv';
    SEQUENTIAL(OUTPUT(words, , name, CSV, EXTEND), OUTPUT(DATASET(name, R, CSV)[1..2], , name, CSV, OVERWRITE));`;
  const { status, messages, read } = run(code, { 'out.csv': 'plum\n' });
  expect([status, messages.toSorted(), read('out.csv')]).toEqual([0, REFUSED_WRITES.toSorted(), 'plum\npear\n']);
});

test('a landing zone on a drive that is missing has no files', () => {
  const settings = { 'ecl-kernel.json': JSON.stringify({ landingZones: { far: 'Q:\\data' } }) };
  const { stderr } = run("DATASET('~file::far::a.csv', R, CSV);", settings);
  expect(stderr).toContain('does not exist: looked for Q:\\data\\a.csv');
});

test('PIPE reads from a program, passes rows through one, and ends one that is endless', () => {
  const code = `PIPE('cmd /c echo hello', R, CSV);
    PIPE(words, ${script('copy.cjs')});
    SUM(PIPE(DATASET(50000, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), ${script('copy.cjs')}), n);
    CHOOSEN(PIPE(${script('endless.cjs')}, R, CSV), 1);`;
  expect(run(code)).toMatchObject({ stderr: '', values: ['hello', 'pear', 'fig', '1250025000', 'y'] });
});

test.each([
  ['a PIPE that fails', `PIPE(${script('fail.cjs')}, R, CSV);`, {}, 'ended with status 3: oops'],
  ['a missing program', "PIPE('absent', R, CSV);", {}, 'could not be run: absent was not found'],
  [
    'a missing Python',
    "IMPORT Python; INTEGER f() := EMBED(Python, '1'); f();",
    { ECL_PYTHON: 'absent' },
    'name it in ECL_PYTHON',
  ],
  ['a missing compiler', 'INTEGER f() := BEGINC++ return 1; ENDC++; f();', { CXX: 'absent' }, 'name a compiler in CXX'],
])('%s is explained', (_what, code, env, message) => {
  expect(run(code, {}, env)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test.each([
  ['0', 'Roaming/jupyter'],
  ['1', 'Local/Jupyter'],
])('with JUPYTER_PLATFORM_DIRS=%s, install registers the kernel in %s', (setting, expected) => {
  // Wine sets these two variables for itself, so they are changed from within.
  const cwd = scratchFolder({
    'folders.cjs': "Object.assign(process.env, { APPDATA: 'Roaming', LOCALAPPDATA: 'Local' });",
  });
  const env = { NODE_OPTIONS: '--require ./folders.cjs', JUPYTER_PLATFORM_DIRS: setting, JUPYTER_DATA_DIR: undefined };
  expect(cli(['install'], cwd, env).stdout).toContain(windowsPath(path.join(cwd, expected)));
  expect(JSON.parse(fs.readFileSync(path.join(cwd, expected, 'kernels/ecl/kernel.json'), 'utf8')).argv[0]).toBe(NODE);
});
