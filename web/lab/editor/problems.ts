import { diagnosticCount } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import { IEditorExtensionRegistry, type CodeMirrorEditor } from '@jupyterlab/codemirror';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { INotebookTracker, NotebookActions, type Notebook, type NotebookPanel } from '@jupyterlab/notebook';
import { checkAgain, problems as underlining, type Problem } from '../../editor/problems.js';
import { askerOfNotebook, FileKernel } from './kernels.js';
import { MIME_TYPE } from './language.js';
import { addEclSetting } from './setting.js';
import './problems.css';

export const problems: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:problems',
  description: 'Underlines the errors and warnings of ECL while it is typed.',
  autoStart: true,
  requires: [IEditorExtensionRegistry, INotebookTracker, IEditorTracker],
  activate(
    { serviceManager },
    extensions: IEditorExtensionRegistry,
    notebooks: INotebookTracker,
    files: IEditorTracker,
  ) {
    const fileKernel = new FileKernel(serviceManager);
    /** A cell is checked only once the user has been in it, so a notebook opens with no marks and no work. */
    const visited = new WeakSet<EditorView>();
    const notebookOf = (view: EditorView): NotebookPanel | undefined =>
      notebooks.find(({ content }) => content.widgets.some(({ editor }) => viewOf(editor) === view));

    async function find(code: string, view: EditorView): Promise<readonly Problem[]> {
      // The user may have entered the cell before the kernel had said that its language is ECL.
      if (view.hasFocus) visited.add(view);
      const notebook = notebookOf(view);
      if (notebook) return visited.has(view) ? problemsOfCell(notebook, view, code) : [];
      const file = files.find(({ content }) => viewOf(content.editor) === view);
      if (!file) return [];
      const ask = await fileKernel.asker();
      return ask?.('problems', { editor: file.content.editor.uuid, code, path: file.context.localPath }) ?? [];
    }

    const onEntering = EditorView.updateListener.of(({ view, focusChanged }) => {
      if (!focusChanged || !view.hasFocus) return;
      visited.add(view);
      checkAgain(view);
      const notebook = notebookOf(view);
      if (notebook) checkMarkedCells(notebook.content);
    });
    const setting = { name: 'eclProblems', title: 'Underline errors and warnings in ECL' };
    addEclSetting(extensions, setting, [underlining(find), onEntering]);

    NotebookActions.executed.connect((_, { notebook }) => checkMarkedCells(notebook));
    files.widgetAdded.connect((_, closing) => {
      closing.disposed.connect(() => {
        const isNeeded = files.find((file) => !file.isDisposed && file.content.model.mimeType === MIME_TYPE);
        if (!isNeeded) fileKernel.stop().catch(console.warn);
      });
    });
  },
};

async function problemsOfCell(
  { content, sessionContext }: NotebookPanel,
  view: EditorView,
  code: string,
): Promise<readonly Problem[]> {
  const ask = await askerOfNotebook(sessionContext);
  const index = content.widgets.findIndex(({ editor }) => viewOf(editor) === view);
  const editor = content.widgets[index]?.editor?.uuid;
  if (!ask || editor === undefined) return [];
  const above = content.widgets
    .slice(0, index)
    .flatMap(({ model }) => (model.type === 'code' ? model.sharedModel.getSource() : []));
  return ask('problems', { editor, code, above });
}

/** What is wrong in one cell is often mended in another. */
function checkMarkedCells({ widgets }: Notebook): void {
  for (const { editor } of widgets) {
    const view = viewOf(editor);
    if (view && diagnosticCount(view.state) > 0) checkAgain(view);
  }
}

function viewOf(editor: CodeEditor.IEditor | null): EditorView | undefined {
  return (editor as Partial<CodeMirrorEditor> | null)?.editor;
}
