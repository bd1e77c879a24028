import fc from 'fast-check';
import { expectAgreement } from './engines.js';
import { program } from './pipelines.js';
import { largeProgram, smallProgram } from './structured-pipelines.js';

// ECL_RUNS and ECL_SEED make a longer search.
const runs = Number(process.env.ECL_RUNS ?? 120);
const seed = Number(process.env.ECL_SEED ?? 1);

test.each([
  ['flat', program, 1],
  ['structured', smallProgram, 0.3],
])(
  '%s pipelines give the same rows in the same order under both engines',
  (_kind, programs, share) => {
    const numRuns = Math.ceil(runs * share);
    let wholly = 0;
    const property = fc.property(programs, fc.constantFrom(undefined, 3), (code, rowLimit) => {
      const { seen, fallbacks } = expectAgreement(code, {}, { rowLimit });
      if (seen.status === 'completed' && fallbacks.length === 0) wholly++;
    });
    fc.assert(property, { seed, numRuns });
    expect(wholly / numRuns).toBeGreaterThan(0.7);
  },
  3_600_000,
);

test('and so they do on data that is large enough for DuckDB to be chosen, and to use several threads', () => {
  for (const code of fc.sample(largeProgram, { seed, numRuns: Math.ceil(runs / 60) }))
    expect(expectAgreement(code, { engine: 'auto' }).seen.status).toBe('completed');
}, 3_600_000);
