import type { TableLayout, TablePage, TableRow, View } from '../../kernel/services/table-protocol.js';
import type { Source } from './source.js';

export const NO_VIEW: View = { sort: [], filters: [], search: '' };

const PAGE_ROWS = 100;
/** Rows that are further than this from those on show are forgotten. */
const KEPT_DISTANCE = 1000;

export interface RowsListener {
  /** Rows have come. With a new view, they replace all that there were. */
  changed(hasNewView: boolean): void;
  refused(message: string): void;
  waiting(isWaiting: boolean): void;
}

/** The rows that a table has fetched. It asks one question at a time, so pages that are scrolled past are never fetched. */
export class Rows {
  readonly layout: TableLayout;
  view = NO_VIEW;
  count: number;
  listener: RowsListener | undefined;
  private readonly known = new Map<number, TableRow>();
  private nextView: View | undefined;
  private needed = { start: 0, end: 0 };
  private readonly neededWhole = new Set<number>();
  private isFetching = false;

  private constructor(
    private readonly source: Source,
    first: TablePage,
  ) {
    this.layout = first.layout;
    this.count = first.count;
    this.add(0, first);
  }

  /** It asks for no more than the cell has shown, which costs the kernel nothing. */
  static async open(source: Source, shown: number): Promise<Rows | undefined> {
    const first = await source.ask('tablePage', {
      view: NO_VIEW,
      start: 0,
      count: Math.min(shown, PAGE_ROWS),
      isWhole: false,
    });
    return first && new Rows(source, first);
  }

  at(index: number): TableRow | undefined {
    return this.known.get(index);
  }

  need(start: number, end: number): void {
    this.needed = { start, end };
    void this.fetch();
  }

  /** Fetches what a row has had cut short. */
  needWhole(index: number): void {
    this.neededWhole.add(index);
    void this.fetch();
  }

  /** The rows stay as they are until the first page of the new view has come. */
  change(view: View): void {
    this.nextView = view;
    void this.fetch();
  }

  private async fetch(): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    for (let step = this.nextStep(); step; step = this.nextStep()) {
      this.listener?.waiting(true);
      const canGoOn = await step();
      this.listener?.waiting(false);
      if (!canGoOn) return;
    }
    this.isFetching = false;
  }

  /** Each step resolves with false if the rows have gone. */
  private nextStep(): (() => Promise<boolean>) | undefined {
    const { nextView, needed } = this;
    if (nextView) return () => this.fetchView(nextView);
    for (let index = needed.start; index < Math.min(needed.end, this.count); index++)
      if (!this.known.has(index)) return () => this.fetchRows(index, PAGE_ROWS - (index % PAGE_ROWS), false);
    const [whole] = this.neededWhole;
    return whole !== undefined && this.neededWhole.delete(whole) ? () => this.fetchRows(whole, 1, true) : undefined;
  }

  private async fetchView(view: View): Promise<boolean> {
    this.nextView = undefined;
    const question = { view, start: 0, count: PAGE_ROWS, isWhole: false };
    const page = await this.source.ask('tablePage', question, (message) => this.listener?.refused(message));
    if (!page) return true;
    [this.view, this.count, this.needed] = [view, page.count, { start: 0, end: 0 }];
    this.known.clear();
    this.neededWhole.clear();
    this.add(0, page);
    this.listener?.changed(true);
    return true;
  }

  private async fetchRows(start: number, count: number, isWhole: boolean): Promise<boolean> {
    const page = await this.source.ask('tablePage', { view: this.view, start, count, isWhole });
    if (!page) return false;
    for (const index of this.known.keys()) if (Math.abs(index - start) > KEPT_DISTANCE) this.known.delete(index);
    this.add(start, page);
    this.listener?.changed(false);
    return true;
  }

  private add(start: number, { rows }: TablePage): void {
    rows.forEach((row, offset) => this.known.set(start + offset, row));
  }
}
