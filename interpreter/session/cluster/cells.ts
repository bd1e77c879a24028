import type { CellOptions } from '../api.js';
import type { Workspace } from '../workspace.js';
import { adoptCell } from './adopt.js';
import { archiveOf, type Archive } from './archive.js';
import type { Piece } from './pieces.js';

export function archiveCell(workspace: Workspace, code: string, options: CellOptions): Archive | undefined {
  const { definitions, compiler } = workspace;
  const { symbols } = workspace.view();
  const cell = workspace.begin(code, options);
  // A call of a built-in defines nothing, and may take long to compile.
  const isAction = ({ kind, tokens: [{ key }] }: Piece): boolean =>
    kind === 'other' && !key.startsWith('#') && compiler.builtins.has(key) && !definitions.originOf(key);
  return workspace.trial(() => {
    adoptCell(cell.source, cell.outer, definitions, (piece) => isAction(piece) || workspace.commit(cell, piece.tokens));
    return archiveOf(cell.source, definitions, symbols, workspace.repository.own);
  });
}

export function keepCell(workspace: Workspace, code: string, options: CellOptions): void {
  workspace.reporter.collect();
  const cell = workspace.begin(code, options);
  adoptCell(cell.source, cell.outer, workspace.definitions, ({ tokens }) => workspace.commit(cell, tokens));
}
