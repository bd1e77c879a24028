// Divides code into its top-level statements by the tokens alone, so that it works on ECL that only a cluster accepts.
import { opensBlock } from '../../compiler/syntax/completeness.js';
import { nesting, OPERATOR_WORDS, type Token } from '../../compiler/syntax/token.js';
import { scalarTypeNamed } from '../../language/types/names.js';

export interface Piece {
  /** A `template` is a directive that only sets a symbol. Actions, macro calls and #IF blocks are `other`. */
  readonly kind: 'definition' | 'import' | 'setting' | 'template' | 'other';
  readonly tokens: readonly [Token, ...Token[]];
  /** What a definition or an import names. */
  readonly names: readonly Token[];
}

const SETTINGS = new Set(['#OPTION', '#WORKUNIT', '#STORED', '#CONSTANT', '#LINK', '#ONWARNING', '#WEBSERVICE']);
export const DECLARING = new Set(['#DECLARE', '#UNIQUENAME', '#EXPORT', '#EXPORTXML']);
export const ASSIGNING = new Set(['#SET', '#APPEND']);
const MACROS = new Set(['MACRO', 'FUNCTIONMACRO']);
const CONTROLS = new Set(['#IF', '#LOOP', '#FOR', '#FORALL']);

export function piecesOf(tokens: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0; start < tokens.length;) {
    const end = endOfPiece(tokens, start);
    const [first, ...rest] = tokens.slice(start, end);
    if (first && first.key !== ';') pieces.push(classify([first, ...rest]));
    start = end;
  }
  return pieces;
}

function endOfPiece(tokens: readonly Token[], start: number): number {
  const first = tokens[start]?.key ?? '';
  const closesItself = SETTINGS.has(first) || isTemplate(first) || CONTROLS.has(first);
  let [brackets, blocks] = [0, 0];
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token) break;
    const previous = tokens[index - 1]?.key;
    if (MACROS.has(token.key)) index = closerOf(tokens, index, MACROS, 'ENDMACRO');
    else if (CONTROLS.has(token.key)) index = closerOf(tokens, index, CONTROLS, '#END');
    else if (brackets === 0 && previous !== '.') {
      // TYPE is also a common name for a field.
      if (opensBlock(token, tokens[index + 1]) && (token.key !== 'TYPE' || opensType(tokens, index))) blocks++;
      if (token.key === 'END') blocks--;
    }
    brackets += nesting(token);
    if (brackets > 0 || blocks > 0) continue;
    if (token.key === ';') return index + 1;
    if (closesItself && (token.key === ')' || CONTROLS.has(first)))
      return index + (tokens[index + 1]?.key === ';' ? 2 : 1);
  }
  return tokens.length;
}

function opensType(tokens: readonly Token[], index: number): boolean {
  const next = tokens[index + 1];
  return (
    tokens[index - 1]?.key === ':=' && next?.kind === 'word' && !OPERATOR_WORDS.has(next.key) && next.key !== 'END'
  );
}

/** What lies between an opener and its closer need not be balanced. */
function closerOf(tokens: readonly Token[], start: number, openers: ReadonlySet<string>, closer: string): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const key = tokens[index]?.key ?? '';
    if (openers.has(key)) depth++;
    else if (key === closer && --depth === 0) return index;
  }
  return tokens.length;
}

function isTemplate(key: string): boolean {
  return DECLARING.has(key) || ASSIGNING.has(key) || key === 'LOADXML';
}

function classify(tokens: Piece['tokens']): Piece {
  const [{ key }] = tokens;
  if (SETTINGS.has(key)) return { kind: 'setting', tokens, names: [] };
  if (isTemplate(key)) return { kind: 'template', tokens, names: [] };
  if (key === 'IMPORT') return { kind: 'import', tokens, names: importedNames(tokens) };
  const name = CONTROLS.has(key) ? undefined : definedName(tokens);
  return name ? { kind: 'definition', tokens, names: [name] } : { kind: 'other', tokens, names: [] };
}

/** The last word outside brackets before `:=`. */
function definedName(tokens: readonly Token[]): Token | undefined {
  let brackets = 0;
  let name: Token | undefined;
  for (const token of tokens) {
    if (brackets === 0 && token.key === ':=') return name?.kind === 'word' ? name : undefined;
    if (brackets === 0 && nesting(token) === 0 && token.key !== 'VOLATILE') name = token;
    brackets += nesting(token);
  }
  return undefined;
}

/** None for an import of everything in a folder. */
function importedNames(tokens: readonly Token[]): Token[] {
  if (tokens.some(({ key }) => key === '*')) return [];
  const at = (keyword: string): number => tokens.findIndex(({ key }) => key === keyword);
  if (at('AS') >= 0) return tokens.slice(at('AS') + 1, at('AS') + 2);
  const paths = tokens.slice(1, at('FROM') < 0 ? undefined : at('FROM'));
  return paths.filter(({ kind }, index) => kind === 'word' && paths[index + 1]?.key !== '.');
}

/** Whether its meaning depends on the template symbols at the place where it stood. */
export function usesSymbols({ tokens }: Piece): boolean {
  for (let index = 0; index < tokens.length; index++) {
    const { kind, key } = tokens[index] ?? tokens[0];
    if (kind === 'template' || isTemplate(key) || key === '#FOR') return true;
    if (MACROS.has(key)) index = closerOf(tokens, index, MACROS, 'ENDMACRO');
  }
  return false;
}

/** The words that may refer to a definition: all but members, and names in the course of being declared. */
export function mentionsIn(tokens: readonly Token[]): string[] {
  const mentions = tokens.filter(({ kind }, index) => {
    const previous = tokens[index - 1]?.key ?? '';
    return kind === 'word' && previous !== '.' && tokens[index + 1]?.key !== ':=' && !scalarTypeNamed(previous);
  });
  return [...new Set(mentions.map(({ key }) => key))];
}
