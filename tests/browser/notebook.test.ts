// Runs a notebook in real JupyterLab, and reads the page as a user would see it.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import { FOLDER as TUTORIALS } from '../notebooks/tutorials.js';
import { scratchFolder } from '../support/command.js';
import { type JupyterLab, startJupyterLab } from '../support/jupyter-lab.js';
import { MEDALS_BY_TEAM, MEDALS_CSV, MEDALS_LAYOUT } from '../support/programs.js';
import * as editor from './editor.js';
import { launchBrowser, notebookOf, openNotebook, runCommand } from './notebook-page.js';
import * as tables from './tables.js';

const AWKWARD = '<b>bold</b>  $x$ and $y$';

const CELLS = {
  layout: MEDALS_LAYOUT,
  summary: MEDALS_BY_TEAM,
  exact: `DATASET([{'${AWKWARD}', 18446744073709551615}], {STRING words, UNSIGNED8 big});`,
  grouped: 'GROUP(SORT(athletes, team), team);',
  long: 'DATASET(1234, TRANSFORM({UNSIGNED n}, SELF.n := COUNTER));',
  profile: '%profile athletes',
  chart: '%chart bar athletes x=team',
  graph: '%graph SORT(athletes, team)',
  mistake: 'COUNT(atheltes);',
};

let folder: string;
let lab: JupyterLab;
let browser: Browser;
const pages: Record<string, Page> = {};

beforeAll(async () => {
  folder = scratchFolder({ 'medals.csv': MEDALS_CSV, 'mine.ipynb': notebookOf(Object.values(CELLS)) });
  [lab, browser] = await Promise.all([startJupyterLab(folder), launchBrowser()]);
  const page = await openNotebook(browser, lab, 'mine.ipynb');
  await runCommand(page, 'notebook:run-all-cells');
  await page.getByRole('grid').nth(3).waitFor();
  await runCommand(page, 'docmanager:save');
  pages['just run'] = page;

  // Any change made outside JupyterLab breaks the signature by which it trusts a notebook.
  const saved = JSON.parse(fs.readFileSync(path.join(folder, 'mine.ipynb'), 'utf8'));
  saved.metadata.title = 'From someone else';
  fs.writeFileSync(path.join(folder, 'theirs.ipynb'), JSON.stringify(saved));
  pages.untrusted = await openNotebook(browser, lab, 'theirs.ipynb');

  lab.setExtensionDisabled(true);
  pages['without the extension'] = await openNotebook(browser, lab, 'mine.ipynb');
  lab.setExtensionDisabled(false);
}, 180_000);

afterAll(async () => {
  await browser?.close();
  await lab?.stop();
});

const styleOf = (element: Locator, property: string) =>
  element.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);

test('`lab` has put the extension in place', async () => {
  expect(await pages['just run'].evaluate(`window.jupyterapp.isPluginActivated('ecl-kernel:versions')`)).toBe(true);
});

describe.each(['just run', 'untrusted', 'without the extension'])('a notebook that is %s', (state) => {
  async function output(cell: keyof typeof CELLS): Promise<Locator> {
    const cells = pages[state].locator('.jp-Notebook:visible .jp-CodeCell');
    const found = cells.nth(Object.keys(CELLS).indexOf(cell)).locator('.jp-OutputArea-output');
    await found.waitFor();
    return found;
  }

  test('shows a summary of a CSV file, under its names and types', async () => {
    const table = await output('summary');
    expect(await table.locator('thead th:visible:not(:empty)').allInnerTexts()).toEqual([
      'team\nSTRING3',
      'total\nUNSIGNED8',
    ]);
    expect(await table.locator('td').allInnerTexts()).toEqual(['NZL', '5', 'KEN', '1']);
    expect(await table.evaluate((node) => node.classList.contains('jp-mod-trusted'))).toBe(state !== 'untrusted');
  });

  test('keeps text as text on the left, and numbers exact on the right', async () => {
    const cells = (await output('exact')).locator('td');
    expect(await cells.allInnerTexts()).toEqual([AWKWARD, '18446744073709551615']);
    expect(await styleOf(cells.first(), 'text-align')).toBe('left');
    expect(await styleOf(cells.last(), 'text-align')).toBe('right');
  });

  test('rules off groups', async () => {
    const rows = await (await output('grouped')).locator('tbody tr').all();
    expect(await Promise.all(rows.map((row) => styleOf(row, 'border-top-width')))).toEqual(['0px', '2px', '0px']);
  });

  test('scrolls a long result, which is cut to a hundred rows unless it is live', async () => {
    const result = await output('long');
    if (state !== 'just run') {
      expect(await result.innerText()).toContain('first 100 of 1,234 rows');
      expect(await result.locator('tbody tr').count()).toBe(100);
    } else expect(await result.getByRole('grid').getAttribute('aria-rowcount')).toBe('1235');
    expect(await result.evaluate((node) => node.clientHeight)).toBeLessThan(600);
  });

  test("draws a profile's histograms", async () => {
    const bar = (await output('profile')).locator('span[title*="to under"]').first();
    expect(await bar.boundingBox()).toMatchObject({ width: 13, height: 30 });
  });

  test('draws a chart', async () => {
    const canvas = (await output('chart')).locator('.vega-embed canvas');
    expect((await canvas.boundingBox())?.height).toBeGreaterThan(280);
  });

  test('draws a dataflow', async () => {
    const picture = (await output('graph')).locator('img');
    expect(
      await picture.evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalHeight)),
    ).toBeGreaterThan(100);
  });

  test('points at a mistake', async () => {
    const error = await output('mistake');
    await error.getByText('Did you mean athletes?').waitFor();
    expect(await error.innerText()).toContain('Cell 9, line 1, column 7\n  1 | COUNT(atheltes);\n    |       ^^^^^^^^');
  });
});

describe('the editor', () => {
  let page: Page;
  beforeAll(() => editor.openEditor((page = pages['just run']), folder));
  afterAll(() => page?.close());

  test('leaves other languages alone, and checks a cell as soon as it is ECL', () =>
    editor.typeBeforeTheLanguageIsKnown(page));
  test('indents a block and toggles a comment', () => editor.indentAndToggleComment(page));
  test('underlines an error, before any cell has run', () => editor.seeErrorUnderlined(page));
  test('marks an output whose definition has changed, until it is run again', () => editor.seeOutputGoStale(page));
  test('checks and folds an .ecl file, and offers a new one', () => editor.openEclFile(page));
});

describe('a live table', () => {
  let page: Page;
  beforeAll(async () => void (page = await tables.openTables(browser, lab, folder)), 180_000);
  afterAll(() => page?.close());

  test('scrolls to the end of a million rows', () => tables.scrollToTheEnd(page));
  test('sorts, filters, searches, copies as ECL and downloads', () => tables.sortAndFilter(page));
  test('works by keyboard', () => tables.useTheKeyboard(page));
  test('folds child rows', () => tables.foldChildRows(page));
  test('falls back to its saved rows after a restart', () => tables.fallBackAfterRestart(page));
});

test('the links of the tutorials open one another, from a copy in a folder', async () => {
  fs.cpSync(TUTORIALS, path.join(folder, 'lessons'), { recursive: true });
  const page = pages.untrusted;
  await runCommand(page, 'docmanager:open', { path: 'lessons/8-rows.ipynb' });
  await page.locator('.jp-Notebook:visible').getByRole('link', { name: 'the tour' }).first().click();
  await page.waitForFunction(`window.jupyterapp.shell.currentWidget.context.path === 'lessons/1-tour.ipynb'`);
});
