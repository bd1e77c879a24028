import { counted, withCommas } from '../../kernel/render/text.js';
import type { DownloadFormat, SavedTable, View } from '../../kernel/services/table-protocol.js';
import { button, create, textBox } from './dom.js';
import { copyAsEcl, download, type Voice } from './exports.js';
import { Grid } from './grid.js';
import { NO_VIEW, type Rows } from './rows.js';
import type { Source } from './source.js';

/** A caption, the tools and the grid. */
export class LiveTable implements Voice {
  readonly element: HTMLElement;
  private readonly grid: Grid;
  private readonly summary = Object.assign(create('span', 'ecl-table-summary'), { role: 'status' });
  private readonly message = Object.assign(create('div', 'ecl-table-message'), { role: 'status' });
  /** Holds the ECL that the clipboard would not. */
  private readonly code = Object.assign(create('textarea'), { readOnly: true, hidden: true, ariaLabel: 'ECL to copy' });
  private readonly search = textBox('Search', 'Search', () => this.changeView());
  private readonly filter = button('Filter', 'Filter by a field', () =>
    this.showFilters(!this.grid.header.showsFilters),
  );
  private readonly reset = button('Reset', 'Show the rows as the cell gave them', () => this.resetView());
  private asked = NO_VIEW;
  private downloading: AbortController | undefined;

  constructor(
    private readonly saved: SavedTable,
    private readonly rows: Rows,
    private readonly source: Source,
  ) {
    this.grid = new Grid(saved.title, saved.shown, rows, {
      viewChanged: () => this.changeView(),
      selectionChanged: () => this.describe(),
    });
    const tools = create(
      'div',
      'ecl-table-tools',
      this.search,
      this.filter,
      button('Copy as ECL', 'Copy the sort and the filter, or else the selected rows', () => void this.copy()),
      button('CSV', 'Download these rows as CSV', () => this.download('csv')),
      button('xlsx', 'Download these rows as a workbook', () => this.download('xlsx')),
      this.reset,
    );
    const caption = create(
      'div',
      'ecl-table-caption',
      create('div', '', create('b', '', saved.title), ' ', this.summary),
      tools,
      this.message,
    );
    // The last two classes keep MathJax from reading `$…$` in the data as a formula.
    this.element = create('div', 'ecl-table mathjax_ignore tex2jax_ignore', caption, this.code, this.grid.element);
    rows.listener = {
      changed: (hasNewView) => this.draw(hasNewView),
      refused: (message) => this.refuse(message),
      waiting: (isWaiting) => this.element.classList.toggle('ecl-table-waiting', isWaiting),
    };
  }

  draw(hasNewView = false): void {
    if (hasNewView) this.say('');
    this.grid.draw(hasNewView);
    this.describe();
  }

  say(message: string): void {
    this.message.textContent = this.message.title = message;
    this.message.classList.remove('ecl-table-refusal');
    this.code.hidden = true;
  }

  refuse(message: string): void {
    this.say(message);
    this.message.classList.add('ecl-table-refusal');
  }

  dispose(): void {
    this.grid.dispose();
  }

  private describe(): void {
    const { count, view } = this.rows;
    const { selection, header } = this.grid;
    const isFiltered = view.filters.length > 0 || view.search !== '';
    const total = `${isFiltered ? `${withCommas(count)} of ` : ''}${counted(this.saved.count, 'row')}`;
    const summary = `· ${total}${selection.count > 0 ? `, ${withCommas(selection.count)} selected` : ''}`;
    // A screen reader says it again each time that it is set.
    if (this.summary.textContent !== summary) this.summary.textContent = summary;
    this.filter.ariaPressed = String(header.showsFilters);
    this.reset.hidden = !isFiltered && view.sort.length === 0;
    this.element.classList.toggle('ecl-table-in-use', !this.reset.hidden || header.showsFilters || selection.count > 0);
  }

  private changeView(): void {
    const view: View = { sort: this.grid.sort, filters: this.grid.header.filters, search: this.search.value.trim() };
    if (JSON.stringify(view) === JSON.stringify(this.asked)) return;
    this.rows.change((this.asked = view));
  }

  private showFilters(isShown: boolean): void {
    this.grid.showFilters(isShown);
    this.changeView();
    this.describe();
  }

  private resetView(): void {
    this.search.value = '';
    this.grid.sort = [];
    this.showFilters(false);
    // The button that has the focus is about to go.
    this.grid.element.focus({ preventScroll: true });
  }

  private async copy(): Promise<void> {
    const refused = await copyAsEcl(this.source, this.rows.view, this.grid.selection.ranges, this);
    if (refused === undefined) return;
    Object.assign(this.code, { value: refused, hidden: false }).focus();
    this.code.select();
  }

  private download(format: DownloadFormat): void {
    this.downloading?.abort();
    this.downloading = new AbortController();
    void download(this.source, this.rows.view, this.saved.title, format, this, this.downloading.signal);
  }
}
