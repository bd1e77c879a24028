// The services behind a live table, asked in process as a front end would ask them.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { flatFieldsOf, isScalar, type SessionOptions, type View } from '../../interpreter/index.js';
import { inlineDataset } from '../../interpreter/session/results/inline.js';
import { newState } from '../../kernel/evaluator/cell.js';
import { runInNotebook } from '../../kernel/evaluator/notebook-audience.js';
import { nodePlatform } from '../../kernel/node-platform.js';
import { valueText } from '../../kernel/render/cells.js';
import { serve } from '../../kernel/services/index.js';
import { TABLE_MEDIA_TYPE } from '../../kernel/services/table-protocol.js';
import { scratchFolder } from '../support/command.js';
import { lines, value } from '../support/ecl.js';
import { anyRecord, anyTable, SEEDED } from '../support/values.js';

const NO_VIEW: View = { sort: [], filters: [], search: '' };

/** `-n` sorts down. */
const sortedBy = (...keys: string[]): Partial<View> => ({
  sort: keys.map((key) => ({ field: key.replace('-', ''), descending: key.startsWith('-') })),
});
const filteredBy = (field: string, text: string): Partial<View> => ({ filters: [{ field, text }] });

function notebook(options: SessionOptions, files = {}) {
  const folder = scratchFolder(files);
  const state = newState({ ...options, workingFolder: folder }, nodePlatform);

  function tableOf(saved) {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- JSON of several shapes, which the tests assert on
    const ask = (service: string, view: Partial<View>, rest: object): any =>
      serve({ service, question: { handle: saved.handle, view: { ...NO_VIEW, ...view }, ...rest } }, state);
    const page = (view = {}, start = 0, count = 100, isWhole = false) =>
      ask('tablePage', view, { start, count, isWhole });
    return {
      saved,
      ask,
      page,
      /** Each row as its texts, with a bar between its lines. */
      rows(view = {}, start = 0, count = 100, isWhole = false): string[] {
        const answer = page(view, start, count, isWhole);
        expect(answer).toEqual({ value: expect.anything() });
        return answer.value.rows.map((row) =>
          row.lines.map((line) => line.map(({ text }) => text).join(' ')).join(' | '),
        );
      },
      ecl: (view = {}, rows: number[][] = []) => ask('tableEcl', view, { rows }).value,
      download(format: string, view = {}): Buffer[] {
        const parts: Buffer[] = [];
        for (let isLast = false; !isLast;) {
          const answer = ask('tableDownload', view, { format, part: parts.length });
          if (!answer.value) throw new Error(answer.refusal);
          parts.push(Buffer.from(answer.value.base64, 'base64'));
          ({ isLast } = answer.value);
        }
        return parts;
      },
    };
  }

  async function tablesOf(code: string, cell = {}) {
    const saved = [];
    const hear = (notice) => saved.push(notice.output?.data?.[TABLE_MEDIA_TYPE]);
    expect(await runInNotebook(state, { number: 1, code, ...cell }, 'execute', hear, undefined)).toBeUndefined();
    return saved.filter(Boolean).map(tableOf);
  }

  /** The table of the cell's last result. */
  const run = async (code: string) => (await tablesOf(code)).at(-1);
  return { state, folder, run, tablesOf, tableOf };
}

const PEOPLE = `
  Pet := {STRING kind, UNSIGNED1 age};
  people := DATASET([
    {'Ann', U8'Zoë', 18446744073709551615, 1.7, 1.5, TRUE, {'Oslo'}, [{'cat', 3}, {'dog', 11}], ['x']},
    {'bob', U8'adam', 2, 10, -2, FALSE, {'Rome'}, [], ALL},
    {'Ren\\303\\251', U8'Émile', 120, 1.7, 0.25, TRUE, {'oslo'}, [{'Carp', 1}], ['a.b', 'y']}
  ], {STRING8 name, UTF8 nick, UNSIGNED8 n, DECIMAL5_2 d, REAL4 r, BOOLEAN ok, {STRING city} home, DATASET(Pet) pets, SET OF STRING tags});`;

const numbers = (count: number, m = 'COUNTER % 7') =>
  `DATASET(${count}, TRANSFORM({UNSIGNED n, UNSIGNED m}, SELF.n := COUNTER, SELF.m := ${m}))`;

const csvOf = (count: number, word: string) =>
  `n,word\n${Array.from({ length: count }, (_, index) => `${index + 1},${word}${index % 10}\n`).join('')}`;

describe.each(['js', 'duckdb'] as const)('with the %s engine', (engine) => {
  const { state, run } = notebook({ engine });

  test('a result carries a handle and no rows, and its pages are laid out as the static table is', async () => {
    const table = await run(`${PEOPLE} people;`);
    expect(table.saved).toEqual({ title: 'Result 1', shown: 3, count: 3, handle: expect.any(String) });
    expect(table.rows()[0]).toBe("Ann Zoë 18446744073709551615 1.70 1.5 true Oslo cat 3 ['x'] | dog 11");
    const { layout, rows } = table.page().value;
    expect(layout.fields.slice(-3)).toEqual([
      { name: 'home.city', column: 6, span: 1, depth: 1, kind: 'scalar' },
      { name: 'pets', column: 7, span: 2, depth: 0, kind: 'rows' },
      { name: 'tags', column: 9, span: 1, depth: 0, kind: 'set' },
    ]);
    expect(rows.map(({ childCounts }) => childCounts)).toEqual([[2], [0], [1]]);
  });

  describe('a view', () => {
    let people;
    beforeAll(async () => {
      // With one row on show, the others stay in DuckDB.
      people = await run(`%rows 1\n${PEOPLE} people(name <> '');\n%rows 100`);
    });

    test.each([
      [sortedBy('name'), 'Ann René bob'],
      [sortedBy('nick'), 'bob René Ann'],
      [sortedBy('-n'), 'Ann René bob'],
      [sortedBy('-d'), 'bob Ann René'],
      [sortedBy('d', 'r'), 'René Ann bob'],
      [sortedBy('-home.city'), 'René bob Ann'],
      [filteredBy('name', 'N'), 'Ann René'],
      [filteredBy('name', 'É'), 'René'],
      [filteredBy('name', '= René'), 'René'],
      [filteredBy('name', '<> bob'), 'Ann René'],
      [filteredBy('nick', 'é'), 'René'],
      [filteredBy('n', '18446744073709551615'), 'Ann'],
      [filteredBy('n', '> 2'), 'Ann René'],
      [filteredBy('n', '> -1'), 'Ann bob René'],
      [filteredBy('n', '1.5..120'), 'bob René'],
      [filteredBy('d', '1.7'), 'Ann René'],
      [filteredBy('r', '<=0.25'), 'bob René'],
      [filteredBy('ok', 'false'), 'bob'],
      [filteredBy('pets', 'ca'), 'Ann René'],
      [filteredBy('tags', '.'), 'René'],
      [{ search: 'OSLO' }, 'Ann René'],
      [{ search: '12' }, 'René'],
      [{ search: '11' }, 'Ann'],
      [{ search: "'); FAIL('" }, ''],
      [{ search: 'o', ...filteredBy('ok', 'true'), ...sortedBy('n') }, 'René Ann'],
    ])('%j gives %s, and so does its ECL', (view, names) => {
      expect(
        people
          .rows(view)
          .map((row) => row.split(' ')[0])
          .join(' '),
      ).toBe(names);
      expect(
        value(people.ecl(view), state.session)
          .map(({ name }) => name.trim())
          .join(' '),
      ).toBe(names);
    });
  });

  test.each([
    [filteredBy('n', 'many'), 'The filter on n needs a number, as in 5, >= 5 or 1..5, and not many.'],
    [filteredBy('ok', '1'), 'The filter on ok needs true or false, and not 1.'],
    [filteredBy('n) + (1', '1'), 'The result has no field called n) + (1.'],
    [sortedBy('pets'), 'pets holds several values, so rows cannot be sorted by it.'],
  ])('%j is refused', async (view, refusal) => {
    expect((await run(`${PEOPLE} people;`)).page(view)).toEqual({ refusal });
  });

  // DuckDB stores the rows of the first, and reads those of the second from the table that holds the file.
  test.each([numbers(6000), "DATASET('~many', {UNSIGNED n, UNSIGNED m}, CSV)"])(
    'pages near and far are those of the whole view of %s',
    async (rows) => {
      const table = await run(`OUTPUT(${numbers(6000)}, , '~many', CSV, OVERWRITE); ds := SORT(${rows}, m, -n); ds;`);
      for (const view of [
        {},
        sortedBy('m'),
        { ...sortedBy('-m', 'n'), ...filteredBy('n', '> 100') },
        { search: '1' },
      ]) {
        const all = lines(table.ecl(view), state.session);
        for (const start of [0, 950, 1100, 1900, all.length - 30, all.length])
          expect(table.rows(view, start)).toEqual(all.slice(start, start + 100));
        expect(table.page(view).value.count).toBe(all.length);
      }
    },
  );

  test('a search that no field could hold finds nothing', async () => {
    const table = await run(`${numbers(3)};`);
    expect(table.page({ search: 'word', ...sortedBy('n') }).value).toMatchObject({ rows: [], count: 0 });
  });

  test('groups are marked on any page, and a sort goes across them', async () => {
    const table = await run(`ds := GROUP(SORT(${numbers(2100)}, m), m); ds;`);
    const starts = (start) =>
      table.page({}, start).value.rows.flatMap(({ startsGroup }, index) => (startsGroup ? start + index : []));
    expect([0, 250, 1750].map(starts)).toEqual([[0], [300], [1800]]);
    expect(table.rows(sortedBy('-n'), 0, 2)).toEqual(['2100 0', '2099 6']);
    expect(table.ecl(sortedBy('-n'))).toBe('SORT(UNGROUP(ds), -n);');
  });

  test('child rows come with a far page, and whole when they are asked for', async () => {
    const table = await run(`
      parents := PROJECT(${numbers(1200)}, TRANSFORM({UNSIGNED n, DATASET({UNSIGNED k}) kids},
        SELF.n := LEFT.n, SELF.kids := DATASET(LEFT.m + 1, TRANSFORM({UNSIGNED k}, SELF.k := COUNTER))));
      parents;`);
    expect(table.rows({}, 1195, 2)).toEqual(['1196 1 | 2 | 3 | 4 | 5 | … 2 more rows', '1197 1']);
    expect(table.rows(sortedBy('-n'), 4, 1, true)).toEqual(['1196 1 | 2 | 3 | 4 | 5 | 6 | 7']);
  });

  test('the rows outlast their definitions, and RANDOM is not drawn again', async () => {
    const table = await run(`ds := SORT(${numbers(1500, 'RANDOM()')}, m); OUTPUT(ds, , '~drawn', OVERWRITE);
      DATASET('~drawn', RECORDOF(ds), THOR) + ${numbers(3, 'RANDOM()')};`);
    const drawn = lines("DATASET('~drawn', RECORDOF(ds), THOR)", state.session);
    const last = table.rows({}, 1500);
    await run(`ds := ${numbers(5)}; OUTPUT(ds, , '~drawn', OVERWRITE);`);
    expect(table.rows({}, 1400, 200)).toEqual([...drawn.slice(1400), ...last]);
    expect(table.rows(sortedBy('n'), 0, 6).filter((row) => last.includes(row))).toEqual(last);
  });

  test('a result that is extended has the rows of every OUTPUT', async () => {
    const table = await run(
      `OUTPUT(${numbers(150)}, NAMED('all'), EXTEND); OUTPUT(${numbers(2)}, NAMED('all'), EXTEND);`,
    );
    expect(table.rows({}, 149)).toEqual(['150 3', '1 1', '2 2']);
    expect(table.rows(sortedBy('n'), 0, 3)).toEqual(['1 1', '1 1', '2 2']);
  });

  test('the preview of %read reaches the whole file, until that changes', async () => {
    const { run, folder } = notebook({ engine }, { 'words.csv': csvOf(1500, 'old') });
    const [table, unread] = [await run('%read words.csv'), await run('%read words.csv')];
    expect(table.saved).toMatchObject({ title: 'words', count: 1500 });
    expect(table.rows(sortedBy('-word', '-n'), 0, 1)).toEqual(['1500 old9']);
    expect(table.ecl(filteredBy('n', '< 3'))).toBe('words(n < 3);');
    const shown = await run('words;');
    fs.writeFileSync(path.join(folder, 'words.csv'), csvOf(1501, 'new'));
    await run('words;');
    for (const kept of [table, shown]) expect(kept.rows({}, 1499)).toEqual(['1500 old9']);
    expect(unread.page({}, 1499)).toEqual({ gone: 'A file that the result came from has changed.' });
  });

  test.each([
    ['ds;', 'SORT(ds(m = 1U), -n);'],
    ["OUTPUT(ds + ds, NAMED('twice'));", 'SORT((ds + ds)(m = 1U), -n);'],
    ['OUTPUT(ds, {m, n});', 'SORT(TABLE(ds, {m, n})(m = 1U), -n);'],
    ["SEQUENTIAL(OUTPUT(ds), OUTPUT(ds(n > 1), NAMED('rest')));", 'SORT(ds(n > 1)(m = 1U), -n);'],
    ['SORT(ds, m);', 'SORT(NOFOLD(SORT(ds, m))(m = 1U), -n);'],
    ['ds[1];', 'SORT(DATASET(ds[1])(m = 1U), -n);'],
    ['DICTIONARY(ds, {n => m});', 'SORT(DATASET(DICTIONARY(ds, {n => m}))(m = 1U), -n);'],
    [`ds;\n%rows 100\nds := ${numbers(1)};`, 'DATASET([\n  {8, 1},\n  {1, 1}\n], {UNSIGNED8 n, UNSIGNED8 m});'],
    [`${numbers(1, 'IF(RANDOM() > 0, 1, 1)')};`, 'DATASET([\n  {1, 1}\n], {UNSIGNED8 n, UNSIGNED8 m});'],
  ])('the ECL for a view of %s', async (cell, ecl) => {
    const table = await run(`ds := ${numbers(9)}; ${cell}`);
    expect(table.ecl({ ...sortedBy('-n'), ...filteredBy('m', '1') })).toBe(ecl);
  });

  test('the ECL says so when it cannot promise the same rows', async () => {
    expect((await run(`ds := ${numbers(1001, 'RANDOM()')}; ds;`)).ecl()).toBe(
      '// This may give other rows each time that it runs.\nds;',
    );
    const table = await run(`ds := ${numbers(10_001)}; ds;\n%rows 100\nds := ${numbers(1)};`);
    expect(table.ecl(sortedBy('m'))).toMatch(/^\/\/ No expression gives this result now.*\nSORT\(the_result, m\);$/);
    expect(table.ask('tableEcl', {}, { rows: [[0, 10_001]] }).refusal).toMatch(/^At most 10,000 rows/);
  });

  test('for any rows and any view, the ECL that is copied gives the rows that are shown', () => {
    const { session } = state;
    const rowsOf = (code: string) => {
      const { results, diagnostics } = session.execute(code);
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      return results[0].rows.map((row) => valueText(row, results[0].record));
    };
    const picks = fc.array(
      fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('up', 'down', 'search', '', '=', '<>', '<', '>=')),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.property(anyTable(anyRecord(1)), picks, ({ record, rows }, picked) => {
      fc.pre(rows.length > 1);
      const cell = `ds := NOFOLD(${inlineDataset(rows, record)}); ds;`;
      expect(rowsOf(cell)).toEqual(rows.map((row) => valueText(row, record)));
      const fields = flatFieldsOf(record).filter(({ type }) => isScalar(type));
      const view = { sort: [], filters: [], search: '' };
      for (const [place, index, use] of fields.length > 0 ? picked : []) {
        const { name: field, type, valueIn } = fields[place % fields.length];
        const text = valueText(valueIn(rows[index % rows.length]), type);
        if (use === 'up' || use === 'down') view.sort.push({ field, descending: use === 'down' });
        else if (use === 'search') view.search = text;
        // Infinities and the like cannot be typed.
        else if (type.kind !== 'real' || /\d/.test(text)) view.filters.push({ field, text: use + text });
      }
      const kept = session.keptResult(
        session.execute(cell, { keepsResults: true, rowLimit: 1 }).results[0].handle,
        view,
      );
      const shown = kept.page(0, 100).rows.map((row) => valueText(row, record));
      expect(rowsOf(kept.asEcl())).toEqual(shown);
      expect(
        rowsOf(
          kept.rowsAsEcl([
            [0, 1],
            [2, 100],
          ]),
        ),
      ).toEqual(shown.toSpliced(1, 1));
    });
    fc.assert(property, { ...SEEDED, numRuns: 15 });
  });

  test('a download is what %save writes for the view', async () => {
    const { run, folder } = notebook({ engine });
    const table = await run(`${PEOPLE} few := people(n <> 2); few;\n%save SORT(few, n) few.csv`);
    expect(Buffer.concat(table.download('csv', sortedBy('n')))).toEqual(fs.readFileSync(path.join(folder, 'few.csv')));
    fs.writeFileSync(path.join(folder, 'back.xlsx'), Buffer.concat(table.download('xlsx')));
    expect((await run('%read back.xlsx')).rows()[0]).toContain('Ann Zoë 18446744073709551615 ');
  });

  test('the oldest results go when the budget is spent, and say so', async () => {
    const { run } = notebook({ engine, cacheMegabytes: 2 });
    const tables = [];
    for (let turn = 0; turn < 6; turn++) tables.push(await run(`${numbers(6000, 'RANDOM()')};`));
    expect(tables[0].page()).toEqual({ gone: 'The memory that the result took was needed for later work.' });
    expect(tables[5].rows({}, 5999)).toHaveLength(1);
    const tooLarge = await run(`${numbers(30_000, 'RANDOM()')};`);
    expect(tooLarge.saved).toMatchObject({ shown: 100, count: 30_000 });
    expect(tooLarge.page()).toEqual({ gone: 'The result is too large for the memory that results may take.' });
  });
});

test.each(['js', 'auto'] as const)(
  'with %s, a large result that streamed is computed again, and downloads in parts',
  async (engine) => {
    const { run } = notebook({ engine });
    const table = await run(`ds := ${numbers(130_000)}; ds;\n%rows 100\nds := ${numbers(1)};`);
    expect(table.rows({}, 129_999)).toEqual(['130000 3']);
    const parts = table.download('csv', sortedBy('-n'));
    expect(parts).toHaveLength(2);
    expect(Buffer.concat(parts).toString()).toMatch(/^n,m\n130000,3\n.*\n2,2\n1,1\n$/s);
    expect(table.ask('tableDownload', {}, { format: 'csv', part: 7 })).toEqual({
      refusal: 'The download was broken off.',
    });
  },
);

test('a view keeps its rows when the result is computed again by another query', async () => {
  const { run, state } = notebook({});
  const table = await run(`${numbers(102_001, 'ROUND(SIN(COUNTER))')}(n % 100 <> 0);`);
  const first = table.rows(sortedBy('-n'), 0, 2);
  expect(first).toEqual([expect.stringMatching(/^102001 /), expect.stringMatching(/^101999 /)]);
  // As the budget might, this takes the query and leaves the places that the sort found by it.
  Reflect.get(state.session, 'engine').cache.retireUnless(({ value }) => !value?.open);
  expect(table.rows(sortedBy('-n'), 0, 2)).toEqual(first);
});

test('a workbook with too many rows is refused before any are read', async () => {
  const table = await notebook({}).run(`${numbers(2 ** 20)};`);
  expect(() => table.download('xlsx')).toThrow('A worksheet holds at most 1048575 rows under its header.');
});

test('JavaScript takes over where DuckDB gives up on a row that the cell did not show', async () => {
  const table = await notebook({ engine: 'duckdb' }).run(
    "DATASET(1200, TRANSFORM({REAL r}, SELF.r := (REAL)IF(COUNTER = 1200, '0x10', '1')));",
  );
  expect(table.rows({}, 1199)).toEqual(['16.0']);
});

describe('what is kept', () => {
  const TOO_LARGE = { gone: 'The result is too large for the memory that results may take.' };
  const forEachOf = (count: number, mode: string) =>
    `APPLY(${numbers(count)}, OUTPUT(DATASET([{n}], {UNSIGNED k}), NAMED('log'), ${mode}));`;

  test('nothing, in a batch run', async () => {
    expect(await notebook({}).tablesOf(`${numbers(3)};`, { isBatch: true })).toEqual([]);
  });

  test('the results of one cell share the room of one, but for those that it shows whole', async () => {
    const { tablesOf } = notebook({ engine: 'js', cacheMegabytes: 2 });
    const cell = [8000, 8001, 3].map((count) => `${numbers(count, 'RANDOM()')};`).join('');
    const [first, second, third] = await tablesOf(cell);
    expect([first.rows({}, 7999).length, second.page(), third.rows().length]).toEqual([1, TOO_LARGE, 3]);
  });

  test('the code of a cell counts once, however many results it has', async () => {
    const { tablesOf } = notebook({ engine: 'js', cacheMegabytes: 0.25 });
    const tables = await tablesOf(`// ${'long '.repeat(10_000)}\n${`${numbers(3)};`.repeat(8)}`);
    expect(tables.map((table) => table.rows().length)).toEqual(Array(8).fill(3));
  });

  test('a result that is overwritten in a loop pushes out no other', async () => {
    const { run } = notebook({ engine: 'js' });
    const [earlier, last] = [await run(`${numbers(1)};`), await run(forEachOf(1001, 'OVERWRITE'))];
    expect([earlier.rows(), last.rows()]).toEqual([['1 1'], ['1001']]);
  });

  test('a result that is extended in a loop is let go once it outgrows its room', async () => {
    const { run } = notebook({ engine: 'js', cacheMegabytes: 1 });
    expect((await run(forEachOf(2000, 'EXTEND'))).page()).toEqual(TOO_LARGE);
  });

  test('a page of an extended result reads only the parts that have it', async () => {
    const { run } = notebook({ engine: 'duckdb', cacheMegabytes: 4 });
    const table = await run(`OUTPUT(${numbers(40_000)}, NAMED('all'), EXTEND);`.repeat(2));
    expect(table.rows({}, 39_999, 2)).toEqual(['40000 2', '1 1']);
    expect(table.page(sortedBy('n'))).toEqual(TOO_LARGE);
  });
});

test('a handle matches nothing in another session', async () => {
  const [first, second] = [notebook({}), notebook({})];
  const [{ saved }] = [await first.run(`${numbers(3)};`), await second.run(`${numbers(3)};`)];
  await first.run(`%reset\n${numbers(3)};`);
  const gone = 'The kernel has been restarted, interrupted or reset since the cell ran.';
  for (const { tableOf } of [first, second]) expect(tableOf(saved).page()).toEqual({ gone });
});
