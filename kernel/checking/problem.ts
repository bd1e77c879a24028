import { positionOf, type Diagnostic, type Span } from '../../interpreter/index.js';
import { titleOf } from '../render/diagnostic.js';
import { showControls } from '../render/text.js';

/** An error or a warning as an editor shows it. Offsets count UTF-16 units. */
export interface Problem {
  readonly start: number;
  readonly end: number;
  readonly severity: Diagnostic['severity'];
  /** Such as `Error C2167`. */
  readonly title: string;
  readonly message: string;
  /** Further lines: what to try, and where the fault lies if not in what is underlined. */
  readonly details: readonly string[];
}

/**
 * Lays a diagnostic in the source called `name`. A fault in a macro, a function or a file is laid at the place that
 * led to it. One that cannot be traced to that source gives nothing.
 */
export function problemIn(name: string, diagnostic: Diagnostic): Problem | undefined {
  const { severity, message, hint, span, notes = [] } = diagnostic;
  const trail = [span, ...notes.map((note) => note.span)].flatMap(withCalls);
  const place = trail.find(({ source }) => source.name === name);
  if (!place) return undefined;
  const origin = place === span ? [] : [`In ${span.source.name}, line ${positionOf(span).line}.`];
  return {
    start: place.start,
    end: place.end,
    severity,
    title: titleOf(diagnostic),
    message: showControls(message),
    details: [...origin, ...(hint === undefined ? [] : showControls(hint).split('\n'))],
  };
}

function withCalls(span: Span): Span[] {
  const spans = [span];
  for (let call = span.expansion?.call; call; call = call.expansion?.call) spans.push(call);
  return spans;
}
