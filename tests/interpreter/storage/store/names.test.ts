import fs from 'node:fs';
import path from 'node:path';
import { listedNames, nameOfPath, parseName } from '../../../../interpreter/storage/store/names.js';
import { scratchFolder } from '../../../support/command.js';
import { open, read, write } from './changes.js';

test.each([
  ['~Thor::People', 'thor::people'],
  ['In::People', 'training::in::people'],
  ['~ thor :: two words ', 'thor::two words'],
  ['~myfile@mythor2', 'myfile'],
  ['~.::a', 'a'],
  ['~a::.::b', 'a::b'],
  ['~foreign::10.1.1.1:7070::Thor::X', 'foreign::10.1.1.1:7070::thor::x'],
])('%s is %s', (written, text) => {
  expect(parseName(written, 'Training').text).toBe(text);
});

test.each(['', '~', 'a::', '~a::::b', '{a,b}', 'é', ...[...'*"/\\:<>?|~\0'].map((character) => `a${character}b`)])(
  '%j is refused',
  (written) => {
    expect(() => parseName(written, '')).toThrow(/is not a valid file name: /);
  },
);

test('a caret marks upper case in a path', () => {
  expect(parseName('~file::Host::^Advanced^E^C^L::MyFile', '').path).toEqual(['AdvancedECL', 'myfile']);
  expect(parseName(`~${nameOfPath('h', '/Data/a^B.csv')}`, '').path).toEqual(['Data', 'a^B.csv']);
});

test('what stands before a list applies to the names that are not absolute', () => {
  expect(listedNames('~thor::{a, in::b, ~c}')).toEqual(['~thor::a', '~thor::in::b', '~c']);
});

describe('a landing zone', () => {
  test.each(['.', 'localhost', '127.0.0.1'])('on %s is the working folder, in any case', (host) => {
    const folder = scratchFolder({ 'My Data/Données.CSV': 'rows' });
    expect(read(open(folder), `~file::${host}::my data::données.csv`)).toBe('rows');
  });

  test('does not choose between names that differ in case', () => {
    const folder = scratchFolder({ 'Ab.csv': 'one', 'AB.csv': 'two' });
    if (fs.readdirSync(folder).length < 2) return;
    expect(() => read(open(folder), '~file::.::ab.csv')).toThrow(/could be AB.csv or Ab.csv/);
    expect(read(open(folder), '~file::.::^ab.csv')).toBe('one');
  });

  test('cannot be left by dots or by links', () => {
    const outside = scratchFolder({ 'other.txt': 'outside' });
    const folder = scratchFolder({ 'real.txt': 'inside' });
    fs.symlinkSync(outside, path.join(folder, 'door'));
    fs.symlinkSync(path.join(outside, 'other.txt'), path.join(folder, 'link.txt'));
    fs.symlinkSync(path.join(outside, 'new.txt'), path.join(folder, 'dangling.txt'));
    fs.symlinkSync('real.txt', path.join(folder, 'alias.txt'));
    for (const name of ['..::x', '^.^.::x', 'a/../../x', 'door::other.txt', 'door::new::x', 'link.txt']) {
      expect(() => read(open(folder), `~file::.::${name}`)).toThrow(/landing zone|not a valid/);
      expect(() => write(open(folder), `~file::.::${name}`, 'x')).toThrow(/landing zone|not a valid/);
    }
    write(open(folder), '~file::.::dangling.txt', 'x');
    expect(fs.readdirSync(outside)).toEqual(['other.txt']);
    expect(read(open(folder), '~file::.::alias.txt')).toBe('inside');
  });

  test.each(['ecl-kernel.json', 'store::store.json'])('cannot be used to change %s', (name) => {
    expect(() => write(open(scratchFolder()), `~file::.::${name}`, 'x')).toThrow(/is reserved/);
  });
});

describe('the settings', () => {
  const withSettings = (settings, files) => scratchFolder({ 'ecl-kernel.json': JSON.stringify(settings), ...files });

  test('give the default scope and the landing zones', () => {
    const settings = { defaultScope: 'training', landingZones: { '10.0.0.9': 'zone', localhost: 'here' } };
    const system = open(withSettings(settings, { 'zone/a': 'far', 'here/a': 'near' }));
    write(system, 'x', 'scoped');
    const names = ['~training::x', '~file::10.0.0.9::a', '~file::.::a'];
    expect(names.map((name) => read(system, name))).toEqual(['scoped', 'far', 'near']);
  });

  test('give foreign stores, which can only be read', () => {
    const other = scratchFolder();
    write(open(other), 'thor::a', 'theirs');
    const system = open(withSettings({ foreignStores: { archive: path.join(other, 'store') } }));
    expect(read(system, '~foreign::archive::thor::a')).toBe('theirs');
    expect(() => write(system, '~foreign::archive::thor::a', 'x')).toThrow(/can only be read/);
  });

  test.each([
    ['~file::10.0.0.9::a', '"landingZones": { "10.0.0.9": "path/to/folder" }'],
    ['~foreign::dali::a', '"foreignStores": { "dali": "path/to/folder" }'],
  ])('are asked for by %s', (name, line) => {
    expect(() => read(open(scratchFolder()), name)).toThrow(line);
  });

  test.each([
    ['{"defaultScop": "a"}', /defaultScop is not a setting/],
    ['{"landingZones": {"a": 1}}', /landingZones.a must be of type string/],
    ['{', /is not valid JSON/],
  ])('%s are refused', (text, message) => {
    expect(() => open(scratchFolder({ 'ecl-kernel.json': text }))).toThrow(message);
  });
});
