import { failure, run, value } from '../../../../support/ecl.js';
import { logged } from './support.js';

test('INDEPENDENT is evaluated once, GLOBAL once in each step, and RANDOM for each row', () => {
  const [first, second] = run(`
    once := RANDOM() : INDEPENDENT;
    each := RANDOM() : GLOBAL;
    ds := DATASET(2, TRANSFORM({UNSIGNED i, UNSIGNED g, UNSIGNED r}, SELF.i := once, SELF.g := each, SELF.r := RANDOM()));
    SEQUENTIAL(OUTPUT(ds), OUTPUT(ds));`);
  const distinct = (field) => new Set([...first, ...second].map((row) => row[field])).size;
  expect(['i', 'g', 'r'].map(distinct)).toEqual([1, 2, 4]);
});

test('an item runs once, where a plain action runs each time', () => {
  expect(logged("a := log('a') : INDEPENDENT; b := log('b'); SEQUENTIAL(a, b, a, b);").lines).toEqual(['a', 'b', 'b']);
});

test('ONCE runs first, even from a branch that is not taken', () => {
  expect(logged("a := log('a') : ONCE; log('b'); IF(NOFOLD(FALSE), a);").lines).toEqual(['a', 'b']);
});

test('an item cannot depend on a row', () => {
  const code = 'f(INTEGER n) := n : INDEPENDENT; DATASET(2, TRANSFORM({INTEGER n}, SELF.n := f(COUNTER)));';
  expect(failure(code)).toMatchObject({ code: 'not-global', at: 'INDEPENDENT' });
});

test('SUCCESS and FAILURE run the handler that fits', () => {
  const handlers = "SUCCESS(log('good')), FAILURE(log(FAILCODE + ' ' + FAILMESSAGE))";
  expect(logged(`log('work') : ${handlers};`).lines).toEqual(['work', 'good']);
  expect(logged(`FAIL(7, 'broken') : ${handlers};`)).toEqual({
    status: 'failed',
    lines: ['7 broken'],
    messages: ['broken'],
  });
});

test('a handler that fails gives only a warning', () => {
  expect(logged("log('work') : SUCCESS(FAIL(3, 'no mail'));")).toMatchObject({
    status: 'completed',
    messages: ['SUCCESS clause failed (execution will continue): 3: no mail'],
  });
});

test('RECOVERY repairs and tries again, and comes before FAILURE however they are written', () => {
  const work = "work := IF(COUNT(DATASET(WORKUNIT('log'), {STRING line})) < 3, FAIL('early'), log('done'))";
  const tried = (attempts) =>
    logged(`${work} : FAILURE(log('gave up')), RECOVERY(log('repair'), ${attempts}); log('start'); work;`);
  expect(tried(2)).toMatchObject({ status: 'completed', lines: ['start', 'repair', 'repair', 'done'] });
  expect(tried(1)).toMatchObject({ status: 'failed', lines: ['start', 'repair', 'gave up'] });
});

test('PRIORITY orders the actions of a cell', () => {
  expect(logged("log('low') : PRIORITY(10); log('plain'); log('high') : PRIORITY(90);").lines).toEqual([
    'high',
    'plain',
    'low',
  ]);
  expect(failure('n := 1 : PRIORITY(10);').message).toContain('not on a definition');
});

test('a dataset keeps its fields through GLOBAL, WHEN and CATCH', () => {
  const ds = 'ds := DATASET([{1}, {2}], {INTEGER n});';
  expect(value(`${ds} CATCH(WHEN(GLOBAL(ds), EVALUATE(1)), SKIP)(ds.n > 1);`)).toEqual([{ n: 2 }]);
});

describe('events', () => {
  test('an action runs for each event that fits, up to COUNT', () => {
    const { lines } = logged(`
      log(EVENTNAME + ' ' + EVENTEXTRA('by')) : WHEN(EVENT('ready', '*A*'), COUNT(2));
      send(STRING by) := NOTIFY('Ready', '<by>' + by + '</by>');
      send('Ada'); send('Bo'); send('Al'); send('Ann'); log('sent');`);
    expect(lines).toEqual(['sent', 'Ready Ada', 'Ready Al']);
  });

  test.each([
    ["OUTPUT(1) : WHEN('never');", 'wait for ever'],
    ["WAIT('never');", 'wait for ever'],
    ["OUTPUT(1) : WHEN(CRON('0 0 * * *'));", 'CRON time is not supported'],
    ["NOTIFY('again', '*') : WHEN('again'); NOTIFY('again', '*');", 'events were raised'],
  ])('%s ends with an error', (code, message) => {
    expect(failure(code).message).toContain(message);
  });
});
