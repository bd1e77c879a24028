import fs from 'node:fs';
import path from 'node:path';
import { Session } from '../../../../../interpreter/index.js';
import { failure, run, value, warnings } from '../../../../support/ecl.js';
import { PEOPLE, sessionWith, shown } from './sessions.js';

const ALL = '1 Grace 85, 2 Ada 36, 3 Alan 41, 4 Ada 7';

test.each(['THOR', 'FLAT', 'CSV', 'XML', 'JSON'])('a %s file is read back in a later session', (format) => {
  const { folder } = sessionWith(`${PEOPLE} OUTPUT(people, , '~a::people', ${format});`);
  const later = new Session({ workingFolder: folder });
  expect(
    shown(`${PEOPLE} DATASET('~A::People', Person, ${format}); DATASET(people, 'a::people', ${format});`, later),
  ).toEqual([ALL, ALL]);
});

test.each([
  ['THOR', '\x01Grace\x55'],
  ["CSV(HEADING(SINGLE), SEPARATOR([';', ',']), TERMINATOR('\\r\\n'))", 'id;name;age\r\n1;Grace;85\r\n'],
  ["CSV(HEADING('top\\n', 'end\\n'), QUOTE('\"'), SEPARATOR('a'))", 'top\n1a"Grace"a85\nend\n'],
  ['CSV(HEADING(FORMAT(Std.Str.ToUpperCase)))', 'ID,NAME,AGE\n1,Grace,85\n'],
  ["XML('P', HEADING('<All>', '</All>'), TRIM)", '<All><P><id>1</id><name>Grace</name><age>85</age></P>\n</All>'],
  ["JSON('', HEADING('[', ']'))", '[\n{"id": 1, "name": "Grace", "age": 85}\n]'],
])('OUTPUT with %s', (format, expected) => {
  const { folder } = sessionWith(`${PEOPLE} OUTPUT(people[1], , '~file::.::out::^p.txt', ${format});`);
  expect(fs.readFileSync(path.join(folder, 'out/P.txt'), 'latin1')).toBe(expected);
});

test('a local CSV is read with its options, as it is at that moment', () => {
  const { session, folder } = sessionWith(
    "ds := DATASET(DYNAMIC('~file::.::in.csv'), {STRING a, UTF8 b}, CSV(HEADING(1), SEPARATOR(U'§'), QUOTE(''), UNICODE));",
    { 'In.csv': 'a§b\n"x§é\n' },
  );
  expect(shown('ds;', session)).toEqual(['"x é']);
  fs.appendFileSync(path.join(folder, 'In.csv'), 'y§z\n');
  expect(shown('COUNT(ds);', session)).toEqual(['2']);
});

test('a file is replaced only with OVERWRITE, and grows with EXTEND', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , 'p'); p := DATASET('p', Person, THOR);`);
  expect(failure("OUTPUT(people, , 'p');", session).message).toMatch(/~p already exists. Use OVERWRITE/);
  expect(failure("OUTPUT(people, {id}, 'p', EXTEND);", session).message).toMatch(/another format or layout/);
  expect(shown("OUTPUT(p(id = 2), , 'p', OVERWRITE); OUTPUT(people[1], , 'p', EXTEND); p;", session)).toEqual([
    '2 Ada 36, 1 Grace 85',
  ]);
  expect(session.files()).toMatchObject([{ name: '~p', kind: 'flat', rowCount: 2, size: 14 }]);
});

test('a write that fails keeps the old file', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , 'p');`);
  expect(failure("OUTPUT(people(IF(id = 4, ERROR('no'), TRUE)), , 'p', OVERWRITE);", session).message).toBe('no');
  expect(shown("DATASET('p', Person, THOR);", session)).toEqual([ALL]);
});

test('a read after a write in one cell sees it, and values from other files are kept', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , 'q');`);
  const [before, after, first, second, existed, exists] = shown(
    `n := COUNT(DATASET('p', Person, THOR, OPT));
    lucky := SUM(DATASET('q', Person, THOR), RANDOM());
    found := Std.File.FileExists('r');
    ORDERED(OUTPUT(n), OUTPUT(people, , 'p'), OUTPUT(n + 0));
    lucky; OUTPUT(people, , 'p', OVERWRITE); lucky;
    found; OUTPUT(people, , 'r'); found;`,
    session,
  );
  expect([before, after, existed, exists, second]).toEqual(['0', '4', 'false', 'true', first]);
});

test('a missing file is an error with a hint, unless it is OPT', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , '~thor::people');`);
  expect(failure("DATASET('~thor::peple', Person, THOR);", session).message).toBe(
    'The file ~thor::peple does not exist. Did you mean ~thor::people?',
  );
  expect(failure("DATASET('x.csv', Person, CSV);", session).message).toMatch(/~file::localhost::x.csv/);
  expect(value("DATASET('~thor::peple', Person, THOR, OPT);", session)).toEqual([]);
});

test('a temporary superfile is read with virtual fields, and cannot be written', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people[1..2], , '~in::a'); OUTPUT(people[3], , '~in::b');
    r := {Person, UNSIGNED8 at {VIRTUAL(FILEPOSITION)}, STRING file {VIRTUAL(LOGICALFILENAME)}};`);
  expect(
    shown("OUTPUT(DATASET('~in::{b, a}', r, THOR), {id, at, file}); COUNT(DATASET('~{in::*}', r, THOR));", session),
  ).toEqual(['3 0 in::b, 1 7 in::a, 2 14 in::a', '3']);
  expect(failure("OUTPUT(people, , '{a,b}');", session).message).toMatch(/can only be read/);
});

test('a grouped file keeps its groups', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(GROUP(SORT(people, name), name), , 'g', __GROUPED__);`);
  const reads =
    "TABLE(DATASET('g', {STRING name}, THOR, __GROUPED__), {name, COUNT(GROUP)}); COUNT(DATASET('g', Person, THOR));";
  expect(shown(reads, session)).toEqual(['Ada 2, Alan 1, Grace 1', '4']);
});

test('ENCRYPT is refused, and not ignored', () => {
  expect(failure("OUTPUT(people, , 'p', ENCRYPT('key'));", sessionWith().session).code).toBe('unsupported');
});

describe('layout translation', () => {
  const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , 'p');`);

  test('matches fields by name, converts them and fills in defaults', () => {
    const read =
      "DATASET('p', {STRING age, REAL id, STRING1 tag {DEFAULT('y')}, UNSIGNED at {VIRTUAL(FILEPOSITION)}}, THOR)[2];";
    expect(value(read, session)).toEqual([{ age: '36', id: 2, tag: 'y', at: 7 }]);
  });

  test('pads a number that is read as DATA with zeros', () => {
    expect(value("DATASET('p', {DATA3 age}, THOR)[2].age;", session)).toBe('333600');
  });

  test('warns of a field that the file lacks', () => {
    expect(warnings("DATASET('p', {UNSIGNED id, STRING nmae}, THOR);", session)).toEqual([
      'The file ~p has no field nmae, so it is left blank.',
    ]);
  });

  test('takes fields by position when only their names differ, or when told to', () => {
    const reads = `DATASET('p', {UNSIGNED1 a, STRING5 b, UNSIGNED1 c}, THOR)[1];
      COUNT(DATASET('p', {STRING1 byte}, THOR, HINT(layoutTranslation('alwaysECL'))));`;
    expect(shown(reads, session)).toEqual(['1 Grace 85', '28']);
  });

  test.each([
    [
      "DATASET('p', {STRING line}, THOR);",
      /no field matches. Its layout is:\n{ unsigned1 id, string5 name, unsigned1 age };/,
    ],
    ["DATASET('p', {DATASET({STRING a}) name}, THOR);", /name is STRING5 in the file, and DATASET here/],
    ["DATASET('p', {STRING5 name}, THOR, HINT(layoutTranslation('none')));", /layoutTranslation is off/],
  ])('refuses %s', (code, message) => {
    expect(failure(code, session).message).toMatch(message);
  });

  test('reads past IFBLOCKs, counted children and dictionaries that only the file knows of', () => {
    run(
      `Old := RECORD
        UNSIGNED1 n; IFBLOCK(SELF.n IN [1, 3] AND SELF.n % 2 <> 0) STRING note; END;
        DATASET({STRING1 c}, COUNT(SELF.n)) cs; DATASET({STRING k, UNSIGNED1 v}) d; STRING last;
      END;
      OUTPUT(DATASET([{1, 'odd', [{'a'}], [{'k', 5}], 'x'}, {2, [{'b'}, {'c'}], [], 'y'}], Old), , 'old');`,
      session,
    );
    const read =
      "OUTPUT(DATASET('old', {STRING last, STRING note, DICTIONARY({STRING k => INTEGER v}) d}, THOR), {last, note, d['k'].v});";
    expect(shown(read, session)).toEqual(['x odd 5, y  0']);
  });

  test('does not guess at a condition that was not stored', () => {
    run(
      `Odd := {STRING s, IFBLOCK(LENGTH(SELF.s) > 1) STRING t END}; OUTPUT(DATASET([{'ab', 'c'}], Odd), , 'odd');`,
      session,
    );
    expect(shown("DATASET('odd', Odd, THOR);", session)).toEqual(['ab c']);
    expect(failure("DATASET('odd', {STRING t}, THOR);", session).message).toMatch(/only with the layout that wrote it/);
  });
});

describe('LOOKUP', () => {
  test('follows the file when its layout changes', () => {
    const { session } = sessionWith(`${PEOPLE} OUTPUT(people, , 'p');`);
    expect(shown("p := DATASET('p', RECORDOF('p', LOOKUP), THOR); p[1];", session)).toEqual(['1 Grace 85']);
    run("OUTPUT(people, {name}, 'p', OVERWRITE);", session);
    expect(shown('p[1];', session)).toEqual(['Grace']);
  });

  test('falls back on a layout, with a warning unless it is OPT', () => {
    const { session } = sessionWith();
    expect(warnings("r := RECORDOF('p', Person, LOOKUP);", session)).toEqual([
      'The store has no layout for the file p.',
    ]);
    expect(shown("DATASET([{1, 'a', 2}], RECORDOF('p', Person, LOOKUP, OPT));", session)).toEqual(['1 a 2']);
  });

  test.each(['r := RECORDOF(name, LOOKUP);', 'DATASET(name, Person, THOR, LOOKUP);'])(
    'needs a constant in %s',
    (code) => {
      const { message } = failure(`name := 'p' : STORED('name'); ${code}`, sessionWith().session);
      expect(message).toBe('LOOKUP attribute requires a constant filename');
    },
  );
});
