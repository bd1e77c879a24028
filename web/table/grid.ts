import type { View } from '../../kernel/services/table-protocol.js';
import { Body, twisty } from './body.js';
import { create } from './dom.js';
import { canSortBy, Header, nextSort } from './header.js';
import type { Rows } from './rows.js';
import { Scroller } from './scroller.js';
import { Selection } from './selection.js';

/** The row of the cursor when it is on a heading. */
const HEADER = -1;

export interface GridListener {
  viewChanged(): void;
  selectionChanged(): void;
}

let grids = 0;

/** The headings and rows, as one stop for Tab. Rows come and go, so the focus stays here and a cursor moves among them. */
export class Grid {
  readonly element: HTMLElement;
  readonly header: Header;
  readonly selection = new Selection();
  sort: View['sort'] = [];
  private readonly body: Body;
  private readonly scroller: Scroller;
  private readonly cursorId = `ecl-table-cursor-${++grids}`;
  private cursor = { row: HEADER, field: 0 };
  /** Until the reader turns to it, a table shows only the rows that its cell did, and asks the kernel for no others. */
  private isEngaged = false;

  constructor(
    label: string,
    private readonly shown: number,
    private readonly rows: Rows,
    private readonly listener: GridListener,
  ) {
    this.header = new Header(rows.layout, {
      sort: (field, keepsOthers) => this.sortBy(field, keepsOthers),
      filter: () => listener.viewChanged(),
    });
    this.body = new Body(rows);
    const { spacers } = this.body;
    const table = Object.assign(create('table', '', this.header.element, ...spacers), { role: 'presentation' });
    this.element = create('div', 'ecl-table-grid', table);
    Object.assign(this.element, { role: 'grid', tabIndex: 0, ariaLabel: label, ariaMultiSelectable: 'true' });
    this.element.classList.toggle('ecl-table-ruled', this.hasChildren);
    this.element.addEventListener('scroll', () => this.element.scrollTop > 0 && this.engage());
    this.element.addEventListener('focusin', () => this.engage());
    this.element.addEventListener('click', (event) => this.click(event));
    this.element.addEventListener('keydown', (event) => {
      if (event.target !== this.element || event.altKey || !this.press(event)) return;
      // The notebook would otherwise take the same key to move between its cells.
      event.preventDefault();
      event.stopPropagation();
      this.mark();
    });
    this.scroller = new Scroller(this.element, {
      count: () => rows.count,
      draw: (start, end) => this.drawRows(start, end),
      header: this.header.element,
      spacers,
    });
    this.foldAll(false);
  }

  draw(hasNewView: boolean): void {
    if (!hasNewView) {
      this.scroller.redraw(true);
      return;
    }
    this.selection.reset();
    this.body.foldAll(this.body.areFolded);
    this.cursor.row = Math.min(this.cursor.row, 0, this.rows.count - 1);
    this.header.showSort(this.rows.view.sort);
    this.engage();
    this.scroller.toStart();
  }

  showFilters(isShown: boolean): void {
    this.header.showFilters(isShown, this.cursor.field);
  }

  dispose(): void {
    this.scroller.dispose();
  }

  private get hasChildren(): boolean {
    return this.rows.layout.fields.some(({ kind }) => kind === 'rows');
  }

  private engage(): void {
    if (this.isEngaged) return;
    this.isEngaged = true;
    this.element.style.removeProperty('--ecl-shown-height');
    this.scroller.redraw();
  }

  private drawRows(start: number, end: number): HTMLElement[] {
    const { element, header, rows } = this;
    const drawn = this.body.draw(start, end);
    element.ariaRowCount = String(rows.layout.header.length + rows.count);
    header.holdWidths();
    const unshown = this.isEngaged ? undefined : drawn[this.shown];
    if (unshown?.offsetTop)
      element.style.setProperty(
        '--ecl-shown-height',
        `${unshown.offsetTop + element.offsetHeight - element.clientHeight}px`,
      );
    if (this.isEngaged) rows.need(start, end);
    this.mark();
    return drawn;
  }

  /** Shows the selection and the cursor. */
  private mark(): void {
    for (const [index, row] of this.body.elements)
      for (const line of row.children) line.ariaSelected = String(this.selection.has(index));
    const [old, cell] = [this.element.querySelector('.ecl-table-cursor'), this.cellAtCursor()];
    old?.classList.remove('ecl-table-cursor');
    old?.removeAttribute('id');
    cell?.classList.add('ecl-table-cursor');
    cell?.setAttribute('id', this.cursorId);
    if (cell) this.element.setAttribute('aria-activedescendant', this.cursorId);
    else this.element.removeAttribute('aria-activedescendant');
  }

  private cellAtCursor(): HTMLElement | undefined {
    const { row, field } = this.cursor;
    if (row === HEADER) return this.header.cells[field];
    const column = this.rows.layout.fields[field]?.column ?? 0;
    return this.body.elementOf(row)?.querySelector<HTMLElement>(`[data-column="${column}"]`) ?? undefined;
  }

  private click({ target, shiftKey }: MouseEvent): void {
    const within = (selector: string): HTMLElement | null => (target as Element).closest(selector);
    const row = Number(within('[data-row]')?.dataset['row'] ?? HEADER);
    const column = within('[data-column]')?.dataset['column'];
    if (column !== undefined)
      this.cursor.field = this.rows.layout.fields.findLastIndex((field) => field.column <= Number(column));
    this.cursor.row = row;
    if (within('.ecl-table-twisty')) {
      if (row === HEADER) this.foldAll(!this.body.areFolded);
      else this.fold(row, !this.body.isFolded(row));
    } else if (within('.ecl-table-cut')) this.unfold(row);
    else if (row !== HEADER && within('.ecl-table-gutter'))
      this.select((selection) => (shiftKey ? selection.extend(row) : selection.toggle(row)));
    this.mark();
  }

  /** Tells whether the key meant something here. */
  private press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { row, field } = this.cursor;
    const isControl = ctrlKey || metaKey;
    const target = this.targetOf(key, isControl);
    if (target) this.move(target, shiftKey);
    else if (key === 'a' && isControl) this.select((selection) => selection.reset(this.rows.count));
    else if (key === 'Escape' && this.selection.count > 0) this.select((selection) => selection.reset());
    else if (isControl || (key !== 'Enter' && key !== ' ')) return false;
    else if (row === HEADER) this.sortBy(field, shiftKey);
    else if (key === ' ') this.select((selection) => selection.toggle(row));
    else if (shiftKey) return false;
    else if (this.body.elementOf(row)?.querySelector('.ecl-table-cut')) this.unfold(row);
    else this.fold(row, this.hasChildren);
    return true;
  }

  private targetOf(key: string, isControl: boolean): Partial<Grid['cursor']> | undefined {
    const { row, field } = this.cursor;
    const targets: Record<string, () => Partial<Grid['cursor']>> = {
      ArrowUp: () => ({ row: row - 1 }),
      ArrowDown: () => ({ row: row + 1 }),
      ArrowLeft: () => ({ field: field - 1 }),
      ArrowRight: () => ({ field: field + 1 }),
      PageUp: () => ({ row: Math.max(0, row - this.scroller.pageRows) }),
      PageDown: () => ({ row: row + this.scroller.pageRows }),
      Home: () => (isControl ? { row: 0 } : { field: 0 }),
      End: () => (isControl ? { row: Infinity } : { field: Infinity }),
    };
    return targets[key]?.();
  }

  private move({ row = this.cursor.row, field = this.cursor.field }: Partial<Grid['cursor']>, selects: boolean): void {
    const from = this.cursor.row;
    const to = Math.max(HEADER, Math.min(row, this.rows.count - 1));
    this.cursor = { row: to, field: Math.max(0, Math.min(field, this.rows.layout.fields.length - 1)) };
    if (!selects) this.selection.release();
    else if (to !== HEADER && to !== from) this.select((selection) => selection.extend(to, Math.max(from, 0)));
    if (to !== HEADER) this.scroller.reveal(to);
    this.revealColumn();
  }

  private revealColumn(): void {
    const cell = this.cellAtCursor()?.getBoundingClientRect();
    if (!cell) return;
    const { left } = this.element.getBoundingClientRect();
    const [before, after] = [
      cell.left - left - this.header.corner.offsetWidth,
      cell.right - left - this.element.clientWidth,
    ];
    this.element.scrollLeft += before < 0 ? before : Math.max(0, Math.min(before, after));
  }

  private select(change: (selection: Selection) => void): void {
    change(this.selection);
    this.listener.selectionChanged();
  }

  /** A child dataset cannot be sorted by, so its heading folds instead. */
  private sortBy(index: number, keepsOthers: boolean): void {
    const field = this.rows.layout.fields[index];
    if (field?.kind === 'rows') this.foldAll(!this.body.areFolded);
    if (!field || !canSortBy(field)) return;
    this.sort = nextSort(this.sort, field.name, keepsOthers);
    this.listener.viewChanged();
  }

  private unfold(row: number): void {
    if (
      this.rows
        .at(row)
        ?.lines.flat()
        .some(({ isCut }) => isCut)
    )
      this.rows.needWhole(row);
    this.fold(row, false);
  }

  private fold(row: number, isFolded: boolean): void {
    this.body.fold(row, isFolded);
    this.scroller.redraw();
    if (isFolded) this.scroller.reveal(row);
  }

  private foldAll(areFolded: boolean): void {
    this.body.foldAll(areFolded);
    if (this.hasChildren) this.header.corner.replaceChildren(twisty(areFolded, 'all child rows'));
    this.scroller.redraw();
  }
}
