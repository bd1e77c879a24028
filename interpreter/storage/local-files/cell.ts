/** A value as a file has it, before it has a type. Numbers stay as they were written, so that no digit is lost. */
export type Cell = string | boolean | null | Numeral | readonly Cell[] | Members;
export type Members = ReadonlyMap<string, Cell>;

export class Numeral {
  constructor(readonly text: string) {}
}

/** A row of a CSV file or of a worksheet. */
export interface GridRow {
  readonly cells: readonly string[];
  /** Where it starts, from 1. */
  readonly line: number;
  readonly isEmpty: boolean;
}

export function isList(cell: Cell): cell is readonly Cell[] {
  return Array.isArray(cell);
}

export function hasMembers(cell: Cell): cell is Members {
  return cell instanceof Map;
}

/** Anything but an object stands for a row with one field, `value`. */
export function asMembers(cell: Cell): Members {
  return hasMembers(cell) ? cell : new Map(cell === null ? [] : [['value', cell]]);
}

export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  return cell === null ? '' : toJson(cell);
}

export function toJson(cell: Cell): string {
  if (cell instanceof Numeral) return cell.text;
  if (isList(cell)) return `[${cell.map(toJson).join(',')}]`;
  if (!hasMembers(cell)) return JSON.stringify(cell);
  return `{${Array.from(cell, ([name, member]) => `${JSON.stringify(name)}:${toJson(member)}`).join(',')}}`;
}

/** A value, short enough for a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, 1000).replace(/\p{Cc}+/gu, ' ');
  return `'${line.length > 40 ? `${line.slice(0, 40)}…` : line}'`;
}
