import type { RowRange } from '../../kernel/services/table-protocol.js';

/** The rows that are selected, as ranges in order, since they may be millions. */
export class Selection {
  ranges: readonly RowRange[] = [];
  /** The row from which Shift extends, and what was selected besides before it did. */
  private anchor: { readonly row: number; readonly others: readonly RowRange[] } | undefined;

  get count(): number {
    return this.ranges.reduce((total, [start, end]) => total + end - start, 0);
  }

  has(row: number): boolean {
    return this.ranges.some(([start, end]) => start <= row && row < end);
  }

  toggle(row: number): void {
    const others = without(this.ranges, [row, row + 1]);
    this.ranges = this.has(row) ? others : including(others, [row, row + 1]);
    this.anchor = { row, others };
  }

  /** `from` counts only if no row has been picked yet. */
  extend(row: number, from = row): void {
    const { row: first, others } = (this.anchor ??= { row: from, others: this.ranges });
    this.ranges = including(others, [Math.min(first, row), Math.max(first, row) + 1]);
  }

  /** The next `extend` starts a range of its own. */
  release(): void {
    this.anchor = undefined;
  }

  /** Selects the first so many rows, and no others. */
  reset(count = 0): void {
    this.ranges = count > 0 ? [[0, count]] : [];
    this.release();
  }
}

function without(ranges: readonly RowRange[], [from, to]: RowRange): RowRange[] {
  return ranges
    .flatMap(([start, end]): RowRange[] => [
      [start, Math.min(end, from)],
      [Math.max(start, to), end],
    ])
    .filter(([start, end]) => start < end);
}

function including(ranges: readonly RowRange[], added: RowRange): RowRange[] {
  return [...without(ranges, added), added].sort(([a], [b]) => a - b);
}
