// Finds Python and JupyterLab, and installs JupyterLab where there is none.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder, pythonOnPath } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';

const WINDOWS = process.platform === 'win32';
const REQUIREMENT = 'jupyterlab>=4,<5';

export function findPython(): string {
  const python = pythonOnPath();
  if (!python) throw new CommandError('Python 3 is needed, and there is none on PATH.');
  return python;
}

/** The `jupyter-lab` program that ECL_JUPYTER names, or the one on PATH, or else one in a private environment. */
export function provideJupyterLab(): string {
  const named = process.env.ECL_JUPYTER;
  if (named) {
    const lab = labIn([scriptsOf(named), path.dirname(named)]);
    if (!fs.existsSync(named) || !lab) throw new CommandError(`ECL_JUPYTER is ${named}, which has no JupyterLab.`);
    return lab;
  }
  const environment = path.join(cacheFolder(), 'jupyter');
  const folders = [...(process.env.PATH ?? '').split(path.delimiter).filter(Boolean), scriptsOf(environment)];
  return labIn(folders) ?? installJupyterLab(environment);
}

function installJupyterLab(environment: string): string {
  console.log(`There is no JupyterLab on PATH. Installing one, once, in ${environment}`);
  if (!succeeds(findPython(), ['-m', 'venv', '--clear', environment])) {
    throw new CommandError('Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.');
  }
  const scripts = scriptsOf(environment);
  // One --quiet leaves pip's warnings, which alone say why an index could not be used.
  const pip = (...options: string[]): boolean =>
    succeeds(programIn(scripts, 'python'), ['-m', 'pip', 'install', '--quiet', ...options, REQUIREMENT]);
  // Retrying an index that is out of reach takes many minutes, when the next one configured may answer at once.
  if (!pip('--retries', '0') && !pip()) {
    fs.rmSync(environment, { recursive: true, force: true });
    throw new CommandError(
      'pip could not install JupyterLab, for the reason above. Put one on PATH, or name it in ECL_JUPYTER.',
    );
  }
  return programIn(scripts, 'jupyter-lab');
}

function succeeds(program: string, args: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: 'inherit' }).status === 0;
}

function labIn(folders: readonly string[]): string | undefined {
  return folders.map((folder) => programIn(folder, 'jupyter-lab')).find((file) => fs.existsSync(file));
}

function programIn(folder: string, name: string): string {
  return path.resolve(folder, WINDOWS ? `${name}.exe` : name);
}

function scriptsOf(environment: string): string {
  return path.join(environment, WINDOWS ? 'Scripts' : 'bin');
}
