import { tokenize } from '../../compiler/syntax/lexer.js';
import { unsupported } from '../../language/diagnostics/diagnostic.js';
import type { CellOptions } from '../api.js';
import type { Cell, Workspace } from '../workspace.js';
import { adoptCell } from './adopt.js';
import { archiveOf, excerptsFor, type Archive } from './archive.js';
import { withLocalRows, type RunHere } from './local-rows.js';
import type { Piece } from './pieces.js';

export function archiveCell(
  workspace: Workspace,
  code: string,
  options: CellOptions,
  run: RunHere,
): Archive | undefined {
  const { definitions, compiler } = workspace;
  const { symbols } = workspace.view();
  const cell = workspace.begin(code, options);
  if (cell.outer().folder !== compiler.root) refuseOwnFolder(cell);
  // A call of a built-in defines nothing, and may take long to compile.
  const isAction = ({ kind, tokens: [{ key }] }: Piece): boolean =>
    kind === 'other' && !key.startsWith('#') && compiler.builtins.has(key) && !definitions.originOf(key);
  const excerpts = workspace.trial(() => {
    adoptCell(cell.source, cell.outer, definitions, (piece) => isAction(piece) || workspace.commit(cell, piece.tokens));
    return excerptsFor(cell.source, definitions, symbols);
  });
  return excerpts && archiveOf(withLocalRows(excerpts, run), workspace.repository.own);
}

/** A query stands at the root of its archive, so there `$` would lead to other files than it does here. */
function refuseOwnFolder({ source }: Cell): void {
  const folder = tokenize(source).find(({ key }) => key === '$');
  if (!folder) return;
  const hint = 'Name the folder, as in IMPORT Folder.Name, or IMPORT this file and do not run it.';
  unsupported('On a cluster, $ in a file outside the working folder', folder, hint);
}

export function keepCell(workspace: Workspace, code: string, options: CellOptions): void {
  workspace.reporter.collect();
  const cell = workspace.begin(code, options);
  adoptCell(cell.source, cell.outer, workspace.definitions, ({ tokens }) => workspace.commit(cell, tokens));
}
