import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { Cell, CodeCell } from '@jupyterlab/cells';
import { INotebookTracker, NotebookActions, type NotebookPanel } from '@jupyterlab/notebook';
import type { Version } from '../../../kernel/editing/protocol.js';
import { askerOfNotebook } from './kernels.js';
import { showStaleness } from './stale-note.js';

export const staleOutputs: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:stale-outputs',
  description: 'Marks the outputs that were computed from a definition which has changed since.',
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, notebooks: INotebookTracker) {
    notebooks.widgetAdded.connect((_, panel) => new Ledger(panel));
  },
};

/** What a notebook's outputs were computed from. It is kept in the page, since outputs outlast a kernel. */
class Ledger {
  /** By the id of the cell, which stays when the cell is moved. */
  private readonly runs = new Map<string, { readonly number: number; readonly used: readonly Version[] }>();
  private readonly latest = new Map<string, string>();

  constructor(private readonly panel: NotebookPanel) {
    const { content, context, sessionContext } = panel;
    NotebookActions.executionScheduled.connect((_, { notebook, cell }) => {
      if (notebook.model !== content.model) return;
      this.runs.delete(cell.model.id);
      this.show();
    }, panel);
    NotebookActions.executed.connect((_, { notebook, cell }) => {
      if (notebook.model === content.model && isCode(cell)) this.update([cell], { hasJustRun: true });
    }, panel);
    // A console or another notebook may share the kernel.
    sessionContext.iopubMessage.connect((_, { content, parent_header: parent }) => {
      const hasEnded =
        'execution_state' in content && content.execution_state === 'idle' && parent.msg_type === 'execute_request';
      if (hasEnded && parent.session !== sessionContext.session?.kernel?.clientId) this.update([]);
    }, panel);
    // A kernel that was running before this view was opened knows of the cells that it ran.
    const catchUp = (): void => {
      void context.ready.then(() =>
        this.update(content.widgets.filter(isCode).filter(({ model }) => !this.runs.has(model.id))),
      );
    };
    sessionContext.kernelChanged.connect(catchUp, panel);
    if (sessionContext.session) catchUp();
    context.model.contentChanged.connect(() => this.show(), panel);
  }

  private update(cells: readonly CodeCell[], { hasJustRun = false } = {}): void {
    const asked = cells.flatMap(({ model: { id, executionCount: number, sharedModel } }) =>
      number === null ? [] : { id, number, ...(!hasJustRun && { code: sharedModel.getSource() }) },
    );
    const learn = async (): Promise<void> => {
      const ask = await askerOfNotebook(this.panel.sessionContext);
      if (!ask) return;
      const { used, latest } = await ask('origins', asked);
      for (const [key, digest] of Object.entries(latest)) this.latest.set(key, digest);
      for (const [index, { id, number }] of asked.entries()) {
        const versions = used[index];
        if (versions) this.runs.set(id, { number, used: versions });
      }
      this.show();
    };
    learn().catch(console.warn);
  }

  private show(): void {
    if (this.panel.isDisposed || this.latest.size === 0) return;
    for (const cell of this.panel.content.widgets.filter(isCode)) {
      const { id, executionCount, outputs } = cell.model;
      const run = this.runs.get(id);
      const used = run?.number === executionCount && outputs.length > 0 ? run.used : [];
      const changed = used.filter(({ key, digest }) => (this.latest.get(key) ?? digest) !== digest);
      showStaleness(
        cell,
        changed.map(({ name }) => name),
      );
    }
  }
}

function isCode(cell: Cell): cell is CodeCell {
  return !cell.isDisposed && cell.model.type === 'code';
}
