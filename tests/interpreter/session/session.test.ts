import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Session, textOf } from '../../../interpreter/index.js';
import { failure, run, value } from '../../support/ecl.js';

function sessionWith(...cells) {
  const session = new Session();
  for (const cell of cells) run(cell, session);
  return session;
}

describe('what a cell means', () => {
  test('definitions carry over, and results count from 1 in each cell', () => {
    const session = sessionWith('x := 2; x;');
    expect(session.execute('x * 3; x').results.map(({ name }) => name)).toEqual(['Result 1', 'Result 2']);
  });

  test.each([
    ['a value', 'x := 1; x;'],
    ['a function', 'f(INTEGER n) := n + 1; f(1);'],
    ['a macro', 'm(name) := MACRO name := 5; ENDMACRO; m(y); y;'],
    ['a function macro', 'm(a) := FUNCTIONMACRO RETURN a + 1; ENDMACRO; m(1);'],
    [
      'a record and its users',
      'r := {INTEGER n}; d := DATASET([{1}], r); r t(r l) := TRANSFORM SELF := l; END; PROJECT(d, t(LEFT));',
    ],
    ['a template symbol', '#DECLARE(n) #SET(n, 3) %n%;'],
  ])('a cell with %s can be run twice', (_, cell) => {
    const session = new Session();
    expect(run(cell, session)).toEqual(run(cell, session));
  });

  test('dependants see a redefinition, through any number of steps', () => {
    const session = sessionWith(
      'a := 1;',
      'b := a + 1; f(n) := b * n;',
      'm := MODULE EXPORT c := f(10); END;',
      'm.c;',
      'a := 5;',
    );
    expect(value('m.c;', session)).toBe(60);
  });

  test('a definition made by a macro follows the macro and its #IF conditions', () => {
    const session = sessionWith('big := TRUE; m(out) := MACRO out := #IF(big) 100 #ELSE 1 #END; ENDMACRO;', 'm(x);');
    expect(value('big := FALSE; x;', session)).toBe(1);
    expect(value('m(out) := MACRO out := 7; ENDMACRO; x;', session)).toBe(7);
  });

  test('a name that a re-read #IF no longer yields is gone, and the error says why', () => {
    const session = sessionWith('on := TRUE;', '#IF(on) x := 1; #END', 'on := FALSE;');
    const error = failure('x;', session);
    expect(error.message).toBe('x is no longer defined.');
    expect(textOf(error.notes[0].span)).toBe('on');
  });

  test('a broken dependant fails only when used, names the redefinition, and recovers', () => {
    const session = sessionWith(
      'd := DATASET([{1}], {INTEGER n});',
      'total := SUM(d, n);',
      'd := DATASET([{1}], {INTEGER m});',
    );
    const error = failure('total;', session);
    expect(error).toMatchObject({ at: 'n', span: { source: { name: 'Cell 2' } } });
    expect(error.notes).toMatchObject([
      { message: 'd has since been defined again, here.', span: { source: { name: 'Cell 3' } } },
    ]);
    expect(value('d := DATASET([{4}], {INTEGER n}); total;', session)).toBe(4);
  });

  test('a cell that does not compile defines nothing', () => {
    const session = sessionWith('a := 1;', 'b := a;');
    expect(failure('a := 2; c := b; oops;', session).status).toBe('rejected');
    expect(run('a; b;', session)).toEqual([1, 1]);
    expect(failure('c;', session).code).toBe('unknown-name');
  });

  test('a cell that fails while running keeps its definitions', () => {
    const session = new Session();
    expect(failure("a := 3; DATASET('~file::localhost::no_such_file', {STRING s}, CSV);", session).status).toBe(
      'failed',
    );
    expect(value('a;', session)).toBe(3);
  });

  test('a name cannot be defined twice in a cell', () => {
    expect(failure('x := 1;\nx := 2;')).toMatchObject({ code: 'duplicate-definition', line: 2 });
  });

  test.each(['a := a + 1;', 'a := b;', 'a(n) := a(n - 1);'])(
    '%s is refused as circular, and the old value stays',
    (cell) => {
      const session = sessionWith('a := 1;', 'b := a + 1;');
      expect(failure(cell, session)).toMatchObject({
        code: 'circular-definition',
        hint: expect.stringContaining('not a variable'),
      });
      expect(run('a; b;', session)).toEqual([1, 2]);
    },
  );

  test('pasted code may have EXPORT and no last semicolon', () => {
    expect(run('EXPORT a := 1; SHARED b := 2; a + b')).toEqual([3]);
  });

  test('check keeps definitions and runs nothing', () => {
    const session = new Session();
    expect(session.check('a := 1; a;')).toMatchObject({ status: 'completed', results: [] });
    expect(value('a;', session)).toBe(1);
  });

  test('the row limit keeps the first rows and the whole count', () => {
    const [result] = new Session().execute('DATASET(500, TRANSFORM({INTEGER n}, SELF.n := COUNTER));', {
      rowLimit: 2,
    }).results;
    expect(result).toMatchObject({ rows: [[1], [2]], count: 500 });
  });
});

describe('IMPORT', () => {
  function folderWith(files) {
    const folder = mkdtempSync(path.join(tmpdir(), 'ecl-import-'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text as string);
    }
    return folder;
  }
  const workingFolder = folderWith({
    'Shop/Rate.ecl': '\uFEFFEXPORT Rate := 3;',
    'Shop/Price.ecl': 'IMPORT $;\nbase := 10;\nEXPORT Price := base * $.Rate;',
    'Shop/Deep/Up.ecl': 'IMPORT $.^ AS Parent; IMPORT ^ AS Top; EXPORT Up := Parent.Rate + Top.One;',
    'Shop/Tools.ecl':
      'EXPORT Tools := MODULE EXPORT Twice(x) := FUNCTIONMACRO RETURN 2 * x; ENDMACRO; EXPORT Six := 6; END;',
    'Shop/Broken.ecl': 'EXPORT Broken := nowhere;',
    'Shop/Loop.ecl': 'IMPORT $; EXPORT Loop := $.Loop;',
    'Shop/Misnamed.ecl': 'EXPORT Other := 1;',
    'One.ecl': 'EXPORT One := 1;',
  });

  test.each([
    ['IMPORT shop; SHOP.price;', 30],
    ['IMPORT Shop AS s; s.Deep.Up;', 4],
    ['IMPORT Shop.Rate; Rate;', 3],
    ['IMPORT Rate, Price FROM Shop; Rate + Price;', 33],
    ['IMPORT * FROM Shop; Tools.Twice(Rate);', 6],
    ['IMPORT * FROM Shop; Shop.Rate + Rate;', 6],
    ['IMPORT * FROM Shop.Tools; f() := FUNCTION IMPORT Shop AS *; RETURN Shop.Rate; END; Tools.Six + f();', 9],
    ['IMPORT * FROM Shop; Shop := 2; Shop * Rate;', 6],
    ['Shop := 2; IMPORT * FROM Shop; Shop * Rate;', 6],
    ['IMPORT Shop.Tools AS *; Twice(Six);', 12],
    ['IMPORT $; $.One;', 1],
    ['IMPORT Shop; IMPORT Shop; Shop.Rate;', 3],
  ])('%s', (code, expected) => {
    expect(value(code, new Session({ workingFolder }))).toBe(expected);
  });

  test('searches the import paths, and the root holds constants', () => {
    const session = new Session({
      workingFolder: folderWith({}),
      importPaths: [workingFolder],
      constants: { size: '4', who: 'me' },
    });
    expect(run('IMPORT Shop; IMPORT ^ AS root; Shop.Rate * root.size; root.who;', session)).toEqual([12, 'me']);
  });

  test.each([
    ['IMPORT Shopp;', { code: 'unknown-module', hint: 'Did you mean Shop?' }],
    ['Shop.Rate;', { hint: 'Import it first: IMPORT Shop;' }],
    ['IMPORT Shop; Shop.Broken;', { at: 'nowhere', span: { source: { name: path.join('Shop', 'Broken.ecl') } } }],
    ['IMPORT Shop; Shop.Loop;', { code: 'circular-definition' }],
    ['IMPORT Shop; Shop.Misnamed;', { code: 'missing-export', at: 'Other' }],
  ])('%s is refused', (code, expected) => {
    expect(failure(code, new Session({ workingFolder }))).toMatchObject(expected);
  });

  test('an edited file is picked up by the next cell', () => {
    const folder = folderWith({ 'Lib/N.ecl': 'EXPORT N := 1;' });
    const session = new Session({ workingFolder: folder });
    expect(value('IMPORT Lib; twice := Lib.N * 2; twice;', session)).toBe(2);
    writeFileSync(path.join(folder, 'Lib/N.ecl'), 'EXPORT N := 2;');
    expect(value('twice;', session)).toBe(4);
  });
});

test('an aggregate that an earlier cell defined runs in a fused loop', () => {
  const session = new Session();
  run('most := MAX(DATASET(3, TRANSFORM({INTEGER n}, SELF.n := COUNTER)), n);', session);
  expect(run('most', session)).toEqual([3]);
});
