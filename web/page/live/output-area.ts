import type { MimeBundle } from '../../../kernel/jupyter/language.js';
import type { SavedOutput } from '../../../kernel/notebook/notebook.js';
import type { AskKernel } from '../../../kernel/services/protocol.js';
import { mountTable, TABLE_MEDIA_TYPE, type MountedTable, type SavedTable } from '../../table/index.js';
import { outputHtml } from '../html/outputs.js';
import { elementOf } from './elements.js';

/** The outputs of one cell. `element` has a child for each. */
export class OutputArea {
  private readonly tables = new WeakMap<Element, MountedTable>();

  constructor(
    private readonly element: HTMLElement,
    public outputs: readonly SavedOutput[],
    private readonly ask: AskKernel,
  ) {}

  /** Those at the start that are shown already are left as they are. */
  show(outputs: readonly SavedOutput[]): void {
    const firstNew = outputs.findIndex((output, index) => output !== this.outputs[index]);
    const kept = firstNew < 0 ? outputs.length : firstNew;
    for (const child of [...this.element.children].slice(kept)) {
      this.tables.get(child)?.dispose();
      child.remove();
    }
    this.element.append(...outputs.slice(kept).map((output) => elementOf(outputHtml(output))));
    this.outputs = outputs;
  }

  /** Makes a live table of the last output, if the bundle that it came from has one. */
  enliven(data: MimeBundle): void {
    const table = data[TABLE_MEDIA_TYPE] as SavedTable | undefined;
    const last = this.element.lastElementChild;
    if (table && last instanceof HTMLElement) this.tables.set(last, mountTable(last, table, this.ask));
  }
}
