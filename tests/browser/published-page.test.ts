// Publishes notebooks with the command line, and reads the pages in Chromium with the network off.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Browser, BrowserContext, Locator, Page } from 'playwright-core';
import { essenceOf } from '../notebooks/saved-outputs.js';
import { FOLDER, NOTEBOOKS, visibleFiles } from '../notebooks/tutorials.js';
import { command, scratchFolder } from '../support/command.js';
import { launchBrowser } from './notebook-page.js';

const SECRET = 'correct-horse-battery';
const MARKUP = '</script><img src=x onerror=alert(1)>';

const PROSE = `# Sums & <i>more</i>

<script>alert(1)</script><a href="javascript:alert(1)" onclick="alert(1)" class="cell">a link</a>
<iframe src="http://127.0.0.1:1/"></iframe><style>body { display: none }</style>

![remote](http://127.0.0.1:1/a.png) ![local](dot.svg)`;

const cellsIn = (folder: string) => ({
  macro: 'Twice(x) := FUNCTIONMACRO RETURN 2 * x; ENDMACRO;',
  use: 'Twice(21);',
  write: `OUTPUT(DATASET([{'${MARKUP}'}], {STRING words}), , '~said', OVERWRITE);`,
  read: "DATASET('~said', {STRING words}, THOR);",
  module: 'IMPORT Lib, Unused; Lib.Answer;',
  absolute: `%read ${path.join(folder, 'elsewhere', 'towns.csv')}`,
  relative: '%read ../elsewhere/towns.csv AS again',
  missing: "DATASET('~file::localhost::absent.csv', {STRING s}, CSV);",
  large: '%read large.csv',
  pipe: `PIPE('printenv API_TOKEN', {STRING s}, CSV);`,
  variable: "GETENV('API_TOKEN', 'unset');",
});

type CellName = keyof ReturnType<typeof cellsIn>;

let browser: Browser;
let context: BrowserContext;
let folder: string;
let published: ReturnType<typeof command>;
/** Whatever a page should never do. */
const mishaps: string[] = [];

const publish = (...args: string[]) => command(['publish', ...args], { cwd: folder, env: { API_TOKEN: SECRET } });
const textOf = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
/** What a page holds compressed. The first is its data, with the outputs that the kernel gave. */
const unpacked = (file: string) =>
  textOf(file)
    .match(/H4sI[\w+/=]+/g)
    .map((pack) => gunzipSync(Buffer.from(pack, 'base64')).toString());

beforeAll(async () => {
  const tutorials = Object.entries(visibleFiles(FOLDER)).map(([name, content]) => [`tutorials/${name}`, content]);
  folder = scratchFolder({
    ...Object.fromEntries(tutorials),
    'own/Lib/Answer.ecl': 'EXPORT Answer := 6 * 7;',
    'own/Lib/Private.ecl': 'EXPORT Private := 1;',
    'own/Unused.ecl': "EXPORT Unused := 'never read';",
    'own/large.csv': `n\n${'1\n'.repeat(1000)}`,
    'own/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
    'elsewhere/towns.csv': 'town\nKöln\n',
  });
  const code = Object.values(cellsIn(folder)).map((source) => ({ cell_type: 'code', source }));
  const notebook = {
    nbformat: 4,
    metadata: { tool: folder },
    cells: [{ cell_type: 'markdown', source: PROSE }, ...code],
  };
  fs.writeFileSync(path.join(folder, 'own/sums.ipynb'), JSON.stringify(notebook));
  published = publish('own/sums.ipynb', '--embed-limit', '0.001');
  expect(publish('tutorials').status).toBe(0);

  browser = await launchBrowser();
  context = await browser.newContext({
    offline: true,
    viewport: { width: 800, height: 600 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.on('request', (request) => /^(file|blob|data):/.test(request.url()) || mishaps.push(request.url()));
  context.on('weberror', (error) => mishaps.push(String(error.error())));
  context.on('console', (message) => mishaps.push(message.text()));
  context.on('dialog', (dialog) => void dialog.dismiss().then(() => mishaps.push('a script ran')));
}, 240_000);

afterEach(() => expect(mishaps.splice(0)).toEqual([]));
afterAll(() => browser?.close());

let page: Page;

async function open(address: string): Promise<void> {
  page ??= await context.newPage();
  // A change of the fragment alone would not load the page anew.
  if (address.includes('#')) await page.goto('about:blank');
  await page.goto(address.startsWith('file:') ? address : pathToFileURL(path.join(folder, address)).href);
  if (!address.endsWith('index.html')) await page.locator('.toolbar').waitFor();
}

const cell = (name: CellName) => page.locator('.cell').nth(Object.keys(cellsIn('')).indexOf(name));
const tool = (name: string) => page.locator('.toolbar').getByRole('button', { name });
const idle = () => page.locator('body:not(.busy)').waitFor();
const outputOf = (view: Locator) => view.locator('.outputs').innerText();

async function type(view: Locator, code: string): Promise<void> {
  await view.locator('.source').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
}

async function run(view: Locator, code?: string): Promise<string> {
  if (code !== undefined) await type(view, code);
  await view.locator('.run').click();
  await idle();
  return outputOf(view);
}

async function downloaded(): Promise<{ cells: { source: string[]; outputs?: never[] }[] }> {
  const [download] = await Promise.all([page.waitForEvent('download'), tool('Download').click()]);
  return JSON.parse(fs.readFileSync(await download.path(), 'utf8'));
}

describe('the site of the tutorials', () => {
  test.each(NOTEBOOKS)("runs all of %s, and gives the kernel's outputs", async (name) => {
    const file = `site/${name.replace('.ipynb', '.html')}`;
    await open(file);
    await page.locator('.output').evaluateAll((outputs) => outputs.forEach((each) => each.classList.add('published')));
    await tool('Run all').click();
    await idle();
    expect(await page.locator('.published, .note').count()).toBe(0);
    const essence = ({ cells }) => cells.flatMap(({ outputs }) => (outputs ? [outputs.map(essenceOf)] : []));
    expect(essence(await downloaded())).toEqual(essence(JSON.parse(unpacked(file)[0]).notebook));
  });

  test('has an index, links between its pages, and a playground', async () => {
    await open('site/index.html');
    expect(await page.locator('.contents a').count()).toBe(NOTEBOOKS.length + 1);
    await page.getByRole('link', { name: 'Playground' }).click();
    await page.locator('.toolbar').waitFor();
    expect(await run(page.locator('.cell'), "'play' + 'ground'")).toContain('playground');
    expect(textOf('site/1-tour.html')).toContain('href="3-macros.html"');
  });

  test('has pages that are under 3 MB with an interpreter of their own', () => {
    const script = /<script>.*<\/script>/s.exec(textOf('own/sums.html'))[0];
    const sizes = NOTEBOOKS.map((name) => Buffer.byteLength(textOf(`site/${name.replace('.ipynb', '.html')}`)));
    expect(script).toContain('Permission is hereby granted');
    expect(Buffer.byteLength(script) + Math.max(...sizes)).toBeLessThan(3e6);
  });
});

describe('publish', () => {
  test('lists the files that the page carries, and warns of what readers cannot run', () => {
    const sizeless = (text: string) =>
      text
        .replace(/ \([\d.]+ \w?B\)/g, '')
        .trim()
        .split('\n');
    expect(published.status).toBe(0);
    expect(sizeless(published.stdout)).toEqual([
      'Wrote own/sums.html.',
      'It carries 3 files, which its readers can see:',
      '  own/Lib/Answer.ecl',
      '  elsewhere/towns.csv',
      '  own/dot.svg',
    ]);
    expect(sizeless(published.stderr.replaceAll('Warning: own/sums.ipynb: ', ''))).toEqual([
      'Cell 6 holds a path or a credential of this computer, which is replaced in the page.',
      expect.stringMatching(/^Cell 8 fails, and the page shows its error: .*absent.csv does not exist/),
      'Cell 9 reads large.csv, which is too large for the page to carry, so readers cannot run it.',
      'Cell 10 uses PIPE, so readers cannot run it.',
      'Cell 11 asks for API_TOKEN. A page has no environment variables.',
      expect.stringContaining('The picture http://127.0.0.1:1/a.png is left out'),
      'A page carries up to 0.001 MB of files, which --embed-limit changes.',
    ]);
    expect(fs.existsSync(path.join(folder, 'own/.ecl-store'))).toBe(false);
  });

  test("lets in no path or credential of the author's, even compressed", () => {
    const html = textOf('own/sums.html');
    const everything = [html, ...unpacked('own/sums.html')].join();
    expect(html).toContain('looked for /notebook/absent.csv');
    for (const text of [
      path.basename(folder),
      SECRET,
      path.resolve(FOLDER, '..'),
      'Private.ecl',
      '//# sourceMappingURL',
    ])
      expect([text, everything.includes(text)]).toEqual([text, false]);
  });

  test('with --static leaves out the script and the data', () => {
    expect(publish('own/sums.ipynb', '--static', '-o', 'still.html').stdout).not.toContain('towns.csv');
    const html = textOf('still.html');
    expect(html).not.toMatch(/<script|script-src/);
    expect(html).toContain('<span class="ecl-keyword">FUNCTIONMACRO</span>');
    expect(html).toContain('Köln');
  });

  test.each([
    [['own/sums.ipynb', '-o', 'own/sums.ipynb'], 'ends in .html'],
    [['elsewhere'], 'There is no notebook of ECL in elsewhere'],
  ])('refuses %j', (args, message) => {
    expect(publish(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('a page', () => {
  beforeAll(() => open('own/sums.html'));
  afterEach(() => tool('Reset').click());

  test('keeps text as text, and can make no request', async () => {
    expect(await page.title()).toBe('Sums & more');
    const prose = await page.locator('.prose').innerHTML();
    expect(prose).not.toMatch(/script|alert|iframe|style|class=/);
    expect(await page.locator('.prose img').evaluateAll((all) => all.map((image) => image.naturalWidth))).toEqual([7]);
    expect(await run(cell('read'))).toContain(MARKUP);

    const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none'; /);
    expect(policy).not.toMatch(/connect-src|http|\*|'self'|script-src[^;]*unsafe-inline/);
  });

  test('has its files and modules, and refuses by name what needs a computer', async () => {
    await tool('Run all').click();
    await idle();
    expect(await outputOf(cell('pipe'))).toContain('***');
    expect(await page.locator('.output.error').count()).toBe(1);
    expect(await run(cell('module'))).toContain('42');
    expect(await run(cell('absolute'))).toContain('Köln');
    expect(await run(cell('relative'))).toContain('Köln');
    expect(await run(cell('pipe'), "FROMUNICODE(U'日本', 'shift_jis')")).toContain('93FA967B');
    const refusals = {
      [cellsIn('').pipe]: 'PIPE',
      "IMPORT Python; INTEGER f() := EMBED(Python, 'return 1'); f();": 'embedded Python',
      "IMPORT JavaScript; INTEGER f() := EMBED(JavaScript, '1'); f();": 'embedded JavaScript',
      'INTEGER f() := BEGINC++ return 1; ENDC++; f();': 'embedded C++',
      "HTTPCALL('http://127.0.0.1:1', 'GET', 'text/xml', {STRING s});": 'SOAPCALL or HTTPCALL',
      '%save towns towns.parquet': 'DuckDB',
      '%connect http://127.0.0.1:1': 'a cluster',
      '%bundle list': '%bundle',
    };
    for (const [code, name] of Object.entries(refusals))
      expect(await run(cell('pipe'), code)).toContain(`A page in a browser cannot use ${name}`);
    expect(await run(cell('pipe'), `${'RANDOM()+'.repeat(5000)}1`)).toContain('A browser allows less nesting');
  });

  test('compiles an edited macro, stops an endless cell, and keeps definitions and files', async () => {
    await type(cell('macro'), 'Twice(x) := FUNCTIONMACRO RETURN 2000 * x; ENDMACRO;');
    await cell('use').locator('.source').click();
    await page.keyboard.press('Shift+Enter');
    await cell('use').getByText('42000').waitFor();
    expect(await run(cell('use'), '%%expand --steps\nTwice(21);')).toMatch(/Level 1[^]*2000 \* 21/);

    await run(cell('read'));
    await type(cell('module'), 'COUNT(LOOP(DATASET([{1}], {INTEGER n}), LEFT.n > 0, ROWS(LEFT)));');
    await page.keyboard.press('Control+Enter');
    await cell('module').locator('.status:not(:empty)').waitFor();
    await tool('Stop').click();
    await idle();
    expect(await outputOf(cell('module'))).toContain('Interrupted');
    expect(await run(cell('module'), "Twice(COUNT(DATASET('~said', {STRING words}, THOR)))")).toContain('2000');
  });

  test('completes, explains and underlines', async () => {
    await type(cell('use'), 'Twi');
    await page.keyboard.press('Tab');
    await page.getByRole('option', { name: /Twice/ }).click();
    await page.keyboard.press('Shift+Tab');
    expect(await page.locator('.cm-tooltip .help').innerText()).toContain('RETURN 2 * x');
    await page.keyboard.insertText('(nothing);');
    expect(await page.locator('.cm-lintRange-error').innerText()).toContain('nothing');
  });

  test('copies a link that shows the edits and runs nothing until asked, and resets', async () => {
    await type(cell('use'), `Twice(50); '${MARKUP}';`);
    await cell('use').getByRole('button', { name: 'Add a cell' }).click();
    await page.keyboard.insertText('Twice(500);');
    await tool('Copy link').click();
    await page.getByText('Copied a link with your edits').waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());

    await open(link);
    expect(await page.getByRole('alert').innerText()).toContain('edited by whoever made the link. It has 2 cells');
    const edited = page.locator('.cell.edited');
    expect(await edited.locator('.source').allInnerTexts()).toEqual([`Twice(50); '${MARKUP}';\n`, 'Twice(500);\n']);
    expect(await page.locator('.edited .output, .busy').count()).toBe(0);
    expect(await run(edited.last())).toContain('1000');
    expect((await downloaded()).cells[3]).toMatchObject({ source: ['Twice(500);'], outputs: [{ data: {} }] });

    await tool('Reset').click();
    expect([await edited.count(), page.url().includes('#')]).toEqual([0, false]);
    expect(await run(cell('use'))).toContain('42');

    await open(link.slice(0, -20));
    expect(await page.getByRole('alert').innerText()).toContain('cannot be read');
  });

  test("reads a reader's CSV, whose table sorts", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['name,score\nAnn,3\nBo,1\n'], 'my scores.csv'));
      return transfer;
    });
    await page.locator('main').dispatchEvent('drop', { dataTransfer });
    const added = page.locator('.cell.edited');
    await added.getByText('2 rows from my scores.csv').waitFor();
    await run(added, 'my_scores');
    await added.getByRole('columnheader', { name: /score/ }).getByText('score').click();
    await added.locator('[role=row][aria-rowindex="2"]', { hasText: 'Bo' }).waitFor();
  });
});
