import type { Entity } from '../../compiler/check/core/entity.js';
import type { Names, Scope } from '../../compiler/check/core/scope.js';
import { importedAt } from '../../compiler/check/scopes/imports.js';
import { directives } from '../../compiler/expand/directives.js';
import { attempt } from '../../language/diagnostics/diagnostic.js';
import { typeName } from '../../language/types/names.js';
import type { RecordType } from '../../language/types/type.js';
import type { Glossary } from '../glossary/term.js';
import type { Cursor } from './cursor.js';
import { kindOf, layoutIn, summarise, valueOf, type NameKind } from './describe.js';
import { completeSymbol } from './symbols.js';
import { phraseEndings, termsAt } from './terms.js';

export interface Completion {
  readonly text: string;
  readonly kind: NameKind;
  /** A type or a signature. */
  readonly detail?: string | undefined;
}

export interface Completions {
  /** The stretch of the code that a completion replaces, in UTF-16 offsets. */
  readonly start: number;
  readonly end: number;
  /** The likeliest kinds come first: fields, then definitions, then built-ins. */
  readonly items: readonly Completion[];
}

export const KEYWORDS = (
  'AND OR NOT IN BETWEEN DIV BNOT EXPORT SHARED LOCAL VIRTUAL IMPORT FROM AS RETURN END RECORD IFBLOCK TRANSFORM ' +
  'FUNCTION MODULE INTERFACE MACRO FUNCTIONMACRO ENDMACRO BOOLEAN INTEGER UNSIGNED REAL DECIMAL UDECIMAL STRING ' +
  'VARSTRING QSTRING DATA UNICODE VARUNICODE UTF8'
).split(' ');

/** `fileNames` lists the logical files, and is called only inside a string. */
export function complete(cursor: Cursor, fileNames: () => readonly string[], glossary?: Glossary): Completions {
  const symbols = completeSymbol(cursor);
  if (symbols) return symbols;
  const { token, offset } = cursor;
  const isString = token?.text.startsWith("'") === true && !(token.kind === 'string' && offset === token.end);
  const start = token ? token.start + Number(isString) : offset;
  const typed = token?.source.text.slice(start, offset).toUpperCase() ?? '';
  const matches = (text: string): boolean => text.toUpperCase().startsWith(typed);
  let items: Completion[] = [];
  if (isString) {
    const tilde = typed.startsWith('~') || typed === '' ? '~' : '';
    items = fileNames().map((name) => ({ text: tilde + name.replace(/^~/, ''), kind: 'file' }));
  } else if (typed.startsWith('#')) {
    const names = [...directives.keys(), ...cursor.scope.compiler.builtins.keys()];
    items = names.map((text) => ({ text, kind: 'directive' }));
  } else if (!cursor.isInComment && (!token || token.kind === 'word')) {
    items = namesAt(cursor, matches, glossary);
  }
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && seen.add(key).has(key);
  return { start, end: offset, items: items.filter(({ text }) => matches(text) && isNew(text.toUpperCase())) };
}

function namesAt(cursor: Cursor, matches: (text: string) => boolean, glossary: Glossary | undefined): Completion[] {
  const { scope } = cursor;
  if (cursor.isInImport) return membersOf(importTarget(cursor.path, scope), matches);
  if (cursor.followsDot) return membersOf(cursor.qualifier, matches);
  const endings = glossary ? phraseEndings(cursor, glossary).filter(matches) : [];
  // NOT may begin a phrase, but more often stands before any condition.
  if (endings.length > 0 && cursor.keyAt(-1) !== 'NOT') return endings.map((text) => ({ text, kind: 'keyword' }));
  const terms = glossary ? termsAt(cursor, glossary) : [];
  const { builtins, services } = scope.compiler;
  const call = builtins.get(cursor.enclosingCall?.name?.key ?? '');
  const options = call?.signatures.flatMap((signature) => signature.match(/\b[A-Z][A-Z_]+\b/g) ?? []) ?? [];
  const documented = [...builtins.values(), ...services.values()].filter(({ name }) => /^\w/.test(name));
  documented.sort((a, b) => (a.name < b.name ? -1 : 1));
  return [
    ...fieldsOf(scope.rows.active.at(-1)?.row.type),
    ...scope.levels.flatMap((names) => defined(names, matches)),
    ...documented.map(({ name, signatures }): Completion => ({ text: name, kind: 'built-in', detail: signatures[0] })),
    ...[...options, ...terms.map(({ word }) => word), ...KEYWORDS].map((text): Completion => ({
      text,
      kind: 'keyword',
    })),
  ];
}

function importTarget(path: readonly string[], { compiler, folder }: Scope): Entity | undefined {
  const [first, ...rest] = path;
  const steps = first === '$' || first === '^' ? rest : path;
  return attempt(() => importedAt(steps, first === '$' ? folder : compiler.root, compiler)?.value());
}

function membersOf(entity: Entity | undefined, matches: (text: string) => boolean): Completion[] {
  if (entity?.kind !== 'module') return fieldsOf(entity && layoutIn(entity));
  const isExported = (name: string): boolean =>
    matches(name) && entity.find(name.toUpperCase())?.visibility === 'export';
  return defined(entity, isExported);
}

function fieldsOf(record: RecordType | undefined): Completion[] {
  return record?.fields.map(({ name, type }) => ({ text: name, kind: 'field', detail: typeName(type) })) ?? [];
}

/** Describing a name may mean compiling a file, so a long list is left undescribed. */
const DESCRIBED_LIMIT = 150;

function defined(names: Names, matches: (text: string) => boolean): Completion[] {
  const found = [...names.list()].filter((name) => matches(name) && !name.startsWith('__'));
  return found
    .sort((a, b) => a.localeCompare(b))
    .map((text) => {
      const binding = found.length <= DESCRIBED_LIMIT ? names.find(text.toUpperCase()) : undefined;
      const entity = binding && valueOf(binding);
      return entity ? { text, kind: kindOf(entity), detail: summarise(entity) } : { text, kind: 'value' };
    });
}
