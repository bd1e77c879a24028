import { stripVTControlCharacters } from 'node:util';
import type { Diagnostic } from '../../../interpreter/language/diagnostics/diagnostic.js';
import type { Span } from '../../../interpreter/language/diagnostics/source.js';
import { Session } from '../../../interpreter/index.js';
import { renderDiagnostic } from '../../../kernel/render/diagnostic.js';

/** The span between « and ». */
function marked(text: string, name = 'Cell 1'): Span {
  return { source: { name, text: text.replace(/[«»]/g, '') }, start: text.indexOf('«'), end: text.indexOf('»') - 1 };
}

const error = (span: Span, more: Partial<Diagnostic> = {}): Diagnostic => ({
  severity: 'error',
  code: 'test',
  message: 'Wrong.',
  span,
  ...more,
});

const lines = (diagnostic: Diagnostic) => renderDiagnostic(diagnostic, { color: false }).split('\n');

test('shows the place, the line, the hint, the macro calls and the notes', () => {
  const expansion = { name: 'ByAge', call: marked('«ByAge»(people);', 'Cell 2'), depth: 1 };
  const span = { ...marked('ByAge(ds) := MACRO\r\n  SORT(ds, «agee»)\r\nENDMACRO;'), expansion };
  const notes = [{ message: 'The layout is defined here.', span: marked('«Person» := RECORD', 'people.ecl') }];
  expect(lines(error(span, { hint: 'Did you mean age?', notes }))).toEqual([
    'Error: Wrong.',
    '  Cell 1, line 2, column 12',
    '  2 |   SORT(ds, agee)',
    '    |            ^^^^',
    '  Did you mean age?',
    '',
    '  In ByAge, used at Cell 2, line 1, column 1',
    '  1 | ByAge(people);',
    '    | ^^^^^',
    '',
    '  The layout is defined here.',
    '  people.ecl, line 1, column 1',
    '  1 | Person := RECORD',
    '    | ^^^^^^',
  ]);
});

test.each([
  ['a tab', '\t«x»', '    x', '    ^'],
  ['wide characters', "'電' + «'腦'»", "'電' + '腦'", '       ^^^^'],
  ['a span of several lines', 'a «(b\nc)»', 'a (b', '  ^^'],
  ['the end of the text', 'a +«»', 'a +', '   ^'],
])('lines up the caret with %s', (_case, text, line, carets) => {
  expect(lines(error(marked(text))).slice(2)).toEqual([`  1 | ${line}`, `    | ${carets}`]);
});

test('shows only the part of a long line that is near the span', () => {
  const [, place, line, carets] = lines(error(marked(`${'a'.repeat(500)}«X»${'b'.repeat(500)}`)));
  expect(place).toContain('column 501');
  expect(line).toMatch(/^ {2}1 \| …a{80}Xb{79}…$/);
  expect(carets.indexOf('^')).toBe(line.indexOf('X'));
});

test('leaves out the middle of a deep trace', () => {
  let span = marked('«m»();');
  for (let depth = 1; depth <= 1000; depth++) {
    span = { ...marked('«m»();'), expansion: { name: `M${depth}`, call: span, depth } };
  }
  const steps = lines(error(span)).flatMap((line) => /M\d+|….*…/.exec(line) ?? []);
  expect(steps).toEqual(['M1000', 'M999', 'M998', '… 994 more expansions …', 'M3', 'M2', 'M1']);
});

test.each<[Partial<Diagnostic>, string]>([
  [{ severity: 'warning', number: 4523 }, 'Warning C4523: Wrong.'],
  [{ code: 'internal' }, 'Internal error: Wrong.'],
  [{ message: '\x1B[2J' }, 'Error: ␛[2J'],
])('heads %j with %s', (more, heading) => {
  expect(lines(error(marked('«x»'), more))[0]).toBe(heading);
});

test('colour changes no text', () => {
  const diagnostic = error(marked('«x» + 1'));
  const colored = renderDiagnostic(diagnostic, { color: true });
  expect(colored).toContain('\x1B[');
  expect(stripVTControlCharacters(colored).split('\n')).toEqual(lines(diagnostic));
});

test("a program's log line is shown without a place", () => {
  const [note] = new Session().execute("IMPORT Std; Std.System.Log.AddWorkunitInformation('Half way');").diagnostics;
  expect(renderDiagnostic(note, { color: false })).toBe('Note: Half way');
});
