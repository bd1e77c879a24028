import { create } from './dom.js';

interface Spanning {
  readonly column: number;
  readonly span: number;
}

/** A line of a table, with an empty cell for each column that has no item. */
export function inColumns<T extends Spanning>(
  tag: 'th' | 'td',
  items: readonly T[],
  columnCount: number,
  cellOf: (item: T) => HTMLTableCellElement,
): HTMLTableRowElement {
  const line = Object.assign(create('tr'), { role: 'row' });
  const role = tag === 'th' ? 'columnheader' : 'gridcell';
  for (let column = 0; column < columnCount;) {
    const item = items.find((each) => each.column === column);
    const cell = Object.assign(item ? cellOf(item) : create(tag), { role });
    if (item && item.span > 1) cell.colSpan = item.span;
    cell.dataset['column'] = String(column);
    line.append(cell);
    column += item?.span ?? 1;
  }
  return line;
}
