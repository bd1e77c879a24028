// Draws only the rows that are near the viewport, between two spacers that stand for the rest.
//
// No library fits. The small virtualisers make the content as tall as all the rows, and browsers cap an element at 17 or
// 33 million pixels, which is about a million rows. The grids that get past that are large, draw on a canvas, or need
// rows of one height, where ours grow with their child datasets.
//
// Here the spacers shrink to fit. A wheel or a key still moves pixel for pixel, because the rows that come into view
// take their room from the spacer, and only a jump of the thumb is scaled.

/** The most that the spacers take. Beyond it, positions lose their precision. */
const MOST_PIXELS = 4_000_000;
/** A move of more than this is a jump. One pixel of the thumb moves further, once the spacers have shrunk. */
const LONGEST_GLIDE = 5000;
/** At least as many rows as the viewport holds, and as many again are drawn on each side. */
const SCREEN_ROWS = 26;

/** A row, and how far its top is below that of the viewport. */
interface Anchor {
  readonly row: number;
  readonly offset: number;
}

export interface Content {
  count(): number;
  /** Puts the rows from `start` up to `end` between the spacers, and gives their elements. */
  draw(start: number, end: number): readonly HTMLElement[];
  /** It stays at the top of the viewport, over the rows. */
  readonly header: HTMLElement;
  readonly spacers: readonly [above: HTMLElement, below: HTMLElement];
}

export class Scroller {
  private first = 0;
  /** What a row that is not drawn is taken to need: the mean of those at the start. */
  private rowPixels = 24;
  private drawn: readonly HTMLElement[] = [];
  private anchor: Anchor = { row: 0, offset: 0 };
  private readonly observer: IntersectionObserver;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly content: Content,
  ) {
    viewport.addEventListener('scroll', () => this.follow());
    // A notebook takes cells off the page and puts them back, which scrolls them to the top with no event to say so.
    const restore = (): void => {
      if (this.isShown && viewport.scrollTop === 0) this.place(this.anchor);
    };
    this.observer = new IntersectionObserver(restore, { root: viewport });
    this.observer.observe(content.spacers[0]);
  }

  /** How many rows a key for the next page should move by. */
  get pageRows(): number {
    const { top, bottom } = this.window();
    const isWithin = (box: DOMRect): boolean => box.top >= top - 1 && box.bottom <= bottom + 1;
    return Math.max(1, this.drawn.filter((row) => isWithin(row.getBoundingClientRect())).length - 1);
  }

  /** Draws the rows again. The first that shows keeps its place, or else the end does if `holdsEnd` and it is in view. */
  redraw(holdsEnd = false): void {
    if (!this.isShown || this.drawn.length === 0) this.place(this.anchor);
    else this.place(holdsEnd && this.isAtEnd ? this.end : this.locate());
  }

  toStart(): void {
    this.place({ row: 0, offset: 0 });
  }

  /** Scrolls no further than it takes to show a row. */
  reveal(row: number): void {
    if (!this.drawn[row - this.first]) this.place({ row, offset: 0 });
    const box = this.drawn[row - this.first]?.getBoundingClientRect();
    const { top, bottom } = this.window();
    if (box && (box.top < top || box.bottom > bottom))
      this.place({ row, offset: box.top < top ? 0 : Math.max(0, bottom - top - box.height) });
  }

  dispose(): void {
    this.observer.disconnect();
  }

  private get isShown(): boolean {
    return this.viewport.clientHeight > 0;
  }

  private get isAtEnd(): boolean {
    const { scrollTop, scrollHeight, clientHeight } = this.viewport;
    return scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
  }

  /** It asks for more than there is room for, so the viewport stops at its end. */
  private get end(): Anchor {
    return { row: this.content.count() - 1, offset: -MOST_PIXELS };
  }

  /** The part of the screen in which rows can be seen. */
  private window(): { top: number; bottom: number } {
    const { top } = this.viewport.getBoundingClientRect();
    return { top: top + this.content.header.offsetHeight, bottom: top + this.viewport.clientHeight };
  }

  private follow(): void {
    if (!this.isShown || this.drawn.length === 0) return;
    const [end, count] = [this.first + this.drawn.length, this.content.count()];
    const { row } = (this.anchor = this.isAtEnd && end < count ? this.end : this.locate());
    const margin = SCREEN_ROWS / 2;
    if ((this.first > 0 && row - this.first < margin) || (end < count && end - row < SCREEN_ROWS + margin))
      this.place(this.anchor);
  }

  /** The row at the top of the viewport, whether or not it is drawn. */
  private locate(): Anchor {
    const { scrollTop, scrollHeight, clientHeight } = this.viewport;
    if (scrollTop <= 0) return { row: 0, offset: 0 };
    const { top } = this.window();
    const boxes = this.drawn.map((row) => row.getBoundingClientRect());
    const index = boxes.findIndex(({ bottom }) => bottom > top);
    const offset = (boxes[index]?.top ?? boxes.at(-1)?.bottom ?? top) - top;
    if (index >= 0 && offset <= 0) return { row: this.first + index, offset };
    const last = this.content.count() - 1;
    const passed = Math.floor(-offset / this.rowPixels);
    const row =
      Math.abs(offset) > LONGEST_GLIDE
        ? Math.round((scrollTop / (scrollHeight - clientHeight)) * last)
        : this.first + (index < 0 ? boxes.length : 0) + passed;
    return { row: Math.max(0, Math.min(row, last)), offset: 0 };
  }

  private place(anchor: Anchor): void {
    const { viewport, content } = this;
    const { scrollTop } = viewport;
    const count = content.count();
    const row = Math.max(0, Math.min(anchor.row, count - 1));
    const end = Math.min(count, row + 2 * SCREEN_ROWS);
    this.anchor = anchor;
    this.first = Math.max(0, row - SCREEN_ROWS);
    this.drawn = content.draw(this.first, end);

    const topOf = (index: number): number => this.drawn[index]?.getBoundingClientRect().top ?? 0;
    const within = topOf(row - this.first) - topOf(0);
    const [above, below] = this.roomAround(count - end, count);
    // To set the position would cut a smooth scroll short, so the spacers give way instead for as long as they can.
    const drift = scrollTop + anchor.offset - within - above;
    const given = Math.abs(drift) <= Math.min(above, below, MOST_PIXELS / 100) / 2 ? drift : 0;
    content.spacers[0].style.setProperty('--ecl-height', `${above + given}px`);
    content.spacers[1].style.setProperty('--ecl-height', `${below - given}px`);
    const position = above + given + within - anchor.offset;
    if (Math.abs(viewport.scrollTop - position) >= 1) viewport.scrollTop = position;
  }

  /** The heights of the spacers. The whole keeps one height if it can, since a change makes Chromium drop a drag's move. */
  private roomAround(rowsBelow: number, count: number): [above: number, below: number] {
    const undrawn = this.first + rowsBelow;
    if (undrawn === 0) return [0, 0];
    const [top, bottom] = [this.drawn[0], this.drawn.at(-1)].map((row) => row?.getBoundingClientRect());
    const taken = (bottom?.bottom ?? 0) - (top?.top ?? 0);
    if (this.first === 0 && this.viewport.scrollTop === 0 && taken > 0) this.rowPixels = taken / this.drawn.length;
    const whole = Math.min(count * this.rowPixels, MOST_PIXELS);
    const room = Math.max(whole - taken, (whole * undrawn) / count / 2);
    return [(room * this.first) / undrawn, (room * rowsBelow) / undrawn];
  }
}
