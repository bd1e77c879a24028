// The thread of the evaluator process on which the session lives.
import { parentPort, workerData } from 'node:worker_threads';
import { nodePlatform } from '../node-platform.js';
import { watchedPlatform } from '../publish/watched-platform.js';
import { answerer } from './answer.js';
import { newState } from './cell.js';
import type { Report, Setup } from './protocol.js';

const { session, watchedBytes } = workerData as Setup;

function report(message: Report): void {
  parentPort?.postMessage(message);
}

const platform =
  watchedBytes === undefined
    ? nodePlatform
    : watchedPlatform(nodePlatform, watchedBytes, (use) => report({ kind: 'use', use }));

parentPort?.on('message', answerer(newState(session, platform), report));
