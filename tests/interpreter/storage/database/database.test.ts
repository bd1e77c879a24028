import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { BOOLEAN, decimalType, INTEGER, REAL, UNSIGNED, UTF8 } from '../../../../interpreter/language/types/type.js';
import { Decimal } from '../../../../interpreter/language/values/decimal.js';
import { toInteger } from '../../../../interpreter/language/values/integer.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { createSpillFolder } from '../../../../interpreter/machine/duckdb/spill-folder.js';
import { DatabaseError } from '../../../../interpreter/storage/database/database.js';
import { quote } from '../../../../interpreter/storage/database/quote.js';
import { columnOf, columnType, readRows } from '../../../../interpreter/storage/database/rows.js';

const select = (sql, types) => [...readRows(database().query(sql), types)];
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom("'", '"', '\\', '\0', ' ', '\xa0', '$', '-'),
    fc.string({ unit: 'binary', maxLength: 9 }),
  ),
});

test('values of every type come back as they were appended', () => {
  const types = [BOOLEAN, INTEGER, UNSIGNED, REAL, decimalType(32, 2), UTF8];
  const integer = (min, max) =>
    fc.oneof(fc.bigInt({ min, max }), fc.bigInt({ min: 2n ** 53n - 9n, max: 2n ** 53n + 9n }));
  const row = fc.tuple(
    fc.boolean(),
    integer(-(2n ** 63n), 2n ** 63n - 1n).map(toInteger),
    integer(0n, 2n ** 64n - 1n).map(toInteger),
    fc.double(),
    integer(-(10n ** 31n), 10n ** 31n).map((units) => new Decimal(units, 2)),
    anyText,
  );
  const rows = fc.sample(row, { seed: 1, numRuns: 5000 });
  const table = database().newName();
  database().run(`CREATE TABLE ${table} (${types.map((type, index) => `c${index} ${columnType(type)}`).join()})`);
  const columns = types.map((type, index) =>
    columnOf(
      rows.map((each) => each[index]),
      type,
    ),
  );
  database().append(table, Array(2).fill({ size: rows.length, columns }));
  expect(select(`FROM ${table}`, types)).toEqual([...rows, ...rows]);
});

test('NULL is read as zero, FALSE or no text', () => {
  const sql = `SELECT NULL::BOOLEAN, NULL::BIGINT, NULL::DOUBLE, NULL::VARCHAR UNION ALL SELECT true, 1, 2, 'x'`;
  expect(select(sql, [BOOLEAN, INTEGER, REAL, UTF8])).toEqual([
    [false, 0, 0, ''],
    [true, 1, 2, 'x'],
  ]);
});

test('quoted text means itself, whatever it holds', () => {
  const texts = [...fc.sample(anyText, { seed: 2, numRuns: 300 }), "'); DROP TABLE t1; --", '\\', '$$'];
  expect(select(`SELECT unnest([${texts.map(quote).join()}])`, [UTF8]).flat()).toEqual(texts);
});

test('streams can be nested, and abandoned', () => {
  const firsts = [];
  for (const [outer] of readRows(database().query('FROM range(1000000000)'), [INTEGER])) {
    const [inner] = readRows(database().query(`FROM range(${outer}, 1000000000)`), [INTEGER]);
    if (firsts.push(inner[0]) === 3) break;
  }
  expect(firsts).toEqual([0, 1, 2]);
});

test('a failure is thrown, even one that comes after many rows', () => {
  expect(() => database().run('SELECT nothing')).toThrow(DatabaseError);
  const late = "SELECT CASE WHEN i = 900000 THEN error('late') ELSE i END FROM range(1000000) t(i)";
  expect(() => [...database().query(late)]).toThrow(DatabaseError);
  expect(() => select("SELECT DATE '2020-01-01'", [UTF8])).toThrow('type DATE must be cast');
  expect(select('SELECT 1', [INTEGER])).toEqual([[1]]);
});

test('starting removes the spill folders of processes that have ended, and no others', () => {
  const parent = mkdtempSync(path.join(os.tmpdir(), 'spill-test-'));
  const live = createSpillFolder(parent);
  const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['--version']).pid}-`);
  mkdirSync(dead);
  createSpillFolder(parent);
  expect([existsSync(live), existsSync(dead)]).toEqual([true, false]);
  rmSync(parent, { recursive: true });
});
