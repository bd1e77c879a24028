import { Session } from '../../../interpreter/index.js';
import { run } from '../../support/ecl.js';

/** Exports after the cells, and checks that the program gives what the last of them gave. */
function exported(...cells) {
  const session = new Session();
  const results = cells.map((cell) => run(cell, session)).at(-1);
  const program = session.export();
  expect(run(program.text)).toEqual(results);
  return program;
}

test('puts each definition after those that it uses, and keeps its text and comments', () => {
  const { text } = exported('a := 1; a;', '// Twice a.\nb := a  *  2;', 'c := 5; a := c', 'b;');
  expect(text).toBe('c := 5;\na := c;\n// Twice a.\nb := a  *  2;\n\nb;\n');
});

test('keeps imports, macros and settings', () => {
  const { text } = exported(
    "IMPORT Std; #STORED('n', 3);",
    "n := 1 : STORED('n'); loud(s) := FUNCTIONMACRO #DECLARE(x) RETURN Std.Str.ToUpperCase(s); ENDMACRO;",
    "IMPORT Std; word := loud('a');",
    'word; n;',
  );
  expect(text).toContain("word := loud('a');");
  expect(text.match(/IMPORT/g)).toHaveLength(1);
});

test('writes out what depends on template symbols, or was partly defined again', () => {
  const { text } = exported(
    'pair(x, y) := MACRO #UNIQUENAME(t) %t% := 1; x := %t%; y := x + 1; OUTPUT(0); inner(z) := MACRO z + 1 ENDMACRO; ENDMACRO;',
    'pair(a, b); #DECLARE(k) #SET(k, 7) c := %k%; #SET(k, 8)',
    'add(v) := FUNCTIONMACRO LOCAL w := v + %k%; RETURN w; ENDMACRO; d := add(1); a := 10;',
    'b; c; d; inner(2) * 2;',
  );
  expect(text).toContain('c := 7;');
});

test('leaves out what no longer compiles, and says so', () => {
  expect(exported('a := 1; b := a + 1;', 'a := TRUE; a;')).toMatchObject({ text: 'a := TRUE;\n\na;\n', broken: ['b'] });
});
