// The cells of a live page, with the session that runs them. A reset throws it away and makes another.
import type { Notebook, SavedCell } from '../../../kernel/notebook/notebook.js';
import type { PageData } from '../../../kernel/publish/publication.js';
import type { AskKernel } from '../../../kernel/services/protocol.js';
import { codeCellHtml } from '../html/cell.js';
import { CellView, type Origin, type Owner } from './cell-view.js';
import { Computer, type Engines } from './computer.js';
import type { Assistant } from './editor.js';
import { elementOf } from './elements.js';
import { editionOf, type Edits } from './link.js';
import { Runner } from './runner.js';

const EMPTY_CELL: SavedCell = { cell_type: 'code', source: [], metadata: {}, execution_count: null, outputs: [] };

export interface Listener {
  onBusy(isBusy: boolean): void;
  onFilesChanged(): void;
}

export class NotebookView implements Owner {
  readonly computer: Computer;
  readonly ask: AskKernel = ((service, question) => this.computer.language.serve(service, question)) as AskKernel;
  private readonly cells: CellView[] = [];
  private readonly runner: Runner;
  private readonly published: readonly Element[];
  private lastNumber: number;
  /** Checking compiles code, which a link's edits must not bring about before the reader has run or typed anything. */
  private isWary = false;

  /** `main` has an element for each cell of the notebook, as it was published. */
  constructor(
    private readonly main: HTMLElement,
    private readonly data: PageData,
    engines: Engines,
    listener: Listener,
  ) {
    const { cells } = data.notebook;
    this.computer = new Computer(engines, data, () => listener.onFilesChanged());
    this.runner = new Runner(
      this.computer.language,
      () => this.cells,
      (isBusy) => listener.onBusy(isBusy),
    );
    this.published = [...main.children];
    this.lastNumber = Math.max(0, ...cells.map((cell) => cell.execution_count ?? 0));
    for (const [position, saved] of cells.entries()) {
      if (saved.cell_type !== 'code') continue;
      const number = saved.execution_count ?? ++this.lastNumber;
      const origin: Origin = {
        saved,
        number,
        position,
        writesFiles: data.writers.includes(position),
        needsMachine: data.needMachine.includes(position),
      };
      this.cells.push(new CellView(this.published[position] as HTMLElement, origin, this));
    }
    if (this.cells.length === 1 && this.cells[0]?.cell.code === '') this.cells[0].focus();
  }

  get edits(): Edits {
    const edits: Edits = { edition: editionOf(this.data.notebook), changed: [], added: [] };
    for (const view of this.cells) {
      const { position } = view.origin;
      if (!view.isEdited) continue;
      if (position === undefined) edits.added.push([this.positionAbove(view), view.cell.code]);
      else edits.changed.push([position, view.cell.code]);
    }
    return edits;
  }

  /** The reader's version, for a file. */
  get notebook(): Notebook {
    const { notebook } = this.data;
    const cells = notebook.cells.flatMap((saved, position) => [
      this.cells.find(({ origin }) => origin.position === position)?.saved ?? saved,
      ...this.cells.flatMap((view) =>
        view.origin.position === undefined && this.positionAbove(view) === position ? view.saved : [],
      ),
    ]);
    const hasIds = notebook.nbformat_minor >= 5;
    const taken = new Set(cells.map(({ id }) => id));
    const newId = (index: number): string =>
      taken.has(`added-${index}`) ? newId(index + cells.length) : `added-${index}`;
    return {
      ...notebook,
      cells: cells.map((cell, index) => (hasIds ? { ...cell, id: cell.id ?? newId(index) } : cell)),
    };
  }

  /** Shows the edits and runs nothing. A change to a cell that is no longer there becomes an added cell. */
  apply({ changed, added }: Edits): readonly HTMLElement[] {
    this.isWary = true;
    const strays: Edits['added'] = [];
    for (const [position, code] of changed) {
      const view = this.cells.find(({ origin }) => origin.position === position);
      if (view) view.rewrite(code);
      else strays.push([position, code]);
    }
    for (const [position, code] of [...strays, ...added]) {
      const place = Math.min(position, this.published.length - 1);
      const last = this.cells.findLast(
        (view) => view.origin.position === undefined && this.positionAbove(view) === place,
      );
      this.insertAfter(last?.section ?? this.published[place]).rewrite(code);
    }
    return this.cells.filter(({ isEdited }) => isEdited).map(({ section }) => section);
  }

  /** A cell that a browser cannot run is only compiled, and keeps the outputs that it was published with. */
  async runAll(): Promise<void> {
    this.isWary = false;
    const failed = await this.runner.run(
      this.cells.filter(({ isSkipped, isEdited, origin }) => !isSkipped && (isEdited || !origin.needsMachine)),
    );
    this.cells.find((view) => view === failed)?.section.scrollIntoView({ block: 'center' });
  }

  /** Adds a cell at the end, and runs it. */
  append(code: string): void {
    const view = this.insertAfter(undefined);
    view.rewrite(code);
    view.section.scrollIntoView({ block: 'start' });
    this.assistantOf(view).run('stay');
  }

  stop(): void {
    this.runner.stop();
  }

  close(): void {
    this.stop();
    this.computer.language.close();
    for (const view of this.cells) view.destroy();
  }

  addBelow(view: CellView): void {
    this.insertAfter(view.section).focus();
  }

  remove(view: CellView): void {
    this.cells.splice(this.cells.indexOf(view), 1);
    view.destroy();
  }

  assistantOf(view: CellView): Assistant {
    const { language } = this.computer;
    const codeAtFirst = view.cell.code;
    return {
      run: (then) => {
        this.isWary = false;
        void this.runner.run([view]);
        const next = then === 'advance' ? this.cells[this.cells.indexOf(view) + 1] : undefined;
        if (next) next.select();
        else if (then !== 'stay') this.addBelow(view);
      },
      complete: (cursor) => this.runner.prepare(view).then(() => language.complete(cursor)),
      inspect: (cursor) => this.runner.prepare(view).then(() => language.inspect(cursor)),
      problems: (code) => {
        if (this.isWary && code === codeAtFirst) return Promise.resolve([]);
        const above = this.cells
          .slice(0, this.cells.indexOf(view))
          .flatMap(({ isSkipped, cell }) => (isSkipped ? [] : cell.code));
        return this.ask('problems', { editor: String(view.origin.number), code, above });
      },
    };
  }

  /** With no element, the cell goes at the end. */
  private insertAfter(above: Element | undefined): CellView {
    const origin: Origin = {
      saved: EMPTY_CELL,
      number: ++this.lastNumber,
      position: undefined,
      writesFiles: false,
      needsMachine: false,
    };
    const view = new CellView(elementOf(codeCellHtml(EMPTY_CELL)), origin, this);
    if (above) above.after(view.section);
    else this.main.append(view.section);
    const order = [...this.main.children];
    this.cells.push(view);
    this.cells.sort((a, b) => order.indexOf(a.section) - order.indexOf(b.section));
    return view;
  }

  /** The position of the last published cell, of any kind, above an added one. */
  private positionAbove({ section }: CellView): number {
    const isAbove = (each: Element): boolean =>
      Boolean(each.compareDocumentPosition(section) & Node.DOCUMENT_POSITION_FOLLOWING);
    return Math.max(this.published.findLastIndex(isAbove), 0);
  }
}
