// The thread of the evaluator process on which the session lives.
import { parentPort } from 'node:worker_threads';
import { completeness, Session } from '../../interpreter/index.js';
import { withEnvironment } from '../environment.js';
import { executeCell, restoreCell } from './cell.js';
import type { Call, Calls, Method, Report } from './protocol.js';

const session = new Session(withEnvironment({}));

const methods: { [M in Method]: (argument: Calls[M]['argument']) => Calls[M]['answer'] } = {
  execute: (cell) => executeCell(session, cell, report),
  restore: (cell) => restoreCell(session, cell),
  completeness,
};

function report(message: Report): void {
  parentPort?.postMessage(message);
}

function answer<M extends Method>({ method, argument }: Call<M>): Calls[M]['answer'] {
  return methods[method](argument);
}

parentPort?.on('message', (call: Call) => report({ kind: 'answer', answer: answer(call) }));
