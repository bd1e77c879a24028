/** Random bodies of a LOOP over rows of four integers, each in ECL and as plain operations on arrays. */
import fc from 'fast-check';

const NAMES = ['a', 'b', 'c', 'd'];

const names = (keys, prefix = '') => keys.map((key) => prefix + NAMES[key]).join(', ');
const sorted = (rows, keys, sign = 1) =>
  rows.toSorted((x, y) => sign * (keys.map((key) => x[key] - y[key]).find((order) => order !== 0) ?? 0));

function grouped(rows, keys) {
  const groups = new Map();
  for (const row of rows) {
    const key = keys.map((index) => row[index]).join();
    if (groups.has(key)) groups.get(key).push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

/** Most start alike, so that one step often finds the order that another left. */
const anyKeys = fc.constantFrom([0], [0, 1], [0, 1], [0, 1, 2], [0, 2], [1], [1, 0], [2], [3]);

/** The PROJECT keeps a later SORT from replacing this one, as the platform would have it do. */
const sort = fc.tuple(anyKeys, fc.constantFrom(1, 1, 1, -1)).map(([keys, sign]) => ({
  ecl: (ds) =>
    `PROJECT(SORT(${ds}, ${names(keys, sign < 0 ? '-' : '')}), TRANSFORM(R, SELF.d := LEFT.d + 1, SELF := LEFT))`,
  run: (rows) => sorted(rows, keys, sign).map(([a, b, c, d]) => [a, b, c, d + 1]),
}));

/** Its other fields come from the first row of each group, and so show the order within groups. */
const table = anyKeys.map((keys) => ({
  ecl: (ds) => `PROJECT(TABLE(${ds}, {a, b, c, INTEGER d := SUM(GROUP, d) % 1000}, ${names(keys)}), R)`,
  run: (rows) =>
    [...grouped(sorted(rows, keys), keys).values()].map((group) => [
      ...group[0].slice(0, 3),
      group.reduce((sum, row) => sum + row[3], 0) % 1000,
    ]),
}));

const rowByRow = fc.constantFrom(
  { ecl: (ds) => `${ds}(d % 9 > 0)`, run: (rows) => rows.filter((row) => row[3] % 9 > 0) },
  {
    ecl: (ds) => `PROJECT(${ds}, TRANSFORM(R, SELF.a := LEFT.b, SELF.b := LEFT.a, SELF := LEFT))`,
    run: (rows) => rows.map(([a, b, c, d]) => [b, a, c, d]),
  },
  {
    ecl: (ds) => `PROJECT(${ds}, TRANSFORM(R, SELF.c := COUNTER % 50, SELF := LEFT))`,
    run: (rows) => rows.map(([a, b, , d], index) => [a, b, (index + 1) % 50, d]),
  },
  {
    ecl: (ds) => `ITERATE(${ds}, TRANSFORM(R, SELF.b := LEFT.c, SELF := RIGHT))`,
    run: (rows) => rows.map(([a, , c, d], index) => [a, rows[index - 1]?.[2] ?? 0, c, d]),
  },
  {
    ecl: (ds) => `DEDUP(${ds}, a, b, c)`,
    run: (rows) => rows.filter((row, index) => row.slice(0, 3).join() !== rows[index - 1]?.slice(0, 3).join()),
  },
);

const join = fc
  .record({
    keys: anyKeys,
    kind: fc.constantFrom('INNER', 'LEFT OUTER', 'LEFT ONLY'),
    isLookup: fc.boolean(),
    side: fc.constantFrom('LEFT', 'LEFT', 'RIGHT'),
  })
  .map(({ keys, kind, isLookup, side }) => ({
    ecl: (ds) => {
      const condition = keys.map((key) => `LEFT.${NAMES[key]} = RIGHT.${NAMES[key]}`).join(' AND ');
      const options = [kind, ...(kind === 'LEFT ONLY' ? [] : ['KEEP(2)']), ...(isLookup ? ['MANY LOOKUP'] : [])];
      return `JOIN(${ds}, other, ${condition} AND (LEFT.d + RIGHT.d) % 5 > 0,
        TRANSFORM(R, SELF.d := LEFT.d + RIGHT.d + COUNTER, SELF := ${side}), ${options.join(', ')})`;
    },
    run: (rows, other) => {
      const rights = grouped(other, keys);
      const made = (left, right, counter) => [
        ...(side === 'LEFT' ? left : right).slice(0, 3),
        left[3] + right[3] + counter,
      ];
      return (isLookup ? rows : sorted(rows, keys)).flatMap((left) => {
        const matches = [];
        for (const right of rights.get(keys.map((key) => left[key]).join()) ?? [])
          if ((left[3] + right[3]) % 5 > 0 && matches.push(right) === 2) break;
        if (matches.length === 0) return kind === 'INNER' ? [] : [made(left, [0, 0, 0, 0], 0)];
        return kind === 'LEFT ONLY' ? [] : matches.map((right, index) => made(left, right, index + 1));
      });
    },
  }));

const step = fc.oneof(sort, table, rowByRow, join, join);

/** Two steps that read one dataset. */
const fork = fc.tuple(step, step).map(([first, second]) => ({
  ecl: (ds) => `${first.ecl(ds)} & ${second.ecl(ds)}`,
  run: (rows, other) => first.run(rows, other).concat(second.run(rows, other)),
}));

function generated(count, factor) {
  const moduli = [5, 41, 53, 997];
  const fields = moduli.map((modulus, index) => `SELF.${NAMES[index]} := COUNTER * ${factor} % 10007 % ${modulus}`);
  return {
    ecl: `NOFOLD(DATASET(${count}, TRANSFORM(R, ${fields.join(', ')})))`,
    rows: () =>
      Array.from({ length: count }, (_, n) => moduli.map((modulus) => (((n + 1) * factor) % 10_007) % modulus)),
  };
}

export function anyPipeline(count: number) {
  const [start, other] = [generated(count, 7919), generated(count, 211)];
  return fc.tuple(fc.array(step, { minLength: 1, maxLength: 4 }), fc.oneof(fork, step)).map(([leading, last]) => {
    const steps = [...leading, last];
    const definitions = steps.map(({ ecl }, index) => `s${index + 1} := ${ecl(`s${index}`)};`);
    return {
      code: `R := {INTEGER a, INTEGER b, INTEGER c, INTEGER d}; other := ${other.ecl};
        body(DATASET(R) s0) := FUNCTION ${definitions.join('\n')} RETURN s${steps.length}; END;
        OUTPUT(LOOP(${start.ecl}, 1, body(ROWS(LEFT))), ALL);`,
      expected: () => steps.reduce((rows, { run }) => run(rows, other.rows()), start.rows()),
    };
  });
}
