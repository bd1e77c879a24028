import { Session } from '../../../../../interpreter/index.js';
import { plainResult } from '../../../../support/ecl.js';

/** Defines `say`, which adds a line to the result `log`. */
export const LOG = "say(STRING text) := OUTPUT(DATASET([{text}], {STRING line}), NAMED('log'), EXTEND);\n";

/** How a cell ended, with the lines that it logged and all its messages. */
export function logged(code, session = new Session()) {
  const { status, results, diagnostics } = session.execute(LOG + code);
  const log = results.find(({ name }) => name === 'log');
  return {
    status,
    lines: log ? plainResult(log).map(({ line }) => line) : [],
    messages: diagnostics.map(({ message }) => message),
  };
}

/** A cell's results by name. */
export function named(code, session = new Session()) {
  const { results, diagnostics } = session.execute(code);
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(results.map((result) => [result.name, plainResult(result)]));
}
