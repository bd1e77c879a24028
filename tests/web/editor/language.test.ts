import { closeBrackets, insertBracket } from '@codemirror/autocomplete';
import { toggleComment } from '@codemirror/commands';
import { foldable, getIndentation, indentRange, indentUnit, LanguageDescription } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import fc from 'fast-check';
import { tokenize } from '../../../interpreter/compiler/syntax/lexer.js';
import { families } from '../../../interpreter/library/builtins/index.js';
import { ecl } from '../../../web/editor/language.js';
import { scan } from '../../../web/editor/scanner.js';

const STYLES = tagHighlighter(
  Object.entries({
    keyword: tags.keyword,
    builtin: tags.standard(tags.variableName),
    defined: tags.definition(tags.variableName),
    type: tags.typeName,
    meta: tags.meta,
    symbol: tags.labelName,
    string: tags.string,
    escape: tags.escape,
    number: tags.number,
    comment: tags.comment,
    foreign: tags.monospace,
  }).map(([name, tag]) => ({ tag, class: name })),
);

/** The code with what is coloured marked, as in `‹type STRING› name`. */
function coloured(code: string, language = ecl()): string {
  let [marked, at] = ['', 0];
  highlightTree(language.language.parser.parse(code), STYLES, (from, to, style) => {
    marked += `${code.slice(at, from)}‹${style.split(' ').find((each) => each !== 'string') ?? style} ${code.slice(from, to)}›`;
    at = to;
  });
  return marked + code.slice(at);
}

const stateOf = (doc: string, anchor = doc.length): EditorState =>
  EditorState.create({ doc, selection: { anchor }, extensions: [ecl(), indentUnit.of('  '), closeBrackets()] });

describe('highlighting', () => {
  test.each([
    '‹keyword EXPORT› ‹type STRING20› ‹defined f›(‹type decimal5_2› x, ‹type SET› ‹type OF› ‹type UTF8› s) := x;',
    '‹builtin OUTPUT›(‹builtin count›(ds), count, ds.SUM, ‹builtin NAMED›(n), named, ‹builtin THOR›);',
    '‹builtin JOIN›(a, b, ‹keyword LEFT›.k = ‹keyword right›.k ‹keyword AND› ‹keyword TRUE›, ‹keyword LEFT› ‹builtin ONLY›)',
    '‹builtin CSV›(‹builtin HEADING›(‹number 1›), ‹builtin separator›(s), ‹builtin NOTRIM›), ‹builtin COMPRESSED›',
    '‹keyword SELF›.n := ‹keyword COUNTER›;',
    '‹defined m›(x) := ‹keyword FUNCTIONMACRO› ‹keyword RETURN› x; ‹keyword ENDMACRO›;',
    "‹meta #IF›(‹symbol %x%› = ‹symbol %'{a/b}'%›) ‹meta #option› ‹meta #ELSE› #NOSUCH ‹symbol %''%› ‹meta #END›",
    "‹string U'a'› ‹string u8'b'› ‹string x'0A'› ‹string D'c'› ‹string Q'd'› ‹string V'e'› ‹string ''›",
    "‹string 'it›‹escape \\'›‹string s›‹escape \\101›‹escape \\\\›‹string '› x",
    "‹string '''one\n' // two›‹escape \\'›‹string '' ›‹escape \\\\›‹string '''› x",
    "‹string 'unfinished›\nx",
    '‹number 1.5e-3› ‹number 0Ax› ‹number 10d› s[‹number 1›..‹number 2›] a % b',
    "‹comment // it's›\n‹comment /* END\n*/› x ‹comment /* unfinished›",
    "‹keyword BEGINC++›‹foreign  return 'a; // ›‹keyword ENDC++›; x",
    "‹keyword EMBED›(Python : ‹builtin time›(‹string 'a'›))‹foreign \n# it's END\n›‹keyword ENDEMBED›; x",
    "‹keyword EMBED›(Python, ‹string 'x'›); x",
    "‹meta %read› it's/*.csv\n‹meta %time› ‹builtin COUNT›(ds) ‹comment /*›\n‹meta %%module› A.B\nx",
    '‹defined x› := a\n%b\n;',
    '‹defined r› := ‹keyword RECORD› ‹type STRING› type; ‹keyword END›; ‹defined t› := type;',
  ])('%j', (marked) => {
    expect(coloured(marked.replace(/‹\w+ |›/g, ''))).toBe(marked);
  });

  test('gives embedded code to its own language, where that is known', () => {
    const inner = LanguageDescription.of({ name: 'Inner', support: ecl() });
    const language = ecl({ findLanguage: (name) => (name === 'Inner' ? inner : null) });
    expect(coloured('EMBED(Inner)1 ENDEMBED BEGINC++1 ENDC++', language)).toMatch(/‹number 1›.*‹foreign 1 ›/);
  });

  const examples = Object.values(families).flatMap((family) => family.map(({ example }) => example));

  test("finds the interpreter's strings, numbers and symbols in every example of the reference", () => {
    for (const text of examples) {
      const theirs = tokenize({ name: '', text }).filter(({ kind }) => /string|number|template/.test(kind));
      const ours = [...scan(text)].filter(({ kind }) => /String|Number|Symbol/.test(kind));
      expect(ours.map(({ from, to }) => text.slice(from, to))).toEqual(theirs.map((token) => token.text));
    }
  });

  test('closes every block of those examples', () => {
    const { parser } = ecl().language;
    expect(examples.filter((text) => parser.parse(text).toString().includes('Unclosed'))).toEqual([]);
  });

  test('can stop part of the way through a long text', () => {
    const parse = ecl().language.parser.startParse('x := 1;\n'.repeat(1000));
    expect(parse.advance()).toBeNull();
    parse.stopAt(parse.parsedPos);
    expect(parse.advance()?.length).toBe(999);
  });

  test('makes a well-formed tree of any text', () => {
    const words =
      "RECORD END ( ) { ] #IF #ELSE #END MACRO ENDMACRO EMBED(x) BEGINC++ ' ''' \\ /* \n%time \n := ; . x".split(' ');
    const texts = fc.array(fc.constantFrom(...words, ' '), { maxLength: 30 }).map((parts) => parts.join(''));
    const property = fc.property(texts, (text) => {
      expect(coloured(text).replace(/‹\w+ |›/g, '')).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 300, examples: [['('.repeat(20_000)]] });
  });
});

const BLOCKS = `m := MODULE(base)
  EXPORT r := RECORD, MAXLENGTH(99)
    STRING type;
    IFBLOCK(SELF.type = 'end')
      INTEGER n;
    END;
  END;
  r t(r l) := TRANSFORM
    IF l.n > 1 THEN
      SELF.n := IF(l.n > 2, 1, 2);
    ELSE
      SELF.n := 0;
    END;
    SELF := l;
  END;
  a := SORT(ds, RECORD, LOCAL);
  b := DEDUP(ds, WHOLE RECORD);
  c := PROJECT(ds, TRANSFORM(r,
                             SELF := LEFT));
  d := DATASET([
    {1}
  ], RECORD
    INTEGER n;
  END);
  e :=
    1 + // more
    2;
END;
mac(x) := MACRO
  #IF(x)
    f := FUNCTION
  #ELSE
    f(
  #END
  ;
ENDMACRO;
s := SERVICE
  f() : PURE;
END;`;

describe('indentation', () => {
  const indented = (doc: string): string => {
    const state = stateOf(doc);
    return indentRange(state, 0, doc.length).apply(state.doc).toString();
  };

  test('follows blocks, brackets and unfinished statements', () => {
    expect(indented(BLOCKS.replace(/^ +/gm, ''))).toBe(BLOCKS);
  });

  test('leaves embedded code and long strings alone', () => {
    const code = "f() := EMBED(Python)\nif x:\n     y\nENDEMBED;\ns := '''a\n   b''';";
    expect(indented(code)).toBe(code);
  });

  test.each([
    ['r := RECORD\n', 2],
    ['m := MODULE\n  f := FUNCTION\n', 4],
    ['r := RECORD\n  INTEGER n;\nEND;\n', 0],
    ['PROJECT(ds, TRANSFORM(r, SELF := LEFT));\n', 0],
    ['#LOOP\n', 2],
    ['x :=\n', 2],
    ['%%module A.B\n', 0],
  ])('after %j is %i', (doc, columns) => {
    expect(getIndentation(stateOf(doc), doc.length)).toBe(columns);
  });
});

test('folds each block from the end of its first line to its closer', () => {
  const state = stateOf(
    `${BLOCKS}\n/* a\nb */\ng() := BEGINC++\nEND\nENDC++;\n#REGION a\n#region\n#ENDREGION\n#ENDREGION\nopen := RECORD\nx`,
  );
  const folds = [...state.doc.iterLines()].flatMap((_, index) => {
    const { from, to, number } = state.doc.line(index + 1);
    const range = foldable(state, from, to);
    return range?.from === to ? `${number}-${state.doc.lineAt(range.to).number}` : [];
  });
  expect(folds.join(' ')).toBe('1-28 2-7 4-6 8-15 9-13 18-19 20-24 22-24 29-36 30-34 37-39 40-41 42-44 45-48 46-47');
});

test('toggles a comment', () => {
  let state = stateOf('OUTPUT(1);');
  const toggled = (): string => {
    toggleComment({ state, dispatch: (transaction) => (state = transaction.state) });
    return state.doc.toString();
  };
  expect([toggled(), toggled()]).toEqual(['// OUTPUT(1);', 'OUTPUT(1);']);
});

test.each([
  ['f', '(', 'f()'],
  ['x := ', "'", "x := ''"],
  ['x := U8', "'", "x := U8''"],
  ['x := ', '"', undefined],
])('after %j, typing %s gives %j', (doc, typed, expected) => {
  expect(insertBracket(stateOf(doc), typed)?.state.doc.toString()).toBe(expected);
});
