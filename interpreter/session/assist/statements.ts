import { tokenize } from '../../compiler/syntax/lexer.js';
import { families } from '../../library/builtins/index.js';
import { mentionsIn, piecesOf, type Piece } from '../cluster/pieces.js';

/** A top-level statement, as its tokens alone tell of it. Names are in upper case. */
export interface StatementOutline {
  readonly start: number;
  readonly end: number;
  /** Undefined where only compiling it would tell, as of a macro's call or `IMPORT *`. */
  readonly defines: readonly string[] | undefined;
  /** The names that it may use. */
  readonly mentions: readonly string[];
}

export function outlineStatements(code: string): StatementOutline[] {
  return piecesOf(tokenize({ name: '', text: code })).map((piece) => {
    const { tokens } = piece;
    const { end } = tokens.at(-1) ?? tokens[0];
    return { start: tokens[0].start, end, defines: namesDefinedBy(piece), mentions: mentionsIn(tokens) };
  });
}

function namesDefinedBy({ kind, names, tokens }: Piece): string[] | undefined {
  if (names.length > 0) return names.map(({ key }) => key);
  if (kind !== 'other' || tokens.some((token) => token.kind === 'directive')) return undefined;
  const isBuiltin = Object.values(families).some((family) => family.some(({ name }) => name === tokens[0].key));
  return isBuiltin || !tokens.some(({ key }) => key === '(') ? [] : undefined;
}
