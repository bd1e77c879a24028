// Each limit is lowered here, so that a small input can pass it.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { Session } from '../../interpreter/index.js';
import { amountOf, fitLimitsTo, LIMITS } from '../../interpreter/language/diagnostics/limits.js';
import { persevere } from '../../interpreter/machine/network/retries.js';
import { gather } from '../../kernel/bundles/source.js';
import { transport } from '../../kernel/cluster/transport.js';
import { runProgram } from '../../kernel/commands/run.js';
import { searchHistory } from '../../kernel/jupyter/history.js';
import { scratchFolder } from '../support/command.js';
import { failure, value } from '../support/ecl.js';
import { read, sessionIn } from './storage/local-files/support.js';

const restorers = [];
afterEach(() => restorers.splice(0).forEach((restore) => restore()));

/** Gives the words by which a refusal must name the limit. */
function lower(name, most) {
  const [limit, descriptor] = [LIMITS[name], Object.getOwnPropertyDescriptor(LIMITS[name], 'most')];
  restorers.push(() => Object.defineProperty(limit, 'most', descriptor));
  return `more than the limit of ${amountOf(Object.defineProperty(limit, 'most', { value: most }))}`;
}

const A = 'a'.repeat(60);
const LONG = 'x'.repeat(3 * 2 ** 20);
const file = (layout, format) => `DATASET('~file::localhost::f', {${layout}}, ${format});`;
const parse = (grammar, options = '') =>
  `${grammar} PARSE(DATASET([{'${A}'}], {STRING s}), s, p, {MATCHTEXT(a)}${options});`;

test.each([
  ['markupRow', 100, file('STRING a', 'XML'), `<Dataset><Row><a>${LONG}</a></Row></Dataset>`, 'f has a row at byte 9'],
  ['markupRow', 100, file('STRING a', 'JSON'), `{"Row": [{"a": "${LONG}"}]}`, 'f has a row at byte 9'],
  ['markupNodes', 5, file('STRING a', 'XML'), `<Dataset><Row/><Row>${'<a/>'.repeat(5)}</Row></Dataset>`, 'at byte 15'],
  ['markupNodes', 2, file('STRING a', 'XML'), '<Dataset><Row a="" b="" c=""/></Dataset>', 'at byte 9'],
  ['markupNodes', 5, "FROMJSON({STRING a}, '[1, 2, 3, 4, 5, 6]');", '', 'The text has a row'],
  [
    'markupNodes',
    50,
    `FROMXML({STRING v {XPATH('//a//a//a')}}, '${'<a>'.repeat(12)}${'</a>'.repeat(12)}');`,
    '',
    "step 'a'",
  ],
  ['flatRow', 100, file('STRING a', 'THOR'), Buffer.from(`\0\0\0\0\xff\xff\xff\x7f${LONG}`, 'latin1'), 'at byte 4'],
  ['flatMembers', 2, file('SET OF BOOLEAN a', 'THOR'), '\0\x03\0\0\0abc', 'at byte 0'],
  ['flatMembers', 2, file('INTEGER n, DATASET({STRING0 s}, COUNT(SELF.n)) d', 'THOR'), 'AAAAAAAA', 'at byte 0'],
  ['wholeFile', 5, 'IMPORT m; m;', '', 'm.ecl has'],
  ['sourceTokens', 5, 'x := 1 + 2 + 3;', '', 'This code has'],
  ['regexSteps', 100, `REGEXFIND('^(a+)+$', '${A}!');`, '', "61 characters, '^(a+)+$'"],
  ['regexMemory', 100, `REGEXFIND('^(a+)+$', '${A}!');`, '', "61 characters, '^(a+)+$'"],
  ['regexFullSteps', 1, String.raw`REGEXREPLACE('(a+)\\1x|a', '${A}', '');`, '', String.raw`'(a+)\1x|a'`],
  ['regexBacktracks', 1000, `REGEXEXTRACT('^(a*)*$', '${A}!');`, '', 'match limit exceeded'],
  ['parseSteps', 1000, parse("PATTERN a := 'a'; PATTERN p := (a | a)* 'x';"), '', 'at character 1'],
  [
    'tomitaCopies',
    100_000,
    parse("TOKEN a := REPEAT(REPEAT('a', 0, 999), 0, 999); RULE p := a;", ', PARSE'),
    '',
    'Repeats',
  ],
  ['wildcardSteps', 100, `IMPORT Std; Std.Str.WildMatch('${A}', '*aaaaab', FALSE);`, '', 'a text of 60 characters'],
  [
    'pythonAnswer',
    1000,
    "IMPORT Python3; STRING f() := EMBED(Python3)\nreturn 'x' * 2000\nENDEMBED; f();",
    '',
    'Python gave',
  ],
])('a program is refused at %s (%#), and its session goes on', (name, most, code, content, place) => {
  const { session } = sessionIn({ f: content, 'm.ecl': 'EXPORT m := 1;' });
  session.execute('kept := 7;');
  const words = lower(name, most);
  const { message } = failure(code, session);
  expect(message).toContain(words);
  expect(message).toContain(place);
  expect(value('kept', session)).toBe(7);
});

function workbook(rows, strings = '', level = 6) {
  const links = [
    ['s', 'worksheet'],
    ['t', 'sharedStrings'],
  ].map(([id, type]) => `<Relationship Id="${id}" Type="a/${type}" Target="${id}.xml"/>`);
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="A" r:id="s"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/t.xml': `<sst>${strings}</sst>`,
    'xl/s.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  const entries = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** Changes what the archive says that its last part unpacks to. */
function claiming(size, archive) {
  archive.writeUInt32LE(size, archive.lastIndexOf('PK\x01\x02') + 24);
  return archive;
}

const ROW = '<row><c><v>1</v></c><c r="Z1"><v>2</v></c></row>';

test.each([
  ['localLine', 100, 'f.csv', `a,b\n${LONG}`, 'Line 2 of f.csv'],
  ['localCells', 3, 'f.csv', 'a,b,c,d', 'Line 1 of f.csv'],
  ['localColumns', 3, 'f.csv', 'a,b,c,d', 'f.csv'],
  ['localColumns', 3, 'f.json', '{"a": {"b": 1, "c": 2}, "d": 3}', 'f.json'],
  ['jsonText', 100, 'f.json', `[1,\n"${LONG}"]`, 'line 2, f.json has a string'],
  ['jsonText', 100, 'f.json', `[${LONG}]`, 'line 1, f.json has a value'],
  ['jsonValues', 3, 'f.json', '[[1, 2],\n[1, 2, 3]]', 'line 2, f.json has a row'],
  ['workbookBytes', 100, 'f.xlsx', workbook(ROW), 'f.xlsx has'],
  ['workbookBytes', 2000, 'f.xlsx', workbook(ROW.repeat(50)), 'xl/s.xml in f.xlsx unpacks'],
  ['workbookPacked', 200_000_000, 'f.xlsx', claiming(1.5e9, workbook(ROW)), 'bytes to 1,500,000,000'],
  ['workbookStrings', 2, 'f.xlsx', workbook(ROW, '<si/><si/><si/>'), 'xl/t.xml in f.xlsx'],
  ['workbookGaps', 50, 'f.xlsx', workbook(ROW.repeat(3)), 'By row 3'],
])('%%read refuses at %s (%#)', (name, most, path, content, place) => {
  const words = lower(name, most);
  expect(() => read(content, {}, path)).toThrow(words);
  expect(() => read(content, {}, path)).toThrow(place);
});

test('a limit on a row does not count the rows before it, nor one on cells those that are only coloured', () => {
  for (const name of ['markupNodes', 'jsonValues', 'workbookGaps']) lower(name, 10);
  expect(read(`[${'{"a": 1},'.repeat(20)} {}]`, {}, 'f.json').rows).toHaveLength(21);
  const rows = '<row><c><v>1</v></c><c r="XFD1" s="1"/></row>'.repeat(20);
  expect(read(workbook(rows, '', 0), {}, 'f.xlsx').rows).toHaveLength(20);
});

test('an archive that understates a part is not unpacked to its end', () => {
  expect(() => read(claiming(10, workbook(ROW)), {}, 'f.xlsx')).toThrow('xl/s.xml unpacks to more than the 10 bytes');
});

test('some limits follow the memory, as far as JavaScript allows', () => {
  const mostAt = (megabytes) => (fitLimitsTo(megabytes * 2 ** 20), LIMITS.markupRow.most);
  expect([500, 1000, 8000].map(mostAt)).toEqual([100_000_000, 200_000_000, 500_000_000]);
});

test('an entity is never expanded', () => {
  const entities = '<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;"><!ENTITY c SYSTEM "f">';
  const text = `<!DOCTYPE r [${entities}]><r><v>&b;&c;</v></r>`;
  expect(value(`FROMXML({STRING v}, '${text}').v`)).toBe('&b;&c;');
});

test.each(['r/a]', 'r//a[@k="1', `r/a[${'[b]'.repeat(60)}"["]/c]`])('the malformed XPATH %s is refused', (xpath) => {
  expect(failure(`FROMXML({STRING v {XPATH('${xpath}')}}, '<r/>');`).message).toContain('is not a valid XPATH');
});

test('many stars take no long time, in a file name, an XPATH or a search of history', () => {
  const stars = `${'*a'.repeat(30)}*b`;
  const session = new Session({ workingFolder: scratchFolder() });
  session.execute(`OUTPUT(DATASET([{1}], {INTEGER n}), , '~${A}');`);
  expect(value(`IMPORT Std; COUNT(Std.File.LogicalFileList('${stars}'))`, session)).toBe(0);
  expect(value(`FROMXML({STRING v {XPATH('${stars}')}}, '<r><${A}>1</${A}></r>').v`)).toBe('');
  const query = { hist_access_type: 'search', pattern: stars, n: 9, output: false };
  const cells = [A, `${A}b`].map((code, number) => ({ code, number }));
  expect(searchHistory(cells, query)).toEqual([[1, 1, `${A}b`]]);
});

test('a notebook or a bundle that is too large is refused before it is read', async () => {
  const folder = scratchFolder({ 'n.ipynb': '{"cells": []}', 'Big/a.ecl': A, 'Big/b.ecl': A });
  const [words, program] = [lower('wholeFile', 5), { file: path.join(folder, 'n.ipynb'), session: {} }];
  await expect(runProgram(program)).rejects.toThrow(`n.ipynb: it has ${words}`);
  for (const name of ['bundleBytes', 'bundleFiles']) {
    const [expected, scratch] = [`Big has ${lower(name, name === 'bundleFiles' ? 0 : 50)}`, scratchFolder()];
    expect(() => gather(path.join(folder, 'Big'), undefined, scratch)).toThrow(expected);
    expect(fs.existsSync(path.join(scratch, 'contents/b.ecl'))).toBe(false);
  }
});

test.each([
  ['identity', Buffer.from(LONG)],
  ['gzip', gzipSync('x'.repeat(2000))],
])('an answer that is too large as %s is refused, and not asked for again', async (encoding, body) => {
  let requests = 0;
  const server = http.createServer((_, response) => {
    requests++;
    response.writeHead(200, { 'Content-Encoding': encoding, Connection: 'close' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  restorers.push(() => server.close().closeAllConnections());
  const [words, { port }] = [lower('webAnswer', 1000), server.address()];
  const address = { scheme: 'http', host: '127.0.0.1', port, path: '/' };
  const request = { address, method: 'GET', headers: [['Host', '127.0.0.1']], timeout: 0, retries: 3 };
  expect([(await persevere(request)).message, requests]).toEqual([`The response has ${words}`, 1]);
  const send = transport(`http://127.0.0.1:${port}`, undefined, () => '');
  await expect(send({}, 'WsWorkunits/WUInfo.json', {}, 'json')).rejects.toThrow(`answered with ${words}`);
});
