import { templateDirectives } from '../../../../interpreter/compiler/expand/directives.js';
import { Session } from '../../../../interpreter/index.js';
import { failure, run, value, warnings } from '../../../support/ecl.js';

test.each(templateDirectives)('the help on $name is shown, and its example runs', ({ name, help, example }) => {
  expect(new Session().inspect(name, 2).text).toBe(help);
  expect(example).toContain(name);
  expect(run(example)).not.toEqual([]);
});

describe('#IF', () => {
  test.each([
    [1, 'one'],
    [2, 'two'],
    [3, 'three'],
    [4, 'four'],
    [5, 'many'],
  ])('takes the first branch that holds, for %d', (n, expected) => {
    const code = `n := ${n};
      #IF(n = 1) 'one' #ELSEIF(n <= 2) 'two' #ELIF(n <= 3) 'three' #ELSIF(n <= 4) 'four' #ELSE 'many' #END;`;
    expect(value(code)).toBe(expected);
  });

  test('does not read the branches or conditions that it passes over', () => {
    expect(value("#IF(TRUE) 1 #ELSEIF(unknown) #NONSENSE ) %x% #IF(1) #ERROR('no') #END #END")).toBe(1);
  });

  test('needs only as much of a condition to be constant as decides it', () => {
    const stored = "BOOLEAN flag := TRUE : STORED('flag');";
    expect(value(`${stored} #IF(1 > 2 AND flag) 1 #ELSEIF(IF(2 > 1, TRUE, flag)) 2 #END`)).toBe(2);
    expect(failure(`${stored} #IF(flag) 1 #END`)).toMatchObject({ code: 'not-constant', at: 'flag' });
  });
});

describe('#LOOP', () => {
  test('repeats until #BREAK, which leaves only the innermost loop', () => {
    const code = `
      #DECLARE(i, j, out) #SET(i, 1)
      #LOOP
        #IF(%i% > 3) #BREAK #END
        #SET(j, 0)
        #LOOP
          #SET(j, %j% + 1)
          #APPEND(out, %'i'%)
          #IF(%j% = %i%) #BREAK #END
        #END
        #SET(i, %i% + 1)
      #END
      %'out'%;`;
    expect(value(code)).toBe('122333');
  });

  test('yields statements, which later rounds can use', () => {
    const code = `
      v0 := 1;
      #DECLARE(i)
      #LOOP
        #EXPAND('v' + (%i% + 1)) := #EXPAND('v' + %i%) * 2;
        #SET(i, %i% + 1)
        #IF(#EXPAND('v' + %i%) > 100) #BREAK #END
      #END
      %i%;`;
    expect(value(code)).toBe(7);
  });
});

describe('symbols', () => {
  test.each([
    ['TRUE', 'true'],
    ['1 > 2', 'false'],
    ['-3', '-3'],
    ['1.5', '1.5'],
    ["x'4aff'", '4AFF'],
    ["u'é'", 'é'],
    ["'it\\'s \\\\ \\n'", "it's \\ \n"],
    ["(STRING3)'a'", 'a  '],
  ])('holds %s as text', (expression, expected) => {
    expect(value(`#DECLARE(s) #SET(s, ${expression}) %'s'%;`)).toBe(expected);
  });

  test('an empty one is 0 as code, and an undeclared one is an empty string', () => {
    expect(run("#DECLARE(s) %s%; #SET(S, '  ') %s%; %'other'%;")).toEqual([0, 0, '']);
  });

  test('one symbol may name another', () => {
    expect(value("#DECLARE(a, b) #SET(a, 'b') #SET(%a%, 9) %b%;")).toBe(9);
  });

  test('#UNIQUENAME follows its pattern', () => {
    const code = `#UNIQUENAME(a) #UNIQUENAME(b, 'x$_#') #UNIQUENAME(c, 'plain') #UNIQUENAME(d, _bare_$_)
      [%'a'%, %'b'%, %'c'%, %'d'%];`;
    expect(value(code)).toEqual(['__a__1__', 'x2_b', 'plain3', '_bare_4_']);
  });
});

describe('#TEXT', () => {
  test.each([
    ['name', 'name'],
    ['a.b', 'a  .  b'],
    ['f( x,y )[1..2]', 'f(  x,  y)[  1  ..  2]'],
    ['{a}', '{  a  }'],
    ['(a+b)>=1', '(  a  +  b)  >=  1'],
    ["'it\\'s'", "'it\\'s'"],
    ['a /* note */ b', 'a  b'],
    ['1 + b', '1   +  b'],
    ["#EXPAND('a+b')", 'a  +  b'],
    ['#TEXT(a)', '#TEXT(  a)'],
    ['Show(a)', 'Show(  a)'],
  ])('spaces %s as the platform does', (argument, expected) => {
    expect(value(`Show(x) := MACRO #TEXT(x) ENDMACRO; Show(${argument});`)).toBe(expected);
  });

  test('is empty for an empty default', () => {
    expect(value("Given(x = '') := MACRO #TEXT(x) != '' ENDMACRO; Given();")).toBe(false);
  });
});

test('#MANGLE makes a name of any text, and #DEMANGLE undoes it', () => {
  expect(run("#MANGLE('2 a_b/é'); #DEMANGLE(#MANGLE('2 it\\'s_\\\\'));")).toEqual(['_32_20a_5fb_2f_e9', "2 it's_\\"]);
});

describe('#GETDATATYPE', () => {
  const people = 'people := DATASET([], {QSTRING8 q, UDECIMAL5_2 d, SET OF REAL4 s, {BOOLEAN b} r});';

  test.each([
    ['1', 'integer8'],
    ["'abc'", 'string3'],
    ["(VARUNICODE_de4)'a'", 'varunicode_de4'],
    ['(EBCDIC STRING)people[1].q', 'EBCDIC string'],
    ['(BIG_ENDIAN UNSIGNED2)1', 'big_endian unsigned integer2'],
    ['people.q', 'qstring8'],
    ['people.d', 'udecimal5_2'],
    ['people.s', 'set of real4'],
    ['people.r.b', 'boolean'],
    ['people[1]', 'row of <unnamed>'],
    ['people', 'table of <unnamed>'],
    ['GROUP(people, q)', 'groupedtable of table of <unnamed>'],
  ])('of %s', (expression, expected) => {
    expect(value(`${people} #GETDATATYPE(${expression});`)).toBe(expected);
  });
});

describe('#ISDEFINED and #IFDEFINED', () => {
  const definitions = `
    x := 1;
    M := MODULE SHARED hidden := 1; EXPORT shown := 2; END;
    P(INTEGER n) := MODULE EXPORT twice := n * 2; END;
    Mac() := MACRO 1 ENDMACRO;
    ds := DATASET([1], {INTEGER n});`;

  test.each([
    ['x', true],
    ['y', false],
    ['M.shown', true],
    ['M.hidden', false],
    ['y.z.w', false],
    ['P(1).twice', true],
    ['P.twice', true],
    ['Mac', true],
    ['COUNT', false],
    ['5', false],
    ['', false],
  ])('#ISDEFINED(%s)', (subject, expected) => {
    expect(value(`${definitions} #ISDEFINED(${subject});`)).toBe(expected);
  });

  test('#IFDEFINED gives the name or else the default', () => {
    const code = `${definitions} #IFDEFINED(P(4).twice, 0); #IFDEFINED(P(4).no, MAX(1, 2)); 5 #IFDEFINED(y);`;
    expect(run(code)).toEqual([8, 2, 5]);
  });

  test('a field counts only where it is in scope, and a warning says so', () => {
    expect(value(`${definitions} COUNT(ds(#ISDEFINED(n)));`)).toBe(1);
    expect(value(`${definitions} #ISDEFINED(ds.n);`)).toBe(false);
    expect(warnings(`${definitions} #ISDEFINED(ds.n);`)).toEqual([expect.stringContaining('does not count')]);
  });
});

test('#ISVALID compiles its text alone', () => {
  expect(run('x := 1; #ISVALID(1 + 2); #ISVALID(1 +); #ISVALID(x);')).toEqual([true, false, false]);
});

test('#INMODULE needs no import', () => {
  const code = "#DECLARE(m) #SET(m, 'std') #INMODULE(%m%, Str); #INMODULE(Std, Nope); #INMODULE(Nope, Str);";
  expect(run(code)).toEqual([true, false, false]);
});

test('#ERROR stops the cell, while #WARNING and #TRACE let it run', () => {
  expect(failure("1; #ERROR('too ' + 'few')")).toMatchObject({ status: 'rejected', message: '#ERROR: too few' });
  const { diagnostics, status } = new Session().execute("#WARNING('odd') #TRACE(6 * 7) 1;");
  expect(status).toBe('completed');
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: '#WARNING: odd' },
    { severity: 'info', message: '#TRACE: 42' },
  ]);
  expect(warnings("#ONWARNING(1024, IGNORE); #WARNING('odd') 1;")).toEqual([]);
});

test('#APPLY evaluates what it can and yields nothing', () => {
  expect(run('#APPLY(OUTPUT(1)) #APPLY(1 + 1) 2;')).toEqual([2]);
  expect(failure('#APPLY(nope)').code).toBe('unknown-name');
});

test("__LINE__ is the line in a macro's own text, and #LINE renumbers", () => {
  expect(run('Here() := MACRO\n__LINE__ ENDMACRO;\n__LINE__;\nHere();\n#LINE(100)\n__LINE__;')).toEqual([3, 2, 101]);
});

test('#REGION is a comment, and #DEBUG is #OPTION', () => {
  expect(value("#REGION it's /* free text\n1;\n#ENDREGION")).toBe(1);
  expect(failure("#DEBUG('divideByZero', 'fail'); 1 DIV NOFOLD(0);").code).toBe('runtime');
});

test.each([
  ['#IF(TRUE) 1;', 'This #IF has no #END.'],
  ['#END', 'This #END has no #IF, #LOOP or #FOR before it.'],
  ['#IF(TRUE) 1 #ELSE 2 #ELSE 3 #END', '#ELSE cannot follow #ELSE.'],
  ['#LOOP #BREAK #ELSE #END', 'This #ELSE has no #IF before it.'],
  ['#IF TRUE #END', "Expected '(' in #IF, but found 'TRUE'."],
  ['#IF(TRUE, FALSE) #END', '#IF has too many arguments.'],
  ['#BREAK', 'This #BREAK is not inside a #LOOP or #FOR.'],
  ['#SET(x, 1)', 'The template symbol x has not been declared.'],
  ['%x%;', 'The template symbol x has not been declared.'],
  ["#DECLARE('x')", '#DECLARE needs the name of a template symbol.'],
  ['#DECLAR(x)', 'There is no directive #DECLAR.'],
  ["#DEMANGLE('a_z')", "'a_z' is not a name that #MANGLE could have made."],
  ['#INMODULE(Std)', '#INMODULE needs a module and a name.'],
])('refuses %s', (code, message) => {
  expect(failure(code).message).toBe(message);
});

test('#CONSTANT may give an untyped STORED text a longer value', () => {
  expect(value("#CONSTANT('scope', '~a::longer'); scope := '~a' : STORED('scope'); scope;")).toBe('~a::longer');
});
