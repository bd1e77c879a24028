import type { CodeCell } from '@jupyterlab/cells';
import { Widget, PanelLayout } from '@lumino/widgets';
import './stale-note.css';

const MOST_NAMES = 4;

const notes = new WeakMap<CodeCell, Widget>();

/** Says above a cell's outputs which of their names have been defined again, or says nothing if none has. */
export function showStaleness(cell: CodeCell, names: readonly string[]): void {
  cell.toggleClass('ecl-mod-stale', names.length > 0);
  if (names.length === 0) {
    notes.get(cell)?.dispose();
    notes.delete(cell);
    return;
  }
  const { node } = notes.get(cell) ?? addNote(cell);
  const sentence = sentenceOf(names);
  // A screen reader would read it out again.
  if (node.textContent !== sentence.textContent) node.replaceChildren(sentence);
}

function sentenceOf(names: readonly string[]): HTMLElement {
  const element = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const named = names.length > MOST_NAMES ? names.slice(0, MOST_NAMES - 1) : names;
  const listed = named === names ? names : [...named, `${names.length - named.length} other names`];
  const subject = new Intl.ListFormat('en-GB')
    .formatToParts(listed)
    .map(({ value }) => (named.includes(value) ? element('code', value) : value));
  const sentence = element('span', '');
  const rest = ` ${names.length === 1 ? 'has' : 'have'} been defined again. Run this cell to update its output.`;
  sentence.append(element('strong', 'Out of date: '), ...subject, rest);
  return sentence;
}

function addNote(cell: CodeCell): Widget {
  const note = new Widget();
  note.addClass('ecl-StaleNote');
  note.node.role = 'status';
  notes.set(cell, note);
  // A cell that has not been scrolled to has no parts yet.
  void cell.ready.then(() => {
    const { layout } = cell;
    if (note.isDisposed || !(layout instanceof PanelLayout)) return;
    // The output area itself is taken out of this wrapper while it is collapsed.
    const outputs = layout.widgets.findIndex((part) => part.hasClass('jp-Cell-outputWrapper'));
    layout.insertWidget(outputs, note);
  });
  return note;
}
