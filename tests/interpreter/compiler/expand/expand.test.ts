import { Session } from '../../../../interpreter/index.js';
import { failure, run } from '../../../support/ecl.js';

const textOf = ({ lines }) =>
  lines.map(({ indent, tokens }) => '  '.repeat(indent) + tokens.map(({ text }) => text).join('')).join('\n');
const expanded = (code, options = {}, session = new Session()) => textOf(session.expand(code, options).steps.at(-1));

const NESTED = `
  Tools := MODULE EXPORT Plus(a, b) := MACRO a + b ENDMACRO; END;
  Define(name, n) := MACRO
    #DECLARE(twice) #SET(twice, n * 2)
    name := Tools.Plus(n, %twice%) * -1;
  ENDMACRO;
  #DECLARE(start) #SET(start, 5)
  Define(x, %start%)
  x;`;

test('gives the code that is left, without the definitions of macros', () => {
  expect(expanded(NESTED)).toBe('Tools := MODULE\nEND;\nx := (5 + 10) * -1;\nx;');
});

test('leaves deeper macros as they are written', () => {
  expect(expanded(NESTED, { depth: 1 })).toContain('x := Tools.Plus(5, 10) * -1;\nx;');
  expect(expanded(NESTED, { depth: 0 })).toContain('Define(x, 5);\nx;');
});

test('gives a step for each level, with the symbols that it set', () => {
  const { steps } = new Session().expand(NESTED, { steps: true });
  expect(steps).toMatchObject([
    { depth: 0, macros: [], symbols: [{ macro: undefined, name: 'start', value: '5' }] },
    { depth: 1, macros: ['Define'], symbols: [{ macro: 'Define', name: 'twice', value: '10' }] },
    { depth: 2, macros: ['Plus'], symbols: [] },
  ]);
  expect(new Session().expand(NESTED, { steps: true, depth: 1 }).steps).toHaveLength(2);
});

test('classifies tokens', () => {
  const [{ lines }] = new Session().expand("M() := MACRO 1 ENDMACRO; EXPORT REAL4 x := MAX(M(), 2, 'a');", {
    depth: 0,
  }).steps;
  const kinds = lines[0].tokens.filter(({ kind }) => kind !== 'blank' && kind !== 'punctuation');
  expect(kinds.map(({ kind }) => kind).join(' ')).toBe('keyword type name builtin macro number string');
});

const PROGRAM = `
  Totals(ds) := FUNCTIONMACRO
    #EXPORTXML(layout, ds)
    Out := RECORD, MAXLENGTH(99) #FOR(layout) #FOR(Field) %@ecltype% %@name%; #END #END END;
    RETURN ROLLUP(SORT(ds, RECORD), TRUE,
      TRANSFORM(Out #FOR(layout) #FOR(Field) , SELF.%@name% := LEFT.%@name% + RIGHT.%@name% #END #END));
  ENDMACRO;
  sales := DATASET([{1, 2.5}, {3, 4}], {INTEGER2 quantity_sold, REAL price_in_euros});
  OUTPUT(Totals(sales[1..2]));`;

test('indents blocks, and breaks what is too long for a line', () => {
  expect(expanded(PROGRAM)).toBe(`sales := DATASET([{1, 2.5}, {3, 4}], {INTEGER2 quantity_sold, REAL price_in_euros});
OUTPUT(@FUNCTION
  Out := RECORD, MAXLENGTH(99)
    integer2 quantity_sold;
    real8 price_in_euros;
  END;
  RETURN ROLLUP(
    SORT(sales[1..2], RECORD),
    TRUE,
    TRANSFORM(
      Out,
      SELF.quantity_sold := LEFT.quantity_sold + RIGHT.quantity_sold,
      SELF.price_in_euros := LEFT.price_in_euros + RIGHT.price_in_euros
    )
  );
END);`);
});

test.each([
  NESTED.replace('END;', 'EXPORT k := 1; END;'),
  PROGRAM,
  `#DECLARE(i) 0 #LOOP #SET(i, %i% + 1) - -%i% #IF(%i% = 99) #BREAK #END #END;`,
  `#DECLARE(i) [0 #LOOP #SET(i, %i% + 1) , %i% #IF(%i% = 99) #BREAK #END #END];`,
])('what it shows fits the page and gives the same results: %#', (code) => {
  const text = expanded(code);
  expect(text.split('\n').filter((line) => line.length > 90)).toEqual([]);
  expect(run(text)).toEqual(run(code));
});

test("uses the session's macros and symbols, but defines, sets and runs nothing", () => {
  const session = new Session();
  run('Def(n) := MACRO n := %k%; ENDMACRO; #DECLARE(k) #SET(k, 1)', session);
  expect(expanded("Def(y) #SET(k, 2) FAIL('ran');", {}, session)).toBe("y := 1;\nFAIL('ran');");
  expect(run('%k%;', session)).toEqual([1]);
  expect(failure('y;', session).code).toBe('unknown-name');
});

test('shows code that would not compile, and what came before an error', () => {
  expect(expanded('M(x) := MACRO x.nope ENDMACRO; M(unknown);')).toBe('unknown.nope;');
  const { status, steps, diagnostics } = new Session().expand('M(x) := MACRO a := x; b := (x +; ENDMACRO; M(1)');
  expect([status, diagnostics.at(-1).code]).toEqual(['rejected', 'syntax']);
  expect(textOf(steps[0])).toBe('a := 1;\nb := (1 +;');
});

test('shows nothing of a runaway but its error', () => {
  expect(new Session().expand('M() := MACRO 1 + M() ENDMACRO; M();')).toMatchObject({
    steps: [],
    diagnostics: [{ code: 'expansion-limit' }],
  });
});
