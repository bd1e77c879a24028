import type { Documented } from '../../compiler/check/core/builtin.js';
import type { Entity } from '../../compiler/check/core/entity.js';
import type { Binding } from '../../compiler/check/core/scope.js';
import { directives } from '../../compiler/expand/directives.js';
import { textOf, type Span } from '../../language/diagnostics/source.js';
import { scalarTypeNamed, typeName } from '../../language/types/names.js';
import { fieldIndex, recordOf, type RecordType } from '../../language/types/type.js';
import type { Cursor } from './cursor.js';
import { kindOf, layoutIn, layoutText, summarise, valueOf, type NameKind } from './describe.js';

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
}

/** Help on the name at the cursor, or else on the call that the cursor is in. */
export function inspect(cursor: Cursor): Help | undefined {
  const help = cursor.isInComment ? undefined : helpOnName(cursor);
  const call = help ? undefined : cursor.enclosingCall;
  return call ? inspect(call) : help;
}

function helpOnName(cursor: Cursor): Help | undefined {
  const { name, scope } = cursor;
  if (!name) return undefined;
  if (cursor.followsDot) {
    const { qualifier } = cursor;
    const member = qualifier?.kind === 'module' ? qualifier.find(name.key) : undefined;
    return member ? helpOnBinding(member) : helpOnField(qualifier && layoutIn(qualifier), name.text);
  }
  const field = helpOnField(scope.rows.active.at(-1)?.row.type, name.text);
  const binding = scope.find(name.key);
  if (field ?? binding) return field ?? (binding && helpOnBinding(binding));
  const builtin = scope.compiler.builtins.get(name.key) ?? scope.compiler.services.get(name.key);
  if (builtin) return helpOnBuiltin(builtin, scope.rows.bound.get(name.key));
  const directive = directives.get(name.key);
  if (directive) return { ...helpOnBuiltin(directive), kind: 'directive' };
  const type = scalarTypeNamed(name.key);
  return type && { name: name.key, kind: 'type', signatures: [typeName(type)] };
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
