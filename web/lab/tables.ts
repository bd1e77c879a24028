import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { INotebookTracker, type NotebookPanel } from '@jupyterlab/notebook';
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import type { Kernel } from '@jupyterlab/services';
import { Widget } from '@lumino/widgets';
import type { AskKernel } from '../../kernel/services/protocol.js';
import { mountTable, TABLE_MEDIA_TYPE, type MountedTable, type SavedTable } from '../table/index.js';
import { askerOfNotebook } from './editor/kernels.js';

/** Ahead of HTML, whose rank is 50. */
const RANK = 40;

/** A table needs its notebook's kernel, so each notebook gets a renderer of its own. */
export const tables: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:tables',
  description: 'Makes the tables of ECL results live: they scroll through every row, and sort, filter and download.',
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, notebooks: INotebookTracker) {
    notebooks.widgetAdded.connect((_, panel) => {
      // An output that is not trusted stays a static table, and so can ask nothing of the kernel.
      const factory = { safe: false, mimeTypes: [TABLE_MEDIA_TYPE], createRenderer: () => new TableOutput(panel) };
      panel.content.rendermime.addFactory(factory, RANK);
    });
  },
};

class TableOutput extends Widget implements IRenderMime.IRenderer {
  private html: IRenderMime.IRenderer | undefined;
  private table: MountedTable | undefined;

  constructor(private readonly panel: NotebookPanel) {
    super();
    // Lumino drops these when the widget is disposed of.
    /* oxlint-disable typescript/unbound-method -- each is connected with `this` */
    panel.sessionContext.kernelChanged.connect(this.onKernelChanged, this);
    panel.sessionContext.statusChanged.connect(this.onStatusChanged, this);
    /* oxlint-enable typescript/unbound-method */
  }

  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.clear();
    this.toggleClass('jp-mod-trusted', model.trusted);
    const html = (this.html = this.panel.content.rendermime.createRenderer('text/html'));
    await html.renderModel(model);
    if (html.isDisposed) return;
    this.node.replaceChildren(html.node);
    this.table = mountTable(this.node, model.data[TABLE_MEDIA_TYPE] as unknown as SavedTable, this.ask);
  }

  override dispose(): void {
    this.clear();
    super.dispose();
  }

  private readonly ask: AskKernel = async (service, question) => {
    const ask = await askerOfNotebook(this.panel.sessionContext);
    if (!ask) throw new Error('The notebook has no ECL kernel.');
    return ask(service, question);
  };

  private onKernelChanged(): void {
    this.table?.connect();
  }

  private onStatusChanged(_: unknown, status: Kernel.Status): void {
    if (status === 'restarting' || status === 'autorestarting')
      this.table?.fallBack('The kernel has been restarted since the cell ran.');
  }

  private clear(): void {
    this.table?.dispose();
    this.table = undefined;
    // Lumino refuses to dispose of a widget that is on the page without its knowledge.
    this.html?.node.remove();
    this.html?.dispose();
  }
}
