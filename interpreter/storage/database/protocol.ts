// What the interpreter and DuckDB's thread say to each other. Requests on one connection are answered in order.
import type { Batch, ColumnType } from './batch.js';

export type Command =
  | { readonly kind: 'run'; readonly sql: string }
  /** Starts a query. It and each `fetch` after it give a batch, until one is not full. */
  | { readonly kind: 'query'; readonly sql: string }
  | { readonly kind: 'fetch' }
  /** Stops what is running. It alone does not wait its turn. */
  | { readonly kind: 'interrupt' }
  | { readonly kind: 'append'; readonly table: string; readonly batch: Batch }
  /** Stores what was appended, and abandons any query. The connection's number may then be used again. */
  | { readonly kind: 'finish' };

export interface Request {
  readonly connection: number;
  readonly command: Command;
}

/** What DuckDB's thread asks of the interpreter: the column that a function gives for some operands. */
export interface Question {
  readonly name: bigint;
  readonly operands: Batch;
}

export const RESULT_TYPES = ['BOOLEAN', 'BIGINT', 'UBIGINT', 'HUGEINT', 'DOUBLE', 'VARCHAR'] as const;

/** The function in SQL that asks for a column of a type. It takes the name, and then the operands. */
export function functionFor(type: ColumnType): string {
  return `javascript_${type.toLowerCase()}`;
}

export interface Setup {
  /** Its one element is how much of the running statement is done, in thousandths. Negative when that is not known. */
  readonly progress: Int32Array;
  readonly configuration: Readonly<Record<string, string>>;
}
