import fs from 'node:fs';
import { failure, lines, run, value } from '../../../../support/ecl.js';
import { withVariable, workingFolder } from './folder.js';

const { file, session, write } = workingFolder();

test('scalars arrive under the names that the platform gives them', () => {
  const code = `UNICODE show(STRING myText, UTF8 wide, SET OF UNSIGNED2 items, DECIMAL3_1 price) := BEGINC++
    #include <stdio.h>
    /*
    #body
    */
    #option pure
    #body
    char text[80];
    __lenResult = sprintf(text, "%.*s %u/%u %d:%u %02x", lenMytext, mytext, lenWide, rtlUtf8Size(lenWide, wide),
                          isAllItems, lenItems, price[0]);
    __result = (UChar *)rtlMalloc(__lenResult * sizeof(UChar));
    for (size32_t i = 0; i < __lenResult; i++) __result[i] = text[i];
  ENDC++;
  show('hi', U'a€', [1, 2, 3], 12.5);`;
  expect(value(code, session())).toBe('hi 2/4 0:6 12');
});

test("the platform's macros, headers and helpers are there", () => {
  const code = `STRING describe(STRING text) := EMBED(C++)
    #include "platform.h"
    #body
    size32_t length, digits;
    char * trimmed, * number;
    rtlTrimBoth(length, trimmed, lenText, text);
    rtlStringToUpper(length, trimmed);
    rtlInt8ToStrX(digits, number, rtlStrToInt8(lenText, text) * rtlRoundUp(1.2) + rtlRound(-2.5));
    __result = (char *)rtlMalloc(80);
    __lenResult = sprintf(__result, "%.*s %.*s %d %g", length, trimmed, digits, number, getpid() ? TRUE : FALSE,
                          rtlStrToReal(3, "2.5e3"));
    rtlFree(trimmed);
    rtlFree(number);
  ENDEMBED;
  describe('  -21 kg ');`;
  expect(value(code, session())).toBe('-21 KG -45 1 2.5');
});

test.each([
  ['', ['1', '1']],
  ['#option action', ['1', '2']],
])('a call that no row bears on is made once, unless the code says otherwise: %s', (option, expected) => {
  const code = `INTEGER next() := BEGINC++
    ${option}
    static int calls;
    return ++calls;
  ENDC++;
  DATASET(2, TRANSFORM({INTEGER n}, SELF.n := next()));`;
  expect(lines(code, session())).toEqual(expected);
});

test('a zero follows a STRING, as it does a literal on the platform', () => {
  const code = `INTEGER size(STRING a, STRING b) := EMBED(C++) return strlen(a); ENDEMBED; size('8 bytes!', 'next');`;
  expect(value(code, session())).toBe(8);
});

test('failures and exceptions can be caught, and the next call works', () => {
  const kept = session();
  const definition = `INTEGER f(INTEGER n) := EMBED(C++)
    if (n == 1) rtlFail(7, "one is refused");
    if (n == 2) throw std::exception();
    return n;
  ENDEMBED;`;
  expect(failure(`${definition} f(1)`, kept)).toMatchObject({ message: 'one is refused', number: 7, at: 'f' });
  expect(failure('f(2)', kept).status).toBe('failed');
  const caught = 'CATCH(DATASET([1], {INTEGER n})(f(n) > 0), ONFAIL(TRANSFORM({INTEGER n}, SELF.n := FAILCODE)))';
  expect(run(`${caught}; f(3);`, kept)).toEqual([[{ n: 7 }], 3]);
});

test('datasets pass as blocks, rowsets and streams', () => {
  const code = `R := {STRING s};
  LINKCOUNTED DATASET(R) reversed(LINKCOUNTED DATASET(R) ds) := BEGINC++
    __result = _resultAllocator->createRowset(__countResult = countDs);
    for (unsigned i = 0; i < countDs; i++) __result[i] = (const byte *)rtlLinkRow(ds[countDs - 1 - i]);
  ENDC++;
  STREAMED DATASET(R) tail(STREAMED DATASET(R) ds) := BEGINC++ rtlReleaseRow(ds->nextRow()); return LINK(ds); ENDC++;
  DATASET(R) same(DATASET(R) ds) := BEGINC++ rtlStrToDataX(__lenResult, __result, lenDs, ds); ENDC++;
  rows := DATASET(['a', '', 'ccc', 'dd'], R);
  same(tail(reversed(rows))); COUNT(same(tail(reversed(rows(FALSE)))));`;
  expect(run(code, session())).toEqual([[{ s: 'ccc' }, { s: '' }, { s: 'a' }], 0]);
});

test('a transform starts from a cleared row, and in AGGREGATE from the result so far', () => {
  const code = `R := {INTEGER n};
  TRANSFORM(R) add(INTEGER n) := BEGINC++
    if (n == 2) return 0;
    *(long long *)__self.getSelf() += n;
    return 8;
  ENDC++;
  ds := DATASET([1, 2, 30], R);`;
  expect(lines(`${code} PROJECT(ds, add(LEFT.n))`, session())).toEqual(['1', '30']);
  expect(lines(`${code} AGGREGATE(ds(n <> 2), R, add(LEFT.n))`, session())).toEqual(['31']);
});

test('C++ can call back into ECL, and a failure there comes through', () => {
  const code = `INTEGER step(INTEGER n) := 0;
  INTEGER twice(step f, INTEGER n) := BEGINC++ return f(ctx, f(ctx, n)); ENDC++;
  INTEGER square(INTEGER n) := DEFINE IF(n < 0, ERROR('negative'), n * n);`;
  expect(value(`${code} twice(square, 3)`, session())).toBe(81);
  expect(failure(`${code} twice(square, -3)`, session()).message).toBe('negative');
});

test('an error from the compiler points at its place, and checking compiles nothing', () => {
  const code = 'INTEGER f() := BEGINC++\n#include <stdio.h>\n#body\n\treturn missing;\nENDC++;\nf();';
  expect(session().check(code).diagnostics).toEqual([]);
  expect(failure(code, session())).toMatchObject({
    message: expect.stringMatching(/^The C\+\+ of f does not compile: .*missing/),
    line: 4,
    at: 'missing;',
  });
});

test('code is compiled once, and again when a header of its own changes', () => {
  const code = 'INTEGER f := BEGINC++\n#include "answer.h"\n#body\nreturn ANSWER; ENDC++; f';
  const answers = [1, 1, 2].map((answer) => {
    write('answer.h', `#define ANSWER ${answer}`);
    return [
      value(code, session()),
      fs.readdirSync(file('cache/cpp')).filter((name) => !name.startsWith('prelude')).length,
    ];
  });
  const [[, count]] = answers;
  expect(answers).toEqual([
    [1, count],
    [1, count],
    [2, count + 1],
  ]);
});

test('the prelude is precompiled for a third function, and one that is spoiled does no harm', () => {
  const call = (n: number) => value(`INTEGER f() := BEGINC++ return ${n}; ENDC++; f()`, session());
  withVariable('ECL_CACHE', file('fresh'), () => {
    expect([1, 2, 3].map(call)).toEqual([1, 2, 3]);
    const [compiled] = fs.readdirSync(file('fresh/cpp')).filter((name) => name.endsWith('.gch'));
    write(`fresh/cpp/${compiled}`, 'spoiled');
    write(`fresh/cpp/${compiled.replace('.gch', '')}`, 'spoiled');
    expect(call(4)).toBe(4);
  });
});

test('without a compiler, it says so', () => {
  const { message } = withVariable('CXX', file('none'), () => failure('f := BEGINC++ ENDC++; f', session()));
  expect(message).toMatch(/compiler .*none cannot be run\. Install/);
});

test.each([
  ['f(DICTIONARY({INTEGER n}) d) := BEGINC++ ENDC++;', 'A DICTIONARY in C++ is not supported.'],
  ['f({DATASET({INTEGER n}) ds} r) := BEGINC++ ENDC++;', 'A child dataset in C++'],
  ['f() := EMBED(C++ : UNHEARD) ENDEMBED;', 'The EMBED option UNHEARD is not supported.'],
  ['f() := BEGINC++ return;', 'This BEGINC++ has no ENDC++.'],
  ['f() := EMBED(C++) return;', 'This EMBED has no ENDEMBED.'],
  ['x := 1 + BEGINC++ return 1; ENDC++;', 'Embedded code must be the whole of a definition.'],
])('refuses %s', (code, message) => expect(failure(code).message).toContain(message));
