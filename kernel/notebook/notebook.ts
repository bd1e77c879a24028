// A notebook in the form of Jupyter's `.ipynb`, version 4. Whatever else a file holds is carried along unread.
import type { Cell } from '../jupyter/language.js';

export interface Notebook {
  readonly nbformat: 4;
  readonly nbformat_minor: number;
  readonly metadata: { readonly kernelspec?: object | undefined; readonly [key: string]: unknown };
  readonly cells: readonly SavedCell[];
}

/** A file keeps text as a list of lines, each with its line break. */
export type Lines = readonly string[];

export interface SavedCell {
  readonly cell_type: 'code' | 'markdown' | 'raw';
  readonly id?: string | undefined;
  readonly source: Lines;
  /** `private` comes from a notebook of the ECL extension for VS Code. */
  readonly metadata: { readonly tags?: readonly string[] | undefined; readonly private?: unknown };
  readonly execution_count?: number | null;
  readonly outputs?: readonly SavedOutput[];
}

export type SavedOutput =
  | { readonly output_type: 'stream'; readonly name: string; readonly text: Lines }
  | { readonly output_type: 'error'; readonly ename: string; readonly evalue: string; readonly traceback: Lines }
  | {
      readonly output_type: 'execute_result' | 'display_data';
      readonly execution_count?: number;
      /** By media type. Text is `Lines`, and JSON is itself. */
      readonly data: Readonly<Record<string, unknown>>;
      readonly metadata: object;
    };

export interface RunnableCell extends Cell {
  readonly saved: SavedCell;
  /** Whether the run goes on if it fails. */
  readonly mayFail: boolean;
}

/** The cells that "Run All" would run, with the numbers that it would give them. */
export function runnableCells({ cells }: Notebook): RunnableCell[] {
  const isTagged = ({ metadata }: SavedCell, tag: string): boolean => metadata.tags?.includes(tag) ?? false;
  return cells
    .filter((cell) => cell.cell_type === 'code' && !isTagged(cell, 'skip-execution') && cell.source.join('').trim())
    .map((saved, index) => ({
      saved,
      number: index + 1,
      code: saved.source.join(''),
      mayFail: isTagged(saved, 'raises-exception'),
      isPrivate: saved.metadata.private === true,
    }));
}

export function linesOf(text: string): Lines {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** As Jupyter writes it, so that saving the file from JupyterLab changes no more than was edited. */
export function notebookText(notebook: Notebook): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${JSON.stringify(notebook, sorted, 1)}\n`;
}
