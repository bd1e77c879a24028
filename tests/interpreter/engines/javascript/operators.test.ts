/** The quick ways of the JavaScript operators, each against a plain reference, on enough rows to take them. */
import fc from 'fast-check';
import { KeyNumbers, UNSEEN } from '../../../../interpreter/engines/javascript/operators/key-numbers.js';
import { ROWS_BEFORE_COMPILING } from '../../../../interpreter/engines/javascript/operators/key-reader.js';
import { keysOfFields, orderBy } from '../../../../interpreter/engines/javascript/operators/keys.js';
import { sortRows } from '../../../../interpreter/engines/javascript/operators/order/sort.js';
import { MOST_LOOSE_ROWS, packRows } from '../../../../interpreter/engines/javascript/operators/packed-rows.js';
import { Session } from '../../../../interpreter/index.js';
import { fieldsKeyer } from '../../../../interpreter/language/values/compare.js';
import { toInteger } from '../../../../interpreter/language/values/integer.js';
import { failure, run, value } from '../../../support/ecl.js';
import { record, valueOf } from '../../../support/values.js';
import { anyPipeline } from './pipelines.js';

const runs = (count: number) => ({
  seed: Number(process.env.ECL_SEED ?? 1),
  numRuns: Number(process.env.ECL_RUNS ?? count),
  endOnFailure: true,
});

const among = (values) => (n) => values[n % values.length];

/** A type, and a way to make a value of it from any number. */
const ORDERED_COLUMNS = [
  ['BOOLEAN', (n) => n % 2 === 0],
  ['INTEGER8', () => 7],
  ['INTEGER8', (n) => (n % 7) - 3],
  ['INTEGER8', (n) => n % 300],
  ['INTEGER8', (n) => n % 70_000],
  ['INTEGER8', (n) => n * 4099 - 2 ** 40],
  ['INTEGER8', (n) => 2 ** (n % 50) + (n % 3)],
  ['INTEGER8', (n) => toInteger(BigInt((n % 5) - 2) * 2n ** 53n + BigInt(n % 7) - 3n)],
  ['UNSIGNED8', (n) => toInteger(BigInt.asUintN(64, BigInt(n) * 0x9e3779b97f4a7c15n))],
  ['REAL8', (n) => (n % 1000) / 7],
  ['REAL8', () => 0.1],
  ['REAL8', among([0, -0])],
  ['REAL8', among([0, -0, 5e-324, 1e-323, -1, 1])],
  ['REAL8', among([-Infinity, -1.7e308, 0, 1.7e308, Infinity])],
  ['STRING', (n) => n.toString(36)],
  ['STRING', (n) => 'prefix'.repeat(n % 12) + among(['', ' ', '\t', 'a', '\xff', '       b'])(n >> 4)],
  ['STRING3', (n) => String(n % 40).padEnd(3)],
  ['DATA', among(['', '\0', '\0\0', 'a', 'a ', 'a\0'])],
  ['UNICODE', among(['a', 'a ', 'A', 'é', 'e\u0301', 'z', ''])],
  ['DECIMAL9_2', (n) => valueOf('DECIMAL9_2', String(((n % 500) - 250) / 4))],
];
const COLUMNS = [...ORDERED_COLUMNS, ['REAL8', among([NaN, 0.5, -0.5, 0, Infinity])]];

/** Rows with a key for each field. They come in order of the first `ordered` keys. */
function anyTable(columns, counts) {
  const column = fc.record({ kind: fc.constantFrom(...columns), descending: fc.boolean() });
  return fc
    .record({
      chosen: fc.array(column, { minLength: 1, maxLength: 4 }),
      count: fc.constantFrom(...counts),
      ordered: fc.constantFrom(0, 0, 1, 2, 4),
      seed: fc.integer({ min: 1, max: 1e9 }),
    })
    .map(({ chosen, count, ordered, seed }) => {
      const layout = record(...chosen.map(({ kind: [type] }, index) => `${type} f${index}`));
      const keys = keysOfFields(layout).map((key, index) => ({ ...key, descending: chosen[index].descending }));
      const next = () => (seed = (seed * 48_271) % 2_147_483_647);
      const rows = () =>
        Array.from({ length: count }, () => chosen.map(({ kind: [, make] }) => make(next()))).sort(
          orderBy(keys.slice(0, ordered)),
        );
      return { layout, keys, rows };
    });
}

const firstDifference = (actual, expected, same = Object.is) =>
  actual.length === expected.length ? actual.findIndex((item, index) => !same(item, expected[index])) : 'length';

const SIZES = [0, 1, 9, 30, 30, 200, 200, 1000, ROWS_BEFORE_COMPILING + 100];

test('a sort gives the order of a stable sort that compares rows', () => {
  const agrees = fc.property(anyTable(ORDERED_COLUMNS, SIZES), ({ keys, rows }) => {
    const given = rows();
    expect(firstDifference(sortRows(given, keys), given.toSorted(orderBy(keys)))).toBe(-1);
  });
  fc.assert(agrees, runs(120));
});

test('keys are numbered as a Map of their texts would number them', () => {
  const agrees = fc.property(anyTable(COLUMNS, SIZES), ({ layout, keys, rows }) => {
    const [added, sought] = [rows(), rows()];
    const keyOf = fieldsKeyer(layout.fields.map(({ type }) => type));
    const known = new Map([...new Set(added.map(keyOf))].map((key, number) => [key, number]));
    const expected = (row) => known.get(keyOf(row)) ?? UNSEEN;
    const numbers = new KeyNumbers(keys);
    expect(firstDifference(added.map(numbers.add, numbers), added.map(expected))).toBe(-1);
    for (const each of [added, sought])
      expect(firstDifference(each.map(numbers.finder(keys)), each.map(expected))).toBe(-1);
  });
  fc.assert(agrees, runs(80));
});

test('packed rows come back as they were, however often they are read', () => {
  const layout = record(...COLUMNS.map(([type], index) => `${type} f${index}`));
  const rows = Array.from({ length: MOST_LOOSE_ROWS + 4100 }, (_, n) => COLUMNS.map(([, make]) => make(n * 31)));
  const packed = packRows(rows.values(), layout);
  expect(Array.isArray(packed)).toBe(false);
  for (const read of [[...packed], [...packed]])
    expect(firstDifference(read, rows, (a, b) => firstDifference(a, b) === -1)).toBe(-1);
});

test.each([
  [300, 20],
  [24_000, 4],
])('the body of a LOOP over %i rows gives what its steps give one by one', (count, pipelines) => {
  const agrees = fc.property(anyPipeline(count), ({ code, expected }) => {
    const { results, diagnostics } = new Session({ engine: 'js' }).execute(code);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(firstDifference(results[0].rows, expected(), (a, b) => a.join() === b.join())).toBe(-1);
  });
  fc.assert(agrees, runs(pipelines));
});

describe('to work in batches changes nothing that fails', () => {
  const session = () => new Session({ engine: 'js' });
  const PRELUDE = `R := {INTEGER a, INTEGER b};
    ds := DATASET(5000, TRANSFORM(R, SELF.a := COUNTER DIV 10, SELF.b := COUNTER));
    R check(R row1, INTEGER bad) := TRANSFORM SELF.b := IF(row1.b = bad, ERROR('bad row'), row1.b); SELF := row1; END;`;

  test.each([
    ['its left side', `JOIN(PROJECT(ds, check(LEFT, 101)), ds, LEFT.b = RIGHT.b, TRANSFORM(LEFT), LOOKUP)`],
    ['its transform', `JOIN(ds, ds, LEFT.b = RIGHT.b, check(LEFT, 101), LOOKUP)`],
  ])('a JOIN fails in %s only at a row that is wanted', (_, join) => {
    expect(value(`${PRELUDE} SUM(CHOOSEN(${join}, 100), b)`, session())).toBe(5050);
    expect(failure(`${PRELUDE} SUM(CHOOSEN(${join}, 101), b)`, session()).message).toBe('bad row');
  });

  const inLoop = (transform, last) => `${PRELUDE} step(DATASET(R) given) := FUNCTION
    checked := PROJECT(SORT(given, a), ${transform}); RETURN PROJECT(CHOOSEN(${last}, 1), R); END;
    LOOP(ds, 1, step(ROWS(LEFT)))`;

  test.each([
    'SORT(checked, a)',
    'SORT(checked, a, -b)',
    'TABLE(checked, {a, INTEGER b := SUM(GROUP, b)}, a)',
    'JOIN(SORT(checked, a, -b), ds, LEFT.b = RIGHT.b, TRANSFORM(LEFT), LOOKUP)',
    'ds + SORT(checked, a, -b)',
  ])('%s fails at its last row, though only the first is wanted', (last) => {
    expect(run(inLoop('check(LEFT, 0)', last), session())[0]).toHaveLength(1);
    expect(failure(inLoop('check(LEFT, 5000)', last), session()).message).toBe('bad row');
  });

  test('a SORT in blocks meets a division by zero in its last row', () => {
    const code = inLoop('TRANSFORM(R, SELF.b := 1 DIV (LEFT.b - 5000), SELF := LEFT)', 'SORT(checked, a, -b)');
    expect(failure(`#OPTION('divideByZero', 'fail'); ${code}`, session()).message).toMatch(/zero/i);
  });

  test('a JOIN reads little more of its left side than the matches that are wanted take', () => {
    const endless = 'DATASET(1000000000000, TRANSFORM(R, SELF.a := 0, SELF.b := COUNTER))';
    const join = `JOIN(${endless}, ds(b < 3), LEFT.b = RIGHT.b, TRANSFORM(LEFT), LOOKUP)`;
    expect(value(`${PRELUDE} SUM(CHOOSEN(${join}, 2), b)`, session())).toBe(3);
  });
});
