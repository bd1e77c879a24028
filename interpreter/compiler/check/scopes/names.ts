import { field } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import { hintForWord } from '../../../language/diagnostics/habits.js';
import { textOf } from '../../../language/diagnostics/source.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { scalarTypeNamed } from '../../../language/types/names.js';
import { fieldIndex, recordOf, type RecordType } from '../../../language/types/type.js';
import type { Expression, Member, Name, OuterName, Selection } from '../../syntax/tree.js';
import { currentRow } from '../binding/current-rows.js';
import { withParentGroups } from '../binding/relations.js';
import { callBuiltin, type Builtin } from '../core/builtin.js';
import { describeEntity, isNode, layoutOf, typeEntity, type Entity, type ModuleEntity } from '../core/entity.js';
import { checkValue, hasType } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Binding, Names, Scope } from '../core/scope.js';
import { useBinding } from '../workflow/annotations.js';
import { folderModule, folderOf } from './imports.js';
import { reviewAccess, reviewUse } from './refusals/uses.js';

/** A name is a field of the innermost active dataset, or else a definition, a built-in or a type, in that order. */
export function checkName(name: Name, scope: Scope): Entity {
  if (name.key === '$' || name.key === '#$') return folderModule(folderOf(name, scope), scope.compiler);
  const found = activeField(name, scope) ?? definedAs(name, scope);
  if (found) {
    reviewUse(name, found, scope);
    return found;
  }
  const builtin = scope.compiler.builtins.get(name.key);
  if (builtin) return callBuiltin(builtin, name, scope);
  const type = scalarTypeNamed(name.key);
  return type ? typeEntity(type) : reportUnknown(name, scope);
}

/**
 * What a name before brackets may mean, the likelier first. A field or value that cannot be called does not hide a
 * function or built-in of its name.
 */
export function findCallees(name: Name, scope: Scope): [Entity | Builtin, (Entity | Builtin)?] {
  const child = activeField(name, scope);
  if (child?.type.kind === 'dataset') return [child];
  const builtin = scope.compiler.builtins.get(name.key);
  const binding = scope.find(name.key);
  if (!builtin) return [definedAs(name, scope) ?? checkName(name, scope)];
  const defined = binding?.isBusy ? undefined : definedAs(name, scope);
  if (!defined || (defined.kind !== 'function' && !hasType(defined, 'dataset'))) return [builtin];
  // The platform takes a keyword as a name only where it cannot be the keyword, as after EXPORT or a type.
  const { visibility = 'local', type } = binding?.definition ?? {};
  return visibility !== 'local' || type ? [builtin, defined] : [defined, builtin];
}

/** Each `^` leaves the current dataset's fields, if there are any in scope, and then one block with its parameters. */
export function checkOuterName({ levels: steps, name }: OuterName, scope: Scope): Entity {
  const { levels } = scope;
  const skipped = scope.rows.active.length > 0 ? steps - 1 : steps;
  const blocks = levels.flatMap(({ isBlock }, index) => (isBlock ? [index] : []));
  const start = skipped === 0 ? 0 : (blocks[skipped] ?? levels.length - 1);
  const holds = (names: Names): boolean => names.find(name.key) !== undefined;
  const holder = levels.slice(start).find(holds) ?? levels.findLast(holds);
  holder?.noteUse?.(name.key);
  return holder?.find(name.key)?.value() ?? reportUnknown(name, scope);
}

export function checkMember({ object, name }: Member, scope: Scope): Entity {
  const entity = check(object, scope);
  if (entity.kind === 'module') {
    const member = findMember(entity, name);
    const value = useBinding(member, name.span, scope);
    reviewAccess(member, name.span, scope);
    return value;
  }
  const row = entity.kind === 'type' ? entity.value : entity;
  if (row && hasType(row, 'record')) return selectField(row, name);
  if (hasType(entity, 'dataset')) return withParentGroups(selectField(currentRow(entity, scope), name), entity);
  const layout = entity.kind === 'layout' ? entity : entity.kind === 'type' ? entity.layout : undefined;
  if (!layout)
    fail('no-members', `This is ${describeEntity(entity)}, which has no member ${name.text}.`, name.span, {
      number: C.syntax,
    });
  const column = present(layout.columns[requireField(layout.type, name)]);
  const record = recordOf(column.field.type);
  return { ...typeEntity(column.field.type, column.layout ?? (record && layoutOf(record))), column };
}

/** The member of `object` that has the name of the field which a `<?>` parameter was given. */
export function checkSelection({ object, field: syntax }: Selection, scope: Scope): Entity {
  const steps: Expression[] = [...(object ? [object] : []), ...selectedPath(syntax, scope)];
  const path = steps.reduce((outer, name) => ({ kind: 'member', object: outer, name: name as Name, span: name.span }));
  return check(path, scope);
}

/** The names that lead from a row to the field which a `<?>` parameter was given. */
export function selectedPath(syntax: Expression, scope: Scope): Name[] {
  const { span } = syntax;
  const pathTo = (node: Node): Name[] => {
    if (node.kind !== 'field') return [];
    const { name: text } = declarationOf(node);
    return [...pathTo(node.row), { kind: 'name', text, key: text.toUpperCase(), span }];
  };
  const path = pathTo(checkValue(syntax, scope));
  return path.length > 0 ? path : fail('bad-arguments', 'Expected a field of a dataset between < and >.', span);
}

export function findMember(module: ModuleEntity, name: Name): Binding {
  const binding =
    module.find(name.key) ??
    fail('unknown-member', `There is no member ${name.text} here.`, name.span, {
      hint: hintForMember(module, name),
    });
  binding.refuse?.(name.span);
  if (binding.visibility === 'export') return binding;
  fail('private-member', `${binding.name} is SHARED, so it can be used only inside its module.`, name.span, {
    number: C.sharedElsewhere,
    hint: 'Define it with EXPORT.',
  });
}

function hintForMember(module: ModuleEntity, { key, text }: Name): string | undefined {
  const statements = (module.layers ?? []).flatMap((layer) => ('block' in layer ? layer.block.statements : []));
  if (statements.some((each) => each.kind === 'definition' && each.name.key === key)) {
    return `${text} is local to the module. Define it with EXPORT.`;
  }
  const members = [...module.list()];
  const longer = key.length > 3 ? members.find((member) => member.toUpperCase().includes(key)) : undefined;
  return didYouMean(text, members) ?? (longer && `Did you mean ${longer}?`);
}

export function selectField(row: Typed<RecordType>, name: Name): Node {
  return field(row, requireField(row.type, name));
}

export function requireField(record: RecordType, name: Name): number {
  const index = fieldIndex(record, name.text);
  if (index !== undefined) return index;
  const names = record.fields.map((each) => each.name);
  const hint = didYouMean(name.text, names) ?? listFields(names);
  fail('unknown-field', `There is no field ${name.text}.`, name.span, { hint });
}

function listFields(names: readonly string[]): string {
  return `The fields are ${names.slice(0, 12).join(', ')}${names.length > 12 ? ' and more' : ''}.`;
}

function definedAs(name: Name, scope: Scope): Entity | undefined {
  const binding = scope.use(name.key);
  return binding && useBinding(binding, name.span, scope);
}

function activeField(name: Name, scope: Scope): Node | undefined {
  const row = scope.rows.active.at(-1)?.row;
  const index = row && fieldIndex(row.type, name.text);
  return row && index !== undefined ? field(row, index) : undefined;
}

function reportUnknown(name: Name, scope: Scope): never {
  if (/^(?:AND|OR|DIV|BETWEEN|RETURN|EXCEPT)$/.test(name.key))
    fail('syntax', `Expected an expression, but found '${name.text}'.`, name.span);
  if (name.key === 'KEYUNICODE') {
    unsupported('KEYUNICODE', name.span, 'Sort or compare the UNICODE value itself, which gives the same order.');
  }
  if (MISSING_BUILTINS.has(name.key)) unsupported(name.key, name.span);
  reportImpossibleSize(name);
  const { rows, levels, compiler } = scope;
  const fields = rows.active.at(-1)?.row.type.fields.map((each) => each.name) ?? [];
  const owner = [...rows.bound].find(
    ([, row]) => isNode(row) && row.type.kind === 'record' && fieldIndex(row.type, name.text) !== undefined,
  );
  const builtin = didYouMean(name.text, [...compiler.builtins.keys(), ...TYPE_WORDS]);
  const lapsed = levels.flatMap((names) => names.lapsed?.(name.key) ?? [])[0];
  if (lapsed) {
    const { local, endedBy } = lapsed;
    const ending = `${endedBy.visibility.toUpperCase()} ${endedBy.name}`;
    fail('unknown-name', `${name.text} is local, so its scope ended with ${ending}.`, name.span, {
      hint: `A local definition lasts only until the next EXPORT or SHARED one. Write SHARED before ${local.name}.`,
      notes: local.span && [{ message: 'It is defined here.', span: local.span }],
    });
  }
  const hint =
    hintForDefault(name) ??
    (owner && `Did you mean ${owner[0]}.${name.text}?`) ??
    (compiler.root.open(name.key) && `Import it first: IMPORT ${name.text};`) ??
    didYouMean(name.text, [...fields, ...levels.flatMap((names) => [...names.list()])]) ??
    hintForWord(name.key) ??
    ([builtin, fields.length > 0 && listFields(fields)].filter(Boolean).join(' ') || undefined);
  const what = fields.length > 0 ? 'a field here, and is not defined' : 'defined';
  fail('unknown-name', `${name.text} is not ${what}.`, name.span, { hint });
}

const SIZED_TYPES = [
  [/^(?:INTEGER|UNSIGNED)\d+$/, C.integerSize, 'An integer has from 1 to 8 bytes.'],
  [/^REAL\d+$/, C.realSize, 'A REAL has 4 or 8 bytes.'],
  [
    /^U?DECIMAL\d+(?:_\d+)?$/,
    C.decimalSize,
    'In DECIMALn_m, m of the n digits follow the point, with at most 32 on either side.',
  ],
] as const;

/** What is known of a word that is spelled as a type with a size. */
export function sizedTypeOf(key: string): (typeof SIZED_TYPES)[number] | undefined {
  return SIZED_TYPES.find(([spelling]) => spelling.test(key));
}

function reportImpossibleSize({ key, text, span }: Name): void {
  const [, number, hint] = sizedTypeOf(key) ?? [];
  if (number) fail('unknown-name', `${text} is not defined.`, span, { hint, number });
}

/** A name that is written as a string has come from the default of a macro's parameter. */
function hintForDefault({ text, span }: Name): string | undefined {
  if (textOf(span) !== `'${text}'`) return undefined;
  return `The default of a macro's parameter is pasted as code, without its quotes. For a string, write '\\'${text}\\''.`;
}

const MISSING_BUILTINS = new Set(['ECLCRC', 'GETSECRET', 'OMITTED', 'RELATIONSHIP', '__SEQUENCE__']);

const TYPE_WORDS = [
  'BOOLEAN',
  'INTEGER',
  'UNSIGNED',
  'REAL',
  'DECIMAL',
  'STRING',
  'VARSTRING',
  'UNICODE',
  'UTF8',
  'DATA',
];
