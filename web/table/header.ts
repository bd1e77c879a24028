import type { Heading } from '../../kernel/render/table.js';
import type { TableField, TableLayout, View } from '../../kernel/services/table-protocol.js';
import { create, textBox } from './dom.js';
import { inColumns } from './lines.js';

const FILTER_HELP = {
  number: 'A number, a comparison such as >= 5 or <> 0, or a range such as 1..5',
  scalar: 'Text to contain, or a comparison such as = Ann, <> Ann or < B',
  set: 'Text for some member to contain',
  rows: 'Text for some child row to contain',
};

export interface HeaderListener {
  sort(field: number, keepsOthers: boolean): void;
  filter(): void;
}

/** The names and types of the fields, and under them a line of filters that is hidden until it is wanted. */
export class Header {
  readonly element = create('thead');
  /** Over the row numbers. */
  readonly corner = create('th', 'ecl-table-gutter');
  /** The heading of each field. */
  readonly cells: HTMLElement[] = [];
  private readonly boxes: HTMLInputElement[];
  private readonly filterLine: HTMLElement;

  constructor(
    private readonly layout: TableLayout,
    private readonly listener: HeaderListener,
  ) {
    const { header, fields, columnCount } = layout;
    Object.assign(this.corner, { role: 'columnheader', ariaLabel: 'Row', rowSpan: header.length });
    const lines = header.map((headings, depth) =>
      inColumns('th', headings, columnCount, (heading) => this.cellOf(heading, depth)),
    );
    lines[0]?.prepend(this.corner);
    this.boxes = fields.map(({ name, kind }) =>
      Object.assign(
        textBox(`Filter ${name}`, kind === 'number' ? '>= …' : '', () => listener.filter()),
        { title: FILTER_HELP[kind] },
      ),
    );
    this.filterLine = inColumns('th', fields, columnCount, (field) =>
      create('th', '', this.boxes[fields.indexOf(field)] ?? ''),
    );
    this.filterLine.prepend(create('th', 'ecl-table-gutter'));
    Object.assign(this.filterLine, { className: 'ecl-table-filters', hidden: true });
    this.element.append(...lines, this.filterLine);
  }

  get filters(): View['filters'] {
    return this.layout.fields
      .map(({ name }, index) => ({ field: name, text: this.boxes[index]?.value.trim() ?? '' }))
      .filter(({ text }) => text !== '');
  }

  get showsFilters(): boolean {
    return !this.filterLine.hidden;
  }

  /** Filters that cannot be seen would mislead, so hiding them empties them. */
  showFilters(isShown: boolean, focused = 0): void {
    this.filterLine.hidden = !isShown;
    if (isShown) this.boxes[focused]?.focus();
    else for (const box of this.boxes) box.value = '';
  }

  showSort(sort: View['sort']): void {
    this.layout.fields.forEach(({ name }, index) => {
      const [cell, rank] = [this.cells[index], sort.findIndex(({ field }) => field === name)];
      const key = sort[rank];
      if (!cell) return;
      cell.ariaSort = key ? (key.descending ? 'descending' : 'ascending') : null;
      const mark = key ? `${key.descending ? '↓' : '↑'}${sort.length > 1 ? rank + 1 : ''}` : '';
      cell.querySelector('.ecl-table-name')?.setAttribute('data-mark', mark);
    });
  }

  /** Columns never narrow again, or they would shift as rows come and go. */
  holdWidths(): void {
    const cells = [this.corner, ...this.element.querySelectorAll<HTMLElement>('th[data-leaf]')];
    const widths = cells.map((cell) => Math.floor(cell.getBoundingClientRect().width));
    cells.forEach((cell, index) => {
      if (widths[index]) cell.style.minWidth = `${widths[index]}px`;
    });
  }

  private cellOf({ name, type, align, column, nests }: Heading, depth: number): HTMLTableCellElement {
    const label = [create('span', 'ecl-table-name', name), create('br'), create('span', 'ecl-table-type', type)];
    const cell = create('th', `ecl-table-${align}`, ...(nests ? [create('div', 'ecl-table-nest', ...label)] : label));
    if (!nests) cell.dataset['leaf'] = '';
    const index = this.layout.fields.findIndex((field) => field.column === column && field.depth === depth);
    const field = this.layout.fields[index];
    if (!field) return cell;
    this.cells[index] = cell;
    if (!canSortBy(field)) return cell;
    cell.classList.add('ecl-table-sortable');
    cell.title = `Sort by ${field.name}. With Shift, add it to the sort.`;
    cell.onclick = ({ shiftKey }) => this.listener.sort(index, shiftKey);
    return cell;
  }
}

export function canSortBy({ kind }: TableField): boolean {
  return kind === 'number' || kind === 'scalar';
}

/** A field goes from ascending to descending, and then out of the sort. */
export function nextSort(sort: View['sort'], field: string, keepsOthers: boolean): View['sort'] {
  const keys = keepsOthers ? sort : sort.filter((key) => key.field === field);
  if (!keys.some((key) => key.field === field)) return [...keys, { field, descending: false }];
  return keys.flatMap((key) => (key.field !== field ? key : key.descending ? [] : { field, descending: true }));
}
