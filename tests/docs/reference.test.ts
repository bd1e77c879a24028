import { readFileSync, writeFileSync } from 'node:fs';
import { families, services } from '../../interpreter/library/builtins/index.js';
import { templateDirectives } from '../../interpreter/compiler/expand/directives.js';
import { Session } from '../../interpreter/index.js';
import { scratchFolder } from '../support/command.js';

const PAGE = new URL('../../docs/reference.md', import.meta.url);

const sections = Object.entries({
  ...families,
  'Workflow services': services,
  'Template directives': templateDirectives,
}).map(([title, entries]) => ({ title, entries: entries.toSorted((a, b) => a.name.localeCompare(b.name, 'en')) }));

const code = (text) => `\`\`\`ecl\n${text}\n\`\`\``;

function page() {
  const contents = sections.map(({ title }) => `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`);
  const body = sections.flatMap(({ title, entries }) => [
    `## ${title}`,
    ...entries.flatMap(({ name, signatures, help, example }) => [
      `### ${name}`,
      help,
      signatures.map((signature) => `- \`${signature}\``).join('\n'),
      code(example),
    ]),
  ]);
  const introduction =
    '`npm run docs` writes this page from the records that the compiler uses. In a notebook, `%help NAME` or ' +
    'Shift+Tab shows the same, and also covers [the standard library](standard-library.md).';
  return `${['# Built-ins', introduction, contents.join(' · '), ...body].join('\n\n')}\n`;
}

test('docs/reference.md is current: `npm run docs` rewrites it', () => {
  if (process.env.WRITE_DOCS) writeFileSync(PAGE, page());
  expect(readFileSync(PAGE, 'utf8')).toBe(page());
});

// The examples of web services need a server, and run with the tests of those.
const examples = sections.filter(({ title }) => title !== 'Web services').flatMap(({ entries }) => entries);

test.each(examples)('the example of $name runs', ({ name, example }) => {
  expect(example.toUpperCase()).toContain(name);
  const { status, diagnostics } = new Session({ workingFolder: scratchFolder() }).execute(example);
  expect([status, diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'runtime')]).toEqual([
    'completed',
    [],
  ]);
});
