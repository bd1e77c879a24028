import { Session, typeName } from '../../../../interpreter/index.js';
import { scratchFolder } from '../../../support/command.js';
import { run, value } from '../../../support/ecl.js';

export function sessionIn(files = {}, options = {}) {
  const folder = scratchFolder(files);
  return { folder, session: new Session({ workingFolder: folder, ...options }) };
}

/** Declares a file as `t`, runs that ECL, and gives what comes of it. */
export function readIn(session, path, hints = {}) {
  const { ecl, notes, rowCount } = session.declareFile(path, 't', hints);
  run(ecl, session);
  const rows = value('t', session);
  expect(rows).toHaveLength(rowCount);
  const { fields } = session.execute('t', { rowLimit: 1 }).results[0].record;
  const layout = fields.map(({ name, type }) => `${typeName(type)} ${name}`).join(', ');
  return { session, ecl, notes: notes.join('\n'), rows, layout, values: rows.flatMap(Object.values) };
}

export function read(content, hints = {}, name = 'data.csv') {
  const { session, folder } = sessionIn({ [name]: content });
  return { folder, ...readIn(session, name, hints) };
}

export function save(session, dataset, path) {
  return session.execute(`OUTPUT(${dataset}, NAMED('saved'));`, { save: { result: 'saved', path } });
}
