import { availableParallelism } from 'node:os';

const MOST_WORKERS = 8;
const BUSY_GLOBALS = `Array BigInt Boolean Buffer DataView Float64Array Infinity Int32Array JSON Map Math Number Object Set
  String Symbol Uint8Array`;

export default {
  roots: ['<rootDir>/tests'],
  // `npm run test:windows` runs the files that end in `.windows.ts`.
  testMatch: ['**/*.test.ts'],
  transform: { '\\.(ts|js|peggy|ecl|hpp|py)$': '<rootDir>/tests/support/transform.cjs' },
  // The packages named here are published only as ES modules, which jest does not load.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/|@noble/)'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // Many tests wait for a child process, so there is room for more workers than cores.
  maxWorkers: Math.min(availableParallelism() + 1, MOST_WORKERS),
  // In jest's sandbox each use of a global is a call into the host, which takes much of the time of a hot loop.
  sandboxInjectedGlobals: BUSY_GLOBALS.split(/\s+/),
  setupFilesAfterEnv: ['<rootDir>/tests/support/teardown.ts'],
  // Merely freeing a worker's heap can take the default half second on a busy machine. A leak is still reported.
  workerGracefulExitTimeout: 5000,
  testTimeout: 60_000,
};
