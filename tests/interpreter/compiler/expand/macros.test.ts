import { failure, lines, run, value } from '../../../support/ecl.js';

describe('MACRO', () => {
  test('defines the name that it is given, with or without a semicolon after the call', () => {
    expect(run('Add(out, a, b) := MACRO out := a + b; ENDMACRO; Add(x, 1, 2) Add(y, x, 4); x; y;')).toEqual([3, 7]);
  });

  test('substitutes runs of tokens, not values', () => {
    expect(value('Twice(x) := MACRO x * 2 ENDMACRO; Twice(1 + 2);')).toBe(5);
    expect(value('Apply2(op) := MACRO 7 op 2 ENDMACRO; Apply2(DIV);')).toBe(3);
    expect(value('Size(s) := MACRO COUNT(s) ENDMACRO; Size([1, 2, MAX(3, 4)]);')).toBe(3);
  });

  test.each([
    ['Sum2(a, b) := MACRO a + b ENDMACRO; 10 * Sum2(1, 2) * 2;', 60],
    ['Sum2(a, b) := MACRO #IF(a > 0) a #ELSE 0 #END + b ENDMACRO; 10 * Sum2(1, 2);', 30],
    ["Word() := MACRO 'ab' + 'cd' ENDMACRO; Word()[3];", 'c'],
    ['Text(n) := MACRO (STRING)n ENDMACRO; Text(123)[2];', '2'],
    ['Seven() := MACRO #DECLARE(n); #SET(n, 7); %n% ENDMACRO; 1 + Seven();', 8],
    ['a := DATASET([1, 2], {INTEGER n}); Both(d) := MACRO d + d ENDMACRO; COUNT(Both(a)(n = 1));', 2],
  ])('a value macro is one operand: %s', (code, expected) => {
    expect(value(code)).toEqual(expected);
  });

  test('a value macro may give a record, a transform or a module', () => {
    const code = `
      Layout(t) := MACRO {t n} ENDMACRO;
      Bump(by) := MACRO TRANSFORM(Layout(INTEGER), SELF.n := LEFT.n + by) ENDMACRO;
      Home := MODULE EXPORT start := 5; END;
      Where() := MACRO Home ENDMACRO;
      PROJECT(DATASET([{Where().start}], Layout(INTEGER1)), Bump(2));`;
    expect(lines(code)).toEqual(['7']);
  });

  test('may give the members of a RECORD, TRANSFORM or MODULE', () => {
    const code = `
      Pair(t) := MACRO t a; t b; ENDMACRO;
      Fill(v) := MACRO SELF.a := v; SELF.b := v * 2; ENDMACRO;
      Export1(n, v) := MACRO EXPORT n := v; ENDMACRO;
      R := RECORD Pair(INTEGER) END;
      M := MODULE Export1(k, 4) END;
      R Make := TRANSFORM Fill(M.k) END;
      DATASET([Make]);`;
    expect(lines(code)).toEqual(['4 8']);
  });

  test('names bind where it is called', () => {
    const code = 'Get() := MACRO x ENDMACRO; F(INTEGER x) := Get(); x := 1; F(2); Get();';
    expect(run(code)).toEqual([2, 1]);
  });
});

describe('arguments', () => {
  const list = "L(a, b = '2 * 10', c = 3) := MACRO [a, b, c] ENDMACRO;";

  test.each([
    ['L(1)', [1, 20, 3]],
    ['L(1, , 5)', [1, 20, 5]],
    ['L(1, c := 5)', [1, 20, 5]],
    ['L(NAMED c := 5, a := 7)', [7, 20, 5]],
    ['L(b := 4, 9)', [9, 4, 3]],
    ['L(1, b := )', [1, 20, 3]],
    ["L(#EXPAND('4, 5'))", [4, 5, 3]],
  ])('%s', (call, expected) => {
    expect(value(list + call)).toEqual(expected);
  });

  test('a default is the text of its value', () => {
    const code = `
      D(flag = TRUE, text = '\\'a b\\'', nothing = '') := MACRO IF(flag, text, '') nothing + #TEXT(flag) ENDMACRO;
      D();`;
    expect(value(code)).toBe('a btrue');
  });

  test.each([
    ['L()', 'L needs a value for its parameter a.'],
    ['L(1, 2, 3, 4)', 'L takes 3 arguments, but was given 4.'],
    ['L(1, d := 2)', 'L has no parameter d.'],
    ['L(1, 2', "This '(' is never closed."],
    ['M(INTEGER a) := MACRO a ENDMACRO;', "A macro's parameters have no types."],
    ['M() := MACRO 1', 'This MACRO has no ENDMACRO.'],
  ])('refuses %s', (code, message) => {
    expect(failure(list + code).message).toBe(message);
  });
});

describe('FUNCTIONMACRO', () => {
  test('keeps its definitions to itself', () => {
    const code = `
      total := 100;
      Plus(n, k) := FUNCTIONMACRO LOCAL total := n + k; RETURN total; ENDMACRO;
      Plus(Plus(1, 2), total); total;`;
    expect(run(code)).toEqual([103, 100]);
  });

  test('gives a dataset that can be filtered, and a module that has members', () => {
    const code = `
      Upto(k) := FUNCTIONMACRO RETURN DATASET(k, TRANSFORM({INTEGER n}, SELF.n := COUNTER)); ENDMACRO;
      Stats(d) := FUNCTIONMACRO RETURN MODULE EXPORT most := MAX(d, n); END; ENDMACRO;
      Stats(Upto(9)(n % 2 = 0)).most;`;
    expect(value(code)).toBe(8);
  });

  test('casts to its result type', () => {
    expect(value("STRING3 Cut(s) := FUNCTIONMACRO RETURN s; ENDMACRO; Cut('abcdef') + '!';")).toBe('abc!');
    expect(value('INTEGER Half(n) := FUNCTIONMACRO RETURN n / 2; ENDMACRO; Half(7) * 2;')).toBe(6);
  });

  test('may call itself while an #IF lets it', () => {
    const code = `
      Factorial(n) := FUNCTIONMACRO
        RETURN #IF(n <= 1) 1 #ELSE (n) * Factorial(n - 1) #END;
      ENDMACRO;
      Factorial(10);`;
    expect(value(code)).toBe(3628800);
  });

  test('@FUNCTION and @{ } are functions in the place of an operand', () => {
    expect(value('1 + @FUNCTION a := 2; RETURN a * 3; END + @{ b := 10; RETURN b; };')).toBe(17);
  });
});

describe('macros in macros', () => {
  test("an inner macro's body does not take the outer one's arguments", () => {
    const code = `
      x := 1;
      Outer(x) := FUNCTIONMACRO
        LOCAL Inner(y) := MACRO x + y ENDMACRO;
        RETURN Inner(x);
      ENDMACRO;
      Outer(50);`;
    expect(value(code)).toBe(51);
  });

  test('a macro defines a macro', () => {
    expect(value('Make(name) := MACRO name(v) := MACRO v * v ENDMACRO; ENDMACRO; Make(Square) Square(6);')).toBe(36);
  });

  test('a macro is given the name of a macro', () => {
    expect(value('Neg(x) := MACRO -x ENDMACRO; Call(m) := MACRO m(4) ENDMACRO; Call(Neg);')).toBe(-4);
  });
});

describe('the path of a call', () => {
  const tools = `
    Tools := MODULE
      EXPORT Inner := MODULE EXPORT Inc(x) := MACRO x + 1 ENDMACRO; END;
      SHARED Secret() := MACRO 1 ENDMACRO;
      EXPORT For(INTEGER k) := MODULE EXPORT Dec(x) := MACRO x - 1 ENDMACRO; END;
    END;
    #DECLARE(path, name) #SET(path, 'Tools.Inner') #SET(name, 'Inc')`;

  test.each([
    '2 * Tools.Inner.Inc(2)',
    '2 * %path%.Inc(2)',
    '2 * Tools.Inner.%name%(2)',
    "2 * #EXPAND(%'path'% + '.' + %'name'%)(2)",
    '2 * Tools.#IF(TRUE) Inner #END.Inc(2)',
    '2 * Tools.For(0).Dec(4)',
  ])('%s', (code) => {
    expect(value(`${tools} ${code}`)).toBe(6);
  });

  test('a SHARED macro stays inside its module', () => {
    expect(failure(`${tools} Tools.Secret();`).code).toBe('private-member');
  });
});
