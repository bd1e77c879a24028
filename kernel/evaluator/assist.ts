// Completion and inspection in a cell that may hold magics as well as ECL.
import { completeness, textOf, type Completeness, type Session } from '../../interpreter/index.js';
import type { Cursor, MimeBundle, Suggestion, Suggestions } from '../jupyter/language.js';
import { topicOf } from '../magics/help.js';
import { MAGICS } from '../magics/index.js';
import { CellError } from '../magics/magic.js';
import { magicNamed, partsOf } from '../magics/parts.js';
import { renderHelp } from '../render/help.js';

export function complete(session: Session, { code, offset }: Cursor): Suggestions {
  const lineStart = code.slice(0, offset).lastIndexOf('\n') + 1;
  const line = code.slice(lineStart, offset);
  const among = (typed: string, items: readonly Suggestion[]): Suggestions => ({
    start: offset - typed.length,
    end: offset,
    items: items.filter(({ text }) => text.toLowerCase().startsWith(typed.toLowerCase())),
  });

  const typedName = /^\s*(?:%help\s+)?(%%?[\w-]*)$/i.exec(line)?.[1];
  if (typedName !== undefined) {
    const magics = MAGICS.map(({ name, usage }) => ({ text: name, kind: 'magic', detail: usage }));
    return among(typedName, magics);
  }

  const ecl = withoutMagics(code, offset);
  const [, name = '', argument = ''] = /^\s*(\S+)\s+(.*)$/.exec(line) ?? [];
  const completeEcl = (text: string): readonly Suggestion[] =>
    session.complete(`${ecl.slice(0, lineStart)};${text}`, lineStart + 1 + text.length).items;
  const own = magicNamed(name, MAGICS)?.complete?.(argument, completeEcl);
  return own ? among(/[\w-]*$/.exec(argument)?.[0] ?? '', own) : session.complete(ecl, offset);
}

export function inspect(session: Session, { code, offset }: Cursor): MimeBundle | undefined {
  const lineStart = code.slice(0, offset).lastIndexOf('\n') + 1;
  const magic = magicNamed(/^[ \t]*(\S+)/.exec(code.slice(lineStart))?.[1] ?? '', MAGICS);
  const topic = session.inspect(withoutMagics(code, offset), offset) ?? (magic && topicOf(magic));
  return topic && renderHelp(topic);
}

/** Nothing marks the end of a cell magic's body, so a console takes lines for it up to a blank one. */
export function completenessOfCell(text: string): Completeness {
  try {
    const last = partsOf({ name: '', text }, MAGICS).at(-1);
    if (last?.kind !== 'magic') return completeness(last ? textOf(last.span) : '');
    if (!last.magic.name.startsWith('%%')) return 'complete';
    const body = textOf(last.call.body);
    return /\n[ \t]*$/.test(body) ? completeness(body) : 'incomplete';
  } catch (error) {
    if (error instanceof CellError) return 'invalid';
    throw error;
  }
}

/** Blanks each line that is a magic, keeping all offsets. The argument at the cursor is left, to be read as ECL. */
function withoutMagics(code: string, offset: number): string {
  return code.replace(/^[ \t]*(%\S+).*/gm, (line, name: string, start: number) => {
    if (!magicNamed(name, MAGICS)) return line;
    const hasCursor = start <= offset && offset <= start + line.length;
    return hasCursor ? line.replace(name, ';'.padEnd(name.length)) : ';'.padEnd(line.length);
  });
}
