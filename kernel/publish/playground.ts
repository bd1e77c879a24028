import type { Notebook } from '../notebook/notebook.js';
import { PAGE_FOLDER, type Page, type PageData, type Script } from './publication.js';
import { pack } from './script.js';

export const PLAYGROUND = 'playground';

const INTRODUCTION = `# Playground

An empty page for ECL of your own. It runs in your browser, and nothing that you type or add leaves it.

**Shift+Enter** runs a cell, and \`%help\` lists what else a cell can do. **Copy link** gives an address that holds your code.`;

/** A page with one empty cell. */
export function playgroundPage(script: Script): Page {
  const notebook: Notebook = {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: { kernelspec: { display_name: 'ECL', language: 'ecl', name: 'ecl' } },
    cells: [
      { cell_type: 'markdown', source: [INTRODUCTION], metadata: {} },
      { cell_type: 'code', source: [], metadata: {}, execution_count: null, outputs: [] },
    ],
  };
  const session = { workingFolder: PAGE_FOLDER };
  const data: PageData = { name: PLAYGROUND, notebook, writers: [], needMachine: [], session, files: [], folders: [] };
  return {
    name: PLAYGROUND,
    notebook,
    notes: new Map(),
    hasIndex: true,
    link: () => undefined,
    picture: () => undefined,
    live: { script, data: pack(JSON.stringify(data)) },
  };
}
