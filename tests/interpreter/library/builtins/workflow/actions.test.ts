import { Session } from '../../../../../interpreter/index.js';
import { failure, lines, run, value } from '../../../../support/ecl.js';
import { logged, named } from './support.js';

const DS = 'ds := DATASET([{1}, {2}, {3}], {INTEGER n});\n';
const BAD = `${DS}bad := ds(IF(n > 1, ERROR(7, 'too <b>big</b>'), TRUE));\n`;

describe('WHEN', () => {
  const asLines = "OUTPUT(TABLE(source, {STRING line := (STRING)n}), NAMED('log'), EXTEND);";

  test.each([
    ['', ['note', '1', '2', '3']],
    [', BEFORE', ['note', '1', '2', '3']],
    [', SUCCESS', ['1', '2', '3', 'note']],
    [', FAILURE', ['1', '2', '3']],
  ])('on rows that succeed%s', (option, expected) => {
    expect(logged(`${DS}source := WHEN(ds, say('note')${option}); ${asLines}`).lines).toEqual(expected);
  });

  test.each([
    ['SUCCESS', []],
    ['FAILURE', ['note']],
  ])('on rows that fail, %s', (option, expected) => {
    expect(logged(`${BAD}source := WHEN(bad, say('note'), ${option}); ${asLines}`)).toMatchObject({
      status: 'failed',
      lines: expected,
    });
  });

  test('SUCCESS runs even if only some rows are read', () => {
    expect(logged(`${DS}EXISTS(WHEN(ds, say('read'), SUCCESS));`).lines).toEqual(['read']);
  });
});

test('APPLY runs its actions for each row, between BEFORE and AFTER', () => {
  const { lines: log } = logged(`${DS}APPLY(ds(n < 3), say((STRING)n), say('-'), BEFORE(say('(')), AFTER(say(')')));`);
  expect(log.join('')).toBe('(1-2-)');
});

describe('EVALUATE', () => {
  test('computes a value and shows nothing', () => {
    expect(run('EVALUATE(1);')).toEqual([]);
    expect(failure(`${BAD}EVALUATE(bad);`).number).toBe(7);
  });

  test("runs a module's actions and its nested modules in order of name", () => {
    const modules = `
      inner := MODULE EXPORT b := OUTPUT('b'); EXPORT a(STRING s = 'a') := OUTPUT(s); SHARED hidden := OUTPUT('x'); END;
      outer := MODULE EXPORT nested := inner; EXPORT c := OUTPUT('c'); EXPORT needs(INTEGER n) := OUTPUT(n); END;`;
    expect(run(`${modules} EVALUATE(outer);`)).toEqual(['c', 'a', 'b']);
    expect(run(`${modules} EVALUATE(outer, b);`)).toEqual(['b']);
    expect(failure(`${modules} EVALUATE(outer, z);`).at).toBe('z');
  });

  test('computes an expression for a row', () => {
    expect(run(`${DS}twice := ds.n * 2; EVALUATE(ds[2], n + 1); EVALUATE(ds[3], twice);`)).toEqual([3, 6]);
  });
});

describe('ASSERT', () => {
  test('reports and goes on, unless it has FAIL', () => {
    expect(
      logged("n := 2; ASSERT(n + 1 < 3); ASSERT(n IN [1]); ASSERT(FALSE, 'é', FAIL); say('not reached');"),
    ).toEqual({
      status: 'failed',
      lines: [],
      messages: ['Assert (3 < 3) failed [n + 1 < 3]', 'Assert failed: n IN [1]', 'é'],
    });
  });

  test('checks each row, in a dataset or in a TRANSFORM', () => {
    expect(logged(`${DS}COUNT(ASSERT(ds, n < 2, 'big ' + n));`).messages).toEqual(['big 2', 'big 3']);
    expect(logged(`${DS}ASSERT(ds, ASSERT(n > 1, 'low'), ASSERT(n < 3, 'high'));`).messages).toEqual(['low', 'high']);
    const transform = "ds check(ds l) := TRANSFORM ASSERT(l.n = 2, 'not 2'); SELF := l; END;";
    expect(logged(`${DS}${transform} PROJECT(ds, check(LEFT));`).messages).toEqual(['not 2', 'not 2']);
  });

  test('CONST rejects the cell, if the ASSERT is used', () => {
    expect(failure("OUTPUT(1); ASSERT(1 = 2, 'no', CONST);")).toMatchObject({ status: 'rejected', message: 'no' });
    expect(run('unused := ASSERT(FALSE, CONST); IF(1 > 2, unused); 1;')).toEqual([1]);
  });

  test('checkAsserts turns it off', () => {
    expect(run("#OPTION('checkAsserts', FALSE); ASSERT(FALSE, FAIL); ASSERT(FALSE, CONST); 1;")).toEqual([1]);
  });
});

describe('failures', () => {
  test.each([
    ['FAIL', 0, 'The workunit failed with code 0.'],
    ['FAIL(4)', 4, 'The workunit failed with code 4.'],
    ["FAIL('why')", 0, 'why'],
    ["ERROR(4, 'why')", 4, 'why'],
    ["FAIL(STRING, 4, 'why')", 4, 'why'],
    ["ERROR({INTEGER n}, 'why')", 0, 'why'],
  ])('%s ends the cell at its own place', (code, number, message) => {
    expect(failure(`stop := ${code};\nstop;`)).toMatchObject({ status: 'failed', number, message, at: code, line: 1 });
  });

  test('CATCH gives no rows, one row or another error', () => {
    expect(value(`${BAD}CATCH(bad, SKIP);`)).toEqual([]);
    expect(lines(`${BAD}CATCH(bad, ONFAIL(TRANSFORM(RECORDOF(ds), SELF.n := FAILCODE)));`)).toEqual(['7']);
    expect(failure(`${BAD}CATCH(bad, FAIL('was ' + FAILMESSAGE('b')));`).message).toBe('was big');
    expect(lines(`${BAD}CATCH(GROUP(bad, n), ONFAIL(TRANSFORM(RECORDOF(ds), SELF.n := 9)));`)).toEqual(['9']);
  });

  test('one named TRANSFORM sees each failure in turn', () => {
    const code = `${DS}ds code := TRANSFORM SELF.n := FAILCODE; END;
      CATCH(FAIL(ds, 1), ONFAIL(code)) & CATCH(FAIL(ds, 2), ONFAIL(code));`;
    expect(lines(code)).toEqual(['1', '2']);
  });

  test.each([
    'LIMIT(ds, 1, ONFAIL(told))',
    'JOIN(ds[1..1], ds, LEFT.n * 0 = RIGHT.n * 0, TRANSFORM(LEFT), LIMIT(1), ONFAIL(told))',
  ])('a named TRANSFORM sees the failure in %s', (code) => {
    expect(lines(`${DS}ds told := TRANSFORM SELF.n := (INTEGER)(FAILMESSAGE <> ''); END; ${code};`)).toEqual(['1']);
  });
});

describe('results', () => {
  test.each([
    ['m := MODULE EXPORT z := 1; EXPORT a := 2; END; OUTPUT(m);', ['a', 'z']],
    ['o := OUTPUT(1); o; o;', ['Result 1', 'Result 2']],
    ['IF(NOFOLD(FALSE), OUTPUT(1)); 2;', ['Result 2']],
    ['IF(1 > 2, OUTPUT(1)); 2;', ['Result 1']],
    ["b := FALSE : STORED('b'); o := OUTPUT(1); IF(b, o); IF(NOT b, o);", ['Result 2']],
    ["OUTPUT(1, NAMED('a')); 2;", ['a', 'Result 2']],
    [`${DS}APPLY(ds, EVALUATE(n)); 2;`, ['Result 2']],
  ])('%s gives %j', (code, names) => {
    expect(Object.keys(named(code))).toEqual(names);
  });

  test.each([
    ["OUTPUT(1, NAMED('a')); OUTPUT(2, NAMED('A'));", 'is written twice'],
    [`${DS}OUTPUT(ds, NAMED('a'), EXTEND); OUTPUT(ds, NAMED('a'));`, 'with and without EXTEND'],
    [
      `${DS}OUTPUT(ds, NAMED('a'), EXTEND); OUTPUT(TABLE(ds, {STRING s := 'x'}), NAMED('a'), EXTEND);`,
      'different types',
    ],
  ])('%s is refused', (code, message) => {
    expect(failure(code)).toMatchObject({ status: 'rejected', message: expect.stringContaining(message) });
  });

  test('each is published once, with its last value', () => {
    const published = [];
    const code = `${DS}APPLY(ds, OUTPUT(n)); OUTPUT(1, NAMED('a'), OVERWRITE); OUTPUT(2, NAMED('a'), OVERWRITE);`;
    new Session().execute(code, { onResult: ({ rows }) => published.push(rows[0][0]) });
    expect(published).toEqual([3, 2]);
  });

  test('a workunit reads back all its rows, whatever the limit on those shown', () => {
    const code = `${DS}OUTPUT(ds, NAMED('a'), EXTEND); OUTPUT(ds, NAMED('a'), EXTEND);
      SUM(DATASET(WORKUNIT(WORKUNIT, 'A'), RECORDOF(ds)), n);`;
    const [shown, total] = new Session().execute(code, { rowLimit: 2 }).results;
    expect([shown.rows.length, shown.count, total.rows]).toEqual([2, 6, [[12]]]);
  });

  test('a value is read back as any type, and rows as any layout of the same bytes', () => {
    expect(run("OUTPUT(6, NAMED('six')); WORKUNIT('six', STRING) + '!';")).toEqual([6, '6!']);
    const code = "OUTPUT(DATASET([{'ab'}], {STRING2 s}), NAMED('r')); DATASET(WORKUNIT('r'), {STRING1 x, STRING1 y});";
    expect(run(code)[1]).toEqual([{ x: 'a', y: 'b' }]);
  });

  test('the results of another workunit cannot be read', () => {
    const session = new Session();
    const id = run("OUTPUT(6, NAMED('six')); WORKUNIT;", session)[1];
    expect(id).toMatch(/^W\d{8}-\d{6}(-\d+)?$/);
    expect(failure("WORKUNIT('six', INTEGER);", session).message).toContain('has not written');
    expect(failure(`DATASET(WORKUNIT('${id}', 'six'), {INTEGER n});`, session).message).toContain('not supported');
  });
});

test('the surroundings', () => {
  process.env.ECL_TEST_COLOUR = 'red';
  expect(run("GETENV('ECL_TEST_COLOUR'); GETENV('toString', 'none'); CLUSTERSIZE;\n__LINE__;")).toEqual([
    'red',
    'none',
    1,
    2,
  ]);
  delete process.env.ECL_TEST_COLOUR;
  expect(value("#IF(__PLATFORM__ = 'hthor' AND __ECL_VERSION_MAJOR__ > 6) 'yes' #ELSE 'no' #END;")).toBe('yes');
});
