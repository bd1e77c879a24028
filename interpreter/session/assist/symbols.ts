// Completes template symbols: `%name%`, `%'name'%`, and the first argument of #SET and its like.
import { FIELD_ATTRIBUTES } from '../../compiler/expand/export-xml.js';
import { SymbolScope } from '../../compiler/expand/symbols.js';
import { nesting, type Token } from '../../compiler/syntax/token.js';
import type { Completion, Completions } from './complete.js';
import type { Cursor } from './cursor.js';

const DECLARERS = new Set(['#DECLARE', '#UNIQUENAME']);
const TAKERS = new Set(['#SET', '#APPEND', '#EXPORT', '#UNIQUENAME']);

/** Each way in which a reference can open, with what closes it. */
const CLOSERS: Readonly<Record<string, string>> = { '%': '%', "%'": "'%", '%{': '}%', "%'{": "}'%" };

/** Undefined where no symbol fits, since a percent sign may also be that of a remainder. */
export function completeSymbol(cursor: Cursor): Completions | undefined {
  const { offset, source, token, before } = cursor;
  if (cursor.isInComment) return undefined;
  const [written = '', opener = '', typed = ''] = /(%'?\{?)([\w@]*)$/.exec(source.text.slice(0, offset)) ?? [];
  const start = offset - written.length;
  // The sign must not lie within a string, or be the one that closes a reference.
  const holder = [token, before.at(-1)].find((each) => each && each.start < start && start < each.end);
  if (opener !== '' && !holder) {
    const attributes = before.some(({ key }) => key === '#EXPORTXML') ? FIELD_ATTRIBUTES : [];
    const names = [
      ...symbolsAt(cursor),
      ...attributes.map((name): Completion => ({ text: `@${name}`, kind: 'symbol' })),
    ];
    const items = startingWith(typed, names).map((item) => ({
      ...item,
      text: opener + item.text + (CLOSERS[opener] ?? ''),
    }));
    const end = token?.kind === 'template' && token.start === start ? token.end : offset;
    return items.length > 0 ? { start, end, items } : undefined;
  }
  if (cursor.keyAt(-1) !== '(' || !TAKERS.has(cursor.keyAt(-2))) return undefined;
  const wordStart = token?.start ?? offset;
  return {
    start: wordStart,
    end: offset,
    items: startingWith(source.text.slice(wordStart, offset), symbolsAt(cursor)),
  };
}

function startingWith(typed: string, items: readonly Completion[]): Completion[] {
  return items.filter(({ text }) => text.toUpperCase().startsWith(typed.toUpperCase()));
}

/** The code above is searched and not expanded, since the body of a macro is not read until it is called. */
function symbolsAt({ before, view }: Cursor): Completion[] {
  const session = SymbolScope.restore(view.symbols);
  const declared = before.flatMap(({ key }, index) => (DECLARERS.has(key) ? declaredBy(key, before, index + 1) : []));
  const symbols = new Map<string, Completion>();
  for (const text of session.names())
    symbols.set(text.toUpperCase(), { text, kind: 'symbol', detail: session.valueOf(text)?.slice(0, 60) });
  for (const { key, text } of declared) symbols.set(key, { text, kind: 'symbol' });
  return [...symbols.values()].sort((a, b) => a.text.localeCompare(b.text));
}

/** `opener` is the index of the bracket after the directive. */
function declaredBy(directive: string, tokens: readonly Token[], opener: number): Token[] {
  const closer = tokens.findIndex((token, index) => index > opener && nesting(token) < 0);
  const words = tokens.slice(opener, Math.max(opener, closer)).filter(({ kind }) => kind === 'word');
  return directive === '#DECLARE' ? words : words.slice(0, 1);
}
