import { command, type Files, scratchFolder } from '../../support/command.js';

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
  const { status, stderr } = run(file, content);
  expect(status).toBe(2);
  expect(stderr).toContain(`Cannot read the notebook ${file}: `);
  expect(stderr).toContain(cause);
});
