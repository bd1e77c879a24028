import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Session } from '../../../interpreter/index.js';
import { run } from '../../support/ecl.js';
import { Client } from '../client.js';

const folder = mkdtempSync(path.join(tmpdir(), 'ecl-export-'));
let client: Client;

beforeAll(async () => {
  client = await Client.start();
});
afterAll(() => client.stop());

test('%export writes a program, and the modules that it imports, and can be run again', async () => {
  await client.execute('%%module UT.Twice\nEXPORT Twice(INTEGER n) := 2 * n;');
  await client.execute('IMPORT UT; base := 1; result := UT.Twice(base);');
  const file = path.join(folder, 'main.ecl');
  for (const base of [20, 21]) {
    await client.execute(`base := ${base}; result;`);
    expect((await client.execute(`%export ${file}`)).error).toBe('');
    expect(run(readFileSync(file, 'utf8'), new Session({ workingFolder: folder }))).toEqual([2 * base]);
  }
});

test('%export never replaces a file that it did not write', async () => {
  const file = path.join(folder, 'own.ecl');
  writeFileSync(file, 'mine := 1;');
  expect((await client.execute(`%export ${file}`)).error).toContain('did not write it');
  expect(readFileSync(file, 'utf8')).toBe('mine := 1;');
});
