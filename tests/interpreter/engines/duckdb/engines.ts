import { Session } from '../../../../interpreter/index.js';
import { plainResult } from '../../../support/ecl.js';

/** What a cell gives in a session, with the operators that left DuckDB. */
export function outcome(session, code, options = {}) {
  const fallbacks = [];
  const { results, diagnostics, status, operators } = session.execute(code, {
    ...options,
    onFallback: (fallback) => fallbacks.push(fallback),
  });
  const answers = results.map((result) => ({ count: result.count, rows: plainResult(result) }));
  return { seen: { status, answers, messages: diagnostics.map(({ message }) => message) }, fallbacks, operators };
}

/** A query may decline a value, but SQL that DuckDB cannot bind is a fault that the fallback would hide. */
const EXPECTED = /^SQL has no exact form|left to JavaScript|^(Conversion|Out of Range) Error|failed after it had given/;

/** Runs a cell in JavaScript and under another engine, by default `duckdb`, and expects the same of each. */
export function expectAgreement(code, sessionOptions = {}, options = {}) {
  const [js, duckdb] = ['js', sessionOptions.engine ?? 'duckdb'].map((engine) =>
    outcome(new Session({ ...sessionOptions, engine }), code, options),
  );
  expect(duckdb.seen).toEqual(js.seen);
  expect(duckdb.fallbacks.filter(({ reason }) => !EXPECTED.test(reason))).toEqual([]);
  return duckdb;
}
