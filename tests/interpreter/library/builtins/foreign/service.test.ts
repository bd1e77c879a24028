import fs from 'node:fs';
import { failure, lines, run, value, warnings } from '../../../../support/ecl.js';
import { withVariable, workingFolder } from './folder.js';

const { compile, file, read, session } = workingFolder();

const LIBRARY = String.raw`
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int starts, ticks;
void start(void * workunit) { starts++; }
int started(void) { return starts; }
int tick(void) { return ++ticks; }
unsigned doSomething(unsigned length, const char * text) {
  FILE * log = fopen("${file('calls.txt')}", "a");
  fprintf(log, "[%.*s]", length, text);
  return fclose(log);
}
double mix(bool a, signed char b, unsigned short c, int d, long long e, float f, double g) { return g + f + e + d + c + b + a; }
unsigned long long same(unsigned long long n) { return n; }
void echo(unsigned * outLength, char ** out, unsigned length, const char * text) {
  *out = memcpy(malloc(length), text, *outLength = length);
}
void euros(unsigned * outLength, char ** out) { *outLength = 3; *out = strdup("€x€"); }
char * copy(const char * text) { return strdup(text); }
const char * version(void) { return "1.0"; }
void initials(char * out, const char * name) { out[0] = name[0]; out[1] = name[4]; }
void doubled(bool * outAll, unsigned * outSize, int ** out, bool all, unsigned size, const int * items) {
  *outAll = all;
  *out = malloc(*outSize = size);
  for (unsigned i = 0; i < size / sizeof *items; i++) (*out)[i] = 2 * items[i];
}
long long total(unsigned count, const long long * items) { return count ? *items + total(count - 1, items + 1) : 0; }
void person(char * row, unsigned length, const char * name) { row[0] = 42; memcpy(row + 1, &length, 4); memcpy(row + 5, name, length); }
void ragged(unsigned * size, void ** rows) { *rows = calloc(*size = 6, 1); }
`;

const SERVICE = `
Person := {UNSIGNED1 age, STRING name};
lib := SERVICE : LIBRARY = 'sample'
  UNSIGNED4 doSomething(STRING text);
  INTEGER4 started() : INITFUNCTION = 'start';
  INTEGER4 tick();
  REAL mix(BOOLEAN a, INTEGER1 b, UNSIGNED2 c, INTEGER4 d, INTEGER8 e, REAL4 f, REAL8 g = 0.25) : C, PURE;
  UNSIGNED8 same(UNSIGNED8 n) : PURE;
  INTEGER8 signed(INTEGER8 n) : ENTRYPOINT('same'), FOLD;
  STRING echo(CONST STRING text) : TIME('echoes');
  DATA echoData(DATA bytes) : ENTRYPOINT = 'echo', DEPRECATED('Use echo.');
  UTF8 euros();
  VARSTRING copy(CONST VARSTRING text);
  CONST VARSTRING version();
  STRING2 initials(STRING8 name);
  SET OF INTEGER4 doubled(SET OF INTEGER4 items);
  INTEGER total(SET OF INTEGER items) : OLDSETFORMAT;
  Person personNamed(STRING name) : ENTRYPOINT = 'person';
  DATASET({UNSIGNED4 n}) ragged();
  absent();
END;
`;

beforeAll(() => compile('libsample.so', LIBRARY));

test.each([
  ['lib.mix(TRUE, -2, 60000, -4, 5000000000, 0.5)', 5000059995.75],
  ['lib.same(18446744073709551615)', '18446744073709551615'],
  ['lib.signed(-9223372036854775807)', '-9223372036854775807'],
  ["lib.echo('a\\000b ') + lib.echo('') + '.'", 'a\0b .'],
  ["lib.echoData(x'00FF')", '00FF'],
  ['lib.euros()', '€x€'],
  ["lib.copy('text') + lib.version() + lib.version()[1]", 'text1.01'],
  ["lib.initials('Ada Byron')", 'AB'],
  ['lib.doubled([1, -2])', [2, -4]],
  ['lib.doubled(ALL)', 'ALL'],
  ['lib.total([1, 2, 39])', 42],
  ["lib.personNamed('Ada')", [{ age: 42, name: 'Ada' }]],
  ['lib.started() + NOFOLD(0) * lib.started()', 1],
])('calls %s', (call, expected) => expect(value(SERVICE + call, session())).toEqual(expected));

test('EVALUATE in APPLY calls once a row, even with the same arguments', () => {
  const rows = "ds := DATASET([{'one'}, {'two'}], {STRING4 text});";
  run(`${SERVICE}${rows} APPLY(ds, EVALUATE(lib.doSomething(ds.text)), EVALUATE(lib.doSomething('-')));`, session());
  expect(read('calls.txt')).toBe('[one ][-][two ][-]');
  const ticks = lines(`${SERVICE}DATASET(3, TRANSFORM({INTEGER n}, SELF.n := lib.tick()))`, session());
  expect(new Set(ticks).size).toBe(3);
});

test('checking loads nothing, unless a constant needs a function that is marked FOLD', () => {
  const missing = SERVICE.replace('sample', 'missing');
  expect(session().check(`${missing}'abc'[1..lib.signed(2)]; lib.same(1);`).status).toBe('completed');
  expect(value(`${SERVICE}#IF(lib.signed(2) = 2) 'yes' #ELSE 'no' #END`, session())).toBe('yes');
  expect(failure(`${SERVICE}#IF(lib.same(2) = 2) 'yes' #END`, session()).code).toBe('not-constant');
});

test('TIME reports the calls, and DEPRECATED warns', () => {
  const { diagnostics } = session().execute(`${SERVICE}lib.echo('a') + lib.echo('b');`);
  expect(diagnostics).toMatchObject([{ severity: 'info', message: expect.stringMatching(/^echoes: 2 calls in /) }]);
  expect(warnings(`${SERVICE}lib.echoData(x'00');`, session())).toEqual([expect.stringContaining('Use echo.')]);
});

test.each([
  [`${SERVICE}lib.absent();`, 'absent', 'The library sample has no entry point absent.'],
  [`${SERVICE}lib.ragged();`, 'ragged', 'it ends in the middle of a value'],
  ["s := SERVICE f() : LIBRARY = 'nowhere'; END; s.f();", 'f', 'nowhere was not found as libnowhere.'],
  ['s := SERVICE f(); END; s.f();', 'f', 'names no LIBRARY'],
  ["s := SERVICE f() : LIBRARY = 'sample', CONTEXT; END; s.f();", 'f', 'CONTEXT is not supported'],
  ['s := SERVICE rtlOther() : ECLRTL; END; s.rtlOther();', 'rtlOther', 'rtlOther of eclrtl is not supported'],
  ['s := SERVICE f() : C\ng(); END;', 'g', "Expected ';'"],
  ['s := SERVICE f(NoSuchType x); END;', 'NoSuchType', 'not defined'],
])('an error names its cause and place: %#', (code, at, message) =>
  expect(failure(code, session())).toMatchObject({ at, message: expect.stringContaining(message) }),
);

test('a library is found on the configured path, and is loaded again once it is rebuilt', () => {
  fs.mkdirSync(file('plugins'));
  const code = "s := SERVICE INTEGER4 f() : LIBRARY = 'changing'; END; s.f();";
  for (const answer of [1, 2]) {
    compile('plugins/libchanging.so', `int f(void) { return ${answer}; }`);
    expect(withVariable('ECL_LIBRARY_PATH', 'plugins', () => value(code, session()))).toBe(answer);
  }
});

test('CPP and NAMESPACE find a function with C++ linkage', () => {
  const source = `namespace a { namespace b {
    void pick(unsigned & n, char * & out, unsigned, const char *, unsigned, const char * second, long long at) {
      *(out = (char *)__builtin_malloc(n = 1)) = second[at]; } } }
    int plain() { return 7; }`;
  compile('libmangled.so', source, 'c++');
  const service = `s := SERVICE : CPP, LIBRARY('mangled')
    STRING pick(STRING x, STRING y, INTEGER at) : NAMESPACE('a::b'); INTEGER4 plain(); END;`;
  expect(run(`${service} s.pick('abc', 'xyz', 1); s.plain();`, session())).toEqual(['y', 7]);
});

test('entry points of eclrtl are built in', () => {
  const service = `rtl := SERVICE : ECLRTL
    INTEGER3 cut(INTEGER4 n) : ENTRYPOINT = 'rtlCastInt3';
    UNSIGNED8 rtlHash64Data(DATA bytes, UNSIGNED8 start);
    STREAMED DATASET({STRING b, INTEGER c}) transformRecord(STREAMED DATASET input);
  END;`;
  const calls = `rtl.cut(0x1FFFFFF); rtl.rtlHash64Data((DATA)'ab', 0xCBF29CE484222325) = HASH64('ab');
    rtl.transformRecord(DATASET([{1, 2}], {INTEGER a, INTEGER b}));`;
  expect(run(service + calls)).toEqual([-1, true, [{ b: '2', c: 0 }]]);
});

test('SERVICE is still a name where no structure follows', () =>
  expect(value('service := 2; x := service; x * 2')).toBe(4));
