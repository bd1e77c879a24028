/** The part of `index.ts` that needs Node.js. A bundle for a browser must use none of it. */
import { explainSql } from './engines/duckdb/plans/explain.js';
import { handOver } from './engines/duckdb/plans/hand-over.js';
import type { Machine } from './machine/machine.js';
import { nodeMachine } from './machine/node.js';
import type { SessionOptions } from './session/api.js';
import { PortableSession } from './session/session.js';

export { cacheFolder } from './machine/cache-folder.js';
export { renameWithRetries } from './machine/disk.js';
export { pythonOnPath } from './machine/processes/find-python.js';
export { nodeMachine };

/** A session on this computer, in which DuckDB takes over large data. */
export class Session extends PortableSession {
  constructor(options: SessionOptions = {}, machine: Machine = nodeMachine) {
    super(options, machine, { handOver, explain: explainSql });
  }
}
