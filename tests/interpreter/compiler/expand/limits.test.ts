import fc from 'fast-check';
import { positionOf, Session, textOf } from '../../../../interpreter/index.js';
import { failure, value } from '../../../support/ecl.js';

function callsOf({ span }) {
  const calls = [];
  for (let at = span.expansion; at; at = at.call.expansion)
    calls.push(`${textOf(at.call)}@${positionOf(at.call).line}`);
  return calls;
}

describe('the trace of an error', () => {
  test('gives the line in the body, then each call out to the cell', () => {
    const session = new Session();
    session.execute(
      'Inner(x) := MACRO\n  x + missing\nENDMACRO;\nOuter(y) := FUNCTIONMACRO\n  RETURN Inner(y);\nENDMACRO;',
    );
    const error = failure('\n\nOuter(1);', session);
    expect(error).toMatchObject({ at: 'missing', line: 2, span: { source: { name: 'Cell 1' } } });
    expect(callsOf(error)).toEqual(['Inner(y)@5', 'Outer(1)@3']);
  });

  test('shows generated text, and the directive that made it', () => {
    const error = failure("M() := MACRO\n#EXPAND('1 + ' + 'missing') ENDMACRO;\nM();");
    expect(error.span.source).toEqual({ name: 'the text from #EXPAND', text: '1 + missing' });
    expect(callsOf(error)).toEqual(['#EXPAND@2', 'M()@3']);
  });

  test('points at an argument that is at fault, and then at its use', () => {
    const error = failure('M(x) := MACRO 1 + x ENDMACRO;\nM(missing);');
    expect([error.at, error.line, ...callsOf(error)]).toEqual(['missing', 2, 'x@1', 'M(missing)@2']);
  });

  test.each([
    ['M(x) := MACRO y := x; ENDMACRO; M(1) M(2)', /#UNIQUENAME/],
    ['M(x) := MACRO #UNIQUENAME(y); %y% := x; ENDMACRO; z := M(1);', /make it a FUNCTIONMACRO/],
    ['#DECLARE(n) #SET(n, n + 1)', /write %n%/],
    ['#IF(TRUE) #END #ENDIF', /ends with #END/],
  ])('hints at the cause of %s', (code, hint) => {
    expect(failure(code).hint).toMatch(hint);
  });
});

describe('a runaway is stopped', () => {
  test.each([
    ['M() := MACRO M() ENDMACRO; M();', /limit of 200 levels/],
    ['M() := FUNCTIONMACRO RETURN M(); ENDMACRO; M();', /limit of 200 levels/],
    ['M() := MACRO #IF(M()) #END ENDMACRO; M();', /limit of 200 levels/],
    ['M(call) := MACRO call ENDMACRO; N() := MACRO M(N()) ENDMACRO; N();', /limit of 200 levels/],
    ["#DECLARE(s) #SET(s, '%s%') %s%;", /limit of 200 levels/],
    [`M(x) := MACRO M(${'x '.repeat(100)}) ENDMACRO; M(1);`, /limit of 3,000,000 tokens/],
    ["#DECLARE(s) #SET(s, 'x') #LOOP #APPEND(s, %'s'%) #IF(FALSE) #BREAK #END #END", /10,000,000 characters/],
    ['#LOOP 1; #END', /has no #BREAK/],
    ['#DECLARE(i) #LOOP #IF(%i% > 5) #BREAK #END OUTPUT(%i%); #END', /100 rounds that changed no symbol/],
    ['#LOOP #UNIQUENAME(a) #IF(FALSE) #BREAK #END #END', /limit of 50,000 rounds/],
    [`${'#IF(TRUE) '.repeat(5000)} 1 ${'#END '.repeat(5000)}`, /nest only 200 deep/],
  ])('%#', (code, message) => {
    expect(failure(code).message).toMatch(message);
  });

  test('with the calls that led to it', () => {
    const error = failure('Spin() := MACRO\n#LOOP #IF(FALSE) #BREAK #END #END\nENDMACRO;\nSpin();');
    expect([error.at, ...callsOf(error)]).toEqual(['#LOOP', 'Spin()@4']);
  });
});

test('a long macro compiles', () => {
  const steps = Array.from(
    { length: 500 },
    (_, i) =>
      `#UNIQUENAME(v${i + 1}) #IF(${i} % 2 = 0) %v${i + 1}% := x + ${i}; #ELSE %v${i + 1}% := %v${i}% * 2; #END`,
  );
  expect(value(`Long(x) := FUNCTIONMACRO ${steps.join('\n')} RETURN %v500%; ENDMACRO; Long(2);`)).toBe(1000);
});

test('mangled templates get a diagnostic, never a crash', () => {
  const words = `
    ds := DATASET ( [ { 1 , 'a' } ] , { INTEGER n , STRING s } ) ; LOADXML ( '<a><b>1</b></a>' ) ;
    V ( a , b = '2' ) := MACRO a + b ENDMACRO ; K := MODULE EXPORT W ( ) := MACRO #TEXT ( x ) ENDMACRO ; END ;
    F ( d ) := FUNCTIONMACRO #DECLARE ( i , t ) #EXPORTXML ( x , d ) #UNIQUENAME ( u , 'u$' )
      #FOR ( x ) #FOR ( Field ( %@size% > 0 ) ) #APPEND ( t , %'{@name}'% ) #END #END
      #LOOP #IF ( %i% > 1 ) #BREAK #ELSE #SET ( i , V ( %i% , 1 ) ) #END #END
      %u% := PROJECT ( d , TRANSFORM ( { STRING t } , SELF . t := #GETDATATYPE ( LEFT . n ) + K . W ( ) ) ) ;
      RETURN #IFDEFINED ( %u% , d ) [ 1 ] . #EXPAND ( #MANGLE ( 't' ) ) ; ENDMACRO ; F ( ds ) ;`
    .trim()
    .split(/\s+/);
  expect(value(words.join(' '))).toBe('integer8x');
  const place = fc.nat(words.length - 1);
  const edit = fc.tuple(place, fc.option(place, { freq: 2 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const mangled = [...words];
      for (const [at, from] of edits) mangled[at] = from === null ? '' : words[from];
      const { diagnostics } = new Session().execute(mangled.join(' '));
      expect(diagnostics.filter(({ code }) => code === 'internal' || code === 'too-deep')).toEqual([]);
    }),
    { seed: 7, numRuns: 300 },
  );
});
