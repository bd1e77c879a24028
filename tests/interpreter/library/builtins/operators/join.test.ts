import fc from 'fast-check';
import { lines, value, warnings } from '../../../../support/ecl.js';
import { gives, refuses } from './data.js';

const onKey = 'LEFT.k = RIGHT.k';
const join = (options, condition = onKey) => `JOIN(ds, other, ${condition}, add(LEFT, RIGHT), ${options})`;

describe('the order of a JOIN', () => {
  gives([
    [join('INNER'), 'b11 b21 b13 b23 a32 b12 b22'],
    [`JOIN(ds, NOFOLD(other), ${onKey}, add(LEFT, RIGHT))`, 'a32 b11 b21 b13 b23 b12 b22'],
    [`JOIN(ds, NOFOLD(other), ${onKey}, add(LEFT, RIGHT), LOOKUP)`, 'b11 b13 a32 b12'],
    [`JOIN(ds, ds, ${onKey} AND LEFT.n >= RIGHT.n, add(LEFT, RIGHT))`, 'a4 b2 b4 b6 b5 b3 b4 c10'],
    [join('FULL OUTER'), 'a32 b11 b21 b13 b23 b12 b22 c5 d40'],
    [join('RIGHT OUTER', `${onKey} AND RIGHT.n > 10`), 'a32 b21 b23 b22 b10 d40'],
  ]);
});

describe('the options of a JOIN', () => {
  gives([
    [join('LEFT ONLY'), 'c5'],
    [join('FULL ONLY'), 'c5 d40'],
    [join('KEEP(1), LEFT OUTER'), 'b11 b13 a32 b12 c5'],
    [join('ATMOST(1), LEFT OUTER'), 'b1 b3 a32 b2 c5'],
    [join(`ATMOST(${onKey}, 1)`, `${onKey} AND LEFT.n * 10 = RIGHT.n`), ''],
    [join('ATMOST(1)', `${onKey} AND LEFT.n * 10 = RIGHT.n`), 'b11 b22'],
    [join(`ATMOST(${onKey}, {LEFT.n * 10 = RIGHT.n}, 1)`), 'a32 b11 b22 b23'],
    [join('LIMIT(1, SKIP), LEFT OUTER'), 'a32 c5'],
    [join('LIMIT(0)'), 'b11 b21 b13 b23 a32 b12 b22'],
    [join('LIMIT(1, TRANSFORM(LEFT))'), 'b1 b3 a32 b2'],
    [join("LIMIT(1, FAIL(9, 'x')), ONFAIL(TRANSFORM(Pair, SELF.n := FAILCODE, SELF := LEFT))"), 'b9 b9 a32 b9'],
    [join('ALL', 'LEFT.n * 10 > RIGHT.n + 15'), 'b13 c15 c35 c25'],
    [`sizes(JOIN(GROUP(ds, k), other, ${onKey}, add(LEFT, RIGHT), MANY LOOKUP))`, 'b4 a1 b2'],
    [`sizes(${join('GROUP(LEFT.k)')})`, 'a1 b6'],
    [
      `JOIN(ds[1..1], other, ${onKey}, TRANSFORM(Pair, SELF.n := IF(COUNTER = 1, SKIP, COUNTER), SELF := LEFT), KEEP(1))`,
      'b2',
    ],
    [`JOIN(ds, TABLE(other, {k, m := n}), ${onKey}, FULL ONLY)`, 'c50 d040'],
    [
      `Pair t(Pair r) := TRANSFORM SELF.n := (INTEGER)MATCHED(r); SELF := r; END; JOIN(ds[3..], other, ${onKey}, t(RIGHT), LEFT OUTER, LOOKUP)`,
      'a1 b1 0',
    ],
  ]);
  refuses([
    [join('LIMIT(1)'), 'JOIN limit exceeded(1)'],
    [join('LOOKUP, FULL OUTER'), 'LOOKUP cannot be used with FULL OUTER'],
    [join('LOOKUP, KEEP(2)'), 'Write MANY LOOKUP'],
    [join('LEFT OUTER, LEFT ONLY'), 'cannot be both'],
    [join('ATMOST(LEFT.n = RIGHT.n, 1)'), 'must be a part of the join condition'],
    [join('INNER', 'LEFT.k[1..*] = RIGHT.k'), 'Both sides'],
    ['PROJECT(ds, TRANSFORM({BOOLEAN b}, SELF.b := MATCHED(LEFT)))', 'MATCHED(LEFT) has no meaning'],
  ]);

  test('a prefix is as long as ATMOST needs', () => {
    const code = `
      names := DATASET([{'SAND'}, {'SMALL'}, {'SMYTH'}], {STRING name});
      JOIN(DATASET([{'SMITH'}], {STRING name}), names, LEFT.name[1..*] = RIGHT.name[1..*], TRANSFORM(RIGHT), ATMOST(2));`;
    expect(lines(code)).toEqual(['SMALL', 'SMYTH']);
  });

  test('a condition with no equality is a warning unless ALL is given', () => {
    const code = (option) => `ds := DATASET([{1}], {INTEGER n}); JOIN(ds, ds, LEFT.n < RIGHT.n, ${option});`;
    expect(warnings(code('INNER'))).toEqual([expect.stringContaining('needs ALL')]);
    expect(warnings(code('ALL'))).toEqual([]);
  });
});

describe('DENORMALIZE', () => {
  const total = 'TRANSFORM(Pair, SELF.n := SUM(ROWS(RIGHT), n), SELF := LEFT)';
  gives([
    [`DENORMALIZE(ds, other, ${onKey}, add(LEFT, RIGHT))`, 'a32 b31 b33 b32 c5'],
    [`DENORMALIZE(ds, other, ${onKey}, add(LEFT, RIGHT), INNER, KEEP(1))`, 'a32 b11 b13 b12'],
    [`DENORMALIZE(ds, other, ${onKey}, add(LEFT, RIGHT), RIGHT ONLY)`, 'd40'],
    [`DENORMALIZE(ds, other, ${onKey}, TRANSFORM(Pair, SELF.n := COUNTER, SELF := LEFT), ALL)`, 'b2 b2 a1 b2 c5'],
    [`DENORMALIZE(ds, other, ${onKey}, GROUP, ${total})`, 'a30 b30 b30 b30 c0'],
    [`DENORMALIZE(ds, other, ${onKey}, GROUP, ${total}, LOOKUP)`, 'b10 b10 a30 b10 c0'],
  ]);
});

describe('joins of a set of datasets', () => {
  const set = `[SORT(ds, k, n), SORT(other, k, n), SORT(ds(n > 2), k, n)], STEPPED(${onKey})`;
  const total = 'TRANSFORM(Pair, SELF.n := SUM(ROWS(LEFT), n), SELF := LEFT)';
  gives([
    [`MERGEJOIN(${set}, SORTED(k, n))`, 'b1 b2 b3 b3 b10 b20'],
    [`MERGEJOIN(${set}, SORTED(k), DEDUP)`, 'b1'],
    [`MERGEJOIN(${set}, SORTED(k), LEFT ONLY)`, 'a2 c5'],
    [`MERGEJOIN(${set}, SORTED(k), MOFN(1, 2))`, 'a2 a30 c5 c5 d40'],
    [`MERGEJOIN(${set} AND LEFT.n + RIGHT.n IN [12, 13], SORTED(k))`, 'b2 b3 b10 b3'],
    [`JOIN(${set}, ${total}, SORTED(k))`, 'b14 b24 b15 b25 b16 b26'],
    [`JOIN(${set} AND SUM(ROWS(LEFT), n) = 25, ${total}, SORTED(k), LEFT OUTER)`, 'a2 b1 b25 b3 c5'],
  ]);
  refuses([['MERGEJOIN([ds, other], TRUE)', 'needs the order of its datasets']]);
});

test('every kind of JOIN gives the rows that trying every pair does', () => {
  const side = fc.array(fc.record({ k: fc.nat(3), n: fc.integer({ min: 1, max: 5 }) }), { maxLength: 7 });
  const kinds = ['INNER', 'LEFT OUTER', 'RIGHT OUTER', 'FULL OUTER', 'LEFT ONLY', 'RIGHT ONLY', 'FULL ONLY'];
  const inline = (rows) => `DATASET([${rows.map(({ k, n }) => `{${k}, ${n}}`).join()}], {INTEGER k, INTEGER n})`;
  const meets = (l, r) => l.k === r.k && l.n <= r.n;
  const property = fc.property(side, side, fc.constantFrom(...kinds), (left, right, kind) => {
    const pairs = left.flatMap((l) => right.filter((r) => meets(l, r)).map((r) => `${l.n} ${r.n}`));
    const loneLeft = left.filter((l) => !right.some((r) => meets(l, r))).map(({ n }) => `${n} 0`);
    const loneRight = right.filter((r) => !left.some((l) => meets(l, r))).map(({ n }) => `0 ${n}`);
    const expected = [
      ...(kind.endsWith('ONLY') ? [] : pairs),
      ...(/LEFT|FULL/.test(kind) ? loneLeft : []),
      ...(/RIGHT|FULL/.test(kind) ? loneRight : []),
    ];
    const actual = lines(`JOIN(${inline(left)}, ${inline(right)}, LEFT.n <= RIGHT.n AND RIGHT.k = LEFT.k,
      TRANSFORM({INTEGER a, INTEGER b}, SELF.a := LEFT.n, SELF.b := RIGHT.n), ${kind});`);
    expect(actual.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('an equality spares a JOIN from trying every pair, even behind a constant switch', () => {
  const code = `
    ds := DATASET(50, TRANSFORM({INTEGER n}, SELF.n := COUNTER));
    exact := 2 > 1;
    guard(INTEGER a, INTEGER b) := IF(a = b, TRUE, ERROR('An unequal pair was tried'));
    COUNT(JOIN(ds, ds, guard(LEFT.n, RIGHT.n) AND IF(exact, LEFT.n = RIGHT.n, TRUE), ALL));`;
  expect(value(code)).toBe(50);
});
