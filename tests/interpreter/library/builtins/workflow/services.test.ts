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
  expect(logged("a := say('a') : INDEPENDENT; b := say('b'); SEQUENTIAL(a, b, a, b);").lines).toEqual(['a', 'b', 'b']);
});

test('ONCE runs first, even from a branch that is not taken', () => {
  expect(logged("a := say('a') : ONCE; say('b'); IF(NOFOLD(FALSE), a);").lines).toEqual(['a', 'b']);
});

test('an item cannot depend on a row', () => {
  const code = 'f(INTEGER n) := n : INDEPENDENT; DATASET(2, TRANSFORM({INTEGER n}, SELF.n := f(COUNTER)));';
  expect(failure(code)).toMatchObject({ code: 'not-global', at: 'INDEPENDENT' });
});

test('SUCCESS and FAILURE run the handler that fits', () => {
  const handlers = "SUCCESS(say('good')), FAILURE(say(FAILCODE + ' ' + FAILMESSAGE))";
  expect(logged(`say('work') : ${handlers};`).lines).toEqual(['work', 'good']);
  expect(logged(`FAIL(7, 'broken') : ${handlers};`)).toEqual({
    status: 'failed',
    lines: ['7 broken'],
    messages: ['broken'],
  });
});

test('a handler that fails gives only a warning', () => {
  expect(logged("say('work') : SUCCESS(FAIL(3, 'no mail'));")).toMatchObject({
    status: 'completed',
    messages: ['SUCCESS clause failed (execution will continue): 3: no mail'],
  });
});

test('RECOVERY repairs and tries again, and comes before FAILURE however they are written', () => {
  const work = "work := IF(COUNT(DATASET(WORKUNIT('log'), {STRING line})) < 3, FAIL('early'), say('done'))";
  const tried = (attempts) =>
    logged(`${work} : FAILURE(say('gave up')), RECOVERY(say('repair'), ${attempts}); say('start'); work;`);
  expect(tried(2)).toMatchObject({ status: 'completed', lines: ['start', 'repair', 'repair', 'done'] });
  expect(tried(1)).toMatchObject({ status: 'failed', lines: ['start', 'repair', 'gave up'] });
});

test('PRIORITY orders the actions of a cell', () => {
  expect(logged("say('low') : PRIORITY(10); say('plain'); say('high') : PRIORITY(90);").lines).toEqual([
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
      say(EVENTNAME + ' ' + EVENTEXTRA('by')) : WHEN(EVENT('ready', '*A*'), COUNT(2));
      send(STRING by) := NOTIFY('Ready', '<by>' + by + '</by>');
      send('Ada'); send('Bo'); send('Al'); send('Ann'); say('sent');`);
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
