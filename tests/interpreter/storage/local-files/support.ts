import { zipSync } from 'fflate';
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

export function workbook(sheets: Record<string, string>, properties = '') {
  const names = Object.keys(sheets);
  const links = [...names.map((_, n) => ['worksheet', `s${n}`]), ['sharedStrings', 'strings'], ['styles', 'styles']];
  const parts = {
    'xl/workbook.xml': `<x:workbook>${properties}<x:sheets>${names.map((name, n) => `<x:sheet name="${name}" r:id="s${n}"/>`).join('')}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.map(([type, id]) => `<Relationship Id="${id}" Type="a/${type}" Target="/xl/${id}.xml"/>`).join('')}</Relationships>`,
    'xl/strings.xml':
      '<sst><si><t>a</t></si><si><r><t>Kö</t></r><r><t>ln_x0021_</t></r><rPh><t>no</t></rPh></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
      <cellXfs>${[0, 14, 22, 46, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, n) => [`xl/s${n}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]))));
}
