// Keeps the definitions of a cell that was compiled elsewhere, whether or not they compile here.
import type { Scope } from '../../compiler/check/core/scope.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import type { Source } from '../../language/diagnostics/source.js';
import type { Definitions } from '../definitions.js';
import { expansionOf } from './earlier.js';
import { piecesOf, type Piece } from './pieces.js';

/** `compile` takes a piece of the cell into the session, or else throws. */
export function adoptCell(
  source: Source,
  outer: () => Scope,
  definitions: Definitions,
  compile: (piece: Piece) => unknown,
): void {
  for (const piece of piecesOf(tokenize(source))) {
    if (unlessItFails(() => compile(piece))) continue;
    const unit = definitions.newUnit(source, outer, piece.tokens);
    // A macro call can often be expanded though what it yields is not supported.
    const isIndirect = piece.kind === 'other';
    const yielded = isIndirect ? (unlessItFails(() => expansionOf(unit, definitions)) ?? []) : [piece];
    unit.hasActions = yielded.some(({ kind }) => kind === 'other' || kind === 'setting');
    if (yielded.some(isStanding)) definitions.addStanding(unit);
    for (const { kind, names } of yielded) definitions.addUnread(unit, names, kind === 'import');
  }
}

/** Not even a limit or a fault of this compiler may keep code from the cluster. It shows if the code is used here. */
function unlessItFails<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Whether later cells may need it without naming it. A plugin brings its members with it. */
function isStanding({ kind, names }: Piece): boolean {
  const hasUnknownNames = names.length === 0 || names.some(({ key }) => key.startsWith('LIB_'));
  return kind === 'setting' || (kind === 'import' && hasUnknownNames);
}
