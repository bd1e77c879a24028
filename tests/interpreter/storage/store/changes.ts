/** Changes to a store, for tests that interrupt them. This file is also bundled into a script for child processes. */
import fs from 'node:fs';
import path from 'node:path';
import { nodeDisk } from '../../../../interpreter/machine/disk.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { quote } from '../../../../interpreter/storage/database/quote.js';
import { FileSystem } from '../../../../interpreter/storage/store/file-system.js';
import {
  addSubfiles,
  createSuperfile,
  promote,
  removeSubfiles,
} from '../../../../interpreter/storage/store/superfiles.js';
import { dieAtDiskCall } from '../../../support/interference.js';

export const open = (folder) =>
  new FileSystem({
    machine: { disk: nodeDisk, database },
    workingFolder: folder,
    storeFolder: path.join(folder, 'store'),
  });

/** Writes a word in two chunks, so that a write can be cut between them. */
export function write(system, name, word, mode = 'overwrite') {
  const chunks = [word.slice(0, 1), word.slice(1)].map((part) => Buffer.from(part));
  system.write(name, { kind: 'csv', chunks, describe: () => ({ attributes: {} }) }, mode);
}

/** Writes the word `new` as a columnar part, from a file that `populate` made. */
function writeColumnar(system, name) {
  const columnar = (file) => {
    fs.writeFileSync(file, fs.readFileSync(path.join(system.store.folder, '..', 'new.parquet')));
    return { rowCount: 1, flatSize: 3, columns: [{ type: 'STRING3' }] };
  };
  system.write(name, { kind: 'flat', chunks: [], columnar, describe: () => ({ attributes: {} }) }, 'overwrite');
}

export function read(system, name) {
  const files = system.open(name, { isOptional: true });
  try {
    return files.map((file) => Buffer.concat([...file.chunks()]).toString()).join('+');
  } finally {
    for (const file of files) file.close();
  }
}

export function populate(system) {
  for (const name of ['a', 'b', 'c']) write(system, name, `old ${name}`);
  write(system, '~file::.::out.txt', 'old text');
  database().run(`COPY (SELECT 'new' AS c0) TO ${quote(path.join(system.store.folder, '..', 'new.parquet'))}`);
  system.store.change((catalog) => promote(catalog, ['all'], ['b'], {}));
}

/** Each with the names to read, and what they hold before and after it. */
export const CHANGES = {
  'first write': { isFirst: true, run: (system) => write(system, 'a', 'new'), names: ['a'], states: ['', 'new'] },
  overwrite: { run: (system) => write(system, 'a', 'new'), names: ['a', 'b'], states: ['old a|old b', 'new|old b'] },
  'columnar write': { run: (system) => writeColumnar(system, 'a'), names: ['a'], states: ['old a', 'new'] },
  extend: { run: (system) => write(system, 'a', '++', 'extend'), names: ['a'], states: ['old a', 'old a++'] },
  'local write': {
    run: (system) => write(system, '~file::.::out.txt', 'new text'),
    names: ['~file::.::out.txt'],
    states: ['old text', 'new text'],
  },
  transaction: {
    run: ({ store }) =>
      store.change((catalog) => {
        removeSubfiles(catalog, 'all', ['b'], { deletes: true });
        addSubfiles(catalog, 'all', ['a', 'c'], 0);
        createSuperfile(catalog, 'other', { mayExist: false });
        addSubfiles(catalog, 'other', ['c'], 0);
      }),
    names: ['all', 'other', 'b'],
    states: ['old b||old b', 'old a+old c|old c|'],
  },
};

/** Flushing matters only to a power cut, which no test makes, and it is most of the time that a small change takes. */
export function skipFlushing() {
  fs.fsyncSync = () => undefined;
}

export const COMMANDS = {
  /** Makes a change, and is killed at the disk call with this number. */
  die(folder, change, step) {
    dieAtDiskCall(Number(step));
    // A death just before a flush leaves what a death just after it does, so flushes are not counted either.
    skipFlushing();
    CHANGES[change].run(open(folder));
  },

  /** Adds files to a shared superfile and rows to a shared log, while replacing and reading a shared file. */
  compete(folder, writer, rounds) {
    const system = open(folder);
    fs.writeFileSync(path.join(folder, writer), '');
    while (fs.readdirSync(folder).filter((name) => name.startsWith('writer')).length < 2);
    for (let round = 0; round < Number(rounds); round++) {
      const name = `${writer}_${round}`;
      write(system, name, name);
      system.store.change((catalog) => {
        createSuperfile(catalog, 'all', { mayExist: true });
        addSubfiles(catalog, 'all', [name], 0);
      });
      write(system, 'log', `${name},`, 'extend');
      write(system, 'latest', name);
      if (!/^writer\d_\d+$/.test(read(system, 'latest'))) throw new Error('read a torn file');
    }
  },
};
