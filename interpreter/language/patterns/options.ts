import type { Path } from './backtracker.js';

/** Which of the matches in a text become rows. */
export interface ParseOptions {
  readonly usesTomita: boolean;
  /** Where a match may start: WHOLE, NOSCAN, SCAN or SCAN ALL. */
  readonly scan: 'whole' | 'none' | 'next' | 'all';
  /** FIRST: only one match from each position. */
  readonly takesFirst: boolean;
  /** MIN or MAX. */
  readonly length: 'shortest' | 'longest' | undefined;
  /** BEST: the lowest penalty. */
  readonly takesBest: boolean;
  /** MANY: MIN, MAX and BEST choose for each position, and not for the whole text. */
  readonly choosesMany: boolean;
  readonly keep: number;
  readonly atMost: number;
  readonly maxLength: number;
  /** NOT MATCHED, or NOT MATCHED ONLY. */
  readonly unmatched: 'also' | 'only' | undefined;
}

export function choosesOne({ length, takesBest }: ParseOptions): boolean {
  return length !== undefined || takesBest;
}

export const lengthOf = ({ node }: Path): number => node.end - node.start;

export function isBetter(path: Path, rival: Path, { length, takesBest }: ParseOptions): boolean {
  const longer = lengthOf(path) - lengthOf(rival);
  if (length && longer !== 0) return longer > 0 === (length === 'longest');
  return takesBest && path.penalty < rival.penalty;
}
