import { Client, withKernel } from '../client.js';
import { WIDGETS } from '../widgets.js';

let client: Client;

beforeAll(async () => {
  client = await Client.start({ files: { 'scale.csv': 'sport,kg\nbox,\nrow,60\nrow,0\nrow,\nrow,90\n,70\n' } });
  const { error } = await client.execute(`
    Pet := {STRING kind};
    people := DATASET([
      {'Ann', 30, 1.5, TRUE, {'Ely'}, [{'cat'}, {'dog'}]},
      {'', 0, 2.5, TRUE, {'Ely'}, []},
      {'<b>', 30, -1, FALSE, {'Rye'}, [{'cat'}]},
      {'Ann', 45, 1.5, TRUE, {'Ely'}, []}],
      {STRING8 name, UNSIGNED1 age, DECIMAL3_1 score, BOOLEAN member, {UTF8 town} home, DATASET(Pet) pets});
    many := DATASET(5000, TRANSFORM({UNSIGNED n, REAL half, STRING key},
      SELF.n := COUNTER, SELF.half := COUNTER / 2, SELF.key := 'k' + (STRING)(COUNTER % 50)));
    // The names that queries give their own fields must not be taken for these.
    x := 'x'; y := 'y'; v := 'v'; n := 'n'; c := 'c'; s := 's'; bin := 'bin'; rest := 'rest';
    %read scale.csv`);
  expect(error).toBe('');
});
afterAll(() => client.stop());

async function display(code: string) {
  const { displays, error, streams } = await client.execute(code);
  expect(error + streams).toBe('');
  return displays[0];
}

const cellsOf = (text: string) => text.split('\n').map((line) => line.split(/ {2,}/));

describe('%profile', () => {
  test('sums up fields of every shape', async () => {
    const data = await display('%profile people');
    const [title, , , ...lines] = cellsOf(data['text/plain']);
    expect(title).toEqual(['people: 4 rows, 6 fields']);
    expect(lines.map((cells) => cells.slice(0, 5))).toEqual([
      ['name STRING8', '75%', '3', '<b> … Ann', 'Ann × 2, (blank) × 1, <b> × 1'],
      ['age UNSIGNED1', '75%', '3', '0 … 45, mean 26.25', '30 × 2, 0 × 1, 45 × 1'],
      ['score DECIMAL3_1', '100%', '3', '-1.0 … 2.5, mean 1.125', '1.5 × 2, -1.0 × 1, 2.5 × 1'],
      ['member BOOLEAN', '100%', '2', 'false … true', 'true × 3, false × 1'],
      ['home.town UTF8', '100%', '2', 'Ely … Rye', 'Ely × 3, Rye × 1'],
      ['pets DATASET', '50%', '3', 'size 0 … 2, mean 0.75', '0 × 2, 1 × 1, 2 × 1'],
    ]);
    expect(data['text/html']).toContain('title="30 to under 35: 2 rows"');
    expect(data['text/html']).toContain('>0 to 49<');
    expect(data['text/html']).toContain('&lt;b&gt; … Ann');
  });

  test.each([
    ['people(age > 99); // nobody', '0 rows, 6 fields'],
    ['GROUP(people, name)', '4 rows, 6 fields'],
    ["DATASET([{18446744073709551615, x'00', [1]}], {UNSIGNED u, DATA d, SET OF INTEGER e})", '18446744073709551615'],
    ['DATASET([{1.0e308}, {-1.0e308}, {EXP(1000)}], {REAL r})', '3 rows'],
  ])('takes %s', async (dataset, text) => {
    expect((await display(`%profile ${dataset}`))['text/plain']).toContain(text);
  });

  test('leaves out empty cells but not zeros, and interpolates quartiles', async () => {
    const [, , , sport, kg, note] = cellsOf((await display('%profile SORT(scale, kg)'))['text/plain']);
    expect(sport.slice(1, 3)).toEqual(['83.3%, 1 empty', '2']);
    expect(kg.slice(1, 5)).toEqual(['66.7%, 2 empty', '4', '0 … 90, mean 55', 'median 65, Q1 45, Q3 75']);
    expect(note).toEqual(['Cells that were empty in the file are left out.']);
  });

  test.each([
    ['TABLE(many, {REAL r := n * n})', 'median 6252501, Q1 1564376, Q3 14064375'],
    ['TABLE(many, {REAL r := IF(n = 9, 1.0e300, -(REAL)n)})', 'median -2500.5, Q1 -3750.25, Q3 -1250.75'],
    ['TABLE(many[1..1], {n})', 'median 1, Q1 1, Q3 1'],
  ])('the quartiles of %s are exact', async (dataset, text) => {
    expect((await display(`%profile ${dataset}`))['text/plain']).toContain(text);
  });

  test('says where it cannot tell empty cells', async () => {
    const fields = "kg, gross := kg + 1, one := 1, band := IF(kg < 65, 'light', 'heavy'), loud := sport + '!'";
    const text = (await display(`%profile TABLE(scale, {${fields}})`))['text/plain'];
    expect(text.split('\n').slice(-2)).toEqual([
      'The cells that are counted as empty are left out.',
      'Zeros are counted for any empty cells behind gross, band.',
    ]);
  });

  test('defines nothing', async () => {
    expect((await display('%who'))['text/plain']).not.toContain('__');
  });
});

describe('%chart', () => {
  async function chart(argument: string) {
    const data = await display(`%chart ${argument}`);
    expect(data['image/svg+xml']).toMatch(/^<svg/);
    const { data: table, title, encoding } = data['application/vnd.vegalite.v5+json'];
    return { points: table.values, note: title.subtitle, encoding };
  }

  test.each([
    ['bar people x=name', 'rows', { Ann: 2, '(blank)': 1, '<b>': 1 }],
    ['bar people x=home.town y=age', 'SUM(age)', { Ely: 75, Rye: 30 }],
    ['bar people(age > 0, member = TRUE) y = max(age) x=Name', 'MAX(age)', { Ann: 45 }],
    ['bar SORT(people[2..4], score) x=name y=score', 'score', { '<b>': -1, Ann: 1.5, '(blank)': 2.5 }],
    ['bar scale x=sport y=AVE(kg)', 'AVE(kg)', { row: 50 }],
    ['line people x=age y=score', 'AVE(score)', { 0: 2.5, 30: 0.25, 45: 1.5 }],
  ])('%s', async (argument, title, heights) => {
    const { points, encoding } = await chart(argument);
    expect(encoding.y.title).toBe(title);
    expect(points.map(({ x, y }: { x: string; y: number }) => [String(x), y])).toEqual(Object.entries(heights));
  });

  test('a histogram has round bins that hold every row', async () => {
    const { points } = await chart('histogram many x=half');
    expect(points.slice(0, 2)).toEqual([
      { x: 0, x2: 100, y: 199 },
      { x: 100, x2: 200, y: 200 },
    ]);
    expect(points.reduce((total: number, { y }: { y: number }) => total + y, 0)).toBe(5000);
  });

  test.each([
    ['scatter many x=n y=half color=half', 2000, '5,000 rows · showing an even sample of 2,000 of 5,000 points'],
    ['bar many x=key y=n', 40, '5,000 rows · showing the 40 largest of 50 bars'],
    ['histogram DATASET([{1}, {EXP(1000)}], {REAL r}) x=r', 1, '2 rows · 1 left out as not finite'],
    ['histogram scale x=kg', 4, '6 rows · 2 left out as empty in kg'],
    ['bar scale x=sport y=kg', 1, '6 rows · 3 left out as empty in sport (1) or kg (2)'],
    ['bar TABLE(scale, {g := kg * 2}) x=g', 4, '6 rows · zeros are counted for any empty cells behind g'],
    ['bar TABLE(scale, {kg}, kg) x=kg', 4, '4 rows · zeros are counted in kg, and may stand for empty cells'],
    ['heatmap many(n < 60) x=key y=n', 49, '59 rows · showing the 40 commonest of 50 values of key'],
    ['box many(n = 0) y=n', 0, '0 rows · whiskers reach the least and the greatest'],
    ['heatmap many(n = 0) x=key y=n', 0, '0 rows'],
    ['line many(n = 0) x=n color=key', 0, '0 rows'],
  ])('%s says what it leaves out', async (argument, count, note) => {
    const drawn = await chart(argument);
    expect([drawn.points.length, drawn.note]).toEqual([count, note]);
  });

  test('a sample does not fall in step with a cycle in the data', async () => {
    const { points } = await chart('scatter TABLE(many[1..4000], {n, odd := n % 2}) x=n y=odd');
    expect(points.filter(({ y }: { y: number }) => y === 1).length / points.length).toBeCloseTo(0.5, 1);
  });

  test('a box has the quartiles of each x', async () => {
    const { points } = await chart('box people x=home.town y=age');
    expect(points).toEqual([
      { x: 'Ely', least: 0, lower: 15, y: 30, upper: 37.5, most: 45, rows: 3 },
      { x: 'Rye', least: 30, lower: 30, y: 30, upper: 30, most: 30, rows: 1 },
    ]);
  });

  test('a heatmap bins numbers, and counts rows or aggregates a field', async () => {
    expect((await chart('heatmap people x=home.town y=age color=MAX(score)')).points).toEqual([
      { x: 'Ely', y: 0, y2: 2, color: 2.5 },
      { x: 'Ely', y: 30, y2: 32, color: 1.5 },
      { x: 'Ely', y: 44, y2: 46, color: 1.5 },
      { x: 'Rye', y: 30, y2: 32, color: -1 },
    ]);
    expect((await chart('heatmap people(age = 30) x=age y=member')).points).toEqual([
      { x: 30, y: 'false', color: 1 },
      { x: 30, y: 'true', color: 1 },
    ]);
  });

  test.each([
    ['title="a y=b" x=name size=300x200', { title: { text: 'a y=b' }, width: 300, height: 200 }],
    ["title=Ann's age, x=name height=90", { title: { text: "Ann's age" }, height: 90 }],
  ])('takes %s', async (options, spec) => {
    const data = await display(`%chart bar people(name <> ' x=') /* y = all */ ${options}`);
    expect(data['application/vnd.vegalite.v5+json']).toMatchObject(spec);
  });

  test('gathers rare series into one', async () => {
    const { points } = await chart('bar TABLE(many, {key, one := 1}) x=one color=key');
    expect(points).toHaveLength(10);
    expect(points).toContainEqual({ x: '1', y: 4100, color: '(all others)' });
  });

  test.each([
    ['%chart hi', ['histogram']],
    ['%chart bar peo', ['people']],
    ['%chart bar people c', ['color=']],
    ['%chart bar people(age > 1) x=name y=SUM(a', ['age']],
    ['%chart bar people x=home.', ['town']],
  ])('completes %j', async (code, matches) => {
    expect((await client.request('complete_request', { code, cursor_pos: code.length })).matches).toEqual(matches);
  });
});

describe("the Visualizer's results", () => {
  beforeAll(() => client.execute(WIDGETS));

  const specOf = (data) => data['application/vnd.vegalite.v5+json'];
  const SCORES = `OUTPUT(DATASET([{'b', 2, '5'}, {'a', 1, 'n/a'}], {STRING who, INTEGER won, STRING lost}), NAMED('Scores'));`;

  test.each([
    ['Column', { mark: { type: 'bar' }, encoding: { x: { field: 'x', sort: null }, xOffset: { field: 'color' } } }],
    ['Bar', { mark: { type: 'bar' }, encoding: { x: { field: 'y' }, y: { field: 'x' } } }],
    ['Line', { mark: { type: 'line' } }],
    ['Step', { mark: { type: 'line', interpolate: 'step' } }],
    ['Area', { mark: { type: 'area' }, encoding: { y: { stack: null } } }],
    ['Scatter', { mark: { type: 'circle' } }],
  ])('%s draws a series for each column', async (kind, view) => {
    const spec = specOf(await display(`${SCORES} Widget('chart_${kind}', 'scores');`));
    expect(spec).toMatchObject({
      ...view,
      title: { subtitle: '2 rows · 1 value left out that this chart cannot show' },
    });
    expect(spec.data.values).toEqual([
      { x: 'b', y: 2, color: 'won' },
      { x: 'b', y: 5, color: 'lost' },
      { x: 'a', y: 1, color: 'won' },
    ]);
  });

  test('a pie and bubbles draw the first two columns', async () => {
    const { displays } = await client.execute(
      `${SCORES} Widget('chart_Pie', 'scores'); Widget('chart_Bubble', 'scores');`,
    );
    const [pie, [larger, smaller]] = displays.map((data) => specOf(data).data.values);
    expect(pie).toEqual([
      { x: 'b', y: 2 },
      { x: 'a', y: 1 },
    ]);
    expect(larger.area / smaller.area).toBeCloseTo(2);
  });

  test.each([
    ["Widget('chart_Line', 'all'); OUTPUT(many[1..150], {n, half}, NAMED('all'));", '150 rows'],
    ["Widget('chart_Line', 'all');", /^150 rows · from Cell \d+$/],
    ["OUTPUT(many[1..150], {n, half}, '~drawn');\nWidget('chart_Line', '', '~drawn');", '150 rows · from ~drawn'],
  ])('%s has more rows than a table shows', async (code, note) => {
    const { title, data } = specOf(await display(code));
    expect([data.values.length, data.values.at(-1)]).toEqual([150, { x: '150', y: 75 }]);
    expect(title.subtitle).toMatch(note);
  });

  test('follows mappings and properties, and names what it does not follow', async () => {
    const spec = specOf(
      await display(`
        OUTPUT(DATASET([{3, '31/01/2024'}], {INTEGER n, STRING day}), NAMED('days'));
        Widget('chart_Area', 'days', , DATASET([{'When', 'Day'}, {'How many', 'n'}], Pair),
          DATASET([{'xAxisType', 'time'}, {'xAxisTypeTimePattern', '%d/%m/%Y'}, {'yAxisType', 'log'}, {'glow', 1}], Pair),
          DATASET([{'map', []}], Filter));`),
    );
    expect(spec).toMatchObject({
      title: { text: 'chart_Area', subtitle: '1 row · not filtered by a selection in map · ignoring glow' },
      data: { values: [{ x: '2024-01-31T00:00:00.000Z', y: 3 }] },
      encoding: { x: { title: 'When', type: 'temporal' }, y: { title: 'How many', scale: { type: 'log' } } },
    });
  });

  test('keeps titles as text', async () => {
    const columns = `DATASET([{'<b>\\n"', 'who'}, {'\\001\\\\', 'won'}], Pair)`;
    const data = await display(`${SCORES} Widget('chart_Column', 'scores', , ${columns});`);
    expect(data['image/svg+xml']).toMatch(/>&lt;b&gt; ″<.*>␁∖</);
  });

  test.each([
    ["'chart_Radar', 'scores'", /^chart_Radar: 2 rows\n.*\nThere is no chart here for chart_Radar\.$/s],
    ["'dgrid_Table', 'scores', , DATASET([{'Wins', 'won'}], Pair)", /^dgrid_Table: 2 rows\n +wins\n.* 1$/s],
    ["'chart_Pie', 'scores', , DATASET([{'Wins', 'wun'}], Pair)", 'Did you mean won?'],
    ["'chart_Pie', 'scores', , DATASET([{'Wins', 'won'}], Pair)", 'needs a column of labels and one of numbers'],
    ["'chart_Pie', 'nothing'", 'No cell has output a result named nothing'],
    ["'chart_Pie', '', '~absent'", '~absent cannot be read'],
    ["'chart_Pie', 'x', 'http://localhost/query'", 'is not called'],
  ])('Widget(%s) is a table', async (parameters, text) => {
    expect((await display(`${SCORES} Widget(${parameters});`))['text/plain']).toMatch(text);
  });
});

describe('%graph', () => {
  test('draws each step once, under its name, and runs nothing', async () => {
    const data = await display(`
      least := 1 : STORED('least');
      file := DATASET('~absent', {UNSIGNED id, STRING word}, THOR);
      kept := file(id > least);
      pairs := JOIN(kept, DEDUP(GROUP(kept, word), id), LEFT.id = RIGHT.id, TRANSFORM({STRING w}, SELF.w := LEFT.word), LOOKUP);
      %graph OUTPUT(pairs, , '~out')`);
    expect(data['text/plain'].split('\n')).toEqual([
      "1. file := READ; '~absent'; {id, word}",
      '2. kept := FILTER of 1; by id',
      '3. GROUP of 2; by word',
      '4. DEDUP in each group of 3; by id',
      '5. UNGROUP of 4',
      '6. pairs := JOIN of 2, 5; {w}',
      "7. OUTPUT of 6; '~out'",
    ]);
    expect(data['image/svg+xml']).toContain('pairs := JOIN');
  });

  test('with --run, measures each step', async () => {
    const text = (await display('%graph --run SORT(many(n <= 10), -half)'))['text/plain'];
    expect(text).toMatch(/many := DATASET.*; 5,000 rows · .*\n.*FILTER.*; 10 rows · .*\n.*SORT.*; 10 rows · /);
  });
});

test('JavaScript and DuckDB give the same profile and charts', async () => {
  const code = `
    ds := DATASET(500, TRANSFORM({INTEGER n, STRING s, DECIMAL5_2 d, REAL r},
      SELF.n := COUNTER % 37 - 9, SELF.s := 'abcdefghijklm'[1..COUNTER % 13], SELF.d := COUNTER / 7, SELF.r := COUNTER / 8));
    %profile ds
    %chart bar ds x=n y=MAX(d) color=s
    %chart box ds x=s y=r
    %chart heatmap ds x=s y=d
    %chart histogram ds x=r`;
  const { displays } = await client.execute(code);
  expect(displays).toHaveLength(5);
  await withKernel({ env: { ECL_ENGINE: 'duckdb' } }, async (other) => {
    const comparable = (data: Record<string, unknown>) => ({ ...data, 'image/svg+xml': undefined });
    expect((await other.execute(code)).displays.map(comparable)).toEqual(displays.map(comparable));
  });
});

test.each([
  ['%profile', 'needs a dataset'],
  ['%profile 1 + 1', 'Expected one dataset, but this is of type INTEGER'],
  ['1;\n%profile peeple', 'line 2, column 10'],
  ["%profile LIMIT(people, 1, FAIL('too many'))", 'too many'],
  ['%chart lime people x=age', 'Did you mean line?'],
  ['%chart bar x=age', 'needs a dataset'],
  ['%chart bar people', 'needs x=field'],
  ['%chart bar people x=aeg', 'Did you mean age?'],
  ['%chart bar people x=age colour=name', 'Did you mean color?'],
  ['%chart bar people x=age x=name', 'given twice'],
  ['%chart bar people x=pets', 'must be a single value'],
  ['%chart bar people x=age y=name', 'must be a number'],
  ['%chart bar people x=age y=MEDIAN(age)', 'SUM, AVE, MIN, MAX'],
  ['%chart scatter people x=age', 'needs y=field'],
  ['%chart histogram people x=age y=age', 'takes no y'],
  ['%chart bar people titel="Ages" x=age', 'Did you mean title?'],
  ['%chart bar people title= x=age', 'title= takes some text'],
  ['%chart bar people x=age y=age*2', 'y= takes a field'],
  ['%chart bar people x=age size=big', 'size= takes a width and a height'],
  ['%chart bar people width=5 x=age', 'width= takes a number of pixels'],
  ['%chart bar people x=age size=90x90 height=80', 'gives the height already'],
  ['%chart box people x=age', 'needs y=field'],
  ['%chart box people y=AVE(age)', 'The y of a box chart cannot be aggregated'],
  ['%chart heatmap people x=age y=age color=name', 'must be a number'],
  ['%graph 1 + 1', 'no dataflow'],
  ['%graph --rum people', 'no option --rum'],
])('refuses %j', async (code, message) => {
  expect((await client.execute(code)).error).toContain(message);
});
