// F8 and Shift+F8. CodeMirror's own commands for them call `activateHover`, which the @codemirror/view of JupyterLab lacks.
import { forEachDiagnostic, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, keymap, showTooltip, type Command, type Tooltip } from '@codemirror/view';

const reached = StateEffect.define<Tooltip | null>();

/** The message stays until the cursor moves, the code changes or the editor is left. */
const message = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(reached)) return effect.value;
    return docChanged || selection ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function step(direction: 1 | -1): Command {
  return (view) => {
    const all: { from: number; diagnostic: Diagnostic }[] = [];
    forEachDiagnostic(view.state, (diagnostic, from) => all.push({ from, diagnostic }));
    all.sort((a, b) => direction * (a.from - b.from));
    const { head } = view.state.selection.main;
    const next = all.find(({ from }) => direction * (from - head) > 0) ?? all[0];
    if (!next) return false;
    const { from, diagnostic } = next;
    const create = (): { dom: HTMLElement } => {
      const dom = document.createElement('div');
      const line = dom.appendChild(document.createElement('div'));
      line.className = `cm-diagnostic cm-diagnostic-${diagnostic.severity}`;
      line.append(diagnostic.renderMessage?.(view) ?? diagnostic.message);
      return { dom };
    };
    view.dispatch({
      selection: { anchor: from },
      scrollIntoView: true,
      effects: [reached.of({ pos: from, above: true, create }), EditorView.announce.of(diagnostic.message)],
    });
    return true;
  };
}

export const nextProblem: Extension = [
  message,
  EditorView.focusChangeEffect.of((_, hasFocus) => (hasFocus ? null : reached.of(null))),
  keymap.of([{ key: 'F8', run: step(1), shift: step(-1) }]),
];
