import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Session } from '../../../../interpreter/index.js';
import { BLOCK_SIZE } from '../../../../interpreter/storage/disk.js';
import { fromStoredRecord, toStoredRecord } from '../../../../interpreter/storage/store/layout.js';
import { layoutText } from '../../../../interpreter/storage/store/layout-text.js';
import { run, value } from '../../../support/ecl.js';
import { scratchFolder } from '../../../support/command.js';
import { anyRecord, SEEDED } from '../../../support/values.js';
import { open, read, write } from './changes.js';

function storeWith(word = 'hello') {
  const folder = scratchFolder();
  write(open(folder), 'x::a', word);
  const at = (...steps) => path.join(folder, 'store', ...steps);
  return { folder, at, data: at('data', fs.readdirSync(at('data'))[0]) };
}

function flipByte(file, position) {
  const bytes = fs.readFileSync(file);
  bytes[position] ^= 1;
  fs.writeFileSync(file, bytes);
}

test('reading creates nothing', () => {
  const folder = scratchFolder();
  expect(read(open(folder), 'a')).toBe('');
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a data file is a plain file in its own format', () => {
  const { data } = storeWith('a,b\n');
  expect([path.extname(data), fs.readFileSync(data, 'utf8')]).toEqual(['.csv', 'a,b\n']);
});

test('a store can be moved', () => {
  const [{ at }, elsewhere] = [storeWith(), scratchFolder()];
  fs.renameSync(at(), path.join(elsewhere, 'store'));
  expect(read(open(elsewhere), 'x::a')).toBe('hello');
});

test.each([
  ['changed', (data) => flipByte(data, 2), /does not match its checksum/],
  ['cut short', (data) => fs.truncateSync(data, 3), /has 3 bytes, and should have 5/],
  ['deleted', (data) => fs.rmSync(data), /is missing/],
])('a file that has been %s is reported by name, and can be written again', (_how, damage, reason) => {
  const { folder, data } = storeWith();
  damage(data);
  expect(() => read(open(folder), 'x::a')).toThrow(/^The file ~x::a is damaged/);
  expect(() => read(open(folder), 'x::a')).toThrow(reason);
  write(open(folder), 'x::a', 'again');
  expect(read(open(folder), 'x::a')).toBe('again');
});

test('no byte of a damaged block is given out', () => {
  const { folder, data } = storeWith('x'.repeat(2 * BLOCK_SIZE + 1));
  flipByte(data, BLOCK_SIZE + 5);
  const [file] = open(folder).open('x::a');
  const chunks = file.chunks();
  expect(chunks.next().value).toHaveLength(BLOCK_SIZE);
  expect(() => chunks.next()).toThrow(/damaged/);
  file.close();
});

test('a damaged catalog is reported, and removing it goes back one change', () => {
  const { folder, at } = storeWith();
  write(open(folder), 'b', 'later');
  flipByte(at('catalog', '2', 'catalog.json'), 20);
  expect(() => read(open(folder), 'x::a')).toThrow(`${at('catalog', '2')} does not match its checksum`);
  fs.rmSync(at('catalog', '2'), { recursive: true });
  expect(read(open(folder), 'x::a')).toBe('hello');
});

test.each([
  ['"files":', '"files"', 'is not JSON'],
  [/"size":\d+/, '"size":-1', 'has the wrong value at files.0.parts.0.size'],
  ['"fields":', '"other":', 'has a malformed layout for ~a'],
  ['"subfiles":["a"]', '"subfiles":["s"]', 'has ~s inside itself'],
  ['"INTEGER8"', '"INTEGER9"', 'the layout that starts with n has an unknown type'],
  ['"checksums":', '"columnar":{"rowCount":1,"flatSize":8,"columns":[{"type":"INTEGER8"}]},"checksums":', 'columns of'],
])('a catalog in which %s has been edited, with a new checksum, is reported', (before, after, reason) => {
  const workingFolder = scratchFolder();
  const superfile = "Std.File.CreateSuperFile('~s'), Std.File.AddSuperFile('~s', '~a')";
  run(
    `IMPORT Std; SEQUENTIAL(OUTPUT(DATASET([{1}], {INTEGER n}), , '~a'), ${superfile});`,
    new Session({ workingFolder }),
  );
  const at = (extension) => path.join(workingFolder, `.ecl-store/catalog/3/catalog.${extension}`);
  const text = fs.readFileSync(at('json'), 'utf8').replace(before, after);
  fs.writeFileSync(at('json'), text);
  fs.writeFileSync(at('sha256'), createHash('sha256').update(text).digest('hex'));
  expect(() => run("DATASET('~s', {INTEGER2 n}, THOR);", new Session({ workingFolder }))).toThrow(reason);
});

test.each(['catalog', 'store.json'])('a store that has lost its %s is not taken for an empty one', (name) => {
  const { folder, at, data } = storeWith();
  fs.rmSync(at(name), { recursive: true });
  expect(() => write(open(folder), 'b', 'new')).toThrow(/store is damaged/);
  expect(fs.existsSync(data)).toBe(true);
});

test('a newer store is neither read nor written', () => {
  const { folder, at } = storeWith();
  fs.writeFileSync(at('store.json'), '{"format": "ecl-kernel store", "version": 3}');
  expect(() => read(open(folder), 'x::a')).toThrow(/has format 3, and this release reads up to 2/);
  expect(() => write(open(folder), 'b', 'new')).toThrow(/has format 3/);
});

test('members of the catalog that this release does not know are kept', () => {
  const { folder } = storeWith();
  open(folder).store.change((catalog) => catalog.set({ ...catalog.get('x::a'), colour: 'red' }));
  write(open(folder), 'x::a', '!', 'extend');
  expect(open(folder).store.catalog().get('x::a').colour).toBe('red');
});

test('any layout survives the catalog, and its ECL text compiles to it', () => {
  const session = new Session();
  fc.assert(
    fc.property(anyRecord(), (record) => {
      const stored = JSON.parse(JSON.stringify(toStoredRecord(record)));
      expect(toStoredRecord(fromStoredRecord(stored))).toEqual(stored);
      const text = layoutText(stored).replace(/^(?=RECORD|\{)/m, 'r := ');
      const [result] = session.execute(`${text}DATASET([], r);`).results;
      expect(toStoredRecord(result.record)).toEqual(stored);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

// The fixture is a store as version 1 wrote it. It must never be written again.
test('a store of version 1 opens', () => {
  const session = new Session({ store: path.join(__dirname, 'version-1') });
  expect(session.files().map(({ name, kind, rowCount }) => `${name} ${kind} ${rowCount}`)).toEqual([
    '~old::all superfile 3',
    '~old::by_name index 2',
    '~old::grouped flat 2',
    '~old::people flat 3',
    '~old::text csv 2',
  ]);
  expect(value("DATASET('~old::all', RECORDOF('~old::people', LOOKUP), THOR)[..2];", session)).toEqual([
    { id: 1, name: 'Ada  ', price: '1.5', nick: '', tags: ['a', 'b'], pets: [{ pet: 'Émile' }] },
    { id: 2, name: 'Alan ', price: '-2', nick: 'Prof', tags: [], pets: [] },
  ]);
  const reads = `INDEX({STRING5 name}, {UNSIGNED2 id}, '~old::by_name')(name = 'Alan');
    TABLE(DATASET('~old::grouped', {UNSIGNED2 id}, THOR, __GROUPED__), {n := COUNT(GROUP)});
    DATASET('~old::text', {UNSIGNED2 id, STRING name}, CSV)[1].name;`;
  expect(run(reads, session)).toEqual([[{ name: 'Alan ', id: 2 }], [{ n: 1 }, { n: 1 }], 'Ada']);
});

test('a store of version 1 takes a columnar part, and keeps what it had', () => {
  const store = path.join(scratchFolder(), 'store');
  fs.cpSync(path.join(__dirname, 'version-1'), store, { recursive: true });
  const reads = "DATASET('~old::all', RECORDOF('~old::people', LOOKUP), THOR);";
  const before = value(reads, new Session({ store }));
  const session = new Session({ store, engine: 'duckdb' });
  run("OUTPUT(DATASET(2, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), , '~new');", session);
  expect(JSON.parse(fs.readFileSync(path.join(store, 'store.json'), 'utf8')).version).toBe(2);
  expect(run(`${reads} SUM(DATASET('~new', {INTEGER n}, THOR), n);`, new Session({ store }))).toEqual([before, 3]);
});

// Nor must this fixture be written again. The superfile holds a columnar part, and a file that has one of each kind.
test('a store of version 2 opens', () => {
  const reads = `Sale := RECORDOF('~old::sales', LOOKUP); DATASET('~old::sales', Sale, THOR); SUM(DATASET('~old::all', Sale, THOR), id);`;
  for (const engine of ['js', 'duckdb']) {
    const session = new Session({ store: path.join(__dirname, 'version-2'), engine });
    expect(run(reads, session)).toEqual([
      [
        {
          id: -1,
          big: '18446744073709551615',
          code: 'a  ',
          note: 'é ',
          city: 'Köln',
          price: '-1.5',
          total: '12345678901234567890.12',
          weight: 0.5,
          paid: true,
        },
        { id: 2, big: 0, code: 'xyz', note: '', city: '', price: '20', total: '0', weight: -2, paid: false },
      ],
      3,
    ]);
  }
});
