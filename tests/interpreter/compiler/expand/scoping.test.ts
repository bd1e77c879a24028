import { Session } from '../../../../interpreter/index.js';
import { failure, run, value } from '../../../support/ecl.js';

describe('symbols across macros', () => {
  test("a macro's symbols end with it, when its caller has none", () => {
    expect(run("M() := MACRO #DECLARE(s) #SET(s, 'in') %'s'%; ENDMACRO; M() M() %'s'%;")).toEqual(['in', 'in', '']);
  });

  test("a macro shares its caller's symbols", () => {
    const code = `
      Bump() := MACRO #SET(n, %n% + 1); #DECLARE(made) #SET(made, 'yes') ENDMACRO;
      #DECLARE(n) Bump() Bump() %n%; %'made'%;`;
    expect(run(code)).toEqual([2, 'yes']);
  });

  test("declaring a caller's symbol hides it only until the macro ends", () => {
    expect(run('M() := MACRO #DECLARE(i) #SET(i, 9) %i%; ENDMACRO; #DECLARE(i) #SET(i, 1) M() %i%;')).toEqual([9, 1]);
  });

  test('a call in an argument does not disturb the macro that it is passed to', () => {
    const code = `
      Double(x) := FUNCTIONMACRO #UNIQUENAME(v) %v% := x; RETURN %v% * 2; ENDMACRO;
      Double(Double(Double(1)));`;
    expect(value(code)).toBe(8);
  });

  test('a macro that is called in a #FOR sees the current element, even when it came as an argument', () => {
    const code = `
      Name() := MACRO %'@name'% ENDMACRO;
      Each(r, what) := MACRO #EXPORTXML(x, r) #FOR(x) #FOR(Field) what; #END #END ENDMACRO;
      Each({INTEGER a, INTEGER b}, Name())`;
    expect(run(code)).toEqual(['a', 'b']);
  });

  test("LOADXML in a directive's argument leaves the caller's symbols alone", () => {
    const code = `
      Five() := FUNCTIONMACRO LOADXML('<xml/>'); #DECLARE(n) #SET(n, 5) RETURN %n%; ENDMACRO;
      #DECLARE(n, m) #SET(n, 1) #SET(m, Five()) %n% + %m%;`;
    expect(value(code)).toBe(6);
  });
});

describe('across cells', () => {
  test('symbols and XML carry over, and a cell can be run twice', () => {
    const session = new Session();
    const cell = "#DECLARE(s) #APPEND(s, 'x') %'s'%;";
    run("LOADXML('<a><n>4</n></a>');", session);
    expect([value(cell, session), value(cell, session), value("%'s'% + %n%;", session)]).toEqual(['x', 'x', 'x4']);
  });

  test('a cell that does not compile sets nothing', () => {
    const session = new Session();
    run('#DECLARE(n) #SET(n, 1)', session);
    failure("#SET(n, 2) LOADXML('<a/>'); nope;", session);
    expect(value('%n%;', session)).toBe(1);
  });

  test('a definition follows the macro that made it, with the symbols that it had then', () => {
    const session = new Session();
    run('Scale(x) := MACRO x * 2 ENDMACRO; #DECLARE(n) #SET(n, 5); y := Scale(%n%);', session);
    run('#SET(n, 1000) Scale(x) := MACRO x * 3 ENDMACRO;', session);
    expect(value('y;', session)).toBe(15);
  });

  test('a unit that is read again keeps its unique names', () => {
    const session = new Session();
    run('base := 1; #UNIQUENAME(a) %a% := base + 1; y := %a% * 10;', session);
    expect(value('base := 2; y;', session)).toBe(30);
  });

  test('and any further ones collide with no others', () => {
    const session = new Session();
    run('Set(out, v) := MACRO #UNIQUENAME(t) %t% := v; out := %t%; ENDMACRO; Set(a, 1) Set(b, 20)', session);
    const twice = '#UNIQUENAME(t) %t% := v; #UNIQUENAME(t) %t% := v * 2; out := %t%;';
    expect(run(`Set(out, v) := MACRO ${twice} ENDMACRO; a; b; a + b;`, session)).toEqual([2, 40, 42]);
  });
});
