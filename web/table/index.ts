/**
 * The live table. It takes the place of a result's static table for as long as the kernel can give the rows:
 *
 *     element.innerHTML = bundle['text/html'];
 *     const table = mountTable(element, bundle[TABLE_MEDIA_TYPE], ask);
 *
 * Its stylesheet is imported here. It takes its colours from JupyterLab's `--jp-*` variables, where there are any.
 */
import type { AskKernel } from '../../kernel/services/protocol.js';
import type { SavedTable } from '../../kernel/services/table-protocol.js';
import { create } from './dom.js';
import { LiveTable } from './live-table.js';
import { Rows } from './rows.js';
import { Source } from './source.js';
import './table.css';

export { TABLE_MEDIA_TYPE, type SavedTable } from '../../kernel/services/table-protocol.js';

export interface MountedTable {
  /** Tries again to become live, as when there is a new kernel. */
  connect(): void;
  /** Shows the static table, with a sentence that says why. */
  fallBack(reason: string): void;
  dispose(): void;
}

/** The static table is hidden for this long at most, so that it does not flash before a kernel that is idle answers. */
const PATIENCE_MS = 250;

/** `element` holds the static table. If `ask` rejects, its message is given as the reason for falling back. */
export function mountTable(element: HTMLElement, saved: SavedTable, ask: AskKernel): MountedTable {
  const staticTable = create('div', 'ecl-table-saved');
  staticTable.append(...element.childNodes);
  const note = create('div', 'ecl-table-note');
  note.role = 'status';
  const frame = create('div', 'ecl-table-frame ecl-table-pending', staticTable, note);
  element.append(frame);
  const reveal = (): void => frame.classList.remove('ecl-table-pending');
  const timer = setTimeout(reveal, PATIENCE_MS);

  let source: Source | undefined;
  let live: LiveTable | undefined;

  function dispose(): void {
    clearTimeout(timer);
    source?.close();
    live?.dispose();
    source = live = undefined;
  }

  function fallBack(reason: string): void {
    // A table that has all its rows, and was never seen to be live, has lost nothing that its reader would miss.
    if (note.textContent === '') note.classList.toggle('ecl-table-aside', !live && saved.shown === saved.count);
    dispose();
    note.textContent = `These are the saved rows. ${reason}${saved.handle ? ' Run the cell again to sort, filter and scroll.' : ''}`;
    frame.replaceChildren(staticTable, note);
    reveal();
  }

  function connect(): void {
    if (saved.handle === undefined) {
      fallBack('A cluster gave them, and only results that are computed here can be sorted and filtered.');
      return;
    }
    source?.close();
    const own = (source = new Source(saved.handle, ask, fallBack));
    void Rows.open(own, saved.shown).then((rows) => {
      if (!rows) return;
      live?.dispose();
      live = new LiveTable(saved, rows, own);
      note.textContent = '';
      frame.replaceChildren(live.element);
      reveal();
      live.draw();
    });
  }

  connect();
  return { connect, fallBack, dispose };
}
