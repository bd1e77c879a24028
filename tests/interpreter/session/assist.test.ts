import fc from 'fast-check';
import { Session } from '../../../interpreter/index.js';
import { glossary } from '../../../interpreter/session/glossary/index.js';
import { failure, run, value } from '../../support/ecl.js';

const session = new Session();
run(
  `IMPORT Std;
  pet := {STRING kind};
  person := {STRING name, INTEGER age, DATASET(pet) pets};
  /** Everyone we know. */
  people := DATASET([], person);
  towns := DATASET([], {STRING town});
  older(DATASET(person) d, INTEGER than = 60) := FUNCTION
    RETURN d(age > than);
  END;
  tools := MODULE EXPORT visible := 1; SHARED hidden := 2; END;`,
  session,
);

/** The bar marks the cursor. */
const at = (code) => [code.replace('|', ''), code.indexOf('|')] as const;
const completions = (code) => session.complete(...at(code)).items.map(({ text }) => text);
const help = (code) => session.inspect(...at(code));

describe('completion', () => {
  test.each([
    ['peo|', ['people']],
    ['people.|', ['name', 'age', 'pets']],
    ['x := people(age > 1)[1].pets.|;', ['kind']],
    ['older(people).a|', ['age']],
    ['tools.|', ['visible']],
    ['Std.Str.ToUp|', ['ToUpperCase']],
    ['IMPORT Std.Ma|', ['Math']],
    ['PROJECT(people, TRANSFORM(pet, SELF.|', ['kind']],
    ['PROJECT(people, TRANSFORM(pet, SELF.kind := LEFT.n|', ['name']],
    ['pet t(person who) := TRANSFORM\n  SELF.k|', ['kind']],
    ['pet t(person who) := TRANSFORM\n  SELF.kind := who.a|\nEND;', ['age']],
    ['ITERATE(towns, TRANSFORM(pet, SELF.kind := RIGHT.|', ['town']],
    ['broken := 1 +;\nfresh := DATASET([], {INTEGER zed});\nfresh.|', ['zed']],
    ['f(INTEGER argument) := FUNCTION oops := ; RETURN argu|', ['argument']],
    ['#UNIQ|', ['#UNIQUENAME']],
    ['// peo|', []],
  ])('%j', (code, expected) => {
    expect(completions(code)).toEqual(expected);
  });

  test.each([
    'people(|',
    'people(age > 1 AND |)',
    'SORT(people, -|',
    'TABLE(people, {name, |',
    'PROJECT(SORT(people, |',
    'OUTPUT(SUM(people, |',
  ])('fields come first in %j', (code) => {
    expect(completions(code).slice(0, 3)).toEqual(['name', 'age', 'pets']);
  });

  test('offers built-ins and the options of the enclosing one, and says what it replaces', () => {
    expect(completions('SORT(people, name, JOINE|')).toEqual(['JOINED']);
    expect(session.complete('x := choo', 9)).toMatchObject({
      start: 5,
      end: 9,
      items: expect.arrayContaining([expect.objectContaining({ text: 'CHOOSEN', kind: 'built-in' })]),
    });
  });

  test('never fails, and never defines anything', () => {
    const code =
      "m(a) := MACRO a := 1; ENDMACRO; m(z); q := TABLE(people(name[1..2] = 'a'), {n := COUNT(GROUP)}); #IF(z = 1) tools.visible; #END";
    const index = fc.nat(code.length);
    const property = fc.property(index, index, (cut, cursor) => {
      const text = code.slice(0, Math.max(cut, cursor));
      expect(session.complete(text, cursor).end).toBe(cursor);
      session.inspect(text, cursor);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
    expect(failure('q;', session).code).toBe('unknown-name');
  });
});

describe('inspection', () => {
  test('a definition shows its layout, doc comment and source', () => {
    expect(help('COUNT(peo|ple)')).toMatchObject({
      kind: 'dataset',
      text: 'Everyone we know.',
      layout: 'RECORD\n  STRING name;\n  INTEGER8 age;\n  DATASET(RECORD\n    STRING kind;\n  END) pets;\nEND',
      source: { text: 'people := DATASET([], person);' },
    });
  });

  test('a function shows its signature and its whole text, also from inside its brackets', () => {
    const found = help('older(people, |');
    expect(found.signatures).toEqual(['older(DATASET(person) d, INTEGER than = 60)']);
    expect(found.source.text).toMatch(/RETURN d\(age > than\);\s+END;$/);
  });

  test('built-ins, library functions and fields', () => {
    expect(help('SO|RT')).toMatchObject({ kind: 'built-in', example: expect.stringContaining('SORT(') });
    expect(help('Std.Str.Rev|erse')).toMatchObject({ kind: 'function', example: expect.stringContaining('Reverse') });
    expect(help('people(ag|e')).toMatchObject({ kind: 'field', signatures: ['INTEGER8'] });
    expect(help('nothing_|here')).toBeUndefined();
  });

  test('the session lists what its cells defined', () => {
    expect(session.describeDefinitions().map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      'record pet',
      'record person',
      'dataset people',
      'dataset towns',
      'function older',
      'module tools',
    ]);
  });
});

describe('files that a session is given', () => {
  test('can come in any order, and be given again', () => {
    const own = new Session();
    expect(own.defineFile('UT.B', 'IMPORT $; EXPORT B := $.A + 1;')).toMatchObject({
      status: 'completed',
      diagnostics: [{ severity: 'warning' }],
    });
    own.defineFile('ut.A', 'EXPORT A := 1;');
    expect(value('IMPORT UT; b := UT.B; b;', own)).toBe(2);
    own.defineFile('UT.A', 'EXPORT A := 10;');
    expect(value('b;', own)).toBe(11);
  });

  test.each([
    ['UT.A', 'EXPORT A := ;'],
    ['UT.A', 'EXPORT Other := 2;'],
    ['UT/A', 'EXPORT A := 2;'],
  ])('%s as %j is refused, and the old file stays', (name, code) => {
    const own = new Session();
    own.defineFile('UT.A', 'EXPORT A := 1;');
    expect(own.defineFile(name, code).status).toBe('rejected');
    expect(value('IMPORT UT; UT.A;', own)).toBe(1);
  });
});

test("a macro's help gives the defaults of its parameters", () => {
  const session = new Session();
  session.execute("Greet(name, mark = '7') := MACRO name ENDMACRO;");
  expect(JSON.stringify(session.inspect('Greet', 2))).toContain("MACRO Greet(name, mark = '7')");
});

describe('with the glossary', () => {
  const J = 'JOIN(people, towns, LEFT.name = RIGHT.town';

  test.each([
    ['x := TRANSF|ORM', 'TRANSFORM', 'structure'],
    ['m(a) := MAC|RO a ENDMACRO;', 'MACRO', 'structure'],
    ['f() := BEGINC++ ret|urn 1; ENDC++;', 'EMBED', 'structure'],
    [`${J}, LE|FT ONLY)`, 'LEFT ONLY', 'option of JOIN'],
    [`${J}, left on|ly)`, 'LEFT ONLY', 'option of JOIN'],
    [`${J}, MANY LOOK|UP)`, 'MANY LOOKUP', 'option of JOIN'],
    [`${J}, AL|L)`, 'ALL', 'option of JOIN'],
    [`${J}, KE|EP(1))`, 'KEEP', 'option of JOIN'],
    ['DEDUP(people, name, KE|EP 2)', 'KEEP', 'option of DEDUP'],
    ['SORT(people, name, LOC|AL)', 'LOCAL', 'option'],
    ['SORT(LOC|AL(people), name)', 'LOCAL', 'built-in'],
    ['TABLE(people, {COUNT(GRO|UP)})', 'GROUP', 'option of COUNT'],
    ['TRIM(LE|FT.name)', 'LEFT', 'built-in'],
    ['DEDUP(people, HA|SH(name))', 'HASH', 'built-in'],
    ['1 NOT I|N [2]', 'IN, NOT IN', 'operator'],
    ['SET O|F STRING s := [];', 'SET OF', 'type'],
    ['UDECIMAL5|_2 d := 1;', 'UDECIMAL5_2', 'type'],
    ['few := 1; SORT(people, fe|w)', 'few', 'value'],
  ])('%j is about %s', (code, name, role) => {
    const { kind, of, ...found } = session.inspect(...at(code), glossary);
    expect([found.name, of ? `${kind} of ${of[0]}` : kind, found.others]).toEqual([name, role, undefined]);
  });

  test('a word alone has all its meanings, and after a colon the service is first', () => {
    expect(session.explain('keep', glossary).others).toHaveLength(2);
    expect(session.explain(' left  only', glossary).name).toBe('LEFT ONLY');
    expect(session.inspect(...at("n := 1 : STOR|ED('n');"), glossary).text).toContain('-Xname');
  });

  test.each([
    [`${J}, LEFT O|`, ['OUTER', 'ONLY']],
    [`${J}, NOSO|`, ['NOSORT']],
    ['SORT(people, name, THRES|', ['THRESHOLD']],
    ['f := EMB|', ['EMBED', 'EMBEDDED']],
    ['#DECLARE(total, top) x := %to|', ['%top%', '%total%']],
    ["m() := MACRO #UNIQUENAME(work) %'w|", ["%'work'%"]],
    ['#DECLARE(total) #SET(t|', ['total']],
    ['#EXPORTXML(fields, pet) #FOR(fields) #FOR(Field) %{@la|', ['%{@label}%']],
    ['#DECLARE(peak) 7 %peo|', ['people']],
    ["#DECLARE(total) '%to|", []],
  ])('completes %j', (code, expected) => {
    expect(session.complete(...at(code), glossary).items.map(({ text }) => text)).toEqual(expected);
  });

  test("completes the session's symbols, with their values", () => {
    const own = new Session();
    run("#DECLARE(size) #SET(size, 'large')", own);
    expect(own.complete('1 + %s', 6)).toEqual({
      start: 4,
      end: 6,
      items: [{ text: '%size%', kind: 'symbol', detail: 'large' }],
    });
  });
});
