// Every error and warning that a user reads is laid out here:
//
//   Error: There is no field "agee".
//     Cell 1, line 2, column 13
//     2 |   SORT(ds, agee)
//       |            ^^^^
//     Did you mean age?
//
//     In ByAge, used at Cell 2, line 1, column 1
//     1 | ByAge(people);
//       | ^^^^^
import { positionOf, type Diagnostic, type Expansion, type Span } from '../../interpreter/index.js';
import { counted, paint, showControls, widthOf, type Style } from './text.js';

type Painter = typeof paint;

/** How many expansions to show at each end of a trace that is too deep to show whole. */
const TRACE_ENDS = 3;

/** How many characters of a long line to show on each side of where a span starts. */
const CONTEXT = 80;

const SEVERITY_TITLES = { error: 'Error', warning: 'Warning', info: 'Note' };

export function renderDiagnostic(diagnostic: Diagnostic, { color }: { readonly color: boolean }): string {
  const { severity, message, span, hint, notes = [] } = diagnostic;
  const painter: Painter = color ? paint : (_style, text) => text;
  const body = [
    ...placed('', span, severity, painter),
    ...(hint === undefined ? [] : showControls(hint).split('\n')),
    ...trace(span, painter),
    ...notes.flatMap((note) => ['', showControls(note.message), ...placed('', note.span, 'info', painter)]),
  ];
  const heading = `${painter(severity, `${titleOf(diagnostic)}:`)} ${painter('strong', showControls(message))}`;
  // A program's own log line is whole in itself, and its place is only that of the action which was running.
  if (severity === 'info' && diagnostic.code === 'runtime') return heading;
  return [heading, ...body.map((line) => line && `  ${line}`)].join('\n');
}

export function titleOf({ severity, code, number }: Diagnostic): string {
  const title = code === 'internal' ? 'Internal error' : SEVERITY_TITLES[severity];
  // The platform writes a C before the numbers of its compiler, and that is what people search for.
  return number ? `${title} ${code === 'runtime' || code === 'assertion-failed' ? '' : 'C'}${number}` : title;
}

/** The expansions that led to a span, from the innermost out to the user's own text. */
function trace(span: Span, painter: Painter): string[] {
  const expansions: Expansion[] = [];
  for (let expansion = span.expansion; expansion; expansion = expansion.call.expansion) expansions.push(expansion);

  const show = ({ name, call }: Expansion): string[] => ['', ...placed(`In ${name}, used at `, call, 'info', painter)];
  const hidden = expansions.length - 2 * TRACE_ENDS;
  if (hidden < 2) return expansions.flatMap(show);
  return [
    ...expansions.slice(0, TRACE_ENDS).flatMap(show),
    '',
    `… ${counted(hidden, 'more expansion')} …`,
    ...expansions.slice(-TRACE_ENDS).flatMap(show),
  ];
}

/** A span's place, its first line, and carets beneath it. */
function placed(lead: string, span: Span, style: Style, painter: Painter): string[] {
  const { line, column, lineText } = positionOf(span);
  const place = `${lead}${span.source.name}, line ${line}, column ${column}`;
  if (lineText.trim() === '') return [place];

  // A line may be of any length, and a character takes two units at most.
  const characters = Array.from(lineText.slice(0, 2 * (column + 2 * CONTEXT)));
  const start = column - 1;
  const end =
    start + Array.from(span.source.text.slice(span.start, Math.min(span.end, span.start + 4 * CONTEXT))).length;
  const from = Math.max(0, start - CONTEXT);
  const to = from + 2 * CONTEXT;
  const shown = (first: number, last: number): string =>
    showControls(characters.slice(first, last).join('').replaceAll('\t', '    '));

  const before = (from > 0 ? '…' : '') + shown(from, start);
  const after = shown(start, to) + (to < characters.length ? '…' : '');
  const carets = '^'.repeat(Math.max(1, widthOf(shown(start, Math.min(end, to)))));
  return [
    place,
    `${painter('margin', `${line} |`)} ${before}${after}`,
    `${painter('margin', `${' '.repeat(String(line).length)} |`)} ${' '.repeat(widthOf(before))}${painter(style, carets)}`,
  ];
}
