// The thread of the evaluator process on which the session lives.
import { parentPort, workerData } from 'node:worker_threads';
import type { SessionOptions } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import type { Answered, Question } from '../host/protocol.js';
import { serve } from '../services/index.js';
import { complete, completenessOfCell, inspect } from './assist.js';
import { newState, unusedOptions } from './cell.js';
import { runInNotebook } from './notebook-audience.js';
import type { Call, Calls, Method, Report, Resumption } from './protocol.js';

const state = newState(workerData as SessionOptions);

type Answer<M extends Method> = Calls[M]['answer'] | Promise<Calls[M]['answer']>;

const methods: { [M in Method]: (argument: Calls[M]['argument']) => Answer<M> } = {
  execute: (cell) => runInNotebook(state, cell, 'execute', report, ask),
  restore: (cell) => runInNotebook(state, cell, 'restore', () => undefined, ask),
  evaluate: (cell) => runInNotebook(state, cell, 'evaluate', report, ask),
  completeness: completenessOfCell,
  complete: (cursor) => complete(state.session, cursor),
  inspect: (cursor) => inspect(state.session, cursor),
  unusedOptions: () => unusedOptions(state),
  serve: (call) => serve(call, state),
};

function report(message: Report): void {
  parentPort?.postMessage(message);
}

let resume: ((answered: Answered) => void) | undefined;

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

parentPort?.on('message', (message: Call | Resumption) => {
  if ('answered' in message) resume?.(message.answered);
  else void answer(message);
});
