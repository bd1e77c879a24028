// The thread of the evaluator process on which the session lives.
import { parentPort } from 'node:worker_threads';
import { completeness } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { withEnvironment } from '../environment.js';
import { complete, inspect } from './assist.js';
import { newState } from './cell.js';
import { runInNotebook } from './notebook-audience.js';
import type { Call, Calls, Method, Report } from './protocol.js';

const state = newState(withEnvironment({}));

type Answer<M extends Method> = Calls[M]['answer'] | Promise<Calls[M]['answer']>;

const methods: { [M in Method]: (argument: Calls[M]['argument']) => Answer<M> } = {
  execute: (cell) => runInNotebook(state, cell, 'execute', report),
  restore: (cell) => runInNotebook(state, cell, 'restore', () => undefined),
  completeness,
  complete: (cursor) => complete(state.session, cursor),
  inspect: (cursor) => inspect(state.session, cursor),
};

function report(message: Report): void {
  parentPort?.postMessage(message);
}

async function answer<M extends Method>({ method, argument }: Call<M>): Promise<void> {
  try {
    report({ kind: 'answer', answer: await methods[method](argument) });
  } catch (error) {
    report({ kind: 'fault', message: reasonOf(error) });
  }
}

parentPort?.on('message', (call: Call) => void answer(call));
