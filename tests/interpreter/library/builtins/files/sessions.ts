import { Session } from '../../../../../interpreter/index.js';
import { run } from '../../../../support/ecl.js';
import { scratchFolder } from '../../../../support/command.js';

export const PEOPLE = `IMPORT Std;
  Person := {UNSIGNED1 id, STRING5 name, UNSIGNED1 age};
  people := DATASET([{1, 'Grace', 85}, {2, 'Ada', 36}, {3, 'Alan', 41}, {4, 'Ada', 7}], Person);`;

/** A session with a folder of its own, in which a first cell has run. */
export function sessionWith(code = PEOPLE, files = {}) {
  const folder = scratchFolder(files);
  const session = new Session({ workingFolder: folder });
  run(code, session);
  return { session, folder };
}

/** The results of a cell, without those of the files that it writes. */
export function shown(code, session) {
  const { results, diagnostics } = session.execute(code);
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  const text = (row) => row.map((value) => String(value).trimEnd()).join(' ');
  return results.flatMap(({ kind, rows }) => (kind === 'file' ? [] : rows.map(text).join(', ')));
}
