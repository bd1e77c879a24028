import fs from 'node:fs';
import path from 'node:path';
import { Session } from '../../../interpreter/index.js';
import { scratchFolder } from '../../support/command.js';
import { failure, value } from '../../support/ecl.js';

const LIBRARY = { 'far/Lib/N.ecl': 'EXPORT N := 1;', 'far/Lib/M.ecl': 'EXPORT M := 10;' };

function importing() {
  const folder = scratchFolder(LIBRARY);
  const session = new Session({ workingFolder: folder, importPaths: ['far'] });
  expect(value('IMPORT Lib; total := Lib.N + Lib.M; total;', session)).toBe(11);
  return { session, file: (name: string) => path.join(folder, name) };
}

/** Makes every file seem to have been written long ago. */
const skipAhead = () => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);

afterEach(() => jest.restoreAllMocks());

test('a cell lists each folder once, and reads no file that has long been as it is', () => {
  const { session, file } = importing();
  skipAhead();
  value('total', session);
  const [lists, reads] = [jest.spyOn(fs, 'readdirSync'), jest.spyOn(fs, 'readFileSync')];
  expect(value('IMPORT Lib; Lib.N + Lib.M + total', session)).toBe(22);
  const inLibrary = ({ mock }) => mock.calls.filter(([name]) => String(name).startsWith(file('far/Lib')));
  expect([inLibrary(lists).length, inLibrary(reads).length]).toEqual([1, 0]);
});

test('an edit is seen although it leaves the size and every time as they were', () => {
  const statSync = fs.statSync;
  const known = new Map();
  jest.spyOn(Date, 'now').mockReturnValue(Date.now());
  jest.spyOn(fs, 'statSync').mockImplementation((name, options) => {
    if (!known.has(name)) known.set(name, statSync(name, options));
    return known.get(name);
  });
  const { session, file } = importing();
  fs.writeFileSync(file('far/Lib/N.ecl'), 'EXPORT N := 2;');
  skipAhead();
  expect(value('total', session)).toBe(12);
});

test('an edit to an old file is seen', () => {
  skipAhead();
  const { session, file } = importing();
  fs.writeFileSync(file('far/Lib/N.ecl'), 'EXPORT N := 20;');
  expect(value('total', session)).toBe(30);
});

test('a file that is added, that hides another or that is removed is seen', () => {
  const { session, file } = importing();
  fs.writeFileSync(file('far/Lib/K.ecl'), 'EXPORT K := 5;');
  expect(value('Lib.K', session)).toBe(5);
  fs.mkdirSync(file('Lib'));
  fs.writeFileSync(file('Lib/N.ecl'), 'EXPORT N := 3;');
  expect(value('total', session)).toBe(13);
  fs.rmSync(file('far/Lib/M.ecl'));
  expect(failure('total', session).at).toBe('M');
});
