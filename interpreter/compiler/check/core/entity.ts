import type { Node } from '../../../ir/node.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { typeName } from '../../../language/types/names.js';
import type { Field, RecordType, Type } from '../../../language/types/type.js';
import type { Macro } from '../../expand/macro.js';
import type { Header, ModuleBlock } from '../../syntax/tree.js';
import type { PatternEntity } from '../patterns/grammar-builder.js';
import type { Binding, Names, Scope } from './scope.js';

/** What an expression can stand for. Only nodes exist at run time. */
export type Entity = Node | TypeEntity | Layout | FunctionEntity | ModuleEntity | MacroEntity | PatternEntity;

export interface TypeEntity {
  readonly kind: 'type';
  /** Undefined where any type fits, as for ANY or a bare DATASET. */
  readonly type: Type | undefined;
  /** The layout of a dataset, dictionary or row type. */
  readonly layout?: Layout | undefined;
  /** What a field of this type takes from it, such as the count of a child dataset. */
  readonly attributes?: Partial<Field> | undefined;
  /** For `ROW(layout)`, which is also the row of the layout's own values. */
  readonly value?: Node | undefined;
  /** Set for `layout.field`, which can be listed in another RECORD. */
  readonly column?: Column | undefined;
}

/** A RECORD structure: a record type, and the values that its fields were given with `:=`. */
export interface Layout {
  readonly kind: 'layout';
  readonly type: RecordType;
  readonly columns: readonly Column[];
  /** `TYPEOF(dataset)` serves wherever a RECORD does, but a field that it declares is a child dataset. */
  readonly isTypeOfDataset?: boolean;
}

export interface Column {
  readonly field: Field;
  readonly value?: Node | undefined;
  /** For a nested record or a child dataset. */
  readonly layout?: Layout | undefined;
}

/** A function is checked again for each distinct call, with the arguments in place of its parameters. */
export interface FunctionEntity {
  readonly kind: 'function';
  readonly header: Header;
  /** The scope of its definition. */
  readonly scope: Scope;
  /** `scope` holds the parameters, and `args` are their values in order. */
  readonly body: (scope: Scope, args: readonly Entity[], call?: Span) => Entity;
  readonly calls: Map<string, Entity>;
  /** The declaration through which it has been reached, if that is not its own. */
  readonly prototype?: Prototype;
}

export type Prototype = Pick<FunctionEntity, 'header' | 'scope'>;

/** A MODULE, INTERFACE, ENUM or folder. */
export interface ModuleEntity extends Names {
  readonly kind: 'module';
  /** What a module that inherits from it is built on. */
  readonly layers?: readonly Layer[] | undefined;
  /** The type of an ENUM's values. */
  readonly type?: Type | undefined;
}

/** The text of one MODULE or INTERFACE, or else members that are given ready made. */
export type Layer = TextLayer | { readonly bindings: readonly Binding[]; readonly inherits: readonly Layer[] };

export interface TextLayer {
  readonly block: ModuleBlock;
  readonly scope: Scope;
  readonly inherits: readonly Layer[];
}

export interface MacroEntity {
  readonly kind: 'macro';
  readonly macro: Macro;
}

export function isNode(entity: Entity): entity is Node {
  return 'operands' in entity;
}

export function typeEntity(type: Type | undefined, layout?: Layout): TypeEntity {
  return { kind: 'type', type, layout };
}

export function layoutOf(type: RecordType): Layout {
  return { kind: 'layout', type, columns: type.fields.map((field) => ({ field })) };
}

export function moduleOf(bindings: readonly Binding[], extra?: Pick<ModuleEntity, 'layers' | 'type'>): ModuleEntity {
  const byKey = new Map(bindings.map((binding) => [binding.name.toUpperCase(), binding]));
  return { kind: 'module', find: (key) => byKey.get(key), list: () => bindings.map(({ name }) => name), ...extra };
}

export function membersOf(module: ModuleEntity): Binding[] {
  return [...module.list()].flatMap((name) => module.find(name.toUpperCase()) ?? []);
}

export function knownBinding(name: string, entity: Entity, span?: Span): Binding {
  return { name, span, visibility: 'export', value: () => entity };
}

/** A phrase for messages, such as "a dataset". */
export function describeEntity(entity: Entity): string {
  if (isNode(entity)) return describeType(entity.type);
  return entity.kind === 'layout' ? 'a RECORD structure' : `a ${entity.kind}`;
}

export function describeType(type: Type): string {
  switch (type.kind) {
    case 'record':
      return 'a row';
    case 'dataset':
      return type.grouped ? 'a grouped dataset' : 'a dataset';
    case 'dictionary':
    case 'transform':
      return `a ${type.kind}`;
    case 'action':
      return 'an action';
    case 'opaque':
      return 'no value';
    default: {
      const name = typeName(type);
      return `${/^(I|E|UNS)/.test(name) ? 'an' : 'a'} ${name}`;
    }
  }
}
