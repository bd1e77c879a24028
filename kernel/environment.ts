import path from 'node:path';
import type { SessionOptions } from '../interpreter/index.js';

/** Completes a session's options from ECL_STORE and ECL_PATH. Those given come first. */
export function withEnvironment(options: SessionOptions): SessionOptions {
  const store = options.store ?? process.env.ECL_STORE;
  const importPaths = [...(options.importPaths ?? []), ...(process.env.ECL_PATH?.split(path.delimiter) ?? [])];
  return {
    ...options,
    store: store ? path.resolve(store) : undefined,
    importPaths: importPaths.filter(Boolean).map((folder) => path.resolve(folder)),
  };
}
