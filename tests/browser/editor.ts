// What a user does with the editor in real JupyterLab.
import fs from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { notebookOf, runCommand } from './notebook-page.js';

const CURRENT = 'window.jupyterapp.shell.currentWidget';
const CELLS = { definitions: 'least := 10;\ndoubled := 2 * least;', output: 'OUTPUT(doubled);', typed: '' };

/** Opens the notebook in a page that JupyterLab has loaded in, since loading takes seconds. `folder` is the one it serves. */
export async function openEditor(page: Page, folder: string): Promise<void> {
  fs.writeFileSync(path.join(folder, 'editor.ipynb'), notebookOf(Object.values(CELLS)));
  fs.writeFileSync(path.join(folder, 'Rate.ecl'), 'EXPORT Rate := 0.2;');
  fs.writeFileSync(path.join(folder, 'Tax.ecl'), 'IMPORT $;\nEXPORT Tax := MODULE\n  EXPORT due := $.Rates;\nEND;');
  await runCommand(page, 'docmanager:open', { path: 'editor.ipynb' });
  await page.waitForFunction(`${CURRENT}.sessionContext.session?.kernel?.status === 'idle'`);
}

const cellOf = (page: Page, name: keyof typeof CELLS): Locator =>
  page.locator('.jp-Notebook:visible .jp-CodeCell').nth(Object.keys(CELLS).indexOf(name));

const linesOf = (editor: Locator): Promise<string[]> => editor.locator('.cm-line').allTextContents();

async function retype(page: Page, name: keyof typeof CELLS, keys: string): Promise<Locator> {
  const cell = cellOf(page, name);
  await cell.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type(keys);
  return cell;
}

export async function indentAndToggleComment(page: Page): Promise<void> {
  const cell = await retype(page, 'typed', 'r := RECORD\nSTRING20 s;\nEND;');
  await page.keyboard.press('ControlOrMeta+/');
  expect(await linesOf(cell)).toEqual(['r := RECORD', '    STRING20 s;', '// END;']);
  await page.keyboard.press('ControlOrMeta+/');
  expect((await linesOf(cell)).at(-1)).toBe('END;');
}

/** A cell of a new notebook has the focus before it has a language. */
export async function typeBeforeTheLanguageIsKnown(page: Page): Promise<void> {
  const setLanguage = (type: string) => page.evaluate(`${CURRENT}.content.widgets[2].model.mimeType = '${type}'`);
  const margin = cellOf(page, 'typed').locator('.cm-foldGutter');
  await margin.waitFor();
  await setLanguage('text/x-python');
  await margin.waitFor({ state: 'detached' });
  const cell = await retype(page, 'typed', 'early;');
  await setLanguage('text/x-ecl');
  expect(await cell.locator('.cm-lintRange-error').innerText()).toBe('early');
}

/** The name that is spelled right comes from a cell that need not have run. */
export async function seeErrorUnderlined(page: Page): Promise<void> {
  const cell = await retype(page, 'typed', 'doubled + leest;');
  const underlined = cell.locator('.cm-lintRange-error');
  await underlined.filter({ hasText: 'leest' }).hover();
  const message = page.locator('.cm-diagnostic');
  expect(await message.innerText()).toBe('Error C2167: leest is not defined.\nDid you mean least?');
  await page.mouse.move(0, 0);
  await message.waitFor({ state: 'detached' });
  await page.keyboard.press('F8');
  expect(await message.innerText()).toContain('leest is not defined.');
  await retype(page, 'typed', 'least;');
  await underlined.waitFor({ state: 'detached' });
}

export async function seeOutputGoStale(page: Page): Promise<void> {
  const output = cellOf(page, 'output');
  await retype(page, 'typed', 'least := 11;');
  await runCommand(page, 'notebook:run-all-above');
  await runCommand(page, 'notebook:hide-all-cell-outputs');
  await cellOf(page, 'typed').locator('.cm-content').click();
  await runCommand(page, 'notebook:run-cell');
  expect(await output.locator('.ecl-StaleNote').innerText()).toMatch(/^Out of date: least has been defined again\./);
  await runCommand(page, 'notebook:show-all-cell-outputs');

  await runCommand(page, 'docmanager:clone');
  await page.locator('.ecl-StaleNote').nth(1).waitFor();
  await runCommand(page, 'application:close');

  await output.locator('.cm-content').click();
  await runCommand(page, 'notebook:run-cell');
  await output.locator('.jp-OutputArea-output', { hasText: '22' }).waitFor();
  expect(await page.locator('.ecl-StaleNote').count()).toBe(0);
}

/** It leaves the notebook's tab, so it comes last. */
export async function openEclFile(page: Page): Promise<void> {
  await runCommand(page, 'docmanager:open', { path: 'Tax.ecl' });
  const editor = page.locator('.jp-FileEditor:visible');
  expect(await editor.locator('.cm-lintRange-error').innerText()).toBe('Rates');
  await editor.getByTitle('Fold line', { exact: true }).click();
  expect(await linesOf(editor)).toEqual(['IMPORT $;', 'EXPORT Tax := MODULE…END;']);

  await runCommand(page, 'launcher:create');
  await page.locator('.jp-LauncherCard:visible', { hasText: 'ECL File' }).click();
  await page.locator('.lm-TabBar-tab:has([data-icon="ecl-kernel:logo"])', { hasText: 'untitled.ecl' }).waitFor();
}
