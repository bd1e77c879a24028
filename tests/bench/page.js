// Publishes each tutorial as a page of its own, and times the reader's first result from the opening of the file.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/test-tools.cjs';
import { here, median, printTable } from './support.js';

const WINDOW_START_MS = 1000;

/** Runs in the page. It presses Run on the first cell that has an output, as soon as there is such a button. */
function pressRun() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  const onChange = (node, action) => new MutationObserver(action).observe(node, { childList: true, subtree: true });
  globalThis.timing = new Promise((resolve) => {
    onChange(document, (_changes, observer) => {
      if (!document.querySelector('.toolbar')) return;
      observer.disconnect();
      const cell = document.querySelector('.cell:has(.output)');
      const ready = performance.now();
      const shown = () => resolve({ ready, result: performance.now(), failed: cell.querySelector('.error') !== null });
      onChange(cell.querySelector('.outputs'), () => requestAnimationFrame(shown));
      cell.querySelector('.run').click();
    });
  });
}

export async function benchPage({ home, rounds, only }) {
  const folder = path.join(home, 'pages');
  fs.cpSync(here('../../notebooks'), folder, { recursive: true });
  const names = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.ipynb') && (only?.some((each) => name.includes(each)) ?? true));
  const browser = await chromium.launch({ executablePath: findChromium() });
  const table = [];
  try {
    for (const name of names) {
      execFileSync(process.execPath, [here('../../dist/cli.js'), 'publish', name], { cwd: folder });
      const file = path.join(folder, name.replace('.ipynb', '.html'));
      const timings = [];
      for (let round = 0; round < rounds; round++) {
        // Each has a context of its own, and so nothing in any cache.
        const page = await browser.newPage({ offline: true });
        // A context comes with a new window, whose own start is no part of opening a page.
        await page.waitForTimeout(WINDOW_START_MS);
        await page.addInitScript(pressRun);
        await page.goto(pathToFileURL(file).href);
        timings.push(await page.evaluate('timing'));
        await page.close();
      }
      assert(!timings.some(({ failed }) => failed), `The first cell of ${name} fails.`);
      const times = ['ready', 'result'].map((moment) => median(timings.map((timing) => timing[moment])).toFixed(0));
      table.push([name, (fs.statSync(file).size / 1e6).toFixed(2), ...times]);
    }
  } finally {
    await browser.close();
    fs.rmSync(folder, { recursive: true });
  }
  printTable(['A published page', 'MB', 'Ready to edit, ms', 'First result, ms'], table);
}
