// The editor of a cell, with Jupyter's keys.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  closeCompletion,
  startCompletion,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { Prec, StateEffect, StateField } from '@codemirror/state';
import { EditorView, keymap, placeholder, showTooltip, type Command, type Tooltip } from '@codemirror/view';
import type { Cursor, MimeBundle, Suggestions } from '../../../kernel/jupyter/language.js';
import { problems, type Problem } from '../../editor/problems.js';
import { ECL, HIGHLIGHTER } from '../html/code.js';
import { bundleHtml } from '../html/outputs.js';
import { elementOf } from './elements.js';

/** What an editor asks of its cell. */
export interface Assistant {
  run(then: 'stay' | 'advance' | 'add'): void;
  complete(cursor: Cursor): Promise<Suggestions>;
  inspect(cursor: Cursor): Promise<MimeBundle | undefined>;
  problems(code: string): Promise<readonly Problem[]>;
}

export function newEditor(
  code: string,
  label: string,
  assistant: Assistant,
  onChange: (code: string) => void,
): EditorView {
  const running =
    (then: Parameters<Assistant['run']>[0]): Command =>
    (view) => {
      closeCompletion(view);
      assistant.run(then);
      return true;
    };
  return new EditorView({
    doc: code,
    extensions: [
      Prec.highest(
        keymap.of([
          { key: 'Shift-Enter', run: running('advance') },
          { key: 'Mod-Enter', run: running('stay') },
          { key: 'Alt-Enter', run: running('add') },
          {
            key: 'Tab',
            run: (view) => acceptCompletion(view) || (followsWord(view) ? startCompletion : indentMore)(view),
          },
          { key: 'Shift-Tab', run: (view) => (followsText(view) ? explain(view, assistant) : indentLess(view)) },
          { key: 'Escape', run: closeHelp },
        ]),
      ),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      [ECL, syntaxHighlighting(HIGHLIGHTER), history(), indentOnInput(), bracketMatching(), closeBrackets()],
      // A phone has no Tab key, so there the names come unasked.
      autocompletion({
        override: [completer(assistant)],
        icons: false,
        activateOnTyping: matchMedia('(pointer: coarse)').matches,
      }),
      problems((text) => assistant.problems(text)),
      help,
      placeholder('Type some ECL, and press Shift+Enter.'),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onChange(state.doc.toString());
      }),
    ],
  });
}

function beforeCursor({ state }: EditorView): string {
  const { head, empty } = state.selection.main;
  return empty ? state.sliceDoc(state.doc.lineAt(head).from, head) : '';
}

const followsWord = (view: EditorView): boolean => /\S$|^\s*%\w+ /.test(beforeCursor(view));
const followsText = (view: EditorView): boolean => /\S/.test(beforeCursor(view));

function completer(assistant: Assistant): CompletionSource {
  return async ({ state, pos, explicit }) => {
    if (!explicit && !/[\w.#%]/.test(state.sliceDoc(pos - 1, pos))) return null;
    // There is no answer if the reader stops the worker meanwhile.
    const found = await assistant.complete({ code: state.doc.toString(), offset: pos }).catch(() => undefined);
    if (!found) return null;
    const { start, end, items } = found;
    const options = items.map(({ text, kind, detail }) => ({ label: text, detail: detail ?? kind }));
    return { from: start, to: end, options, filter: false };
  };
}

const setHelp = StateEffect.define<Tooltip | null>();

const help = StateField.define<Tooltip | null>({
  create: () => null,
  update: (shown, { effects, docChanged, selection }) =>
    effects.reduce(
      (last, effect) => (effect.is(setHelp) ? effect.value : last),
      docChanged || selection ? null : shown,
    ),
  provide: (field) => [
    showTooltip.from(field),
    EditorView.domEventHandlers({ blur: (_event, view) => void closeHelp(view) }),
  ],
});

function explain(view: EditorView, assistant: Assistant): boolean {
  const { doc, selection } = view.state;
  void assistant.inspect({ code: doc.toString(), offset: selection.main.head }).then((bundle) => {
    if (!bundle || view.state.doc !== doc) return;
    const dom = elementOf(`<div>${bundleHtml(bundle)}</div>`);
    // A click that scrolls the help must not take the focus from the editor, which would close it.
    dom.onmousedown = (event) => event.preventDefault();
    view.dispatch({ effects: setHelp.of({ pos: selection.main.head, create: () => ({ dom }) }) });
  }, console.error);
  return true;
}

function closeHelp(view: EditorView): boolean {
  const isOpen = view.state.field(help) !== null;
  if (isOpen) view.dispatch({ effects: setHelp.of(null) });
  return isOpen;
}
