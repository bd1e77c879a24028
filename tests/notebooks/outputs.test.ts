// Runs each tutorial through the kernel. With REWRITE_NOTEBOOKS set, as by `npm run notebooks`, it saves the outputs.
import fs from 'node:fs';
import path from 'node:path';
import { notebookText } from '../../kernel/notebook/notebook.js';
import { type Client, withKernel } from '../kernel/client.js';
import { essenceOf, type SavedOutput, savedOutputs } from './saved-outputs.js';
import { FOLDER, NOTEBOOKS, visibleFiles } from './tutorials.js';

interface Cell {
  id: string;
  cell_type: string;
  metadata: { tags?: string[] };
  source: string[];
  execution_count?: number;
  outputs?: SavedOutput[];
}

const files = visibleFiles(FOLDER);

async function runAll(client: Client, cells: readonly Cell[]): Promise<Cell[]> {
  const done: Cell[] = [];
  for (const cell of cells) {
    if (cell.cell_type !== 'code') {
      done.push(cell);
      continue;
    }
    const { reply, published } = await client.execute(cell.source.join(''), { stop_on_error: false });
    done.push({ ...cell, execution_count: reply.execution_count, outputs: savedOutputs(published) });
  }
  return done;
}

const shown = (cells: readonly Cell[]) =>
  cells.flatMap(({ source, outputs }) => (outputs ? [{ cell: source[0], outputs: outputs.map(essenceOf) }] : []));

const proseOf = (cells: readonly Cell[]) =>
  cells.flatMap((cell) => (cell.cell_type === 'markdown' ? cell.source : [])).join('');

const fails = ({ outputs }: Cell) => outputs?.some((output) => output.output_type === 'error');
const isMeantToFail = ({ metadata }: Cell) => metadata.tags?.includes('raises-exception');

test.each(NOTEBOOKS)(
  '%s gives its saved outputs, twice in one session and once strictly, and leaves no file behind',
  async (name) => {
    const notebook: { cells: Cell[]; metadata: object } = JSON.parse(files[name].toString());
    await withKernel({ files }, async (client) => {
      const before = Object.keys(visibleFiles(client.folder));
      const first = await runAll(client, notebook.cells);
      // JupyterLab puts this in a notebook as it opens, and takes any difference for an unsaved change.
      const { language_info } = await client.request('kernel_info_request');
      const metadata = { ...notebook.metadata, language_info };
      if (process.env.REWRITE_NOTEBOOKS)
        fs.writeFileSync(path.join(FOLDER, name), notebookText({ ...notebook, metadata, cells: first }));
      else expect([metadata, shown(first)]).toEqual([notebook.metadata, shown(notebook.cells)]);
      expect(shown(first.filter(fails))).toEqual(shown(first.filter(isMeantToFail)));

      // A refusal that was only a warning the first time would now end its cell.
      await client.execute('%strict on');
      expect(shown(await runAll(client, notebook.cells))).toEqual(shown(first));

      for (const [, answer] of proseOf(notebook.cells).matchAll(/```ecl\n(.*?)```/gs)) {
        const { error, streams, tables } = await client.execute(answer);
        expect([error, streams, tables.length]).toEqual(['', '', 1]);
      }

      expect(Object.keys(visibleFiles(client.folder))).toEqual(before);
      const { values } = await client.execute('IMPORT Std; COUNT(Std.File.LogicalFileList(, TRUE, TRUE));');
      expect(values).toEqual(['0']);
    });
  },
);

// JupyterLab serves nothing outside the folder that it was opened in, such as the manual.
test.each(NOTEBOOKS)('the links of %s lead to files among the tutorials', (name) => {
  const prose = proseOf(JSON.parse(files[name].toString()).cells);
  const links = [...prose.matchAll(/\]\(([\w./-]+)[)#]/g)].map(([, target]) => target);
  expect(links).not.toEqual([]);
  expect(links.filter((target) => !(path.normalize(target) in files))).toEqual([]);
  expect(prose).not.toContain('docs/');
});
