import type { Documented } from '../../compiler/check/core/builtin.js';
import type { Entity } from '../../compiler/check/core/entity.js';
import type { Binding, Scope } from '../../compiler/check/core/scope.js';
import { directives } from '../../compiler/expand/directives.js';
import { textOf, type Span } from '../../language/diagnostics/source.js';
import { scalarTypeNamed, typeName } from '../../language/types/names.js';
import { fieldIndex, recordOf, type RecordType } from '../../language/types/type.js';
import type { Glossary } from '../glossary/term.js';
import type { Cursor } from './cursor.js';
import { kindOf, layoutIn, layoutText, summarise, valueOf, type NameKind } from './describe.js';
import { evidentMeanings, meaningsOf, type Meaning } from './terms.js';

/** What there is to say about a name. */
export interface Help {
  readonly name: string;
  readonly kind: NameKind;
  /** The forms of a built-in, or the one type or signature of anything else. */
  readonly signatures: readonly string[];
  /** A built-in's help, or a doc comment. */
  readonly text?: string | undefined;
  readonly example?: string | undefined;
  /** A RECORD structure. */
  readonly layout?: string | undefined;
  /** The names in that layout. */
  readonly fields?: readonly string[] | undefined;
  readonly members?: readonly string[] | undefined;
  /** The definition as it was written. */
  readonly source?: { readonly text: string; readonly span: Span } | undefined;
  /** The calls that an option belongs to. */
  readonly of?: readonly string[] | undefined;
  /** What else the word can mean. */
  readonly others?: readonly Help[] | undefined;
}

/** Help on the name at the cursor, or else on the call that the cursor is in. */
export function inspect(cursor: Cursor, glossary: Glossary | undefined): Help | undefined {
  const help = cursor.isInComment ? undefined : helpOnName(cursor, glossary);
  const call = help ? undefined : cursor.enclosingCall;
  return call ? inspect(call, glossary) : help;
}

/** Help on text that is no single name, such as `LEFT ONLY`, `BEGINC++` or `CHOOSEN:ALL`. */
export function helpOnPhrase(text: string, { compiler }: Scope, glossary: Glossary): Help | undefined {
  const phrase = text.trim().replace(/\s+/g, ' ').toUpperCase();
  if (/^\w+$/.test(phrase)) return undefined;
  const builtin = compiler.builtins.get(phrase);
  return builtin ? helpOnBuiltin(builtin) : together(meaningsOf(phrase, glossary).map(helpOnMeaning));
}

function helpOnName(cursor: Cursor, glossary: Glossary | undefined): Help | undefined {
  const { name, scope, token } = cursor;
  if (token?.kind === 'embedded' && glossary) return together(meaningsOf('EMBED', glossary).map(helpOnMeaning));
  if (!name) return undefined;
  if (cursor.followsDot) {
    const { qualifier } = cursor;
    const member = qualifier?.kind === 'module' ? qualifier.find(name.key) : undefined;
    return member ? helpOnBinding(member) : helpOnField(qualifier && layoutIn(qualifier), name.text);
  }
  const field = helpOnField(scope.rows.active.at(-1)?.row.type, name.text);
  const binding = scope.find(name.key);
  if (field ?? binding) return field ?? (binding && helpOnBinding(binding));
  const evident = glossary && together(evidentMeanings(cursor, glossary).map(helpOnMeaning));
  return evident ?? helpOnWord(name.key, cursor, glossary);
}

/** All that one of the language's own words can mean, with the likeliest first. */
function helpOnWord(key: string, cursor: Cursor, glossary: Glossary | undefined): Help | undefined {
  const { compiler, rows } = cursor.scope;
  const directive = directives.get(key);
  if (directive) return { ...helpOnBuiltin(directive), kind: 'directive' };

  const documented = [compiler.builtins.get(key), compiler.services.get(key)].flatMap((each) => each ?? []);
  if (cursor.keyAt(-1) === ':') documented.reverse();
  const builtins = documented.map((builtin) => helpOnBuiltin(builtin, rows.bound.get(key)));
  // A built-in that is being called, or whose field is being taken, is not in doubt.
  if (builtins[0] && ['(', '.'].includes(cursor.keyAt(1))) return builtins[0];

  const terms = glossary ? meaningsOf(key, glossary).map(helpOnMeaning) : [];
  const type = scalarTypeNamed(key);
  if (!type) return together([...builtins, ...terms]);
  const family = terms.find(({ kind }) => kind === 'type');
  const signatures = [...new Set([typeName(type), ...(family?.signatures ?? [])])];
  return { ...family, name: key, kind: 'type', signatures };
}

function together([first, ...others]: readonly Help[]): Help | undefined {
  return first && others.length > 0 ? { ...first, others } : first;
}

function helpOnMeaning({ word, term }: Meaning): Help {
  const name = term.name.split(' ').includes(word) || term.name === word ? term.name : `${term.name}, ${word}`;
  return { ...helpOnBuiltin(term), name, kind: term.kind, of: term.of };
}

/** `meaning` is what a keyword such as LEFT stands for at the cursor. */
export function helpOnBuiltin({ name, signatures, help, example }: Documented, meaning?: Entity): Help {
  const record = meaning && layoutIn(meaning);
  return { name, kind: 'built-in', signatures, text: help, example, layout: record && layoutText(record) };
}

function helpOnField(record: RecordType | undefined, name: string): Help | undefined {
  const field = record?.fields[fieldIndex(record, name) ?? -1];
  const nested = field && recordOf(field.type);
  return (
    field && {
      name: field.name,
      kind: 'field',
      signatures: [typeName(field.type)],
      layout: nested && layoutText(nested),
    }
  );
}

export function helpOnBinding(binding: Binding): Help {
  const { name, definition, documentation } = binding;
  const [text, example] = (definition && docComment(definition.span))?.split(/\s*@example\s+/) ?? [];
  const entity = valueOf(binding);
  const record = entity && layoutIn(entity);
  const isExported = (member: string): boolean =>
    entity?.kind === 'module' && entity.find(member.toUpperCase())?.visibility === 'export';
  return {
    name,
    kind: kindOf(entity),
    signatures: entity ? [summarise(entity)] : [],
    text: documentation?.help ?? text,
    example: documentation?.example ?? example,
    layout: record && layoutText(record),
    fields: record?.fields.map((field) => field.name),
    members: entity?.kind === 'module' ? [...entity.list()].filter(isExported) : undefined,
    source: definition && { text: `${textOf(definition.span)};`, span: definition.span },
  };
}

/** The text of a comment that starts with two stars and stands just before a definition. */
function docComment({ source, start }: Span): string | undefined {
  const before = source.text.slice(0, start).trimEnd();
  const comment = before.endsWith('*/') ? before.slice(before.lastIndexOf('/*')) : '';
  return comment.startsWith('/**')
    ? comment
        .slice(3, -2)
        .replace(/^\s*\* ?/gm, '')
        .trim()
    : undefined;
}
