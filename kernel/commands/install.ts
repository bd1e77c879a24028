import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import template from '../../kernel.json' with { type: 'json' };
import { CommandError, reasonOf } from '../command-error.js';
import { findPython } from './python.js';

export interface InstallOptions {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

/** Registers the kernelspec `ecl` and JupyterLab's extension. It needs no Jupyter, and the spec needs nothing on PATH. */
export function install({ sysPrefix, prefix }: InstallOptions): void {
  const root = sysPrefix ? activePrefix() : prefix;
  const data = root === undefined ? userDataFolder() : path.join(root, 'share', 'jupyter');
  const folder = path.resolve(data, 'kernels', 'ecl');
  const script = fileURLToPath(new URL('./cli.js', import.meta.url));
  const spec = { ...template, argv: [process.execPath, script, ...template.argv.slice(1)] };
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'kernel.json'), `${JSON.stringify(spec, undefined, 2)}\n`);
    fs.copyFileSync(new URL('./logo.svg', import.meta.url), path.join(folder, 'logo-svg.svg'));
    copyExtension(path.resolve(data, 'labextensions', 'ecl-kernel'));
  } catch (error) {
    throw new CommandError(`Cannot register the kernel in ${data}: ${reasonOf(error)}`);
  }
  console.log(`Registered the ECL kernel in ${folder}`);
}

function copyExtension(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(fileURLToPath(new URL('./labextension', import.meta.url)), folder, { recursive: true });
}

function activePrefix(): string {
  return execFileSync(findPython(), ['-c', 'import sys; print(sys.prefix)'], { encoding: 'utf8' }).trim();
}

/** Where Jupyter looks for the user's own kernels. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, JUPYTER_PLATFORM_DIRS = 'no', APPDATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  const usesPlatformDirs = !/^(no?|false|off|0|0\.0)$/i.test(JUPYTER_PLATFORM_DIRS);
  if (process.platform === 'darwin')
    return path.join(os.homedir(), 'Library', usesPlatformDirs ? 'Application Support' : '', 'Jupyter');
  if (process.platform === 'win32' && usesPlatformDirs && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'Jupyter');
  if (process.platform === 'win32' && APPDATA) return path.join(APPDATA, 'jupyter');
  return path.join(XDG_DATA_HOME || path.join(os.homedir(), '.local', 'share'), 'jupyter');
}
