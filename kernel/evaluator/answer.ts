// An evaluator's side of the protocol, which is the same on a thread and in a browser's worker.
import { reasonOf } from '../command-error.js';
import { Scratch } from '../editing/scratch.js';
import { watched } from '../editing/versions.js';
import type { Answered, Question } from '../host/protocol.js';
import type { NotebookState } from '../magics/magic.js';
import { serve } from '../services/index.js';
import { complete, completenessOfCell, inspect } from './assist.js';
import { unusedOptions } from './cell.js';
import { runInNotebook } from './notebook-audience.js';
import type { Call, Calls, Method, Notice, Report, Resumption } from './protocol.js';

type Answer<M extends Method> = Calls[M]['answer'] | Promise<Calls[M]['answer']>;

/** Gives the function that takes each message from the kernel. */
export function answerer(
  state: NotebookState,
  report: (message: Report) => void,
): (message: Call | Resumption) => void {
  let resume: ((answered: Answered) => void) | undefined;
  let forChecks: Scratch | undefined;
  const scratch = (): Scratch => (forChecks ??= new Scratch(state.options, state.platform));

  const methods: { [M in Method]: (argument: Calls[M]['argument']) => Answer<M> } = {
    execute: (cell) => watched(state, report, (notify) => runInNotebook(state, cell, 'execute', notify, ask)),
    restore: (cell) => runInNotebook(state, cell, 'restore', () => undefined, ask),
    compile: (cell) => runInNotebook(state, cell, 'restore', reportChanges, ask),
    evaluate: (cell) => runInNotebook(state, cell, 'evaluate', report, ask),
    completeness: completenessOfCell,
    complete: (cursor) => complete(state, cursor),
    inspect: (cursor) => inspect(state.session, cursor),
    unusedOptions: () => unusedOptions(state),
    checkCell: (layer) => scratch().checkCell(layer),
    checkFile: (file) => scratch().checkFile(file),
    serve: (call) => serve(call, state),
  };

  function reportChanges(notice: Notice): void {
    if (notice.kind === 'accepted' || notice.kind === 'reset') report(notice);
  }

  function ask(question: Question): Promise<Answered> {
    report({ kind: 'question', question });
    return new Promise((resolve) => (resume = resolve));
  }

  async function answer<M extends Method>({ method, argument }: Call<M>): Promise<void> {
    try {
      report({ kind: 'answer', answer: await methods[method](argument) });
    } catch (error) {
      report({ kind: 'fault', message: reasonOf(error) });
    }
  }

  return (message) => {
    if ('answered' in message) resume?.(message.answered);
    else void answer(message);
  };
}
