import fs from 'node:fs';
import { decodeSource } from '../../interpreter/index.js';
import { CommandError, reasonOf } from '../command-error.js';
import type { Notebook } from '../notebook/notebook.js';
import { NotebookError, parseNotebook } from '../notebook/parse.js';

export function readNotebookFile(file: string): Notebook {
  let bytes: Uint8Array;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    throw new CommandError(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
  return readNotebook(file, decodeSource(bytes));
}

export function readNotebook(file: string, text: string): Notebook {
  try {
    return parseNotebook(file, text);
  } catch (error) {
    if (!(error instanceof NotebookError)) throw error;
    throw new CommandError(`Cannot read the notebook ${file}: ${error.message}.`);
  }
}
