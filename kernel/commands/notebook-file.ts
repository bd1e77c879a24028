// Reads the ECL cells of a notebook: Jupyter's `.ipynb`, or the `.eclnb` of the ECL extension for VS Code.
import * as v from 'valibot';
import { CommandError, reasonOf } from '../command-error.js';
import type { Cell } from '../jupyter/language.js';

export interface NotebookCell extends Cell {
  /** Whether the run goes on if it fails. */
  readonly mayFail: boolean;
  /** Whether later cells are not to see its definitions. */
  readonly isPrivate: boolean;
}

type Unnumbered = Omit<NotebookCell, 'number'>;

const Text = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((lines) => [lines].flat().join('')),
);

const JupyterNotebook = v.object({
  nbformat: v.literal(4, 'only version 4 of the format is read'),
  metadata: v.optional(v.object({ kernelspec: v.optional(v.object({ language: v.optional(v.string()) })) })),
  cells: v.array(
    v.object({
      cell_type: v.picklist(['code', 'markdown', 'raw']),
      source: Text,
      metadata: v.optional(v.object({ tags: v.optional(v.array(v.string())) })),
    }),
  ),
});

const EclNotebook = v.object({
  nodes: v.array(v.object({ mode: v.string(), value: v.string(), private: v.nullish(v.boolean(), false) })),
});

/** What the extension's first releases wrote. */
const EarlyEclNotebook = v.array(v.object({ language: v.string(), value: v.string() }));

/** The cells are numbered as "Run All" would number them. */
export function readNotebook(file: string, text: string): NotebookCell[] {
  try {
    if (text.trim() === '') throw new Error('the file is empty');
    const json: unknown = JSON.parse(text);
    const cells = /\.ipynb$/i.test(file) ? jupyterCells(json) : extensionCells(json);
    return cells.filter(({ code }) => code.trim() !== '').map((cell, index) => ({ ...cell, number: index + 1 }));
  } catch (error) {
    const [issue] = v.isValiError(error) ? error.issues : [];
    const reason = issue ? `${v.getDotPath(issue) ?? 'at the top'}: ${issue.message}` : reasonOf(error);
    throw new CommandError(`Cannot read the notebook ${file}: ${reason}.`);
  }
}

function jupyterCells(json: unknown): Unnumbered[] {
  const { metadata: notebook, cells } = v.parse(JupyterNotebook, json);
  const language = notebook?.kernelspec?.language ?? 'ecl';
  if (language.trim().toLowerCase() !== 'ecl') throw new Error(`its language is ${language}, not ECL`);
  return cells
    .filter(({ cell_type: type, metadata }) => type === 'code' && !metadata?.tags?.includes('skip-execution'))
    .map(({ source, metadata }) => ({
      code: source,
      mayFail: metadata?.tags?.includes('raises-exception') ?? false,
      isPrivate: false,
    }));
}

function extensionCells(json: unknown): Unnumbered[] {
  const nodes = Array.isArray(json)
    ? v.parse(EarlyEclNotebook, json).map(({ language, value }) => ({ mode: language, value, private: false }))
    : v.parse(EclNotebook, json).nodes;
  return nodes
    .filter(({ mode }) => mode.trim().toLowerCase() === 'ecl')
    .map((node) => ({ code: node.value, mayFail: false, isPrivate: node.private }));
}
