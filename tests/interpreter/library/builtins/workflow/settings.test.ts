import { Session } from '../../../../../interpreter/index.js';
import { failure, run, value, warnings } from '../../../../support/ecl.js';

describe('#OPTION', () => {
  test('applies to its whole cell, to later cells and to earlier definitions', () => {
    const session = new Session();
    expect(value("ratio := 1 / 0; letter := 'abc'[1 + 1 DIV 0]; ratio;", session)).toBe(0);
    expect(failure("ratio; #OPTION('divideByZero', 'fail');", session).status).toBe('failed');
    expect(failure('letter;', session).status).toBe('failed');
    expect(value("#OPTION('divideByZero', 'zero'); letter;", session)).toBe('a');
  });

  test('is undone with a rejected cell, and counts again when its definition is next used', () => {
    const session = new Session();
    run("strict() := FUNCTION #OPTION('divideByZero', 'fail'); RETURN 1; END;", session);
    expect(failure('strict(); nothingHere;', session).status).toBe('rejected');
    expect(value('1 DIV 0;', session)).toBe(0);
    expect(failure('strict() DIV 0;', session).status).toBe('failed');
  });

  test('is restored by a cell that is only checked', () => {
    const session = new Session();
    session.check("#OPTION('colour', 'red');");
    expect(value("__DEBUG__('Colour');", session)).toBe('red');
  });

  test('says when it would change a result and is not implemented', () => {
    expect(failure("#OPTION('writeInlineContent', TRUE);").code).toBe('unsupported');
    expect(run("#OPTION('writeInlineContent', FALSE); #OPTION('spotCSE', FALSE) 1;")).toEqual([1]);
    expect(warnings("#OPTION('maxRunTime', 5);")).toEqual([expect.stringContaining('sets no limit')]);
    expect(failure("#OPTION('divideByZero', 'infinity');").at).toBe("'infinity'");
  });
});

test('#WORKUNIT knows its properties', () => {
  expect(failure("#WORKUNIT('nmae', 'x');").message).toContain('name');
});

describe('warnings', () => {
  const OLD = "old := 1 : DEPRECATED('Use new.');\n";

  test('DEPRECATED warns where a definition of any kind is used', () => {
    expect(warnings(OLD)).toEqual([]);
    expect(warnings(`${OLD}old;`)).toEqual(['Definition old is marked as deprecated. Use new.']);
    expect(warnings('m := MODULE EXPORT r := {INTEGER n} : DEPRECATED; END; DATASET([], m.r);')).toHaveLength(1);
    expect(warnings('f(INTEGER n) := n : DEPRECATED; f(1);')).toHaveLength(1);
  });

  test('#ONWARNING ignores or promotes them, wherever it stands', () => {
    expect(warnings(`${OLD}old; #ONWARNING(2364, ignore);`)).toEqual([]);
    const session = new Session();
    expect(failure(`${OLD}#ONWARNING(2364, error); old;`, session)).toMatchObject({ status: 'rejected', at: 'old' });
    expect(failure('old;', session).code).toBe('unknown-name');
  });

  test.each([
    ["#ONWARNING('Deprecated', ignore); old;", 0],
    ["#ONWARNING('all', ignore); old;", 0],
    ["#ONWARNING('mistake', ignore); old;", 1],
    ["#ONWARNING('deprecated', warning); #ONWARNING('all', ignore); old;", 1],
    ["#ONWARNING(2364, ignore); #ONWARNING('deprecated', error); old;", 0],
    ["#ONWARNING('all', ignore); 'abc'[1.2];", 1],
    ["#ONWARNING('depreciated', ignore); 1;", 1],
  ])('%s leaves %i', (code, count) => expect(warnings(OLD + code)).toHaveLength(count));

  test('the service overrides the directive', () => {
    expect(warnings(`${OLD}#ONWARNING(2364, ignore); n := old : ONWARNING(2364, warning); n;`)).toHaveLength(1);
    expect(run(`${OLD}#ONWARNING(2364, error); n := old : ONWARNING(2364, ignore); n;`)).toEqual([1]);
  });
});

describe('STORED', () => {
  const given = (text) => new Session({ stored: { X: text } });
  const X = "x := 1 : STORED('x');\n";

  test('takes #CONSTANT, then a value from outside, then #STORED, then its own', () => {
    expect(value(`${X}x;`)).toBe(1);
    expect(value(`${X}x; #STORED('X', '2');`)).toBe(2);
    expect(value(`${X}x; #STORED('x', 2);`, given('3'))).toBe(3);
    expect(value(`${X}x; #CONSTANT('x', 4);`, given('3'))).toBe(4);
  });

  test('a later #STORED reaches definitions made before it', () => {
    const session = new Session();
    run(`${X}twice := x * 2; #CONSTANT('x', 5);`, session);
    expect(value('twice;', session)).toBe(10);
    expect(value("#STORED('x', 7); twice;", session)).toBe(14);
  });

  const ROW = '{INTEGER id, STRING name}';
  test.each([
    ['BOOLEAN x := FALSE', 'true', true],
    ['UNSIGNED8 x := 0', '18446744073709551615', '18446744073709551615'],
    ['REAL x := 0', '-1.5e2', -150],
    ['DECIMAL5_2 x := 0', '1.25', '1.25'],
    ["STRING4 x := ''", 'é', 'é   '],
    ["UTF8 x := U8''", '水', '水'],
    ["DATA x := x''", '0aFF', '0AFF'],
    ['SET OF INTEGER x := []', '<Item>1</Item><Item>2</Item>', [1, 2]],
    ['SET OF STRING x := []', '["a", "b"]', ['a', 'b']],
    ['SET OF STRING x := []', '<All/>', 'ALL'],
    [`x := DATASET([], ${ROW})`, '<Row><id>1</id><name>a</name></Row>', [{ id: 1, name: 'a' }]],
    [
      `x := DATASET([], ${ROW})`,
      '[{"id": 1}, {"name": "b"}]',
      [
        { id: 1, name: '' },
        { id: 0, name: 'b' },
      ],
    ],
    [`x := ROW([], ${ROW})`, '{"id": 2, "name": "b"}', [{ id: 2, name: 'b' }]],
    ['x := DICTIONARY([], {INTEGER id => STRING name})', '<Row><id>1</id><name>a</name></Row>', [{ id: 1, name: 'a' }]],
  ])('%s reads %s', (definition, text, expected) => {
    expect(value(`${definition} : STORED('x'); x;`, given(text))).toEqual(expected);
  });

  test.each([
    ['INTEGER x := 0', 'ten'],
    ['UNSIGNED1 x := 0', '256'],
    ['BOOLEAN x := FALSE', 'maybe'],
    ["DATA x := x''", 'abc'],
    ['SET OF INTEGER x := []', '1,2'],
    ['SET OF INTEGER x := []', '<Item>1'],
    [`x := DATASET([], ${ROW})`, '<id>1</id>'],
  ])('%s refuses %s', (definition, text) => {
    expect(failure(`${definition} : STORED('x'); x;`, given(text)).code).toBe('bad-stored-value');
  });

  test('refuses two meanings for one name, and a name that needs itself', () => {
    expect(failure(`${X}y := 2 : STORED('x'); x + y;`).code).toBe('conflicting-stored');
    expect(failure("#STORED('x', 1); #STORED('x', 2);").code).toBe('conflicting-stored');
    expect(failure(`${X}#STORED('x', x + 1); x;`).code).toBe('circular-definition');
  });

  test('with no name before it, it shows no result', () => {
    expect(run("6 : STORED('six'); 7;")).toEqual([7]);
  });
});
