import { stringLib } from './lib-stringlib.js';
import type { LibraryModule } from './library.js';
import { math } from './math.js';
import { str } from './str.js';
import { job, oldThorlib, thorlib } from './system/job.js';
import { log, logging } from './system/log.js';

export const libraryModules: readonly LibraryModule[] = [
  str,
  math,
  job,
  thorlib,
  log,
  // The names that older programs import.
  stringLib,
  oldThorlib,
  logging,
];
