import { positionOf, textOf, type Diagnostic, type Source, type Span } from '../../interpreter/index.js';
import { titleOf } from '../render/diagnostic.js';
import { showControls } from '../render/text.js';
import type { Problem } from './protocol.js';

/** A problem, with what is needed to judge whether running the cells above would mend it. */
export interface Finding {
  readonly problem: Problem;
  /** The diagnostic's own. */
  readonly code: string;
  /** The text at fault, which may be in a macro or a file. */
  readonly subject: string;
  /** Whether it is known to arise where it is underlined. Otherwise that place is a guess. */
  readonly isTraced: boolean;
}

export interface Verdict {
  readonly compiles: boolean;
  readonly findings: readonly Finding[];
}

/** An internal error is no mistake of the user's. */
export function findingsIn(typed: Source, diagnostics: readonly Diagnostic[]): Finding[] {
  return diagnostics.flatMap((each) => (each.code === 'internal' ? [] : (findingIn(typed, each) ?? [])));
}

/**
 * Lays a diagnostic in the code that is being typed. A fault in a macro, a function or a file is laid at the place that
 * led to it. A warning that cannot be traced to the code is not its business.
 */
function findingIn(typed: Source, diagnostic: Diagnostic): Finding | undefined {
  const { severity, code, message, hint, span, notes = [] } = diagnostic;
  // A magic may compile text of its own under the cell's name.
  const isTyped = (each: Span): boolean =>
    each.source.name === typed.name && typed.text.startsWith(textOf(each), each.start);
  const traced = [span, ...notes.map((note) => note.span)].flatMap(withCalls).find(isTyped);
  if (!traced && severity !== 'error') return undefined;
  const { start, end } = traced ?? likeliestPlace(typed.text, span.source);
  const details = [
    ...(span.source.name === typed.name ? [] : [`In ${span.source.name}, line ${positionOf(span).line}.`]),
    ...(hint === undefined ? [] : showControls(hint).split('\n')),
  ];
  const problem = { start, end, severity, title: titleOf(diagnostic), message: showControls(message), details };
  return { problem, code, subject: textOf(span), isTraced: traced !== undefined };
}

function withCalls(span: Span): Span[] {
  const spans = [span];
  for (let call = span.expansion?.call; call; call = call.expansion?.call) spans.push(call);
  return spans;
}

/** Where the code names the file that is at fault, or else its first word. */
function likeliestPlace(code: string, { name }: Source): Pick<Span, 'start' | 'end'> {
  const file = /(\w+)\.\w+$/.exec(name)?.[1];
  const found = (file === undefined ? null : new RegExp(`\\b${file}\\b`, 'i').exec(code)) ?? /\w+/.exec(code);
  return { start: found?.index ?? 0, end: (found?.index ?? 0) + (found?.[0].length ?? 0) };
}
