import type { Limit } from '../../../language/diagnostics/limits.js';

/** The tree that XML and JSON are both read into. Its names and texts are UTF-8 byte strings. */
export interface TreeNode {
  readonly name: string;
  /** Keyed by name, with the `@`. */
  attributes: Map<string, string> | undefined;
  readonly children: TreeNode[];
  /** Its own text, without that of its children. */
  text: string;
  /** All of it as it was written. */
  markup: string;
  /** Where it starts in the input. */
  readonly offset: number;
}

export function treeNode(name: string, offset: number, text = ''): TreeNode {
  return { name, attributes: undefined, children: [], text, markup: '', offset };
}

/** What a parser tells as it reads. Offsets count from the start of the input. */
export interface TreeEvents {
  open(name: string, offset: number): void;
  attribute(name: string, value: string): void;
  text(text: string): void;
  close(offset: number): void;
}

export interface TreeParser {
  /**
   * Reads one token at `at` and returns where it ends. Returns undefined, having told nothing, when `text` ends
   * before the token is certain to. `offset` is where `text` starts in the input.
   */
  step(text: string, at: number, offset: number, isLast: boolean): number | undefined;
  /** What the input lacks if it ends now. */
  missing(): string | undefined;
}

/** Thrown by a parser. The reader adds the place. */
export class MarkupError extends Error {}

/** Likewise, for a row that is valid as far as it has been read. */
export class TooLarge extends Error {
  constructor(readonly limit: Limit) {
    super('too large');
  }
}
