import type { Browser, Page } from 'playwright-core';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/test-tools.cjs';
import type { JupyterLab } from '../support/jupyter-lab.js';

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium() });
}

/** The text of a notebook file with these code cells. */
export function notebookOf(sources: string[]): string {
  const cells = sources.map((source, index) => ({
    id: `cell-${index}`,
    cell_type: 'code',
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  }));
  const kernelspec = { name: 'ecl', display_name: 'ECL', language: 'ecl' };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells });
}

/** Opens a notebook in a window tall enough for JupyterLab to draw all its cells, and waits for its kernel. */
export async function openNotebook(browser: Browser, lab: JupyterLab, file: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1200, height: 2400 } });
  page.setDefaultTimeout(50_000);
  await page.goto(`${lab.url}lab/tree/${file}?reset&token=${lab.token}`);
  await page.waitForFunction(
    `window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'`,
  );
  return page;
}

/** Runs one of JupyterLab's commands, as its menus do, and waits for it to finish. */
export async function runCommand(page: Page, id: string, args: object = {}): Promise<void> {
  await page.evaluate(`window.jupyterapp.commands.execute('${id}', ${JSON.stringify(args)}).then(() => {})`);
}
