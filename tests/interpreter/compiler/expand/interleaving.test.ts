import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Session } from '../../../../interpreter/index.js';
import { lines, run, value } from '../../../support/ecl.js';

const PETS = "pets := DATASET([{'Rex', 3, 20.5}, {'Tom', 5, 4.5}], {STRING name, UNSIGNED1 age, REAL weight});";

test('#IF calls a function that the same macro has just defined, and branches on the type of an argument', () => {
  const code = `
    Describe(v) := FUNCTIONMACRO
      LOCAL IsText(STRING t) := t[..6] = 'string';
      #IF(IsText(#GETDATATYPE(v))) RETURN LENGTH(v); #ELSE RETURN -v; #END
    ENDMACRO;
    Describe('abc'); Describe(4);`;
  expect(run(code)).toEqual([3, -4]);
});

test('a directive knows LEFT, RIGHT, SELF, the fields in scope and the parameters around it', () => {
  const code = `${PETS}
    R := {STRING t};
    R Show(RECORDOF(pets) p) := TRANSFORM SELF.t := #GETDATATYPE(p.age) + #GETDATATYPE(SELF.t); END;
    PROJECT(pets, Show(LEFT))[1].t;
    'is ' + IF(TRUE, PROJECT(pets, TRANSFORM(R, SELF.t := MAP(FALSE => '', #GETDATATYPE(LEFT.weight))))[1].t, '');
    TABLE(pets, {name, STRING t := #GETDATATYPE(age)})[1].t;
    PROJECT(pets, TRANSFORM(R, SELF.t := MAX((pets + pets)(age > 0), #GETDATATYPE(age) + #GETDATATYPE(LEFT.name))))[1].t;`;
  expect(run(code)).toEqual(['unsigned1string', 'is real8', 'unsigned1', 'unsigned1string']);
});

test('#EXPORTXML reads a record that #FOR has just generated', () => {
  const code = `${PETS}
    NumericNames(ds) := FUNCTIONMACRO
      #EXPORTXML(given, RECORDOF(ds))
      LOCAL Numbers := RECORD
        #FOR(given) #FOR(Field(%'@type'% != 'string')) %@ecltype% #EXPAND('n_' + %'@name'%); #END #END
      END;
      #EXPORTXML(made, Numbers)
      RETURN '' #FOR(made) #FOR(Field) + %'@name'% + ':' + %'@ecltype'% + ' ' #END #END;
    ENDMACRO;
    NumericNames(pets);`;
  expect(value(code)).toBe('n_age:unsigned1 n_weight:real8 ');
});

test('directives stand in a TRANSFORM, and yield a lone comma, a plus, a type or the name being defined', () => {
  const code = `${PETS}
    #EXPORTXML(layout, pets)
    #IF(TRUE) INTEGER1 #ELSE STRING #END #IF(FALSE) unused #ELSE small #END := 300 #IF(TRUE) + #ELSE - #END 1;
    small;
    [#FOR(layout) #FOR(Field) #IF(%@position% > 0) , #END %'@name'% #END #END];
    PROJECT(pets, TRANSFORM(RECORDOF(pets)
      #FOR(layout) #FOR(Field) , SELF.%@name% := LEFT.%@name% + LEFT.%@name% #END #END))[1].name;`;
  expect(run(code)).toEqual([45, ['name', 'age', 'weight'], 'RexRex']);
});

test("a directive stands in another's condition", () => {
  expect(value("#IF(#IF(#ISDEFINED(absent)) absent #ELSE 2 #END = 2) 'yes' #ELSE 'no' #END")).toBe('yes');
});

test('#EXPAND takes the result of a FUNCTIONMACRO', () => {
  const code = `${PETS}
    Descending(ds) := FUNCTIONMACRO
      #DECLARE(keys) #EXPORTXML(x, ds)
      #FOR(x) #FOR(Field) #APPEND(keys, ', -' + %'@name'%) #END #END
      RETURN %'keys'%[3..];
    ENDMACRO;
    SORT(pets, #EXPAND(Descending(pets)));`;
  expect(lines(code)).toEqual(['Tom 5 4.5', 'Rex 3 20.5']);
});

test('#EXPAND runs code that was computed from an inline dataset', () => {
  const code = `${PETS}
    arms := ROLLUP(TABLE(pets, {STRING t := age + ' => \\'' + name + '\\', '}), TRUE,
      TRANSFORM({STRING t}, SELF.t := LEFT.t + RIGHT.t));
    #EXPAND('NameOf(INTEGER age) := CASE(age, ' + arms[1].t + '\\'?\\');')
    NameOf(5);`;
  expect(value(code)).toBe('Tom');
});

test('embedded code in a macro is left alone', () => {
  const code = `
    M(x) := FUNCTIONMACRO
      #IF(FALSE)
        INTEGER f() := EMBED(C++)
          #if 1 // it's not ECL: ENDMACRO #END %x%
          return x;
        ENDEMBED;
      #END
      RETURN x;
    ENDMACRO;
    M(3);`;
  expect(value(code)).toBe(3);
});

describe('macros in files', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'ecl-macros-'));
  const files = {
    'Kit/Origin.ecl': "EXPORT Origin := 'kit';",
    'Kit/Both.ecl': `EXPORT Both() := FUNCTIONMACRO
      IMPORT Std; IMPORT #$ AS Home;
      RETURN Std.Str.ToUpperCase(#$.Origin) + ' ' + Home.Origin + ' ' + $.Origin + ' ' + #$.Deep.Mine();
    ENDMACRO;`,
    'Kit/Deep/Origin.ecl': "EXPORT Origin := 'deep';",
    'Kit/Deep/Mine.ecl': "EXPORT Mine() := MACRO #EXPAND('#$.Origin') ENDMACRO;",
    'Origin.ecl': "EXPORT Origin := 'caller';",
  };
  beforeAll(() => {
    mkdirSync(path.join(folder, 'Kit/Deep'), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("a macro imports, and $ is the caller's folder while #$ is its own", () => {
    expect(value('IMPORT Kit; Kit.Both();', new Session({ workingFolder: folder }))).toBe('KIT kit caller deep');
  });

  test('#IFDEFINED finds a constant that the session was given', () => {
    const session = new Session({ workingFolder: folder, constants: { size: '3' } });
    expect(run('IMPORT ^ AS root; #IFDEFINED(root.size, 0); #IFDEFINED(root.other, 0);', session)).toEqual([3, 0]);
  });
});
