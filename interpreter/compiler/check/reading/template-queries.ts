/** What #GETDATATYPE, #EXPORT, #ISDEFINED, #ISVALID and #INMODULE ask about a program. */
import type { Node } from '../../../ir/node.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { attempt, present } from '../../../language/diagnostics/diagnostic.js';
import { fieldIndex, isScalar, isText, recordOf, type Field } from '../../../language/types/type.js';
import { displayText } from '../../../language/values/display.js';
import type { Value } from '../../../language/values/value.js';
import type { Structure } from '../../expand/export-xml.js';
import { quote } from '../../expand/generate.js';
import { platformName } from '../../expand/platform-types.js';
import type { Expression } from '../../syntax/tree.js';
import { fold } from '../core/constant.js';
import { isNode, type Entity, type Layout } from '../core/entity.js';
import { mismatch } from '../core/expect.js';
import { check } from '../core/recursion.js';
import { Scope, type Binding } from '../core/scope.js';
import { resultOf } from '../scopes/parameters.js';
import { folderModule } from '../scopes/imports.js';

/** The datasets that are declared on a file, which #EXPORT wraps in an element that names it. */
export const declaredFiles = new WeakMap<Node, { readonly name: Node; readonly format: string }>();

export function platformTypeOf(syntax: Expression, scope: Scope): string {
  const entity = check(syntax, scope);
  if (entity.kind === 'layout') return '<unnamed>';
  if (entity.kind === 'module' && !entity.type) return 'MODULE';
  return platformName(('type' in entity ? entity.type : undefined) ?? mismatch('a value', entity, syntax.span));
}

export function structureOf(syntax: Expression, scope: Scope): Structure {
  const entity = check(syntax, scope);
  if (entity.kind === 'layout') return { fields: entity.type.fields, defaults: defaultsOf(entity) };
  if (entity.kind === 'type' && entity.column) return { fields: [entity.column.field] };
  if (entity.kind === 'field') {
    return { fields: [declarationOf(entity)] };
  }
  const type = 'type' in entity ? entity.type : undefined;
  const { fields } = (type && recordOf(type)) ?? mismatch('a RECORD, a dataset or a field', entity, syntax.span);
  const file = isNode(entity) ? declaredFiles.get(entity) : undefined;
  if (!file) return { fields };
  const name = fold(file.name);
  const isExported = bindingOf(syntax, scope)?.visibility === 'export';
  return {
    fields,
    file: { name: name.kind === 'constant' ? String(name.value) : '', format: file.format, isExported },
  };
}

function defaultsOf({ type, columns }: Layout): Map<Field, string> {
  const defaults = new Map<Field, string>();
  for (const [index, { value }] of columns.entries()) {
    const known = value && fold(value);
    if (known?.kind !== 'constant' || !isScalar(known.type)) continue;
    const text = displayText(known.value as Value, known.type);
    defaults.set(present(type.fields[index]), isText(known.type) ? quote(text) : text);
  }
  return defaults;
}

/** As on the platform, only a name or a member of a named module counts. The definition is not checked. */
export function isDefined(syntax: Expression, scope: Scope): boolean {
  if (attempt(() => bindingOf(syntax, scope))) return true;
  if (syntax.kind === 'name') {
    const row = scope.rows.active.at(-1)?.row;
    return row !== undefined && fieldIndex(row.type, syntax.text) !== undefined;
  }
  if (syntax.kind === 'member' && attempt(() => check(syntax, scope))) {
    const message = 'This exists, but as on the platform it does not count as defined.';
    const hint = 'Fields and paths from $ do not count. Look for a field with #EXPORTXML, and IMPORT $ AS a name.';
    scope.compiler.warn({ severity: 'warning', code: 'not-a-definition', message, span: syntax.span, hint });
  }
  return false;
}

function bindingOf(syntax: Expression, scope: Scope): Binding | undefined {
  if (syntax.kind === 'name') return scope.find(syntax.key);
  if (syntax.kind === 'call') return bindingOf(syntax.callee, scope);
  if (syntax.kind !== 'member') return undefined;
  const owner = bindingOf(syntax.object, scope)?.value();
  return exported(owner && resultOf(owner), syntax.name.key);
}

export function isValid(syntax: Expression, { compiler, folder }: Scope): boolean {
  return attempt(() => check(syntax, Scope.root(compiler, folder, false))) !== undefined;
}

/** The module is one that IMPORT could find by that name. It need not have been imported. */
export function isInModule(module: string, member: string, { compiler }: Scope): boolean {
  const owner = attempt(() => folderModule(compiler.root, compiler).find(module.toUpperCase())?.value());
  return exported(owner, member.toUpperCase()) !== undefined;
}

function exported(module: Entity | undefined, key: string): Binding | undefined {
  const binding = module?.kind === 'module' ? module.find(key) : undefined;
  return binding?.visibility === 'export' ? binding : undefined;
}
