// Reads a notebook of ECL: Jupyter's `.ipynb`, or the `.eclnb` of the ECL extension for VS Code.
import * as v from 'valibot';
import { linesOf, type Notebook, type SavedCell } from './notebook.js';

const Text = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((lines) => linesOf([lines].flat().join(''))),
);

const JupyterNotebook = v.object({
  nbformat: v.literal(4, 'only version 4 of the format is read'),
  nbformat_minor: v.optional(v.number(), 0),
  metadata: v.optional(
    v.looseObject({ kernelspec: v.optional(v.looseObject({ language: v.optional(v.string()) })) }),
    {},
  ),
  cells: v.array(
    v.object({
      cell_type: v.picklist(['code', 'markdown', 'raw']),
      id: v.optional(v.string()),
      source: Text,
      metadata: v.optional(v.looseObject({ tags: v.optional(v.array(v.string())) }), {}),
      attachments: v.optional(v.unknown()),
    }),
  ),
});

const EclNotebook = v.object({
  nodes: v.array(v.object({ mode: v.string(), value: v.string(), private: v.nullish(v.boolean(), false) })),
});

/** What the extension's first releases wrote. */
const EarlyEclNotebook = v.array(v.object({ language: v.string(), value: v.string() }));

/** From this version of the format on, every cell has an id. */
const MINOR_WITH_IDS = 5;

const CELL_TYPES = new Map<string, SavedCell['cell_type']>([
  ['ecl', 'code'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
]);

/** Its message says what is wrong with the text. */
export class NotebookError extends Error {}

/** Saved outputs are left out. The file's name tells the format. */
export function parseNotebook(file: string, text: string): Notebook {
  if (text.trim() === '') throw new NotebookError('the file is empty');
  try {
    const json: unknown = JSON.parse(text);
    return withIds(/\.ipynb$/i.test(file) ? fromJupyter(json) : fromExtension(json));
  } catch (error) {
    if (error instanceof SyntaxError) throw new NotebookError(error.message);
    if (!v.isValiError(error)) throw error;
    const [issue] = error.issues;
    throw new NotebookError(`${v.getDotPath(issue) ?? 'at the top'}: ${issue.message}`);
  }
}

function fromJupyter(json: unknown): Notebook {
  const notebook = v.parse(JupyterNotebook, json);
  const language = notebook.metadata.kernelspec?.language ?? 'ecl';
  if (language.trim().toLowerCase() !== 'ecl') throw new NotebookError(`its language is ${language}, not ECL`);
  return notebook;
}

function fromExtension(json: unknown): Notebook {
  const nodes = Array.isArray(json)
    ? v.parse(EarlyEclNotebook, json).map(({ language, value }) => ({ mode: language, value, private: false }))
    : v.parse(EclNotebook, json).nodes;
  const cells = nodes.map((node) => ({
    cell_type: CELL_TYPES.get(node.mode.trim().toLowerCase()) ?? 'raw',
    source: linesOf(node.value),
    metadata: node.private ? { private: true } : {},
  }));
  return { nbformat: 4, nbformat_minor: MINOR_WITH_IDS, metadata: {}, cells };
}

function withIds(notebook: Notebook): Notebook {
  if (notebook.nbformat_minor < MINOR_WITH_IDS) return notebook;
  const taken = new Set(notebook.cells.map(({ id }) => id));
  let count = 0;
  const newId = (): string => {
    while (taken.has(`cell-${++count}`));
    return `cell-${count}`;
  };
  return { ...notebook, cells: notebook.cells.map((cell) => ({ ...cell, id: cell.id ?? newId() })) };
}
