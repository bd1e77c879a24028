import fc from 'fast-check';
import { families, services } from '../../../interpreter/library/builtins/index.js';
import { Session } from '../../../interpreter/index.js';
import { tokenize } from '../../../interpreter/compiler/syntax/lexer.js';
import { failure, value } from '../../support/ecl.js';

const PROGRAMS = [
  ...[...Object.values(families).flat(), ...services].map(({ example }) => example),
  'm(a, b = 2) := MACRO #UNIQUENAME(t) %t% := b; a := %t% #IF(b > 1) + 1 #ELSE - 1 #END; ENDMACRO; m(x); x;',
  "f(d) := FUNCTIONMACRO #EXPORTXML(x, d) RETURN '' #FOR(x) #FOR(Field) + %'@name'% #END #END; ENDMACRO; f({INTEGER n});",
  'i := INTERFACE EXPORT INTEGER n; END; m(k) := MODULE(i) EXPORT n := k; END; f(i p) := FUNCTION RETURN p.n; END; f(m(1));',
  "r := RECORD BOOLEAN b; IFBLOCK(SELF.b) STRING s {XPATH('s')}; END; DATASET({INTEGER n}) c; END; DATASET([{TRUE, 'a', [{1}]}], r);",
].map((text) => tokenize({ name: '', text }).map((token) => token.text));

const position = fc.nat(200);
const edit = fc.oneof(
  fc.record({ at: position, remove: fc.integer({ min: 1, max: 3 }), insert: fc.constant([]) }),
  fc.record({
    at: position,
    remove: fc.nat(1),
    insert: fc.array(fc.constantFrom(...new Set(PROGRAMS.flat())), { minLength: 1, maxLength: 2 }),
  }),
  fc.record({ at: position, remove: fc.nat(1), insert: fc.tuple(fc.string({ unit: 'binary', maxLength: 3 })) }),
);

// The mangled programs are only compiled, since they may name any file, command or host.
test('mangled source compiles or gets a diagnostic of its own, never an internal error', () => {
  const property = fc.property(
    fc.constantFrom(...PROGRAMS),
    fc.array(edit, { minLength: 1, maxLength: 2 }),
    (program, edits) => {
      const tokens = edits.reduce(
        (all, { at, remove, insert }) => all.toSpliced(at % (all.length + 1), remove, ...insert),
        program,
      );
      const text = tokens.join(' ');
      const faults = new Session()
        .check(text)
        .diagnostics.filter(({ code }) => code === 'internal' || code === 'too-deep');
      expect(faults.map(({ message }) => `${message} in ${text}`)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([
  ['brackets', `${'('.repeat(100_000)}1${')'.repeat(100_000)}`],
  ['records', `r := ${'{'.repeat(5000)}INTEGER n${'} x'.repeat(5000)};`],
  ['blocks', `x := ${'FUNCTION RETURN '.repeat(5000)}1${'; END'.repeat(5000)};`],
  ['prefixes', `${'- '.repeat(100_000)}1`],
  ['a function that calls itself', 'f(ANY x) := f(x); f(1);'],
])('endless nesting of %s is refused', (_, code) => {
  expect(failure(code).code).toBe('too-deep');
});

test('an inline dataset of 10,000 rows compiles', () => {
  const rows = Array.from({ length: 10_000 }, (_, n) => `{${n}, 'name ${n}', -1.5}`);
  expect(value(`SUM(DATASET([${rows.join(',\n')}], {INTEGER n, STRING s, REAL r}), n);`)).toBe(49_995_000);
});

test('no text of a program becomes code', () => {
  const text = '`${process.exit(1)}`"); \\\\ */';
  expect(value(`d := DATASET([{'${text}'}], {STRING __proto__}); d(__proto__ <> 'constructor')[1].__proto__;`)).toBe(
    text.replace('\\\\', '\\'),
  );
});
