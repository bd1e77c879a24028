// Underlines errors and warnings while code is typed.
import { linter, type Diagnostic } from '@codemirror/lint';
import { StateEffect, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Problem } from '../../kernel/editing/protocol.js';
import { nextProblem } from './next-problem.js';

export type { Problem };

/** How long typing must pause before the code is checked. */
const PAUSE_MS = 500;

const outdated = StateEffect.define();

/**
 * `find` is asked once typing pauses, and its answer is dropped if the code has changed meanwhile. If it rejects,
 * nothing is underlined. F8 goes to the next problem and shows its message.
 */
export function problems(find: (code: string, view: EditorView) => Promise<readonly Problem[]>): Extension {
  const source = async (view: EditorView): Promise<Diagnostic[]> => {
    const code = view.state.doc.toString();
    const found = code.trim() === '' ? [] : await find(code, view).catch(() => []);
    return found.map((problem) => ({
      ...visibleRange(problem, code),
      severity: problem.severity,
      message: `${problem.title}: ${problem.message}`,
      renderMessage: () => describe(problem),
    }));
  };
  const checking = linter(source, {
    delay: PAUSE_MS,
    needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((each) => each.is(outdated))),
  });
  return [checking, nextProblem, THEME];
}

/** Has the code checked again though it has not changed, as when something that it uses has. */
export function checkAgain(view: EditorView): void {
  view.dispatch({ effects: outdated.of(null) });
}

/** What is missing has no width, so the word or the mark before it is underlined. */
function visibleRange({ start, end }: Problem, code: string): { from: number; to: number } {
  const to = Math.min(end, code.length);
  if (start < to) return { from: start, to };
  const before = code.slice(0, to).trimEnd();
  const last = /\w+$|[^]$/u.exec(before.slice(-80))?.[0] ?? '';
  return { from: before.length - last.length, to: before.length };
}

function describe({ title, message, details }: Problem): HTMLElement {
  const element = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const lines = details.map((line) => element('div', line));
  return Object.assign(element('span', element('strong', `${title}: `), message, ...lines), {
    className: 'ecl-Problem',
  });
}

/** A base theme reaches every editor on the page, those of other languages too. */
const THEME = EditorView.baseTheme({
  '.ecl-Problem': { display: 'block', maxWidth: 'min(44em, 85vw)', overflowWrap: 'anywhere' },
  '.ecl-Problem div': { marginTop: '0.3em', opacity: '0.85' },
});
