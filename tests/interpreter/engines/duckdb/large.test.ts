// What the engine does of its own accord, with data that is large enough for DuckDB to be chosen.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Cache } from '../../../../interpreter/engines/cache.js';
import { Session } from '../../../../interpreter/index.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { expectAgreement, outcome } from './engines.js';

const workingFolder = mkdtempSync(path.join(os.tmpdir(), 'large-engines-'));
afterAll(() => rmSync(workingFolder, { recursive: true }));
afterEach(() => jest.restoreAllMocks());

const ROWS = 130_000;
const line = (id) => `${id},name number ${(id * 7919) % 1000},${id % 13}\n`;
const CONTENT = Array.from({ length: ROWS }, (_, id) => line(id)).join('');
const write = (name, content) => writeFileSync(path.join(workingFolder, name), content, 'latin1');
const read = (name) =>
  `R := {INTEGER id, STRING name, INTEGER n}; rows := DATASET('~file::localhost::${name}', R, CSV);`;
beforeAll(() => write('rows.csv', CONTENT));

const session = (options = {}) => new Session({ workingFolder, ...options });
const answer = (from, code, options = {}) => outcome(from, code, { rowLimit: 3, ...options }).seen.answers.at(-1);
const paths = (code) =>
  outcome(session(), code, { profile: true }).operators.map((each) => `${each.operation} ${each.path} ${each.rows}`);

/** The statements that DuckDB is given from now on. */
function spyOnStatements() {
  const spies = ['run', 'runDuring', 'query'].map((method) => jest.spyOn(database(), method));
  return () => spies.flatMap((spy) => spy.mock.calls.map(([sql]) => sql));
}

test.each([
  [
    'a dataset that several operators build on',
    `step(DATASET(R) ds) := FUNCTION
      totals := ITERATE(ds, TRANSFORM(R, SELF.n := LEFT.n + RIGHT.n, SELF := RIGHT))(id > 1);
      RETURN totals(n % 2 = 0) + totals(n % 2 = 1);
    END;
    SUM(step(step(step(few))), n)`,
    /sum\(s\.c2\) OVER/g,
    1,
  ],
  [
    'the rows that several searches start from',
    `SUM(few, ${[1, 2, 3, 4, 5].map((gap) => `COUNT(other(key = few.n, size > few.id + ${gap}))`).join(' + ')})`,
    /range\(1, 51\)/g,
    6,
  ],
  [
    'children that are filtered by their own summary',
    `P := {INTEGER n, DATASET(R) kids};
    families := PROJECT(other, TRANSFORM(P, SELF.n := LEFT.size, SELF.kids := few(n = LEFT.key)));
    step(DATASET(P) ds) := PROJECT(ds, TRANSFORM(P, SELF.kids := LEFT.kids(id > MIN(LEFT.kids, id)), SELF := LEFT));
    SUM(step(step(step(step(step(families))))), COUNT(kids))`,
    /range\(1, 51\)/g,
    12,
  ],
])('SQL does not double at each use of %s', (_name, code, pattern, most) => {
  const statements = spyOnStatements();
  const { fallbacks } = expectAgreement(`R := {INTEGER id, STRING name, INTEGER n};
    few := DATASET(50, TRANSFORM(R, SELF.id := COUNTER, SELF.name := '', SELF.n := COUNTER % 7));
    other := DATASET(60, TRANSFORM({INTEGER key, INTEGER size}, SELF.key := COUNTER % 5, SELF.size := COUNTER));
    ${code};`);
  expect(fallbacks).toEqual([]);
  const copies = Math.max(...statements().map((sql) => sql.match(pattern)?.length ?? 0));
  expect(copies).toBeGreaterThan(0);
  expect(copies).toBeLessThanOrEqual(most);
});

describe('the choice of path', () => {
  test('a large file goes to DuckDB, and row-by-row work stays in JavaScript between its queries', () => {
    const code = `${read('rows.csv')} COUNT(DEDUP(ITERATE(rows(n < 12), TRANSFORM(R, SELF.name := RIGHT.name + LEFT.name[1..0], SELF := RIGHT)), name, HASH));`;
    expect(paths(code)).toEqual([
      'READ duckdb 130000',
      'FILTER duckdb 120000',
      'ITERATE javascript 120000',
      'DEDUP duckdb 1000',
      'COUNT duckdb 1',
    ]);
  });

  test('a LOOP that follows a few rows through a large file does not query it in every round', () => {
    const statements = spyOnStatements();
    const code = `${read('rows.csv')} start := DATASET([{0, '', 0}], R);
      LOOP(start, 100, JOIN(ROWS(LEFT), rows, LEFT.id + 1 = RIGHT.id, TRANSFORM(RIGHT)))[1].id;`;
    expect(answer(session(), code).rows).toBe(100);
    expect(statements().filter((sql) => sql.includes(' JOIN ')).length).toBeLessThan(10);
  });

  describe('a LOOP of large rounds', () => {
    const code = `${read('rows.csv')} Pair := {INTEGER id, INTEGER n};
      links := TABLE(rows(n > 8), {id, INTEGER target := id DIV 2});
      spread(DATASET(Pair) known) := PROJECT(TABLE(
        JOIN(links, known, LEFT.target = RIGHT.id, TRANSFORM(Pair, SELF.id := LEFT.id, SELF := RIGHT)) + known,
        {id, INTEGER n := MIN(GROUP, n)}, id), Pair);
      SUM(LOOP(PROJECT(rows, Pair), 5, LEFT.id % 100 >= COUNTER, spread(ROWS(LEFT))), n);`;
    let expected;
    beforeAll(() => (expected = answer(session({ engine: 'js' }), code)));

    test('filters what it does not change just once', () => {
      const statements = spyOnStatements();
      expect(answer(session(), code)).toEqual(expected);
      expect(statements().filter((sql) => sql.includes("'8'"))).toHaveLength(1);
    });

    test('drops the tables of past rounds when they would take too much memory', () => {
      const [statements, onFallback] = [spyOnStatements(), jest.fn()];
      const drops = jest.spyOn(Cache.prototype, 'releaseNow');
      expect(answer(session({ cacheMegabytes: 1 }), code, { onFallback })).toEqual(expected);
      expect(statements().filter((sql) => sql.includes(' JOIN '))).toHaveLength(5);
      expect(drops.mock.calls.length).toBeGreaterThanOrEqual(4);
      expect(onFallback).not.toHaveBeenCalled();
    });
  });

  test('small data never reaches DuckDB', () => {
    write('small.csv', '2,b,0\n1,a,0\n');
    const statements = spyOnStatements();
    expect(answer(session(), `${read('small.csv')} SORT(rows, id)[1].name;`).rows).toBe('a');
    expect(statements()).toEqual([]);
  });

  test('the first rows of a file are read without loading it', () => {
    const statements = spyOnStatements();
    expect(
      answer(session(), `${read('rows.csv')} EXISTS(rows); rows[2]; CHOOSEN(rows, 2, 5);`).rows.map(({ id }) => id),
    ).toEqual([4, 5]);
    expect(statements()).toEqual([]);
  });

  test('a profile says why an operator stayed in JavaScript, and what it read', () => {
    const { operators } = outcome(
      session(),
      `${read('rows.csv')} COUNT(rows(n = 0)(IF(id < 0, ERROR('odd'), n) > 2));`,
      { profile: true },
    );
    expect(operators[2]).toMatchObject({
      operation: 'FILTER',
      inputs: [1],
      path: 'javascript',
      rows: 0,
      reason: expect.stringContaining('no exact form'),
    });
  });

  test('a large PERSIST is read as a file, in this session and the next', () => {
    const code = `${read('rows.csv')} kept := rows(n > 0) : PERSIST('~kept'); COUNT(kept);`;
    expect(paths(code)).toEqual(['READ duckdb 130000', 'FILTER duckdb 120000', 'READ duckdb 120000', 'COUNT duckdb 1']);
    expect(paths(code)).toEqual(['READ duckdb 120000', 'COUNT duckdb 1']);
  });

  test('a result fetches only the rows that are shown', () => {
    const notebook = session();
    answer(notebook, `${read('rows.csv')} COUNT(rows);`);
    const query = jest.spyOn(database(), 'query');
    const { count, rows } = answer(notebook, 'SORT(rows, -n, name);');
    expect([count, rows.map(({ id }) => id)]).toEqual([ROWS, [1000, 14000, 27000]]);
    expect(query.mock.calls.filter(([sql]) => !/LIMIT 3$/.test(sql))).toEqual([]);
  });
});

describe('the ways that suit large data', () => {
  let sessions;
  beforeAll(() => (sessions = ['js', 'auto'].map((engine) => session({ engine }))));

  test.each([
    [
      'a costly function is computed once for each value',
      'SUM(rows(id > 9), HASH32(name))',
      /JOIN \(SELECT s\.c1 AS k0, \(?javascript_/,
    ],
    ['but for each row if they all differ', 'SUM(rows, HASH32(id))', /sum\(\(javascript_/],
    [
      'an outer join on few integers is made an inner one',
      'COUNT(JOIN(rows, rows(id IN [3, 18, 7]), LEFT.n = RIGHT.n, LEFT ONLY))',
      /\.every/,
    ],
    [
      'so is a LOOKUP',
      'SUM(JOIN(rows, TABLE(rows(n > 4), {n, top := MAX(GROUP, id)}, n), LEFT.n = RIGHT.n, LEFT OUTER, LOOKUP), top)',
      /r\.every/,
    ],
    [
      'the runs of a sorted file are not numbered',
      'ROLLUP(rows, TRANSFORM(R, SELF.n := LEFT.n + RIGHT.n, SELF := LEFT), id DIV 7)',
      /^CREATE(?!.*OVER).*GROUP BY/s,
    ],
    [
      'the first value that is not blank takes no list',
      'ROLLUP(SORT(rows, name), TRANSFORM(R, SELF.n := IF(LEFT.n = 0, RIGHT.n, LEFT.n), SELF := LEFT), name)',
      /^CREATE(?!.*list).*arg_min/s,
    ],
    [
      'JavaScript is given only the fields that it needs',
      'SUM(DEDUP(GROUP(SORT(rows, n), n), RIGHT.id - LEFT.id < 40), id)',
      /^SELECT s\.c0::INTEGER, s\.c1::INTEGER FROM/,
    ],
  ])('%s', (_title, code, pattern) => {
    const statements = spyOnStatements();
    const [js, auto] = sessions.map((each) => outcome(each, `${read('rows.csv')} ${code};`, { rowLimit: 50 }));
    expect(auto).toEqual(js);
    expect(statements()).toContainEqual(expect.stringMatching(pattern));
  });

  test('a large SET is joined where it is, and not fetched', () => {
    const query = jest.spyOn(database(), 'query');
    expect(answer(sessions[1], `${read('rows.csv')} COUNT(rows(id IN SET(rows(n = 0), id)));`).rows).toBe(ROWS / 13);
    expect(query.mock.calls.filter(([sql]) => /^SELECT s\.c0::INTEGER/.test(sql))).toEqual([]);
  });

  test('a search of generated rows is a join', () => {
    const code = `keys := DATASET(${ROWS}, TRANSFORM({INTEGER k}, SELF.k := COUNTER DIV 2));
      SUM(PROJECT(keys, TRANSFORM({INTEGER n}, SELF.n := COUNT(keys(k = LEFT.k)))), n);`;
    expect(answer(session(), code).rows).toBe(2 * ROWS - 2);
  });
});

describe('agreement across threads and batches', () => {
  const digest = (rows) =>
    `SUM(ITERATE(${rows}, TRANSFORM(R, SELF.id := (31 * LEFT.id + RIGHT.id) % 1000003, SELF := RIGHT)), id);`;

  test('operators keep their order', () => {
    const results = [
      'SORT(rows, n)',
      'DEDUP(rows, n DIV 4)',
      'JOIN(rows, rows(id < 20), LEFT.n = RIGHT.n, TRANSFORM(LEFT), FULL OUTER)',
      'rows(n > 9) + rows(n < 2)',
    ];
    expect(expectAgreement(read('rows.csv') + results.map(digest).join(''), { workingFolder }).fallbacks).toEqual([]);
  });

  test('the first rows are right whether or not their last key is well guessed', () => {
    const joined = 'JOIN(rows, rows(id < 20), LEFT.n = RIGHT.n, TRANSFORM(LEFT))';
    const orders = ['id', '-id', 'name, -id', '-n', '(id * 7919) % 100003', 'id <> 70000'];
    const cells = orders.map(
      (order) => `SORT(rows, ${order}); TOPN(rows(n > 1), 50, ${order}); SORT(rows, ${order})[900];`,
    );
    const code = `${read('rows.csv')} ${cells.join(' ')} ${joined}; TOPN(rows(id % 5000 = 0), 9, name); TOPN(rows(id > 0), 9999, -id)[9999];`;
    const seen = ['js', 'auto'].map((engine) => outcome(session({ engine }), code, { rowLimit: 100 }));
    expect(seen[1]).toEqual(seen[0]);
  });

  test('what is built on a slice sees just its rows', () => {
    const members = Array.from({ length: 30 }, (_, index) => 95 + index).join();
    const cells = ['rows[100..]', 'rows[100..125000]', 'CHOOSEN(rows(n > 0), 110)', 'SORT(rows, -id)[2..129900]'].map(
      (slice) => `COUNT(JOIN(${slice}, rows(id IN [98, 160]), LEFT.id = RIGHT.id, TRANSFORM(LEFT)));
        DEDUP(${slice}, n, ALL); ${slice}(id IN [${members}]); TOPN(${slice}, 2, -id);`,
    );
    expect(expectAgreement(read('rows.csv') + cells.join(''), { workingFolder }).fallbacks).toEqual([]);
  });

  test.each([
    ['LEFT.id <> RIGHT.id, TRANSFORM(LEFT), KEEP(1)', ROWS, 1],
    ['LEFT.id <> RIGHT.id, TRANSFORM(LEFT), LEFT ONLY', 0, 1],
    ['TRUE, TRANSFORM(LEFT), LEFT ONLY', 0, 0],
  ])('a JOIN does not make the billion pairs of which it needs few: %s', (rest, count, fallbacks) => {
    const code = `${read('rows.csv')} COUNT(JOIN(rows, rows, LEFT.n = RIGHT.n AND ${rest}));`.replace(' AND TRUE', '');
    const found = outcome(session(), code);
    expect([found.seen.answers[0].rows, found.fallbacks.length]).toEqual([count, fallbacks]);
  });

  test('JavaScript goes on from where a query failed', () => {
    const roots = `PROJECT(rows, TRANSFORM(R, SELF.id := SQRT(${ROWS - 5} - LEFT.id), SELF := LEFT))`;
    expect(expectAgreement(read('rows.csv') + digest(roots), { workingFolder }).fallbacks).toHaveLength(1);
  });

  test.each([
    ['padding', '7, a ,x\n'],
    ['a blank in quotes', '7,"name number 7 ",0\n'],
    ['a tab', '7,name number 0\tx,0\n'],
    ['a short line and a byte that is not UTF-8', '7,\xe9\n'],
  ])('a file that has %s only in its last line', (_what, last) => {
    write('late.csv', CONTENT + last);
    expectAgreement(`${read('late.csv')} rows(id = 7); COUNT(TABLE(rows, {name}, name)); TOPN(rows, 1, name);`, {
      workingFolder,
    });
  });

  test('a file that is too large to keep is scanned where it lies', () => {
    const statements = spyOnStatements();
    const code = `${read('rows.csv')} TABLE(rows, {n, SUM(GROUP, id)}, n); TOPN(rows, 3, name);`;
    expectAgreement(code, { workingFolder, cacheMegabytes: 1 });
    expect(statements().filter((sql) => sql.includes('read_csv'))).toHaveLength(2);
  });

  test('but a few of its columns are stored, if they are to be sorted', () => {
    const statements = spyOnStatements();
    const code = `${read('rows.csv')} SORT(TABLE(rows, {id, n}), n DIV 2);`;
    expectAgreement(code, { workingFolder, cacheMegabytes: 4 }, { rowLimit: 20 });
    expect(statements().filter((sql) => sql.includes('read_csv'))).toEqual([
      expect.stringMatching(/^CREATE(?!.*OVER)/s),
    ]);
  });

  test('a logical file has the same bytes from either path, and is read back alike', () => {
    const layout =
      'L := {INTEGER8 a, UNSIGNED8 b, INTEGER3 c, UNSIGNED7 d, REAL4 e, REAL8 f, BOOLEAN g, STRING h, STRING5 i, UTF8 j};';
    const made = `DATASET(9000, TRANSFORM(L, n := COUNTER - 4000; big := n * 3074457345618258603; SELF.a := big; SELF.b := big;
      SELF.c := n; SELF.d := n; SELF.e := n / 3; SELF.f := n / 7; SELF.g := n > 0; SELF.h := IF(n < 4500, 'some long text ', '\\351');
      SELF.i := (STRING) n; SELF.j := (UTF8) n))`;
    for (const engine of ['js', 'duckdb'])
      answer(session({ engine }), `${layout} OUTPUT(${made}, , '~file::localhost::${engine}.bin');`);
    const bytes = (engine) => readFileSync(path.join(workingFolder, `${engine}.bin`));
    expect(bytes('duckdb').equals(bytes('js'))).toBe(true);
    expect(
      expectAgreement(`${layout} DATASET('~file::localhost::js.bin', L, THOR)(c % 50 = 0);`, { workingFolder })
        .fallbacks,
    ).toEqual([]);
  });
});

test.each(['THOR', 'CSV', 'JSON'])('an optional %s file with no valid name has no rows', (format) => {
  const { seen } = expectAgreement(`COUNT(DATASET('~no:such', {INTEGER n}, ${format}, OPT));`, { workingFolder });
  expect(seen.answers[0].rows).toBe(0);
});

test('a table with no numbers to measure can be empty', () => {
  expect(expectAgreement('SORT(DATASET([], {STRING s}), s);').seen.answers).toEqual([{ count: 0, rows: [] }]);
});

describe('reuse', () => {
  const totals = 'totals := TABLE(rows, {n, total := SUM(GROUP, id)}, n);';

  test('a later cell neither reads a file nor groups it again', () => {
    const notebook = session();
    answer(notebook, `${read('rows.csv')} ${totals} totals;`);
    const statements = spyOnStatements();
    expect(answer(notebook, `${read('rows.csv')} totals(n = 1);`).rows).toEqual([{ n: 1, total: 649945000 }]);
    expect(statements().filter((sql) => /read_csv|GROUP BY/.test(sql))).toEqual([]);
  });

  test('results that differ only in their order are not taken for each other', () => {
    const notebook = session();
    const firsts = ['n', '-n'].map(
      (order) => answer(notebook, `${read('rows.csv')} DEDUP(SORT(rows, ${order}), n);`).rows[0].n,
    );
    expect(firsts).toEqual([0, 12]);
  });

  test.each([undefined, 1])('a changed file is read again, with a budget of %s MB', (cacheMegabytes) => {
    const notebook = session({ cacheMegabytes });
    write('changing.csv', CONTENT);
    expect(answer(notebook, `${read('changing.csv')} ${totals} totals[1].total;`).rows).toBe(649935000);
    write('changing.csv', CONTENT.replace('0,', '9,'));
    expect(answer(notebook, 'totals[1].total;').rows).toBe(649935009);
  });

  test('a file that a cell overwrites is read afresh in that cell', () => {
    const step = (id) => `OUTPUT(DATASET([{${id}, '', 0}], R), , '~step', OVERWRITE), OUTPUT(SUM(stored, id))`;
    const code = `${read('rows.csv')} stored := SORT(DATASET('~step', R, THOR), id); ORDERED(${step(1)}, ${step(2)}, OUTPUT(MAX(stored, id)));`;
    expect(expectAgreement(code, { workingFolder }).seen.answers.at(-1).rows).toBe(2);
  });

  test('tables beyond the budget are dropped when the cell ends', () => {
    const statements = spyOnStatements();
    answer(
      session({ cacheMegabytes: 0 }),
      'COUNT(DEDUP(DATASET(100000, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), n, HASH));',
    );
    const named = (verb) => statements().flatMap((sql) => new RegExp(`^${verb} (t\\d+)`).exec(sql)?.[1] ?? []);
    expect(named('CREATE TABLE')).toHaveLength(1);
    expect(named('DROP TABLE IF EXISTS')).toEqual(named('CREATE TABLE'));
  });

  describe('of what JavaScript computes', () => {
    const slow = (value) => `slow := PROJECT(rows, TRANSFORM(R, SELF.n := ${value}, SELF := LEFT));`;
    const shown = (notebook, code) => notebook.execute(code).results[0].rows;
    const start = (value) => {
      write('few.csv', '1,a,0\n');
      const notebook = session({ engine: 'js', costlyMilliseconds: 0 });
      return [notebook, shown(notebook, `${read('few.csv')} ${slow(value)} slow;`)];
    };

    test('lasts until the code, an option or a file changes', () => {
      const [notebook, [first]] = start('LEFT.id / LEFT.n + 5');
      expect(shown(notebook, `${slow('LEFT.id / LEFT.n + 5')} slow(id > 0);`)[0]).toBe(first);
      expect(notebook.execute("#OPTION('divideByZero', 'fail'); slow;").status).toBe('failed');
      write('few.csv', '8,a,2\n');
      expect(shown(notebook, 'slow;')).toEqual([[8, 'a', 9]]);
      expect(shown(notebook, `${slow('3')} slow;`)).toEqual([[8, 'a', 3]]);
    });

    test('leaves out what differs from run to run', () => {
      const [notebook, first] = start('RANDOM() * 4294967296 + RANDOM()');
      expect(shown(notebook, 'slow;')).not.toEqual(first);
    });
  });
});

test('progress is reported from a loop', () => {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => (now += 150));
  const reports = [];
  session().execute('COUNT(DATASET(1024, TRANSFORM({INTEGER n}, SELF.n := COUNTER))(n > 0));', {
    onProgress: (report) => reports.push(report),
  });
  expect(reports.length).toBeGreaterThan(1);
  expect(reports.at(-1)).toEqual({ operation: 'FILTER', rows: expect.any(Number), seconds: expect.any(Number) });
});
