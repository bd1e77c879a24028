// The thread of the evaluator process on which the session lives.
import { parentPort, workerData } from 'node:worker_threads';
import { nodePlatform } from '../node-platform.js';
import { answerer } from './answer.js';
import { newState } from './cell.js';
import type { Report, Setup } from './protocol.js';

const { session } = workerData as Setup;

function report(message: Report): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', answerer(newState(session, nodePlatform), report));
