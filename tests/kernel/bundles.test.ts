import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Session } from '../../interpreter/index.js';
import { Bundles } from '../../kernel/bundles/bundles.js';
import { parseRequirement, satisfies } from '../../kernel/bundles/versions.js';
import { command, scratchFolder, type Files } from '../support/command.js';
import { failure, value } from '../support/ecl.js';
import { Client } from './client.js';

function about(name: string, version = '1.0.0', dependsOn = ''): string {
  return `IMPORT Std;
    EXPORT Bundle := MODULE(Std.BundleBase)
      EXPORT Name := '${name}';
      EXPORT Description := U8'Für ${name}';
      EXPORT Version := '${version}';
      EXPORT DependsOn := [${dependsOn}];
    END;`;
}

/** A folder with this name and these files. */
function folder(name: string, files: Files): string {
  const entries = Object.entries(files).map(([file, content]) => [`${name}/${file}`, content]);
  return path.join(scratchFolder(Object.fromEntries(entries)), name);
}

function source(name: string, version = '1.0.0', dependsOn = ''): string {
  return folder(name, {
    'Bundle.ecl': about(name, version, dependsOn),
    'Inner/Made.ecl': 'IMPORT $.^ AS top; EXPORT Made := top.Bundle.Version;',
  });
}

function git(cwd: string, ...args: string[]): void {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  execFileSync('git', [...identity, ...args], { cwd, stdio: 'ignore' });
}

/** It has version 1.0.0 under the tag `first`, and 2.0.0 at its head. */
function repository(): string {
  const place = source('Shapes');
  git(place, 'init');
  git(place, 'add', '.');
  git(place, 'commit', '-m', 'one');
  git(place, 'tag', 'first');
  fs.writeFileSync(path.join(place, 'Bundle.ecl'), about('Shapes', '2.0.0'));
  git(place, 'commit', '-am', 'two');
  return place;
}

const CLIENT_TOOLS = {
  'Theirs.ecl': 'IMPORT _versions.Theirs.V3_1.Theirs as _Theirs; EXPORT Theirs := _Theirs;',
  '_versions/Theirs/V3_1/Theirs/Bundle.ecl': about('Theirs', '3.1'),
};

let home: string;
let bundles: Bundles;
let session: Session;

beforeEach(() => {
  home = scratchFolder();
  const folders: [string, string] = [path.join(home, 'bundles'), scratchFolder(CLIENT_TOOLS)];
  bundles = new Bundles(folders);
  session = new Session({ workingFolder: scratchFolder(), importPaths: folders });
});
afterEach(() => jest.restoreAllMocks());

const made = (name = 'Shapes') => value(`IMPORT ${name}; ${name}.Inner.Made;`, session);
const onDisk = () => fs.readdirSync(home, { recursive: true }).sort();

test('a running session follows an install, an update and an uninstall', () => {
  expect(value('IMPORT Theirs; Theirs.Bundle.Version;', session)).toBe('3.1');
  expect(failure('IMPORT Shapes;', session).code).toBe('unknown-module');
  expect(bundles.install(source('Shapes'))).toBe('Installed Shapes 1.0.0.');
  expect(value('IMPORT Shapes.Inner; later := Inner.Made; later;', session)).toBe('1.0.0');
  bundles.install(source('SHAPES', '1.10'), { update: true });
  expect(value('later;', session)).toBe('1.10');
  expect(fs.readdirSync(path.join(home, 'bundles/_versions/Shapes'))).toHaveLength(1);
  expect(bundles.uninstall('shapes')).toBe('Uninstalled Shapes.');
  expect(failure('later;', session).code).toBe('unknown-module');
  expect(onDisk()).toEqual(['bundles', path.join('bundles', '_versions')]);
});

test('a repository is installed from its head or a tag, without its history', () => {
  const url = pathToFileURL(repository()).href;
  bundles.install(url, { branch: 'first' });
  expect(made()).toBe('1.0.0');
  bundles.install(`${url}/.git`, { update: true });
  expect(made()).toBe('2.0.0');
  expect(onDisk().join()).not.toContain('.git');
});

test('a bundle may be one file, by itself or in a folder with files that it uses', () => {
  const text = (name: string, answer: string) => `EXPORT ${name} := MODULE ${about(name)} EXPORT n := ${answer}; END;`;
  bundles.install(path.join(scratchFolder({ 'One.ecl': text('One', '1') }), 'One.ecl'));
  bundles.install(folder('Two', { 'Two.ecl': text('Two', '$.Aid'), 'Aid.ecl': 'EXPORT Aid := 20;' }));
  expect(value('IMPORT One, Two; One.n + Two.n;', session)).toBe(21);
});

test("the list has our bundles and the client tools', and a damaged one can be replaced", () => {
  bundles.install(source('Shapes', '1.0.0', "'Theirs 3'"));
  expect(bundles.list()['text/plain']).toMatch(
    /Shapes +1.0.0 +ecl-kernel +Theirs 3 +Für Shapes\nTheirs +3.1 +ecl bundle/,
  );
  expect(() => bundles.uninstall('Theirs')).toThrow('ecl bundle uninstall Theirs');
  fs.rmSync(path.join(home, 'bundles/_versions'), { recursive: true });
  expect(bundles.list()['text/plain']).toContain('Shapes is not a bundle');
  bundles.install(source('Shapes'));
  expect(made()).toBe('1.0.0');
});

test('what DependsOn lacks is named, and stops all but --force', () => {
  const needy = source('Needy', '1', "'ML_Core 3.2', 'Theirs 4', 'Shapes 1-1.5'");
  bundles.install(source('Shapes'));
  expect(() => bundles.install(needy)).toThrow(
    /needs ML_Core 3.2, which is not installed[^]*hpcc-systems\/ML_Core.git\nNeedy needs Theirs 4, and not version 3.1.\nAdd --force/,
  );
  expect(bundles.install(needy, { force: true })).toMatch(/^Installed Needy 1.\nNeedy needs ML_Core/);
  expect(() => bundles.install(source('Shapes', '2'), { update: true })).toThrow(
    'needs Shapes 1-1.5, and not version 2',
  );
  expect(() => bundles.uninstall('Shapes')).toThrow('Needy needs Shapes 1-1.5.');
  expect(bundles.uninstall('Shapes', { force: true })).toContain('Uninstalled');
});

test.each([
  ['1.5.2', 'B', true],
  ['1.5.2', 'B 1.5', true],
  ['1.5', 'B 1.5.2', false],
  ['1.10', 'B 1.9', true],
  ['1.5.2', 'B 1.0-1.5', true],
  ['1.6', 'B 1.0-1.5', false],
  ['3.0', 'B 1.0-1.5 3', true],
  ['2.0a', 'B 2.0B', false],
])('whether version %s satisfies %s is %s', (version, requirement, expected) => {
  expect(satisfies(version, parseRequirement(requirement))).toBe(expected);
});

describe('an install that fails changes nothing', () => {
  const describing = (text: string) => () => folder('Shapes', { 'Bundle.ecl': text });
  const update = { update: true };
  let before: unknown[];

  beforeEach(() => {
    bundles.install(source('Shapes'));
    before = onDisk();
  });
  afterEach(() => {
    expect(onDisk()).toEqual(before);
    expect(made()).toBe('1.0.0');
  });

  test.each([
    ['another version', () => source('Shapes', '2'), {}, 'Add --update'],
    ['an older version', () => source('Shapes', '0.9'), update, 'older than the installed 1.0.0'],
    [
      'a syntax error',
      describing('EXPORT Bundle := ;'),
      update,
      `cannot be read (${path.join('Shapes', 'Bundle.ecl')}, line 1)`,
    ],
    ['a Name that is a path', describing(about('../../Shapes')), update, "Name is '../../Shapes'"],
    ['a Version that is a path', describing(about('Shapes', '../..')), update, 'only letters, digits and points'],
    ['a Name that is not constant', describing(about("' + RANDOM() + '")), update, 'Expected a constant'],
    ['a folder with no ECL name', () => source('Shapes-master'), update, 'not a name in ECL'],
    ['the name of our own folder', () => source('_versions'), update, 'not a name in ECL'],
    ['a URL that ends in dots', () => `${pathToFileURL(home).href}/..`, update, 'not a name in ECL'],
    ['an archive', () => path.join(scratchFolder({ 'Shapes.zip': '' }), 'Shapes.zip'), update, 'Unpack it'],
    ['a missing repository', () => `${pathToFileURL(home).href}/Shapes.git`, update, 'Git could not fetch'],
    ['a source like an option', () => '--template=Shapes.git', update, 'There is no file or folder'],
    ['a branch like an option', repository, { ...update, branch: '--bare' }, '--bare'],
    ['a transport that git would hand to a program', () => 'other://Shapes.git', update, "'other' not allowed"],
    ['a well-known name', () => 'PBblas', {}, 'install https://github.com/hpcc-systems/PBblas.git'],
  ])('%s', (_, place, options, message) => {
    expect(() => bundles.install(place(), options)).toThrow(message);
  });

  test('a full disk', () => {
    const next = source('Shapes', '2');
    jest.spyOn(fs, 'renameSync').mockImplementation(() => {
      throw Object.assign(new Error('no space left'), { code: 'ENOSPC' });
    });
    expect(() => bundles.install(next, update)).toThrow('Cannot install the bundle: no space left.');
  });

  test('nor does the same version again, or an uninstall of a path', () => {
    expect(bundles.install(source('Shapes'))).toContain('already installed');
    expect(() => bundles.uninstall('../bundles/Shapes')).toThrow('No bundle');
  });
});

test('an update outlasts a program that holds its files', () => {
  bundles.install(source('Shapes'));
  const next = source('Shapes', '2');
  const held = () => {
    throw Object.assign(new Error('held'), { code: 'EBUSY', syscall: 'rename' });
  };
  const { rmSync } = fs;
  jest.spyOn(fs, 'renameSync').mockImplementationOnce(held);
  jest.spyOn(fs, 'rmSync').mockImplementation((file, how) => (/V1_0_0/.test(`${file}`) ? held() : rmSync(file, how)));
  expect(bundles.install(next, { update: true })).toBe('Installed Shapes 2.');
  expect(made()).toBe('2');
});

test('ECL that someone keeps among the bundles is neither replaced nor removed', () => {
  const own = scratchFolder({ 'Shapes.ecl': 'EXPORT Shapes := 42;' });
  const mixed = new Bundles([own, scratchFolder()]);
  expect(() => mixed.install(source('Shapes'), { update: true, force: true })).toThrow('not written by an install');
  expect(() => mixed.uninstall('Shapes', { force: true })).toThrow('not written by an install');
  expect(fs.readdirSync(own)).toEqual(['Shapes.ecl']);
  expect(value('IMPORT Shapes; Shapes;', new Session({ workingFolder: own }))).toBe(42);
});

test('a link is copied only if it leads to a file of the bundle', () => {
  const place = source('Shapes');
  fs.symlinkSync(path.join(scratchFolder({ private: 'x' }), 'private'), path.join(place, 'Outside.ecl'));
  fs.symlinkSync('Bundle.ecl', path.join(place, 'Inside.txt'));
  expect(bundles.install(place)).toContain('Outside.ecl was left out');
  expect(onDisk().join()).toMatch(/^(?!.*Outside).*Inside/);
});

test('importing a well-known bundle that is absent says how to install it', () => {
  expect(failure('IMPORT DBSCAN.Types;', session).hint).toContain(
    'ecl-kernel bundle install https://github.com/hpcc-systems/dbscan.git',
  );
});

test('the magic and the command line share their bundles, and find those in the home folder', async () => {
  const theirs = Object.entries(CLIENT_TOOLS).map(([file, text]) => [`.HPCCSystems/bundles/${file}`, text]);
  const HOME = scratchFolder(Object.fromEntries(theirs));
  const env = { HOME, ECL_BUNDLES: undefined, ECLCC_ECLBUNDLE_PATH: undefined, XDG_DATA_HOME: undefined };
  const client = await Client.start({ env, files: { 'my work/Shapes/Bundle.ecl': about('Shapes', '1', "'Theirs'") } });
  try {
    const { values } = await client.execute(
      '%bundle install my work/Shapes --update\nIMPORT Shapes; Shapes.Bundle.Name;',
    );
    expect(values).toEqual(['Shapes']);
    expect((await client.execute('%bundle')).displays[0]['text/plain']).toMatch(/Shapes[^]*Theirs +3.1/);
    expect(command(['bundle', 'uninstall', 'Shapes'], { env })).toMatchObject({ status: 0 });
    expect((await client.execute('%bundle')).displays[0]['text/plain']).not.toContain('Shapes');
  } finally {
    await client.stop();
  }
});
