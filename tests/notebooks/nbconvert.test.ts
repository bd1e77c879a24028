// Jupyter's own runner executes every tutorial and turns it into a page.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { provideJupyterLab } from '../../kernel/commands/python.js';
import { command, environment, scratchFolder } from '../support/command.js';
import { FOLDER, NOTEBOOKS, visibleFiles } from './tutorials.js';

const PATIENCE_MS = 240_000;

/** With no saved outputs, whatever a page shows was computed by this run. */
function withoutOutputs(text: string): string {
  const notebook = JSON.parse(text);
  for (const cell of notebook.cells) if (cell.outputs) cell.outputs = [];
  return JSON.stringify(notebook);
}

let folder: string;

beforeAll(() => {
  const files = visibleFiles(FOLDER);
  for (const name of NOTEBOOKS) files[name] = withoutOutputs(files[name].toString());
  folder = scratchFolder(files);
  const home = scratchFolder();
  const env = { JUPYTER_DATA_DIR: home, JUPYTER_CONFIG_DIR: home, JUPYTER_PREFER_ENV_PATH: '0' };
  expect(command(['install'], { env }).status).toBe(0);

  // JupyterLab depends on nbconvert, so the two are installed side by side.
  const jupyter = provideJupyterLab().replace(/-lab(\.exe)?$/, '$1');
  const { status, stderr } = spawnSync(jupyter, ['nbconvert', '--execute', '--to', 'html', ...NOTEBOOKS], {
    cwd: folder,
    env: environment(env),
    encoding: 'utf8',
    timeout: PATIENCE_MS,
  });
  if (status !== 0) throw new Error(`nbconvert failed:\n${stderr}`);
}, PATIENCE_MS);

const count = (text: string, part: string): number => text.split(part).length - 1;

test.each(NOTEBOOKS)('the page for %s has all its tables and pictures', (name) => {
  const saved = fs.readFileSync(path.join(FOLDER, name), 'utf8');
  const page = fs.readFileSync(path.join(folder, name.replace(/ipynb$/, 'html')), 'utf8');
  const body = page.slice(page.indexOf('<body'));
  expect(count(body, 'ecl-result')).toBeGreaterThan(0);
  expect(count(body, 'ecl-result')).toBe(count(saved, 'ecl-result'));
  expect(count(body, 'data:image/svg+xml')).toBe(count(saved, '"image/svg+xml"'));
});
