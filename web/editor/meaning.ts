// What a word is, judged by the tokens beside it. ECL reserves few words: `count` and `type` are also common fields.
import type { Kind } from './nodes.js';
import type { Token } from './scanner.js';
import { WORDS } from './words.js';

const KEYWORDS = new Set([...WORDS.keywords, ...WORDS.values]);
const BUILTINS = new Set(WORDS.builtins);
const OPTIONS = new Set(WORDS.options);
const DIRECTIVES = new Set(WORDS.directives);
const TYPE = new RegExp(WORDS.types);

/** A token and its neighbours, comments apart. */
export interface Place {
  readonly token: Token;
  /** The token as it is written. */
  readonly text: string;
  readonly before: Token | undefined;
  /** The token so many places further on. */
  readonly after: (distance?: number) => Token | undefined;
}

export function kindAt({ token: { kind, key }, text, before, after }: Place): Kind {
  if (kind === 'Directive') return DIRECTIVES.has(key) || key === '#$' ? kind : 'Name';
  if (kind !== 'Name' || before?.key === '.') return kind;
  if (TYPE.test(key)) return 'Type';
  if (key === 'SET' && after()?.key === 'OF') return 'Type';
  if (key === 'OF' && before?.key === 'SET') return 'Type';
  if (KEYWORDS.has(key) || key === 'EMBED') return 'Keyword';
  // A word that could be a name is taken for ECL's own where it is called, or written in capitals.
  const isMeant = text === key || after()?.key === '(';
  return isMeant && (BUILTINS.has(key) || OPTIONS.has(key)) ? 'Builtin' : 'Name';
}

/** The word that ends the block structure which starts here, if one does. */
export function closerAt({ token, before, after }: Place): string | undefined {
  if (before?.key === '.') return undefined;
  const next = after();
  switch (token.key) {
    case 'MODULE':
    case 'INTERFACE':
    case 'FUNCTION':
    case 'IFBLOCK':
      return 'END';
    case 'RECORD':
      return isRecordBlock(before, after) ? 'END' : undefined;
    case 'TRANSFORM':
      return next?.key === '(' ? undefined : 'END';
    case 'TYPE':
    case 'SERVICE':
      return before?.key === ':=' && startsMember(next) ? 'END' : undefined;
    case 'MACRO':
    case 'FUNCTIONMACRO':
      return 'ENDMACRO';
    case 'BEGINC++':
      return 'ENDC++';
    case '#IF':
    case '#LOOP':
    case '#FOR':
    case '#FORALL':
      return '#END';
    default:
      return undefined;
  }
}

/** RECORD is only a word in `SORT(ds, RECORD, LOCAL)`, `DEDUP(ds, WHOLE RECORD)` and `f(VIRTUAL RECORD r)`. */
function isRecordBlock(before: Token | undefined, after: Place['after']): boolean {
  if (before?.key === ':=') return true;
  if (before?.key === 'VIRTUAL' || before?.key === 'WHOLE' || after()?.key === ')') return false;
  return after()?.key !== ',' || /^(MAXLENGTH|MAXSIZE|LOCALE|PACKED)$/.test(after(2)?.key ?? '');
}

function startsMember(next: Token | undefined): boolean {
  if (!next || next.key === ':' || next.kind === 'Directive') return true;
  return next.kind === 'Name' && !/^(AND|OR|NOT|IN|BETWEEN|DIV|END|ENDMACRO)$/.test(next.key);
}
