// What the kernel and a live table say to each other. Every value is text by then, so none can be rounded on the way.
import type { DownloadFormat, RowRange, View } from '../../interpreter/index.js';
import type { Entry, Heading } from '../render/table.js';

export type { DownloadFormat, RowRange, View };

/** The form of a result that makes its table live. It stands beside the static table, and holds no rows. */
export const TABLE_MEDIA_TYPE = 'application/vnd.ecl-kernel.table+json';

export interface SavedTable {
  readonly title: string;
  /** How many rows the static table has, and how many the result has. */
  readonly shown: number;
  readonly count: number;
  /** Absent for a result that a cluster gave. */
  readonly handle?: string | undefined;
}

export interface TableQuestion {
  readonly handle: string;
  readonly view: View;
}

export interface PageQuestion extends TableQuestion {
  readonly start: number;
  readonly count: number;
  /** Asks that texts and child datasets not be cut short, within reason. */
  readonly isWhole: boolean;
}

export interface TablePage {
  readonly layout: TableLayout;
  readonly rows: readonly TableRow[];
  /** How many rows the view has. */
  readonly count: number;
}

export interface TableLayout {
  readonly columnCount: number;
  readonly header: readonly (readonly Heading[])[];
  readonly fields: readonly TableField[];
}

/** What can be filtered by. A child dataset is one field, which spans the columns of its own. */
export interface TableField {
  /** As a `View` names it. */
  readonly name: string;
  readonly column: number;
  readonly span: number;
  /** The line of the header that has its heading. */
  readonly depth: number;
  readonly kind: 'number' | 'scalar' | 'set' | 'rows';
}

export type TableEntry = Omit<Entry, 'folded' | 'padding'> & {
  /** Whether it stands for more than it shows. */
  readonly isCut?: boolean | undefined;
};

export interface TableRow {
  /** As in the static table: one line, and more for child rows. */
  readonly lines: readonly (readonly TableEntry[])[];
  /** For each field of the kind `rows`, how many it holds. */
  readonly childCounts: readonly number[];
  readonly startsGroup: boolean;
}

/** `rows` are those that the reader has selected, if any. */
export interface EclQuestion extends TableQuestion {
  readonly rows: readonly RowRange[];
}

/** A file comes in parts, which must be asked for in turn from 0. */
export interface DownloadQuestion extends TableQuestion {
  readonly format: DownloadFormat;
  readonly part: number;
}

export interface DownloadPart {
  readonly base64: string;
  readonly isLast: boolean;
}

export type TableAnswer<T> =
  | { readonly value: T }
  /** This question cannot be met, though others can. */
  | { readonly refusal: string }
  /** Why the rows can no longer be had. */
  | { readonly gone: string };
