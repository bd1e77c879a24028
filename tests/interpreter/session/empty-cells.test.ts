import { Session } from '../../../interpreter/index.js';
import { database } from '../../../interpreter/machine/duckdb/database.js';
import { workbook } from '../storage/local-files/support.js';
import { scratchFolder } from '../../support/command.js';
import { plainResult, run } from '../../support/ecl.js';

const cellOf = (text: string) => (text === '' ? '<c/>' : `<c t="str"><v>${text}</v></c>`);

const folder = scratchFolder({
  'plain.csv': 'id,kg,ok,name\n1,70,true,Ann\n2,,false,\n3,0,,Cy\n4,"",true,Di\n',
  'padded.csv': 'id,kg,ok,name\n1, 70,true,Ann\n2, ,false,\n3,0,,Cy\n4,,true,Di\n',
  'words.csv': '1,70\n2,n/a\n3,0\n4,\n5,-\n',
  'missing.csv': 'id;kg;ok;name\n1;70;true;Ann\n2;NA;false;\n3;0;NA;Cy\n4;;true;Di\n',
  'bare.csv': '1;70;true;Ann\n2;NA;false;\n3;0;;Cy\n4;;true;Di\n',
  'rows.jsonl': `{"id":1,"kg":70,"ok":true,"name":"Ann"}\n{"id":2,"kg":null,"ok":false,"name":null}
{"id":3,"kg":0,"name":"Cy"}\n{"id":4,"ok":true,"name":"Di"}\n`,
  'nested.json': `[{"id":1,"body":{"kg":70,"name":"Ann"}},{"id":2,"body":null},{"id":3,"body":{"kg":0}}]`,
  'book.xlsx': workbook({
    One: ['id,kg,ok,name', '1,70,true,Ann', '2,,false,', '3,0,,Cy', '4,,true,Di']
      .map((line) => `<row>${line.split(',').map(cellOf).join('')}</row>`)
      .join(''),
  }),
});

beforeAll(() => {
  database()
    .run(`COPY (FROM (VALUES (1, 70, true, 'Ann'), (2, NULL, false, NULL), (3, 0, NULL, 'Cy'), (4, NULL, true, 'Di'))
    t(id, kg, ok, name)) TO '${folder}/table.parquet'`);
});

describe.each(['js', 'duckdb'] as const)('with the %s engine', (engine) => {
  const session = new Session({ workingFolder: folder, engine });
  const read = (file: string, hints = {}) => run(session.declareFile(file, 'ds', hints).ecl, session);

  /** For each field, the ids of the rows in which it is marked, or why it has no mark. */
  function emptiesOf(code: string) {
    const { marked: dataset, type } = session.markEmptyCells(code);
    const onFallback = ({ reason }: { reason: string }) => expect(reason).toBe('');
    const options = { marked: { name: 'marked', dataset: dataset! }, transient: true, onFallback };
    const { results, diagnostics } = session.execute('marked', options);
    expect([diagnostics, type?.kind]).toEqual([[], 'dataset']);
    const rows: Record<string, unknown>[] = plainResult(results[0]);
    expect(rows).toMatchObject(run(code, session)[0]);
    return dataset!.fields.map((each) =>
      typeof each === 'string' ? each : rows.flatMap((row) => (row[each.mark] ? [row.id] : [])).join(''),
    );
  }

  test.each([
    ['plain.csv', {}],
    ['padded.csv', {}],
    ['missing.csv', { missing: 'NA' }],
    ['bare.csv', { missing: 'NA', header: false }],
    ['rows.jsonl', {}],
    ['table.parquet', {}],
    ['book.xlsx', {}],
  ])('the empty cells of %s are told from zeros', (file, hints) => {
    read(file, hints);
    const named = 'TABLE(ds, {id := field_1, field_2, field_3, field_4})';
    expect(emptiesOf('header' in hints ? named : 'ds')).toEqual(['', '24', '3', '2']);
  });

  test.each([
    "DATASET('~file::localhost::words.csv', {INTEGER id, REAL kg}, CSV)",
    "TABLE(DATASET('~file::localhost::words.csv', {INTEGER id, STRING word}, CSV), {id, kg := (INTEGER)word})",
  ])('a cell with no digit is empty as a number in %s', (code) => {
    expect(emptiesOf(code)).toEqual(['', '245']);
  });

  test('empty cells are found in nested records', () => {
    read('nested.json');
    expect(emptiesOf('ds')).toEqual(['', '2', '23']);
    expect(emptiesOf('TABLE(ds(body.kg = 0), {id, body.kg})')).toEqual(['', '2']);
  });

  describe('marks', () => {
    beforeAll(() => void read('plain.csv'));

    test.each([
      ['SORT(ds(kg = 0), -id)', ['', '42', '3', '2']],
      ['TOPN(DEDUP(ds, kg), 2, id)[2..]', ['', '2', '', '2']],
      ['DEDUP(ds(kg < MAX(ds, kg)), LENGTH(TOXML(LEFT)) = 0 OR LEFT = RIGHT)', ['', '24', '3', '2']],
      ['TABLE(ds, {id, REAL w := kg, twice := kg * 2, one := 1})', ['', '24', 'absorbed', 'never']],
      ['TABLE(ds, {id, n := (INTEGER)name})', ['', '1234']],
      ["TABLE(ds, {band := IF(kg < 60, 'light', 'heavy'), loud := name + '!'})", ['absorbed', 'unseen']],
      ['TABLE(ds, {last := MAX(GROUP, name)}, ok)', ['unseen']],
      [
        'PROJECT(ds, TRANSFORM({INTEGER id, INTEGER kg}, SELF.id := IF(COUNTER = 2, SKIP, COUNTER), SELF := LEFT))',
        ['never', '4'],
      ],
      ['PROJECT(ds, TRANSFORM(LEFT))', ['', '24', '3', '2']],
      ['TABLE(ENTH(SORT(GROUP(SORT(ds, ok), ok), -id), 2), {id, kg})', ['', '2']],
      ['TABLE(TOPN(GROUP(ds, kg), 1, -id), {id, kg})', ['', '4']],
      ["ds(id > 3) + DATASET([{5, 0, FALSE, ''}], ds_layout) + ds(id < 3)", ['', '42', '', '2']],
      ['IF(COUNT(ds) > 9, ds, ds(id > 2))', ['', '4', '3', '']],
      ['TABLE(ds, {kg, n := COUNT(GROUP), mean := AVE(GROUP, kg)}, kg)', ['unseen', 'never', 'absorbed']],
      ['JOIN(ds, ds, LEFT.id = RIGHT.id, TRANSFORM({INTEGER kg, STRING name}, SELF := RIGHT))', ['absorbed', 'unseen']],
      ['DATASET([{0}], {INTEGER n})', ['never']],
      ["DATASET('~none', {INTEGER n}, THOR, OPT)", ['unseen']],
    ])('pass through %s', (code, expected) => {
      expect(emptiesOf(code)).toEqual(expected);
    });
  });
});
