import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import type { ScalarType } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { DateOrder, LocalOptions } from '../options.js';

/** A column of a file, or a member of its objects, before it has a name in ECL. */
export interface Member {
  /** Empty for a column that has none. */
  readonly heading: string;
  /** From 1, in a file whose columns have an order. */
  readonly position?: number | undefined;
  readonly type: MemberType;
  readonly dateOrder?: DateOrder | undefined;
}

export type MemberType =
  | ScalarType
  | { readonly kind: 'set'; readonly element: ScalarType }
  | { readonly kind: 'record' | 'dataset'; readonly members: readonly Member[] };

/** What a pass over the whole of a file has found. */
export interface Inference {
  readonly members: readonly Member[];
  readonly options: LocalOptions;
  readonly rowCount: number;
  /** What was assumed or left as text, why, and how to have it otherwise. */
  readonly notes: readonly string[];
  /** Set if the platform's CSV reads the same rows, to the number that it must skip. */
  readonly plainHeading?: number | undefined;
}

/** The time that a RECORD takes to compile grows faster than its fields do. */
export function requireFewFields(fileName: string, count: number): void {
  if (count <= LIMITS.localColumns.most) return;
  const advice = 'To read a few of them, write the layout yourself, with TYPE(LOCALFILE).';
  throw new EclError(`${fileName} has ${overLimit(LIMITS.localColumns)}. ${advice}`);
}

export function countFields(members: readonly Member[]): number {
  return members.reduce((count, { type }) => count + 1 + ('members' in type ? countFields(type.members) : 0), 0);
}

export function emptyCellsNote(headings: readonly string[]): string[] {
  if (headings.length === 0) return [];
  const names = headings.length > 8 ? [...headings.slice(0, 8), 'and others'] : headings;
  return [`ECL has no null, so the missing values of ${names.join(', ')} are read as 0 or FALSE.`];
}
