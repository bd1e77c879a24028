// Completion and inspection in a cell that may hold magics as well as ECL.
import {
  completeness,
  loadGlossary,
  textOf,
  type Completeness,
  type PortableSession,
} from '../../interpreter/index.js';
import type { Cursor, MimeBundle, Suggestion, Suggestions } from '../jupyter/language.js';
import { help, topicOf } from '../magics/help.js';
import { MAGICS } from '../magics/index.js';
import { CellError, type NotebookState } from '../magics/magic.js';
import { magicNamed, partsOf } from '../magics/parts.js';
import { completePath } from '../magics/paths.js';
import { keywords } from '../magics/words.js';
import { renderHelp } from '../render/help.js';

export async function complete(state: NotebookState, { code, offset }: Cursor): Promise<Suggestions> {
  const { session } = state;
  const glossary = await loadGlossary();
  const lineStart = code.slice(0, offset).lastIndexOf('\n') + 1;
  const line = code.slice(lineStart, offset);
  const among = (typed: string, items: readonly Suggestion[]): Suggestions => ({
    start: offset - typed.length,
    end: offset,
    items: items.filter(({ text }) => text.toLowerCase().startsWith(typed.toLowerCase())),
  });

  const typedName = /^\s*(?:%help\s+)?(%%?[\w-]*)$/i.exec(line)?.[1];
  if (typedName !== undefined) {
    // A line may also begin with a template symbol.
    const ecl = session.complete(withoutMagics(code.slice(0, lineStart), -1) + line, offset).items;
    const magics = MAGICS.map(({ name, usage }) => ({ text: name, kind: 'magic', detail: usage }));
    return among(typedName, [...ecl.filter(({ kind }) => kind === 'symbol'), ...magics]);
  }

  const ecl = withoutMagics(code, offset);
  const [, name = '', argument = ''] = /^\s*(\S+)\s+(.*)$/.exec(line) ?? [];
  const magic = magicNamed(name, MAGICS);
  const word = /[\w-]*$/.exec(argument)?.[0] ?? '';
  const flags = among(word, keywords(...new Set(magic?.usage.match(/--\w+/g))));
  if (/(^|\s)-[\w-]*$/.test(argument) && flags.items.length > 0) return flags;
  const paths = magic?.path && completePath(argument, magic.path, state);
  if (paths) return among(paths.typed, paths.items);

  const completeEcl = (text: string): readonly Suggestion[] =>
    session.complete(`${ecl.slice(0, lineStart)};${text}`, lineStart + 1 + text.length, glossary).items;
  if (magic === help && !argument.includes('.')) {
    const terms = among(argument, keywords(...glossary.meanings.keys())).items;
    const names = new Map([...terms, ...completeEcl(argument)].map((item) => [item.text, item]));
    return among(argument, [...names.values()]);
  }
  const own = magic?.complete?.(argument, completeEcl);
  return own ? among(word, own) : session.complete(ecl, offset, glossary);
}

export async function inspect(session: PortableSession, { code, offset }: Cursor): Promise<MimeBundle | undefined> {
  const lineStart = code.slice(0, offset).lastIndexOf('\n') + 1;
  const magic = magicNamed(/^[ \t]*(\S+)/.exec(code.slice(lineStart))?.[1] ?? '', MAGICS);
  const ofEcl = session.inspect(withoutMagics(code, offset), offset, await loadGlossary());
  // A magic that completes its own argument has its own words, so there AS or format is not the word of ECL.
  const isOwnWord = magic?.complete && ['option', 'keyword', 'attribute'].includes(ofEcl?.kind ?? '');
  const topic = magic && (!ofEcl || isOwnWord) ? topicOf(magic) : ofEcl;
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
