// One cell of code in a live page. It stays the HTML that was published until the reader edits or runs it.
import type { EditorView } from '@codemirror/view';
import { reasonOf } from '../../../kernel/command-error.js';
import type { Cell, Failure, Output } from '../../../kernel/jupyter/language.js';
import { linesOf, type SavedCell } from '../../../kernel/notebook/notebook.js';
import { SavedOutputs } from '../../../kernel/notebook/saved-outputs.js';
import type { AskKernel } from '../../../kernel/services/protocol.js';
import { sourceHtml } from '../html/cell.js';
import { newEditor, type Assistant } from './editor.js';
import { button, element, partOf } from './elements.js';
import { OutputArea } from './output-area.js';
import type { Runnable } from './runner.js';

/** What a cell asks of the notebook that it is in. */
export interface Owner {
  readonly ask: AskKernel;
  assistantOf(view: CellView): Assistant;
  stop(): void;
  addBelow(view: CellView): void;
  remove(view: CellView): void;
}

export interface Origin {
  readonly saved: SavedCell;
  readonly number: number;
  /** Its position in the published notebook. A cell that the reader added has none. */
  readonly position: number | undefined;
  readonly writesFiles: boolean;
  readonly needsMachine: boolean;
}

export class CellView implements Runnable {
  private text: string;
  private readonly area: OutputArea;
  /** The code that the outputs came from. */
  private ranAs: string;
  private editor: EditorView | undefined;
  private isBusy = false;
  private readonly mark = element('span', { className: 'mark' });
  private readonly status = element('p', { className: 'status', role: 'status' });
  private readonly runButton: HTMLButtonElement;

  constructor(
    readonly section: HTMLElement,
    readonly origin: Origin,
    private readonly owner: Owner,
  ) {
    this.ranAs = this.text = this.published;
    this.area = new OutputArea(partOf(section, '.outputs'), origin.saved.outputs ?? [], owner.ask);
    const run = (): void => (this.isBusy ? owner.stop() : owner.assistantOf(this).run('stay'));
    this.runButton = button('Run', '', run, 'run');
    const remove =
      origin.position === undefined ? [button('Remove', 'Remove this cell', () => owner.remove(this), 'extra')] : [];
    const add = button('Add a cell', 'Add a cell below this one', () => owner.addBelow(this), 'extra');
    partOf(section, '.input').append(
      element('div', { className: 'actions' }, ...remove, add, this.mark, this.runButton),
    );
    partOf(section, '.number').textContent = String(origin.number);
    section.append(this.status);
    this.waitForEditing(partOf(section, '.source'));
    this.refresh();
  }

  get cell(): Cell {
    return { number: this.origin.number, code: this.text, isPrivate: this.origin.saved.metadata.private === true };
  }

  get isEdited(): boolean {
    return this.text !== this.published;
  }

  get isSkipped(): boolean {
    return this.text.trim() === '' || (this.origin.saved.metadata.tags?.includes('skip-execution') ?? false);
  }

  get writesFiles(): boolean {
    return this.origin.writesFiles;
  }

  get mayFail(): boolean {
    const { metadata, outputs } = this.origin.saved;
    const didFail = outputs?.at(-1)?.output_type === 'error' || this.origin.needsMachine;
    return (metadata.tags?.includes('raises-exception') ?? false) || (didFail && !this.isEdited);
  }

  /** The cell as it now is, for a notebook's file. Outputs of other code than its own are left out. */
  get saved(): SavedCell {
    const outputs = this.text === this.ranAs ? this.area.outputs : [];
    const number = outputs.length > 0 || this.origin.saved.execution_count ? this.origin.number : null;
    return { ...this.origin.saved, source: linesOf(this.text), execution_count: number, outputs };
  }

  /** Puts other code in a cell that has not been opened. The outputs were not of that code, and go. */
  rewrite(code: string): void {
    this.ranAs = this.text = code;
    partOf(this.section, '.source code').innerHTML = sourceHtml(code);
    this.area.show([]);
    this.refresh();
  }

  /** `at` is a point in the window. */
  focus(at?: { x: number; y: number }): void {
    const editor = (this.editor ??= this.open());
    const anchor = at ? editor.posAtCoords(at, false) : editor.state.doc.length;
    editor.dispatch({ selection: { anchor } });
    editor.focus();
  }

  /** Takes the focus, so that Shift+Enter runs it, and brings up no keyboard on a phone. */
  select(): void {
    (this.editor?.contentDOM ?? partOf(this.section, '.source')).focus({ preventScroll: true });
    partOf(this.section, '.input').scrollIntoView({ block: 'nearest' });
  }

  destroy(): void {
    this.editor?.destroy();
    this.area.show([]);
    this.section.remove();
  }

  setWaiting(isWaiting: boolean): void {
    this.isBusy = isWaiting;
    this.refresh();
  }

  async showRun(execute: Parameters<Runnable['showRun']>[0]): Promise<Failure | undefined> {
    const [code, outputs] = [this.text, new SavedOutputs(this.origin.number)];
    // The old outputs stay until there are new ones, so the page does not jump.
    const update = (): void => {
      this.ranAs = code;
      this.area.show([...outputs.list]);
      this.refresh();
    };
    const show = (output: Output): void => {
      outputs.show(output);
      if (output.kind === 'progress') this.status.textContent = output.text;
      else update();
      if (output.kind === 'result') this.area.enliven(output.data);
    };
    this.setWaiting(true);
    try {
      const failure = await execute(show).catch(internalFailure);
      if (failure) outputs.fail(failure);
      update();
      return failure;
    } finally {
      this.status.textContent = '';
      this.setWaiting(false);
    }
  }

  showCompileFailure(failure: Failure): void {
    void this.showRun(() => Promise.resolve(failure));
  }

  private get published(): string {
    return this.origin.saved.source.join('');
  }

  private refresh(): void {
    const { classList } = this.section;
    const mark = this.origin.position === undefined ? 'added' : this.isEdited ? 'edited' : '';
    Object.assign(this.mark, { textContent: mark, hidden: mark === '' });
    Object.assign(this.runButton, {
      textContent: this.isBusy ? 'Stop' : 'Run',
      title: this.isBusy ? 'Stop what is running' : 'Run this cell (Shift+Enter)',
    });
    classList.toggle('edited', mark !== '');
    classList.toggle('running', this.isBusy);
    classList.toggle('outdated', this.text !== this.ranAs);
  }

  /** Plain text can be searched, selected and printed, and costs nothing, so an editor is made only when it is wanted. */
  private waitForEditing(source: HTMLElement): void {
    Object.assign(source, { tabIndex: 0, role: 'button', ariaLabel: `Edit cell ${this.origin.number}` });
    source.onclick = ({ clientX: x, clientY: y }) => {
      if (getSelection()?.isCollapsed ?? true) this.focus({ x, y });
    };
    source.onkeydown = (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      if (event.shiftKey || event.ctrlKey || event.metaKey)
        this.owner.assistantOf(this).run(event.shiftKey ? 'advance' : 'stay');
      else this.focus();
    };
  }

  private open(): EditorView {
    const editor = newEditor(this.text, `Cell ${this.origin.number}`, this.owner.assistantOf(this), (code) => {
      this.text = code;
      this.refresh();
    });
    const source = partOf(this.section, '.source');
    const { scrollLeft } = source;
    source.replaceWith(element('div', { className: 'source editing' }, editor.dom));
    editor.scrollDOM.scrollLeft = scrollLeft;
    return editor;
  }
}

function internalFailure(error: unknown): Failure {
  const message = `ecl-kernel failed through a fault of its own: ${reasonOf(error)}`;
  return { name: 'InternalError', message, report: message };
}
