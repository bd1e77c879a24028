import path from 'node:path';
import type { EngineName, SessionOptions } from '../interpreter/index.js';
import { bundleFolders } from './bundles/folders.js';
import { CommandError } from './command-error.js';

/** Completes a session's options from ECL_STORE, ECL_PATH and ECL_ENGINE, and adds the bundles. Those given come first. */
export function withEnvironment(options: SessionOptions): SessionOptions {
  const store = options.store ?? process.env.ECL_STORE;
  const importPaths = [...(options.importPaths ?? []), ...(process.env.ECL_PATH?.split(path.delimiter) ?? [])];
  return {
    ...options,
    engine: options.engine ?? engineSetting(),
    store: store ? path.resolve(store) : undefined,
    importPaths: [...importPaths.filter(Boolean).map((folder) => path.resolve(folder)), ...bundleFolders()],
  };
}

export function engineSetting(): EngineName | undefined {
  const setting = process.env.ECL_ENGINE;
  const engine = (['auto', 'js', 'duckdb'] as const).find((name) => name === setting);
  if (setting && !engine) throw new CommandError(`ECL_ENGINE must be auto, js or duckdb, but is "${setting}".`);
  return engine;
}
