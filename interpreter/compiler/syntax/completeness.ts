import { tokenize } from './lexer.js';
import { nesting, type Token } from './token.js';

export type Completeness = 'complete' | 'incomplete' | 'invalid';

const BLOCK_WORDS = new Set(['RECORD', 'IFBLOCK', 'MODULE', 'INTERFACE', 'FUNCTION', 'TRANSFORM', 'TYPE', 'SERVICE']);
const OPENING_WORDS = new Set(['MACRO', 'FUNCTIONMACRO', '#IF', '#LOOP', '#FOR', '#FORALL']);
const CONTINUING_WORDS = new Set(['AND', 'OR', 'NOT', 'IN', 'BETWEEN', 'DIV', 'IMPORT', 'EXPORT', 'SHARED', 'RETURN']);

/** Whether a console should run this text or ask for another line. It judges by the tokens alone. */
export function completeness(code: string): Completeness {
  const tokens = tokenize({ name: '', text: code });
  if (tokens.some(opensForeignCode)) return 'incomplete';
  const invalid = tokens.find((token) => token.kind === 'invalid');
  if (invalid) return /^(\/\*|'''|BEGINC|EMBED)/i.test(invalid.text) ? 'incomplete' : 'invalid';
  let brackets = 0;
  let blocks = 0;
  for (const [index, token] of tokens.entries()) {
    brackets += nesting(token);
    if (brackets < 0) return 'invalid';
    if (OPENING_WORDS.has(token.key) || (brackets === 0 && opensBlock(token, tokens[index + 1]))) blocks++;
    else if (token.key === 'ENDMACRO' || token.key === '#END' || (brackets === 0 && token.key === 'END')) blocks--;
  }
  const last = tokens.at(-1);
  return brackets > 0 || blocks > 0 || (last && continues(last)) ? 'incomplete' : 'complete';
}

export function opensBlock(token: Token, next: Token | undefined): boolean {
  return BLOCK_WORDS.has(token.key) && !(token.key === 'TRANSFORM' && next?.key === '(');
}

/** Whether a token starts code in another language that is never ended. The lexer takes such code whole once it is. */
function opensForeignCode({ key }: Token, index: number, tokens: readonly Token[]): boolean {
  const keyAt = (distance: number): string => tokens[index + distance]?.key ?? '';
  if (key === 'BEGINC') return keyAt(1).startsWith('+');
  if (key !== 'EMBED' || keyAt(1) !== '(') return false;
  const rest = tokens.slice(index + 2);
  const hasBody = rest.find((token) => [',', ':', ')'].includes(token.key))?.key !== ',';
  return hasBody && !rest.some(({ kind }) => kind === 'embedded');
}

function continues(last: Token): boolean {
  return CONTINUING_WORDS.has(last.key) || (last.kind === 'punctuation' && !/^[;)\]}$*]$/.test(last.key));
}
