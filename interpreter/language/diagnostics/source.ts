/** A text that holds ECL: a cell, a file, or a string that a template directive turned into code. */
export interface Source {
  /** What a message calls it, such as `Cell 3` or `UT/MAC_BuildCase.ecl`. */
  readonly name: string;
  readonly text: string;
}

/** A stretch of source text, in UTF-16 offsets, and the expansion that brought it into the program, if any. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly expansion?: Expansion | undefined;
}

/** One use of a macro, or of a directive that generates code. */
export interface Expansion {
  /** The macro's name, or the directive as written: `#EXPAND`, `%symbol%`. */
  readonly name: string;
  readonly call: Span;
  /** 1 for a call in the user's own text, and n + 1 for a call in the text of an expansion of depth n. */
  readonly depth: number;
}

export interface Position {
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in code points. */
  readonly column: number;
  /** The whole line, without its line end. */
  readonly lineText: string;
}

export function positionOf({ source, start }: Span): Position {
  const before = source.text.slice(0, start).split(/\r\n?|\n/);
  const head = before.at(-1) ?? '';
  const tail = /^[^\r\n]*/.exec(source.text.slice(start))?.[0] ?? '';
  return { line: before.length, column: Array.from(head).length + 1, lineText: head + tail };
}

/** The span from the start of `first` to the end of `last`, or just `first` when they come from different texts. */
export function joinSpans(first: Span, last: Span): Span {
  const contiguous = first.source === last.source && first.expansion === last.expansion && first.start <= last.end;
  return contiguous ? { source: first.source, start: first.start, end: last.end, expansion: first.expansion } : first;
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}
