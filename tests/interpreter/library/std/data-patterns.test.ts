import { Session } from '../../../../interpreter/index.js';
import { failure, lines, run, value } from '../../../support/ecl.js';

const session = new Session({ strict: true });

beforeAll(() =>
  run(
    `IMPORT Std.DataPatterns AS DP;
    Place := {STRING12 town, UNSIGNED2 zip};
    Kid := {VARSTRING name, INTEGER1 age, DATASET({STRING kind}) toys};
    people := DATASET([
      {5, ' bob', {'Oslo', 150}, [{'Al', 3, [{'car'}, {'Ball'}]}, {'bo', 0, []}], TRUE, [1, 20]},
      {0, 'Bob ', {'Rome', 0}, [], FALSE, []},
      {-17, 'al', {'oslo', 150}, [{'Al', 7, [{'car'}]}], TRUE, [3]},
      {5, 'bob', {'Bonn', 9000}, [], FALSE, [1, 20]},
      {100, 'Bob', {'Oslo', 20}, [], TRUE, [7, 8, 9]},
      {42, '', {'', 31}, [], TRUE, [0]},
      {42, 'Ann', {'Rome', 31}, [], TRUE, [0]}
    ], {INTEGER4 n, STRING s, Place home, DATASET(Kid) kids, BOOLEAN b, SET OF INTEGER xs});`,
    session,
  ),
);

/** A child dataset on one line, without the padding of patterns. */
function brief(cell) {
  if (!Array.isArray(cell)) return String(cell).trimEnd();
  return cell.map((row) => Object.values(row).map(brief).join(' ')).join('; ');
}

const column = (call: string, field: string) => value(call, session).map((row) => brief(row[field]));

describe('Profile', () => {
  test.each([
    ["'n'", 'fill_rate', '85.714286'],
    ["'n', allowZero := TRUE", 'fill_count', '7'],
    ["'n', sampleSize := 50", 'rec_count', '3'],
    ["'n', sampleSize := 1000", 'rec_count', '7'],
    ["'n'", 'cardinality_breakdown', '42 2; 5 2; -17 1; 100 1'],
    ["'n', lcbLimit := 3", 'cardinality_breakdown', ''],
    ["'n'", 'numeric_mean', '29.5'],
    ["'n'", 'numeric_std_dev', '37.9594'],
    ["'n'", 'numeric_median', '23.5'],
    ["'n'", 'numeric_upper_quartile', '100'],
    ["'N, home', features := 'correlations'", 'correlations', 'home.zip -0.23622'],
    ["'s'", 'modes', 'bob 2; Bob 2'],
    ["'s'", 'ave_length', '2'],
    ["'s'", 'popular_patterns', 'Aaa 3 Bob; aaa 2 bob; aa 1 al'],
    ["'s', 1", 'rare_patterns', 'aa 1 al'],
    ["'b'", 'popular_patterns', 'B 7 1'],
    ["'xs'", 'max_length', '3'],
    ["'xs'", 'modes', '0 2; 1, 20 2'],
    ["'kids.age'", 'fill_rate', '66.666667'],
  ])('with %s, %s is %s', (args, field, expected) => {
    expect(column(`DP.Profile(people, ${args})`, field)[0]).toBe(expected);
  });

  test.each([
    ['people', 'n s home.town home.zip b xs kids.name kids.age kids.toys.kind'],
    ["people, 'b, kids.age, home.zip, n'", 'b home.town kids.age home.zip n kids.toys.kind'],
    ['people.kids', 'name age toys.kind'],
    ["GROUP(people(n > 100), n), 's'", 's'],
  ])('of %s has rows for %s', (args, expected) => {
    expect(column(`DP.Profile(${args})`, 'attribute').join(' ')).toBe(expected);
  });

  test.each([
    ["features := 'MEAN, lengths'", 'min_length max_length ave_length is_numeric numeric_mean'],
    ["features := 'cardinality_breakdown'", 'cardinality cardinality_breakdown'],
    ["features := 'cardinality_breakdown,patterns,modes', lcbLimit := 0, maxPatterns := 0", 'modes'],
  ])('%s gives the fields %s', (args, expected) => {
    const [row] = value(`DP.Profile(people, ${args})`, session);
    expect(Object.keys(row).join(' ')).toBe(`attribute given_attribute_type rec_count ${expected}`);
  });

  test.each([
    ['STRING', "'12', '+7', ''", 'unsigned1'],
    ['STRING8', "'-5', '300'", 'integer2'],
    ['STRING', "'.25', '-10'", 'real4'],
    ['STRING', "'1234.5678', '2'", 'real8'],
    ['STRING', "'1.5e-3', '2'", 'real8'],
    ['STRING', "'007', '12'", 'string3'],
    ['STRING', "' '", 'string'],
    ['STRING', "'a', (STRING999)'b' + 'c'", 'string'],
    ['QSTRING5', "'ab'", 'qstring2'],
    ['UNICODE', "U' ω ', U'Éa1'", 'unicode3'],
    ['UTF8', "U8'abc'", 'string3'],
    ['UTF8', "U8'東京'", 'utf8'],
    ['DATA', "D'12', D'1 2 '", 'data4'],
    ['DECIMAL7_2', '1', 'decimal7_2'],
  ])('the best type for the %s values %s is %s', (type, values, expected) => {
    const call = `DP.Profile(DATASET([${values}], {${type} v}), features := 'best_ecl_types')`;
    expect(column(call, 'best_attribute_type')).toEqual([expected]);
  });

  test.each([
    ['4', '0 4 0'],
    ['1, 2', '1 1.5 2'],
    ['1, 2, 3, 4', '1.5 2.5 3.5'],
    ['1, 2, 3, 4, 5, 6, 7', '2 4 6'],
  ])('the quartiles of %s are %s', (values, expected) => {
    const call = `DP.Profile(DATASET([${values}], {INTEGER v}), features := 'quartiles')`;
    expect(lines(call, session)[0].split(' true ')[1]).toBe(expected);
  });

  test('values are cut to maxPatternLen, and a pattern knows the letters of every script', () => {
    const long = `Éω東-0${'x'.repeat(40)}`;
    const [row] = value(`DP.Profile(DATASET([U8'${long}1', U8'${long}2'], {UTF8 v}), maxPatternLen := 35)`, session);
    expect(row).toMatchObject({ cardinality: 1, max_length: 46, modes: [{ value: long.slice(0, 35), rec_count: 2 }] });
    expect(row.popular_patterns[0].data_pattern).toBe('Aaa-9'.padEnd(35, 'a'));
  });

  test('it may stand in a function, and read the child rows of a TRANSFORM', () => {
    const code = `known(DATASET(Kid) kids, STRING names) := DP.Profile(kids, names)[1].fill_count;
      SET(PROJECT(people, TRANSFORM({INTEGER n}, SELF.n := known(LEFT.kids, 'name'))), n);`;
    expect(value(code, session)).toEqual([2, 0, 1, 0, 0, 0, 0]);
  });
});

describe('BestRecordStructure', () => {
  const DATA = "DATASET([{'1', {'2', [{'x'}]}}], {STRING a, {STRING b, DATASET({STRING c}) cs} r})";

  test('its ECL converts the rows', () => {
    const ecl = column(`DP.BestRecordStructure(${DATA}, emitTransform := TRUE)`, 's');
    expect(ecl.slice(0, 3)).toEqual(['NewDataRec_0004 := RECORD', '    STRING1 c;', 'END;']);
    const converted = value(`${ecl.join('\n')}\nPROJECT(${DATA}, Make_NewLayout(LEFT));`);
    expect(converted).toEqual([{ a: 1, r: { b: 2, cs: [{ c: 'x' }] } }]);
  });

  test('textOutput gives HTML', () => {
    expect(value('DP.BestRecordStructure(TABLE(people, {s}), 100, FALSE, TRUE)', session)).toEqual([
      { result__html: '<pre>NewLayout := RECORD<br/>    STRING3 s;<br/>END;<br/></pre>' },
    ]);
  });
});

describe('Benford', () => {
  test.each([
    [
      "DATASET(['12', '+7', '0', '0.012'], {STRING i})",
      '-- EXPECTED DIGIT 1 -- -1 30.1 17.6 12.5 9.7 7.9 6.7 5.8 5.1 4.6 20.09 4',
      'i -1 66.7 0 0 0 0 0 33.3 0 0 238.992 3',
    ],
    [
      "people, 'N', 2",
      '-- EXPECTED DIGIT 2 -- 12 11.4 10.9 10.4 10 9.7 9.3 9 8.8 8.5 21.666 7',
      'n 50 0 33.3 0 0 0 0 16.7 0 0 241.054 6',
    ],
    [
      "people, 'n', digit := 6, sampleSize := 50",
      '-- EXPECTED DIGIT 6 -- 10 10 10 10 10 10 10 10 10 10 21.666 3',
      'n 100 0 0 0 0 0 0 0 0 0 900 2',
    ],
  ])('of %s', (args, ...expected) => {
    expect(lines(`DP.Benford(${args})`, session)).toEqual(expected);
  });
});

test.each([
  ["DP.Profile(people, 'kid')", 'names kid, which is not a top-level field'],
  ["DP.Benford(people, 'home.zip')", 'names home.zip, which is not a top-level field'],
  ['DP.Profile(people, features := (STRING)RANDOM())', 'Expected a constant'],
  ['DP.BestRecordStructure(people[1])', 'a dataset for inFile'],
])('%s is refused', (call, message) => {
  expect(failure(call, session)).toMatchObject({ message: expect.stringContaining(message), at: call });
});
