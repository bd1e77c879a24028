import fs from 'node:fs';
import path from 'node:path';
import { command, type Environment, type Files, scratchFolder } from '../../support/command.js';
import { GREEDY, LITTLE_MEMORY } from '../../support/programs.js';

function run(code: string | Buffer, args: string[] = [], files: Files = {}, env: Environment = {}) {
  return command(['run', 'main.ecl', ...args], { cwd: scratchFolder({ ...files, 'main.ecl': code }), env });
}

const TWO_RESULTS = `
  OUTPUT(DATASET([{'a,"b"', 1}, {'<c>', 18446744073709551615}], {STRING s, UNSIGNED8 n}), NAMED('pairs'));
  6 * 7;`;

test.each([
  [
    'table',
    [
      'pairs: 2 rows',
      's                          n',
      'STRING             UNSIGNED8',
      '======  ====================',
      'a,"b"                      1',
      '<c>     18446744073709551615',
      '',
      'Result 2: INTEGER8',
      '42',
    ],
  ],
  [
    'xml',
    [
      "<Dataset name='pairs'>",
      ' <Row><s>a,&quot;b&quot;</s><n>1</n></Row>',
      ' <Row><s>&lt;c&gt;</s><n>18446744073709551615</n></Row>',
      '</Dataset>',
      "<Dataset name='Result 2'>",
      ' <Row><Result_2>42</Result_2></Row>',
      '</Dataset>',
    ],
  ],
  ['csv', ['s,n', '"a,""b""",1', '<c>,18446744073709551615', '', 'result_2', '42']],
])('prints results as %s', (format, lines) => {
  expect(run(TWO_RESULTS, ['--format', format])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `${lines.join('\n')}\n`,
  });
});

test('prints results as one JSON object', () => {
  const { stdout } = run(TWO_RESULTS, ['--format', 'json']);
  expect(stdout).toContain('18446744073709551615');
  expect(JSON.parse(stdout)).toMatchObject({
    pairs: [{ s: 'a,"b"', n: '1' }, { s: '<c>' }],
    'Result 2': [{ Result_2: '42' }],
  });
});

test('prints every row', () => {
  const { stdout } = run('DATASET(50000, TRANSFORM({UNSIGNED n}, SELF.n := COUNTER))', ['--format', 'csv']);
  expect(stdout.trimEnd().split('\n')).toHaveLength(50001);
});

test('reads source in UTF-16', () => {
  expect(run(Buffer.from("\uFEFFU'電腦';\r\n", 'utf16le')).stdout).toMatch(/^電腦$/m);
});

test('a mistake goes to standard error with its place, and the status is 1', () => {
  const { status, stdout, stderr } = run('total := 1;\ntotl;');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('main.ecl, line 2, column 1\n  2 | totl;\n    | ^^^^\n  Did you mean total?');
});

test('in XML, a failure is an Exception beside the results before it', () => {
  const { status, stdout } = run("SEQUENTIAL(OUTPUT(1), FAIL(99, 'a < b\\nc'));", ['--format', 'xml']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^<Exception><Code>99<\/Code>.*<Message>a &lt; b&#10;c<\/Message><\/Exception>$/m);
  expect(stdout).toContain('<Result_1>1</Result_1>');
});

test('a failed ASSERT is an Exception, and the workunit completes', () => {
  const { status, stdout } = run("ASSERT(RANDOM() < 0, 'negative');", ['--format', 'xml']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^<Exception>.*<Message>negative<\/Message>/);
});

test('running out of memory is a plain failure', () => {
  const { status, stdout, stderr } = run(GREEDY, ['--format', 'xml'], {}, LITTLE_MEMORY);
  expect([status, stderr]).toEqual([1, 'Error: Out of memory. The limit is 96 MB, which ECL_MEMORY changes.\n']);
  expect(stdout).toMatch(/^<Exception>.*Out of memory/);
});

test('compiles a program that nests more deeply than a default stack allows', () => {
  const definitions = Array.from({ length: 5000 }, (_, i) => `n${i + 1} := n${i} + 1;`);
  expect(run(`n0 := 0; ${definitions.join('\n')} n5000;`).stdout).toMatch(/^5000$/m);
});

test('imports from -I before ECL_PATH', () => {
  const files = { 'first/A.ecl': 'EXPORT A := 40;', 'later/A.ecl': 'EXPORT A := 0;', 'later/B.ecl': 'EXPORT B := 2;' };
  expect(run('IMPORT A, B; A + B', ['-I', 'first'], files, { ECL_PATH: 'later' }).stdout).toMatch(/^42$/m);
});

test('-D defines a constant and -X sets a STORED value', () => {
  const code = "IMPORT ^ AS root; n := 0 : STORED('n'); IF(root.enabled, root.base + n, 0);";
  expect(run(code, ['-Dbase=40', '-Denabled', '-Xn=2']).stdout).toMatch(/^42$/m);
});

test.each<[string, string[], Environment]>([
  ['.ecl-store', [], {}],
  ['named', [], { ECL_STORE: 'named' }],
  ['given', ['--store', 'given'], { ECL_STORE: 'named' }],
])('keeps logical files in %s', (store, args, env) => {
  const cwd = scratchFolder({ 'main.ecl': "OUTPUT(DATASET([{1}], {INTEGER n}), , '~a::b');" });
  expect(command(['run', 'main.ecl', ...args], { cwd, env }).status).toBe(0);
  expect(fs.readdirSync(cwd).sort()).toEqual([store, 'main.ecl'].sort());
  expect(fs.readdirSync(path.join(cwd, store))).not.toEqual([]);
});

test('check compiles and runs nothing', () => {
  const cwd = scratchFolder({ 'good.ecl': "OUTPUT(1); FAIL('ran');", 'bad.ecl': 'missing;' });
  expect(command(['check', 'good.ecl'], { cwd })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(command(['check', 'bad.ecl'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.ecl'),
  });
});

test.each<[string[], Environment, string]>([
  [['run', 'absent.ecl'], {}, 'Cannot read absent.ecl: no such file or directory.'],
  [['run', 'main.ecl', '--format', 'yaml'], {}, 'table, xml, json, csv'],
  [['run', 'main.ecl', '-I', 'absent'], {}, 'There is no folder absent'],
  [['run', 'main.ecl', '-D=1'], {}, 'name=value'],
  [['run', 'main.ecl'], { ECL_MEMORY: '2GB' }, 'ECL_MEMORY must be a number of megabytes'],
])('refuses %j %j with status 2', (args, env, message) => {
  const refusal = command(args, { cwd: scratchFolder({ 'main.ecl': '1' }), env });
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
