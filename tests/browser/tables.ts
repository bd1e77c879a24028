// What a user does with live tables in real JupyterLab. `openTables` makes the page that the other functions take.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import type { JupyterLab } from '../support/jupyter-lab.js';
import { until } from '../support/processes.js';
import { notebookOf, openNotebook, runCommand } from './notebook-page.js';

const CELLS = {
  million: `million := DATASET(1000000, TRANSFORM({INTEGER n, INTEGER rest, STRING word},
    SELF.n := COUNTER, SELF.rest := COUNTER % 7, SELF.word := 'w' + (STRING)(COUNTER % 1000)));
    million;`,
  nested: `DATASET(2, TRANSFORM({INTEGER n, DATASET({INTEGER k}) kids},
    SELF.n := COUNTER, SELF.kids := DATASET(7, TRANSFORM({INTEGER k}, SELF.k := 10 * COUNTER))));`,
};

/** `folder` is the one that JupyterLab serves. */
export async function openTables(browser: Browser, lab: JupyterLab, folder: string): Promise<Page> {
  fs.writeFileSync(path.join(folder, 'tables.ipynb'), notebookOf(Object.values(CELLS)));
  const page = await openNotebook(browser, lab, 'tables.ipynb');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await runCommand(page, 'notebook:run-all-cells');
  await page.getByRole('grid').nth(1).waitFor();
  return page;
}

const outputOf = (page: Page, name: keyof typeof CELLS): Locator =>
  page
    .locator('.jp-Notebook:visible .jp-CodeCell')
    .nth(Object.keys(CELLS).indexOf(name))
    .locator('.jp-OutputArea-output');

/** The rows that can be seen whole, each as its number and its texts. */
function rowsInView(table: Locator): Promise<string[]> {
  return table.getByRole('grid').evaluate((grid) => {
    const top = grid.querySelector('thead').getBoundingClientRect().bottom;
    const bottom = grid.getBoundingClientRect().top + grid.clientHeight;
    const isInView = (box: DOMRect) => box.top > top - 2 && box.bottom < bottom + 2;
    return [...grid.querySelectorAll('[data-row]')]
      .filter((row) => isInView(row.getBoundingClientRect()))
      .map((row) => [...row.querySelectorAll('th, td')].flatMap(({ textContent }) => textContent || []).join(' '));
  });
}

/** Waits for the first row in view, or with -1 for the last, to read so. */
async function expectRow(table: Locator, place: 0 | -1, text: string): Promise<void> {
  const read = async () => (await rowsInView(table)).at(place);
  await until(async () => (await read()) === text).catch(async () => expect(await read()).toBe(text));
}

const scrollTo = (table: Locator, fraction: number): Promise<void> =>
  table.getByRole('grid').evaluate((grid, part) => void (grid.scrollTop = part * grid.scrollHeight), fraction);

const press = (table: Locator, name: string): Promise<void> => table.getByRole('button', { name, exact: true }).click();

async function copied(table: Locator, start: string): Promise<string> {
  await press(table, 'Copy as ECL');
  await table.getByText(`Copied ${start}`).waitFor();
  return table.page().evaluate(() => navigator.clipboard.readText());
}

export async function scrollToTheEnd(page: Page): Promise<void> {
  const table = outputOf(page, 'million');
  await expectRow(table, 0, '1 1 1 w1');
  await scrollTo(table, 1);
  await expectRow(table, -1, '1,000,000 1000000 1 w0');

  // Though the scroll bar is scaled, the wheel passes over no row.
  await scrollTo(table, 0.5);
  const first = async () => Number((await rowsInView(table))[0]?.split(' ')[1]);
  let row = await until(async () => Math.abs((await first()) - 500_000) < 1000 && first());
  await table.getByRole('grid').hover();
  for (let turn = 0; turn < 4; turn++) {
    await page.mouse.wheel(0, 240);
    row += 10;
    await expectRow(table, 0, `${row.toLocaleString('en')} ${row} ${row % 7} w${row % 1000}`);
  }
}

export async function sortAndFilter(page: Page): Promise<void> {
  const table = outputOf(page, 'million');
  const heading = (name: string) => table.getByRole('columnheader', { name: new RegExp(`^${name}\\b`) });
  await heading('rest').click();
  await expectRow(table, 0, '1 7 0 w7');
  await heading('n').click({ modifiers: ['Shift'], clickCount: 2 });
  await expectRow(table, 0, '1 999999 0 w999');
  await scrollTo(table, 1);
  await expectRow(table, -1, '1,000,000 6 6 w6');

  await press(table, 'Filter');
  await table.getByLabel('Filter n').fill('lots');
  await table.getByText('The filter on n needs a number').waitFor();
  await table.getByLabel('Filter n').fill('<= 3000');
  await table.getByLabel('Search').fill('W99');
  await table.getByText('33 of 1,000,000 rows').waitFor();
  await expectRow(table, 0, '1 2996 0 w996');
  expect(await copied(table, 'SORT')).toBe("SORT(million(n <= 3000, REGEXFIND('W99', word, NOCASE)), rest, -n);");

  const [download] = await Promise.all([page.waitForEvent('download'), press(table, 'CSV')]);
  expect(download.suggestedFilename()).toBe('Result_1.csv');
  expect(fs.readFileSync(await download.path(), 'utf8')).toMatch(/^n,rest,word\n2996,0,w996\n(.+\n){32}$/);
  await press(table, 'Reset');
  await expectRow(table, 0, '1 1 1 w1');
}

export async function useTheKeyboard(page: Page): Promise<void> {
  const table = outputOf(page, 'million');
  const type = async (keys: string) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await table.getByRole('grid').focus();
  await type('Control+Home ArrowUp Home Enter Enter');
  await expectRow(table, 0, '1 1000000 1 w0');
  await type('Control+End Space Shift+ArrowUp');
  await expectRow(table, -1, '1,000,000 1 1 w1');
  expect(await copied(table, 'DATASET')).toBe(
    "DATASET([\n  {2, 2, 'w2'},\n  {1, 1, 'w1'}\n], {INTEGER8 n, INTEGER8 rest, STRING word});",
  );
}

export async function foldChildRows(page: Page): Promise<void> {
  const table = outputOf(page, 'nested');
  await expectRow(table, 0, '1 1 10 20 30 40 50 … 2 more rows');
  await table.getByText('… 2 more rows').first().click();
  await expectRow(table, 0, '1 1 10 20 30 40 50 60 70');
  await table.getByTitle('Fold all child rows').click();
  expect(await rowsInView(table)).toEqual(['1 1 7 rows', '2 2 7 rows']);
}

export async function fallBackAfterRestart(page: Page): Promise<void> {
  const table = outputOf(page, 'million');
  await page.evaluate('window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()');
  await table.getByText('These are the saved rows. The kernel has been restarted since the cell ran.').waitFor();
  expect(await table.innerText()).toContain('first 100 of 1,000,000 rows');
  expect(await table.locator('tbody tr').count()).toBe(100);
  expect(await table.evaluate((node) => node.clientHeight)).toBeLessThan(600);

  // In a notebook that is opened again, it is the kernel that says why.
  await runCommand(page, 'docmanager:save');
  await runCommand(page, 'application:close');
  await runCommand(page, 'docmanager:open', { path: 'tables.ipynb' });
  await table.getByText('The kernel has been restarted, interrupted or reset since the cell ran.').waitFor();
  expect(await table.locator('tbody tr').count()).toBe(100);
}
