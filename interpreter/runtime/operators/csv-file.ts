import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import type { CsvOptions } from '../../formats/csv-options.js';
import { readCsv } from '../../formats/csv-reader.js';
import type { RecordType } from '../../types/type.js';
import { EclError } from '../../values/error.js';
import { workunitRoutine } from '../routine.js';
import type { Rows } from '../rows.js';

const CHUNK_SIZE = 1 << 20;

export const readCsvFile = workunitRoutine(
  'readCsvFile',
  (workunit, name: string, record: RecordType, options: CsvOptions): Rows => {
    const file = localPath(name, workunit.environment.workingFolder);
    const warn = (message: string): void => {
      workunit.warn(`${name}: ${message}`);
    };
    return readCsv(chunksOf(file, name), record, { ...options, warn });
  },
);

function localPath(name: string, folder: string): string {
  const [, scopes] = /^~file::(?:\.|localhost|127\.0\.0\.1)::(.+)$/i.exec(name.trim()) ?? [];
  if (scopes === undefined) throw new EclError(`The file ${name} is not local: write ~file::localhost::name.`);
  const parts = scopes
    .split('::')
    .map((part) => part.toLowerCase().replace(/\^(.)/g, (_, letter: string) => letter.toUpperCase()));
  if (parts.some((part) => part === '..' || /[/\\]/.test(part)))
    throw new EclError(`${name} is not a valid file name.`);
  return path.join(folder, ...parts);
}

function* chunksOf(file: string, name: string): Iterable<Uint8Array> {
  let descriptor: number;
  try {
    descriptor = openSync(file, 'r');
  } catch {
    throw new EclError(`The file ${name} cannot be opened: looked for ${file}.`);
  }
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}
