// The notebooks of notebooks/, and the files that they read.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Files } from '../support/command.js';

export const FOLDER = fileURLToPath(new URL('../../notebooks', import.meta.url));

export const NOTEBOOKS = fs.readdirSync(FOLDER).filter((name) => name.endsWith('.ipynb'));

/** The files under a folder, less hidden ones such as the store and JupyterLab's checkpoints. */
export function visibleFiles(folder: string): Files {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => !name.split(path.sep).some((part) => part.startsWith('.')))
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}
