import { OPTIMISATIONS, PASSES, runPasses } from '../../../../interpreter/compiler/passes/index.js';
import { Session } from '../../../../interpreter/index.js';
import { describeGraphs } from '../../../../interpreter/ir/describe.js';
import * as op from '../../../../interpreter/ir/operators/index.js';
import { graphOf } from '../../../../interpreter/ir/program.js';
import { declarationOf } from '../../../../interpreter/ir/properties/fields.js';
import { nodesOf } from '../../../../interpreter/ir/rewrite.js';
import { failure } from '../../../support/ecl.js';

const ALL = [...PASSES, ...OPTIMISATIONS];

/** The program as it stands before and after one pass. */
function around(name, code) {
  const { workspace } = new Session();
  const { settings } = workspace;
  const { checked } = workspace.compile(code, {}).program;
  const { openRows, lateRefusals } = workspace.compiler;
  const context = { stored: () => undefined, openRows, lateRefusals, warn: () => undefined, isKept: () => false };
  const position = ALL.findIndex((pass) => pass.name === name);
  return [position, position + 1].map((count) =>
    runPasses({ statements: checked, settings }, context, ALL.slice(0, count)),
  );
}

function printed(name, code) {
  const [before, after] = around(name, code).map(({ statements }) =>
    describeGraphs(statements.map(({ action }) => action)),
  );
  return `\n${before}\n  becomes\n${after}\n`;
}

const FILE = "ds := DATASET('ds', {INTEGER a, INTEGER b}, THOR);";

test('children that no parent claims become those of all the parents', () => {
  expect(
    printed('relateChildren', "homes := DATASET('homes', {DATASET({INTEGER age}) people}, THOR); COUNT(homes.people);"),
  ).toMatchInlineSnapshot(`
   "
   outputValue(slot: {sequence: 0}, value: countRows(input: row.people), options: {})
     becomes
   %1 = readFile(name: 'homes', options: {format: 'flat', isOptional: false})
   %2 = allChildren(input: %1, childrenOf: (parent) => parent.people, remembersParents: false)
   outputValue(slot: {sequence: 0}, value: countRows(input: %2), options: {})
   "
  `);
});

test('a directive counts even in a branch that is never taken', () => {
  const [before, after] = around(
    'collectSettings',
    "n := FUNCTION #OPTION('divideByZero', 'fail'); RETURN 1; END; IF(FALSE, n, 2);",
  );
  expect([before, after].map(({ settings }) => settings.semantics.divideByZero)).toEqual(['zero', 'fail']);
});

test('an action that is ruled out is dropped', () => {
  expect(printed('dropDeadBranches', 'IF(1 > 2, OUTPUT(1), OUTPUT(2));')).toMatchInlineSnapshot(`
   "
   IF((1 > 2), outputValue(slot: {sequence: 0}, value: 1, options: {mode: 'once', noXpath: false, namespaces: []}), outputValue(slot: {sequence: 0}, value: 2, options: {mode: 'once', noXpath: false, namespaces: []}))
     becomes
   outputValue(slot: {sequence: 0}, value: 2, options: {mode: 'once', noXpath: false, namespaces: []})
   "
  `);
});

test('a STORED definition takes its value', () => {
  expect(printed('resolveStored', "n := 1 : STORED('n'); #STORED('n', 5); n;")).toMatchInlineSnapshot(`
   "
   directive(kind: 'stored', name: 'n', value: () => 5)
   outputValue(slot: {sequence: 0}, value: storedValue(fallback: 1, name: 'n'), options: {})
     becomes
   directive(kind: 'stored', name: 'n', value: () => 5)
   outputValue(slot: {sequence: 0}, value: 5, options: {})
   "
  `);
});

test('the fingerprint of a PERSIST is the one that earlier releases stored', () => {
  expect(
    printed('takeFingerprints', `${FILE} kept := SORT(ds(a > 1), b) : PERSIST('kept'); COUNT(kept);`).replace(
      /key: '[\d,]+', /g,
      '',
    ),
  ).toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = filter(input: %1, test: (row) => (row.a > 1))
   %3 = sort(input: %2, keys: [{value: (row) => row.b, descending: false}])
   %4 = persist(source: () => %3, options: {name: 'kept', code: fingerprintOf(code: () => %3), refreshes: true, isMultiple: false})
   %5 = asArray(input: %4)
   %6 = workflowItem(body: () => %5, clauses: {name: 'kept'})
   outputValue(slot: {sequence: 0}, value: countRows(input: %6), options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = filter(input: %1, test: (row) => (row.a > 1))
   %3 = sort(input: %2, keys: [{value: (row) => row.b, descending: false}])
   %4 = persist(source: () => %3, options: {name: 'kept', code: 'f18146c739efe15e312637c835708e2f', refreshes: true, isMultiple: false})
   %5 = asArray(input: %4)
   %6 = workflowItem(body: () => %5, clauses: {name: 'kept'})
   outputValue(slot: {sequence: 0}, value: countRows(input: %6), options: {})
   "
  `);
});

test('an option limits the rows of a result', () => {
  expect(printed('limitResults', `#OPTION('applyInstantEclTransformations', TRUE); ${FILE} ds;`))
    .toMatchInlineSnapshot(`
   "
   directive(kind: 'option', name: 'applyinstantecltransformations', value: () => '1')
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   outputRows(slot: {sequence: 0}, input: %1, options: {})
     becomes
   directive(kind: 'option', name: 'applyinstantecltransformations', value: () => '1')
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = choosen(input: %1, count: 100, start: 1)
   outputRows(slot: {sequence: 0}, input: %2, options: {})
   "
  `);
});

test('a sort that only goes to another sort is dropped', () => {
  expect(printed('dropOverriddenSorts', `${FILE} SORT(SORT(ds, a), b);`)).toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = sort(input: %1, keys: [{value: (row) => row.a, descending: false}])
   %3 = sortedAgain(input: %2)
   %4 = sort(input: %3, keys: [{value: (row) => row.b, descending: false}])
   outputRows(slot: {sequence: 0}, input: %4, options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = sort(input: %1, keys: [{value: (row) => row.b, descending: false}])
   outputRows(slot: {sequence: 0}, input: %2, options: {})
   "
  `);
});

test('the results of a lookup are padded to one length', () => {
  const code = "STRING code := NOFOLD('xx'); CASE(code, 'aa' => 'one', 'bb' => 'three', 'cc' => 'four', code);";
  expect(printed('padLookups', code)).toMatchInlineSnapshot(`
   "
   %1 = (STRING)noFold(input: 'xx')
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: IF((%1 = 'aa'), 'one', (%1 = 'bb'), 'three', (%1 = 'cc'), 'four', %1), options: {})
     becomes
   %1 = (STRING)noFold(input: 'xx')
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: IF((%1 = 'aa'), 'one  ', (%1 = 'bb'), 'three', (%1 = 'cc'), 'four ', %1), options: {})
   "
  `);
});

test('results are numbered, and a name keeps its number', () => {
  expect(printed('numberResults', "OUTPUT(1, NAMED('n'), OVERWRITE); 2; OUTPUT(3, NAMED('n'), OVERWRITE);"))
    .toMatchInlineSnapshot(`
   "
   outputValue(slot: {sequence: 0, name: 'n'}, value: 1, options: {mode: 'overwrite', noXpath: false, namespaces: []})
   outputValue(slot: {sequence: 0}, value: 2, options: {})
   outputValue(slot: {sequence: 0, name: 'n'}, value: 3, options: {mode: 'overwrite', noXpath: false, namespaces: []})
     becomes
   outputValue(slot: {sequence: 1, name: 'n', isFinal: true, isRead: false}, value: 1, options: {mode: 'overwrite', noXpath: false, namespaces: []})
   outputValue(slot: {sequence: 2, isFinal: true, isRead: false}, value: 2, options: {})
   outputValue(slot: {sequence: 1, name: 'n', isFinal: true, isRead: false}, value: 3, options: {mode: 'overwrite', noXpath: false, namespaces: []})
   "
  `);
});

test('a constant condition takes its branch, and a filter that passes nothing reads nothing', () => {
  expect(printed('foldConstantConditions', `${FILE} COUNT(ds(IF(2 > 1, a, b) = 1)) + COUNT(ds(1 = 2));`))
    .toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = filter(input: %1, test: (row) => (IF((2 > 1), row.a, row.b) = 1))
   %3 = filter(input: %1, test: (row) => (1 = 2))
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: (countRows(input: %2) + countRows(input: %3)), options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = filter(input: %1, test: (row) => (row.a = 1))
   %3 = []
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: (countRows(input: %2) + countRows(input: %3)), options: {})
   "
  `);
});

test('a field that nothing reads is cleared', () => {
  const code = `${FILE} SUM(PROJECT(ds, TRANSFORM(RECORDOF(ds), SELF.a := LEFT.a + 1, SELF.b := LEFT.b + 1)), a);`;
  expect(printed('dropUnreadFields', code)).toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = project(input: %1, transform: (LEFT, COUNTER) => {(LEFT.a + 1), (LEFT.b + 1)})
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: aggregateRows(input: %2, aggregate: {kind: 'SUM', value: (row) => row.a}), options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = project(input: %1, transform: (LEFT, COUNTER) => {(LEFT.a + 1), 0})
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: aggregateRows(input: %2, aggregate: {kind: 'SUM', value: (row) => row.a}), options: {})
   "
  `);
});

test('an action of higher priority runs first', () => {
  expect(printed('scheduleActions', 'OUTPUT(1); OUTPUT(2) : PRIORITY(90);')).toMatchInlineSnapshot(`
   "
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: 1, options: {mode: 'once', noXpath: false, namespaces: []})
   prioritised(action: outputValue(slot: {sequence: 2, isFinal: false, isRead: false}, value: 2, options: {mode: 'once', noXpath: false, namespaces: []}), priority: 90)
     becomes
   prioritised(action: outputValue(slot: {sequence: 2, isFinal: false, isRead: false}, value: 2, options: {mode: 'once', noXpath: false, namespaces: []}), priority: 90)
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: 1, options: {mode: 'once', noXpath: false, namespaces: []})
   "
  `);
});

test('a filter goes below a sort, and its tests of copied fields below a projection', () => {
  const code = `${FILE} SORT(PROJECT(ds, TRANSFORM(RECORDOF(ds), SELF.a := LEFT.b, SELF.b := -1)), b)(a = 1, b = 2);`;
  expect(printed('filterEarly', code)).toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = project(input: %1, transform: (LEFT, COUNTER) => {LEFT.b, -1})
   %3 = sort(input: %2, keys: [{value: (row) => row.b, descending: false}])
   %4 = filter(input: %3, test: (row) => ((row.a = 1) AND (row.b = 2)))
   outputRows(slot: {sequence: 1, isFinal: true, isRead: false}, input: %4, options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = filter(input: %1, test: (LEFT) => (LEFT.b = 1))
   %3 = project(input: %2, transform: (LEFT, COUNTER) => {LEFT.b, -1})
   %4 = filter(input: %3, test: (row) => (row.b = 2))
   %5 = sort(input: %4, keys: [{value: (row) => row.b, descending: false}])
   outputRows(slot: {sequence: 1, isFinal: true, isRead: false}, input: %5, options: {})
   "
  `);
});

test('a sort that nothing sees is dropped', () => {
  const code = `${FILE} COUNT(SORT(ds, b)) + TABLE(SORT(ds, a), {a, b}, a)[1].b + TABLE(SORT(ds, -b), {a, b}, a)[1].b;`;
  expect(printed('dropUnseenSorts', code)).toMatchInlineSnapshot(`
   "
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = sort(input: %1, keys: [{value: (row) => row.b, descending: false}])
   %3 = sort(input: %1, keys: [{value: (row) => row.a, descending: false}])
   %4 = crossTab(input: %3, summary: {keys: [{value: (row) => row.a, descending: false}], aggregates: [], summarise: (row, totals) => {row.a, row.b}, cleared: cleared})
   %5 = sort(input: %1, keys: [{value: (row) => row.b, descending: true}])
   %6 = crossTab(input: %5, summary: {keys: [{value: (row) => row.a, descending: false}], aggregates: [], summarise: (row, totals) => {row.a, row.b}, cleared: cleared})
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: ((countRows(input: %2) + nthRow(input: %4, position: 1, outOfRange: cleared).b) + nthRow(input: %6, position: 1, outOfRange: cleared).b), options: {})
     becomes
   %1 = readFile(name: 'ds', options: {format: 'flat', isOptional: false})
   %2 = crossTab(input: %1, summary: {keys: [{value: (row) => row.a, descending: false}], aggregates: [], summarise: (row, totals) => {row.a, row.b}, cleared: cleared})
   %3 = sort(input: %1, keys: [{value: (row) => row.b, descending: true}])
   %4 = crossTab(input: %3, summary: {keys: [{value: (row) => row.a, descending: false}], aggregates: [], summarise: (row, totals) => {row.a, row.b}, cleared: cleared})
   outputValue(slot: {sequence: 1, isFinal: true, isRead: false}, value: ((countRows(input: %1) + nthRow(input: %2, position: 1, outOfRange: cleared).b) + nthRow(input: %4, position: 1, outOfRange: cleared).b), options: {})
   "
  `);
});

test.each([
  ['DEDUP(ds, a, ALL)', 'LEFT ONLY', false],
  ['DEDUP(ds, b, a, RIGHT)', 'LEFT ONLY, LOOKUP', false],
  ['DEDUP(ds, b, ALL)', 'LEFT ONLY', true],
  ['DEDUP(ds, a, ALL)', 'LEFT OUTER', true],
  ['DEDUP(ds, a, ALL)', 'LEFT ONLY, ATMOST(1)', true],
])('whether a JOIN sees its %s, with %s: %s', (right, options, isSeen) => {
  const code = `${FILE} JOIN(ds(b > 0), ${right}, LEFT.a = RIGHT.a, TRANSFORM(LEFT), ${options});`;
  const nodes = nodesOf(graphOf(around('dropUnseenDedups', code)[1].statements));
  expect(nodes.some((node) => op.dedup.is(node) || op.dedupAll.is(node))).toBe(isSeen);
});

/** The keys of each SORT, and what each TABLE reads, once the body of a LOOP has been through a pass. */
function sortsAndTables(name, body) {
  const code = `${FILE} step(DATASET(RECORDOF(ds)) given) := FUNCTION ${body} END; LOOP(ds, 2, step(ROWS(LEFT)));`;
  return nodesOf(graphOf(around(name, code)[1].statements)).flatMap((node) => {
    if (op.crossTab.is(node)) return `TABLE of ${op.sort.is(node.parts.input) ? 'a sort' : 'rows'}`;
    return op.sort.is(node) ? node.parts.keys.map(({ value }) => declarationOf(value.body).name).join() : [];
  });
}

const made = (assignment) => `PROJECT(SORT(given, a), TRANSFORM(RECORDOF(ds), ${assignment}, SELF := LEFT))`;

test.each([
  ['mergeSorts', `RETURN SORT(${made('SELF.b := LEFT.b % 2')}, b);`, ['b,a']],
  ['mergeSorts', 'RETURN SORT(JOIN(given, ds, LEFT.a = RIGHT.b, TRANSFORM(LEFT)), b);', ['b,a']],
  ['mergeSorts', `RETURN SORT(${made('SELF.b := COUNTER')}, b);`, ['a', 'b']],
  ['mergeSorts', `RETURN SORT(${made('SELF.b := RANDOM()')}, b);`, ['a', 'b']],
  ['mergeSorts', `RETURN SORT(${made('SELF.a := 0')}, b);`, ['a', 'b']],
  ['mergeSorts', `RETURN SORT(${made('SELF.b := LEFT.b % 2')}, a, b);`, ['a', 'a,b']],
  ['mergeSorts', `p := ${made('SELF.b := LEFT.b % 2')}; RETURN SORT(p, b) + p;`, ['a', 'b']],
  ['shareSorts', 'RETURN SORT(given, a) + TABLE(given, {a, b}, b, a);', ['a', 'TABLE of a sort']],
  ['shareSorts', 'RETURN SORT(given, a) + TABLE(given, {a, b}, b);', ['a', 'TABLE of rows']],
])('%s of %s leaves %j', (name, body, expected) => {
  expect(sortsAndTables(name, body)).toEqual(expected);
});

test.each([
  ['ASSERT(1 = 2, CONST);', 'assertion-failed'],
  [`${FILE} ds.a;`, 'no-current-row'],
  ['SKIP;', 'misplaced'],
])('a pass refuses %s', (code, expected) => {
  expect(failure(code)).toMatchObject({ status: 'rejected', code: expected });
});

test.each([
  ['tokens', /^1:1\tword\tds$/m],
  ['tree', /^ {2}name: name ds$/m],
  ['ir', /^%2 = filter\(input: %1, test: \(row\) => \(row\.a > 1\)\)\noutputRows\(slot: \{sequence: 0\}/m],
  ['passes', /^outputRows\(slot: \{sequence: 1,/m],
  ['js', /= bound\[\d+\]; \/\/ outputRows$/m],
  ['sql', /^-- FILTER\nSELECT .* FROM "ds" s.* WHERE .*;$/m],
])('the stage %s can be printed, which defines nothing', (dump, expected) => {
  const session = new Session();
  expect(session.check(`${FILE} ds(a > 1);`, { dump }).dump).toMatch(expected);
  expect(session.describeDefinitions()).toEqual([]);
});
