import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder, Session } from '../../../interpreter/index.js';
import { EclError } from '../../../interpreter/language/values/error.js';
import { nodeDisk } from '../../../interpreter/machine/disk.js';
import { nodeMachine } from '../../../interpreter/machine/node.js';
import { nodeSystem } from '../../../interpreter/machine/system.js';
import { realPath } from '../../../interpreter/storage/disk.js';
import { scratchFolder } from '../../support/command.js';
import { failure, run } from '../../support/ecl.js';

afterEach(() => jest.restoreAllMocks());

describe('a session on another machine', () => {
  const lacking = (what: string) => () => {
    throw new EclError(`There is no ${what} here.`);
  };
  const machine = {
    ...nodeMachine,
    system: { ...nodeSystem, name: 'macos', userName: () => 'ann', variable: (name) => `value of ${name}` },
    disk: { ...nodeDisk, makeFolder: lacking('disk') },
    web: lacking('web'),
    runCommand: lacking('PIPE'),
    newLinker: () => lacking('linker'),
  };
  const session = () => new Session({ workingFolder: scratchFolder() }, machine);

  test('learns its facts from it, while compiling too', () => {
    const code = "IMPORT Std; #IF(Std.System.Job.User() = 'ann') __OS__; #END GETENV('X');";
    expect(run(code, session())).toEqual(['macos', 'value of X']);
  });

  test.each([
    ['disk', "OUTPUT(DATASET([{1}], {INTEGER n}), , '~a');"],
    ['web', "HTTPCALL('http://127.0.0.1:1', 'GET', 'text/xml', {STRING s});"],
    ['PIPE', "PIPE('echo', {STRING s}, CSV);"],
    ['linker', "IMPORT JavaScript; INTEGER f() := EMBED(JavaScript, '1'); f();"],
    ['linker', 'IMPORT JavaScript; INTEGER f() := EMBED(JavaScript : FOLD) 1 ENDEMBED; #IF(f() = 1) 1; #END'],
  ])('has no %s if that has none', (what, code) => {
    expect(failure(code, session()).message).toBe(`There is no ${what} here.`);
  });
});

describe('a rename', () => {
  function renameWhileHeld(attempts: number, to: string) {
    const folder = scratchFolder({ from: 'new', 'taken/file': '' });
    const sleep = jest.spyOn(nodeSystem, 'sleep').mockReturnValue();
    const rename = jest.spyOn(fs, 'renameSync');
    for (let count = 0; count < attempts; count++) {
      rename.mockImplementationOnce(() => {
        throw Object.assign(new Error('held'), { code: 'EPERM', syscall: 'rename' });
      });
    }
    try {
      nodeDisk.rename(path.join(folder, 'from'), path.join(folder, to));
      return fs.readFileSync(path.join(folder, to), 'utf8');
    } catch (error) {
      return `${error.message} after ${sleep.mock.calls.reduce((total, [pause]) => total + pause, 0)} ms`;
    }
  }

  test.each([
    ['waits for a virus scanner to let go', 3, 'to', 'new'],
    ['gives up in the end', 100, 'to', 'held after 5000 ms'],
    ['onto a folder fails at once', 1, 'taken', 'held after 0 ms'],
  ])('%s', (_what, attempts, to, expected) => expect(renameWhileHeld(attempts, to)).toBe(expected));
});

test('a path on a missing drive stays as it is', () => {
  expect(realPath({ path: path.win32, realPath: () => undefined }, 'Q:\\a\\b')).toBe('Q:\\a\\b');
});

test.each([
  [{ ECL_CACHE: '/own', XDG_CACHE_HOME: '/xdg' }, '/own'],
  [{ ECL_CACHE: '', XDG_CACHE_HOME: '/xdg', LOCALAPPDATA: '/local' }, '/xdg/ecl-kernel'],
  [{ LOCALAPPDATA: '/local' }, '/local/ecl-kernel'],
])('with %j the cache is in %s', (variables, expected) => {
  jest.replaceProperty(process, 'env', variables);
  expect(cacheFolder()).toBe(path.resolve(expected));
});
