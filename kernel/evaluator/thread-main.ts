// The thread of the evaluator process on which the session lives.
import { parentPort } from 'node:worker_threads';
import { completeness } from '../../interpreter/index.js';
import { CellRun, newState } from './cell.js';
import type { Call, Calls, Method, Report } from './protocol.js';

const state = newState();

type Answer<M extends Method> = Calls[M]['answer'] | Promise<Calls[M]['answer']>;

const methods: { [M in Method]: (argument: Calls[M]['argument']) => Answer<M> } = {
  execute: (cell) => new CellRun(state, cell, 'execute', report).run(),
  restore: (cell) => new CellRun(state, cell, 'restore', () => undefined).run(),
  completeness,
};

function report(message: Report): void {
  parentPort?.postMessage(message);
}

function answer<M extends Method>({ method, argument }: Call<M>): Answer<M> {
  return methods[method](argument);
}

parentPort?.on('message', (call: Call) => {
  void Promise.resolve(answer(call)).then((value) => report({ kind: 'answer', answer: value }));
});
