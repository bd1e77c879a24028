import fs from 'node:fs';
import path from 'node:path';
import { CommandError } from '../../../kernel/command-error.js';
import { readNotebook } from '../../../kernel/commands/notebook-file.js';
import { command, type Files, scratchFolder } from '../../support/command.js';

// Only the built command can start an evaluator, so what is called in process gets a stand-in.
const localLanguage = jest.fn();
jest.doMock('../../../kernel/local-language.js', () => ({ localLanguage }));
const { executeNotebook } = jest.requireActual('../../../kernel/commands/executed-notebook.js');
const { saveExecutedNotebook } = jest.requireActual('../../../kernel/commands/save-notebook.js');

const code = (source: string | string[], ...tags: string[]) => ({ cell_type: 'code', source, metadata: { tags } });
const jupyter = (...cells: object[]) => JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });

function run(file: string, content: string | Buffer, args: string[] = [], files: Files = {}, action = 'run') {
  return command([action, file, ...args], { cwd: scratchFolder({ ...files, [file]: content }) });
}

const LESSON = jupyter(
  { cell_type: 'markdown', source: '# Not ECL' },
  code(['%%module Six\n', 'EXPORT Six := 6;']),
  code(''),
  code('IMPORT Six, Seven; answer := Six * Seven;\nanswer;\n%rows 1\nDATASET([{1}, {2}], {INTEGER n});\n%rows'),
  code('missing', 'raises-exception'),
  code("FAIL('skipped')", 'skip-execution'),
);
const BESIDE = { 'work/Seven.ecl': 'EXPORT Seven := 7;' };

test('runs the cells of a Jupyter notebook in its own folder, with their magics', () => {
  const { status, stdout, stderr } = run('work/lesson.ipynb', Buffer.from(`\uFEFF${LESSON}`, 'utf16le'), [], BESIDE);
  expect(stdout.split('\n\n')).toEqual([
    'Cell 2 Result 1: INTEGER8\n42',
    'Cell 2 Result 1 (2): 2 rows\n       n\nINTEGER8\n========\n       1\n       2',
    'Each result shows up to 1 row.\n',
  ]);
  expect(stderr).toContain('Cell 3, line 1, column 1');
  expect(status).toBe(0);
});

test('in JSON, standard output is one document of results', () => {
  const { stdout, stderr } = run('work/lesson.ipynb', LESSON, ['--format', 'json'], BESIDE);
  expect(Object.keys(JSON.parse(stdout))).toEqual(['Cell 2 Result 1', 'Cell 2 Result 1 (2)']);
  expect(stderr).toContain('Each result shows');
});

test('stops at a cell that fails, which check does not run', () => {
  const notebook = jupyter(code('1'), code("FAIL('here');\n%time late := 3"), code('late'));
  const { status, stdout } = run('a.ipynb', notebook, ['--format', 'xml']);
  expect(status).toBe(1);
  expect(stdout).toContain('<Message>here</Message>');
  expect(stdout.match(/<Dataset.*/g)).toEqual(["<Dataset name='Cell 1 Result 1'>"]);
  expect(run('a.ipynb', notebook, [], {}, 'check')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each(
  [
    {
      nodes: [
        { mode: 'md', value: 'Words' },
        { mode: 'ecl', value: 'n := 6;' },
        { mode: 'ecl', value: 'n := 0;', private: true },
        { mode: 'js', value: 'Plot.plot()' },
        { mode: 'ecl', value: 'n * 7' },
      ],
    },
    [
      { kind: 1, language: 'markdown', value: 'Words' },
      { kind: 2, language: 'ecl', value: '6 * 7' },
    ],
  ].map((notebook) => JSON.stringify(notebook)),
)('runs the ECL cells of a VS Code notebook: %#', (notebook) => {
  expect(run('a.eclnb', notebook)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^.*\n42\n$/) });
});

test.each([
  ['a.ipynb', '{"cells": [', 'JSON'],
  ['a.ipynb', '{"nbformat": 3, "worksheets": []}', 'only version 4'],
  ['a.ipynb', jupyter({ cell_type: 'code', source: 7 }), 'cells.0.source'],
  ['a.ipynb', '{"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}}', 'python, not ECL'],
  ['a.ipynb', '', 'the file is empty'],
  ['a.eclnb', '{}', 'nodes'],
])('refuses %s with %s', (file, content, cause) => {
  expect(() => readNotebook(file, content)).toThrow(`Cannot read the notebook ${file}: `);
  expect(() => readNotebook(file, content)).toThrow(cause);
});

test.each([
  ['', [], 'Cannot read the notebook a.ipynb: the file is empty'],
  [LESSON, ['--output', 'nowhere/done.ipynb'], 'Cannot write nowhere/done.ipynb: no such file'],
])('a refusal is a usage error: %#', (content, args, cause) => {
  expect(run('a.ipynb', content, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

describe('--output', () => {
  function save(file: string, content: string, ...args: string[]) {
    const cwd = scratchFolder({ ...BESIDE, [file]: content });
    const outcome = command(['run', file, '--output', 'done.ipynb', ...args], { cwd });
    expect(fs.readdirSync(cwd).filter((name) => name.endsWith('.tmp'))).toEqual([]);
    return { ...outcome, notebook: JSON.parse(fs.readFileSync(path.join(cwd, 'done.ipynb'), 'utf8')) };
  }
  const kinds = ({ execution_count: count, outputs }) => [count, outputs?.map((output) => output.output_type)];

  test('saves the outputs up to a cell that fails, and none of an earlier run', () => {
    const stale = { ...code('1'), execution_count: 9, outputs: [{ output_type: 'stream', name: 'stdout', text: '' }] };
    const cells = [...JSON.parse(LESSON).cells, code("size := 1 : STORED('size'); size; FAIL('here');"), stale];
    const { status, stdout, stderr, notebook } = save('work/a.ipynb', jupyter(...cells), '-Xsize=5');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^Error.*here\n {2}Cell 4, line 1/);
    expect(notebook.cells.map(kinds)).toEqual([
      [undefined, undefined],
      [1, []],
      [null, []],
      [2, ['execute_result', 'execute_result', 'stream']],
      [3, ['error']],
      [null, []],
      [4, ['execute_result', 'error']],
      [null, []],
    ]);
    expect(notebook.cells[6].outputs[0].data['text/plain'].at(-1)).toBe('5');
    expect(new Set(notebook.cells.map(({ id }) => id)).size).toBe(cells.length);
    expect(notebook.metadata).toMatchObject({ kernelspec: { name: 'ecl' }, language_info: { name: 'ecl' } });
  });

  test('converts a notebook of VS Code, and warns of options that no cell used', () => {
    const nodes = [
      { mode: 'md', value: 'Words' },
      { mode: 'ecl', value: 'IMPORT six; n := six;' },
      { mode: 'ecl', value: 'n := 0;', private: true },
      { mode: 'js', value: 'Plot.plot()' },
      { mode: 'ecl', value: 'n * 7;\n%reset\n%dfu' },
    ];
    const { status, stderr, notebook } = save('a.eclnb', JSON.stringify({ nodes }), '-Dsix=6', '-Dseven=7');
    expect([status, stderr]).toEqual([0, 'Warning: -Dseven has no effect: nothing imports that name.\n']);
    expect(notebook.cells.map((cell) => cell.cell_type)).toEqual(['markdown', 'code', 'code', 'raw', 'code']);
    expect(notebook.cells[4].outputs[0].data['text/plain'].at(-1)).toBe('42');
  });

  test.each([
    ['a.ecl', 'done.ipynb', '--output takes a notebook'],
    ['a.ipynb', 'done.html', 'ends in .ipynb'],
  ])('refuses to save %s as %s', async (file, output, cause) => {
    const refusal = await saveExecutedNotebook(file, output, {}).catch((error) => error);
    expect(refusal).toBeInstanceOf(CommandError);
    expect(refusal.message).toContain(cause);
  });

  test('stops at a signal that comes too late to interrupt its cell', async () => {
    const stop = new AbortController();
    const execute = jest.fn(async () => stop.abort());
    localLanguage.mockReturnValue({ execute, info: {}, interrupt() {}, close() {} });
    const file = path.join(scratchFolder({ 'a.ipynb': jupyter(code('1'), code('2'), code('3')) }), 'a.ipynb');
    const { failure } = await executeNotebook(file, { signal: stop.signal });
    expect([failure?.name, execute.mock.calls.length]).toEqual(['Interrupted', 1]);
    expect(execute).toHaveBeenCalledWith(expect.objectContaining({ isBatch: true }), expect.anything());
  });
});

test('warns of each -X and -D that a file does not use', () => {
  const program = `IMPORT Tuning; #CONSTANT('fixed', 1); size := 1 : STORED('Size'); fixed := 0 : STORED('fixed');
    size + fixed + Tuning.depth + IF(#ISDEFINED($.verbose), 1, 0);`;
  const used = ['-XSIZE=2', '-DTuning.depth=3', '-Dverbose'];
  const { status, stderr } = run('a.ecl', program, [...used, '-Xsise=2', '-Xfixed=2', '-DTuning.width=3']);
  expect(status).toBe(0);
  expect(stderr.match(/-[XD]\S+|Did you mean.*/g)).toEqual([
    '-DTuning.width',
    '-Xsise',
    'Did you mean size?',
    '-Xfixed',
  ]);
});
