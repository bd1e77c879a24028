export default {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.(ts|js|peggy|ecl|hpp|py)$': '<rootDir>/tests/support/transform.cjs' },
  // The packages named here are published only as ES modules, which jest does not load.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/)'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // Many tests wait for a child process, so even a small machine has room for a worker on each core.
  maxWorkers: '100%',
  testTimeout: 60_000,
};
