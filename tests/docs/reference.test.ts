import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { amountOf, LIMITS } from '../../interpreter/language/diagnostics/limits.js';
import { families, services } from '../../interpreter/library/builtins/index.js';
import { templateDirectives } from '../../interpreter/compiler/expand/directives.js';
import { glossary } from '../../interpreter/session/glossary/index.js';
import { STRUCTURE_WORDS } from '../../interpreter/compiler/syntax/reserved-words.js';
import { OPERATOR_WORDS } from '../../interpreter/compiler/syntax/token.js';
import { Session, vocabulary } from '../../interpreter/index.js';
import { scratchFolder } from '../support/command.js';

const PAGE = new URL('../../docs/reference.md', import.meta.url);

const sections = Object.entries({
  ...families,
  'Workflow services': services,
  'Template directives': templateDirectives,
  ...glossary.sections,
}).map(([title, entries]) => ({ title, entries: entries.toSorted((a, b) => a.name.localeCompare(b.name, 'en')) }));

const code = (text) => `\`\`\`ecl\n${text}\n\`\`\``;

function page() {
  const contents = sections.map(({ title }) => `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`);
  const body = sections.flatMap(({ title, entries }) => [
    `## ${title}`,
    ...entries.flatMap(({ name, also = [], of, signatures, help, example }) => [
      `### ${[name, ...also].join(', ')}`,
      of ? `In ${of.join(', ')}: ${help}` : help,
      signatures.map((signature) => `- \`${signature.replace(/\s+/g, ' ')}\``).join('\n'),
      code(example),
    ]),
  ]);
  const introduction =
    '`npm run docs` writes this page from the records that the compiler uses. In a notebook, `%help NAME` or ' +
    'Shift+Tab shows the same, and also covers [the standard library](standard-library.md).';
  return `${['# Reference', introduction, contents.join(' · '), ...body].join('\n\n')}\n`;
}

test('docs/reference.md is current: `npm run docs` rewrites it', () => {
  if (process.env.WRITE_DOCS) writeFileSync(PAGE, page());
  expect(readFileSync(PAGE, 'utf8')).toBe(page());
});

test('the table of docs/limits.md is current: `npm run docs` rewrites it', () => {
  const rows = Object.values(LIMITS).map(({ subject, measure, most, unit, scale }) => {
    const amount = amountOf({ most: scale?.per1000Megabytes ?? most, unit });
    return [subject, measure, scale ? `${amount} †, up to ${scale.ceiling.toLocaleString('en')}` : amount];
  });
  const lines = [['Reader or matcher', 'What is measured', 'Limit'], ['', '', ''], ...rows];
  const widths = [0, 1, 2].map((column) => Math.max(...lines.map((line) => line[column].length)));
  const table = lines.map((line, index) =>
    line.map((cell, column) => cell.padEnd(widths[column], index === 1 ? '-' : ' ')),
  );
  const file = new URL('../../docs/limits.md', import.meta.url);
  const text = table.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  const current = readFileSync(file, 'utf8').replace(/^(?:\|.*\n)+/m, () => text);
  if (process.env.WRITE_DOCS) writeFileSync(file, current);
  expect(readFileSync(file, 'utf8')).toBe(current);
});

// The examples of web services need a server, and run with the tests of those.
const examples = sections.filter(({ title }) => title !== 'Web services').flatMap(({ entries }) => entries);

// The example of a word that is not supported shows what to write instead.
const unsupported = new Set(glossary.sections['Words that are not supported here']);

test.each(examples)('the example of $name runs', (entry) => {
  const { name, example, kind } = entry;
  if (!unsupported.has(entry)) expect(example.toUpperCase()).toContain(name);
  const session = new Session({ workingFolder: scratchFolder(), strict: kind !== undefined });
  const { status, diagnostics } = session.execute(example);
  expect([status, diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'runtime')]).toEqual([
    'completed',
    [],
  ]);
});

describe('no word lacks help', () => {
  const root = new URL('../../interpreter/', import.meta.url);
  const sources = (folder, extension) =>
    readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(extension))
      .map((name) => readFileSync(new URL(`${folder}/${name}`, root), 'utf8').replace(/^\s*(\/\/|\/?\*).*/gm, ''));
  const found = (texts, pattern) => texts.flatMap((text) => Array.from(text.matchAll(pattern), ([, word]) => word));
  const checkers = [...sources('library/builtins', '.ts'), ...sources('compiler/check', '.ts')];
  // The options that a built-in takes are the arguments of these calls, or are listed in a constant.
  const lists = [
    ...found(checkers, /\.(?:options|flags|has|arguments|value|find)\(([^()]*)\)/g),
    ...found(checkers, /^(?:export )?const (?:[A-Z_]*(?:OPTIONS|FLAGS|HINTS|KEYWORDS)|INHERITED)\b[^=]*= ([^;]*);/gm),
    ...found(checkers, /^ *(case '[A-Z]+'):/gm),
  ];
  const { types, ...words } = vocabulary(glossary);
  const tables = {
    ...words,
    grammar: found(sources('compiler/syntax', '.peggy'), /"([A-Z_]{2,}) "/g),
    structures: [...STRUCTURE_WORDS],
    operators: [...OPERATOR_WORDS],
    'options as checked': found(lists, /'([A-Z_][A-Z_ ]+)'/g),
    types:
      'BOOLEAN SIZE_T INTEGER2 UNSIGNED REAL4 DATA8 BITFIELD3 STRING VARSTRING9 QSTRING UNICODE_de5 VARUNICODE UTF8 DECIMAL5_2 UDECIMAL'.split(
        ' ',
      ),
  };
  const session = new Session();
  // A signature's words include those of a directive after its #, and OF is only ever half of SET OF.
  const hasHelp = (word) => [word, `#${word}`, `SET ${word}`].some((name) => session.explain(name, glossary)?.text);

  test.each(Object.entries(tables))('of the %s', (_table, list) => {
    expect(list.length).toBeGreaterThan(5);
    expect([...new Set(list)].filter((word) => !hasHelp(word))).toEqual([]);
  });

  test('the types that are tried are all that there are', () => {
    const families = types.match(/[A-Z_8]{3,}/g);
    expect(families.filter((family) => !tables.types.join(' ').includes(family))).toEqual([]);
  });
});

test('nothing but `loadGlossary` reaches the texts of the glossary', () => {
  const dist = new URL('../../dist/', import.meta.url);
  const files = readdirSync(dist).filter((name) => name.endsWith('.js'));
  const texts = files.map((name) => readFileSync(new URL(name, dist), 'utf8'));
  const holders = files.filter((_name, index) => texts[index].includes(glossary.meanings.get('LEFT OUTER')[0].help));
  expect(holders).toHaveLength(1);
  const matching = (pattern) => files.filter((_name, index) => new RegExp(pattern).test(texts[index]));
  const importers = (file) => matching(`(from|import) "./${file}"`);
  // The editor's words are worked out by the build, and no command loads them.
  const [loaded, ...others] = importers(holders[0]).filter((name) => name !== 'editor-words.js');
  expect([others, importers(loaded), importers('editor-words.js')]).toEqual([[], [], []]);
  expect(matching(`import\\("./${loaded}"\\)`)).toHaveLength(1);
});
