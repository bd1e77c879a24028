import { isNode, type Entity } from '../../compiler/check/core/entity.js';
import type { Binding } from '../../compiler/check/core/scope.js';
import { attempt } from '../../language/diagnostics/diagnostic.js';
import { textOf } from '../../language/diagnostics/source.js';
import { typeName } from '../../language/types/names.js';
import { recordOf, type RecordType } from '../../language/types/type.js';

export type NameKind =
  | 'value'
  | 'dataset'
  | 'row'
  | 'transform'
  | 'action'
  | 'record'
  | 'type'
  | 'function'
  | 'module'
  | 'macro'
  | 'pattern'
  | 'field'
  | 'built-in'
  | 'keyword'
  | 'structure'
  | 'operator'
  | 'attribute'
  | 'option'
  | 'directive'
  | 'symbol'
  | 'file'
  | 'broken';

export function kindOf(entity: Entity | undefined): NameKind {
  if (!entity) return 'broken';
  if (!isNode(entity)) return entity.kind === 'layout' ? 'record' : entity.kind;
  const { kind } = entity.type;
  if (kind === 'dataset' || kind === 'transform' || kind === 'action') return kind;
  return kind === 'record' ? 'row' : kind === 'dictionary' ? 'dataset' : 'value';
}

export function valueOf(binding: Binding): Entity | undefined {
  return attempt(() => binding.value());
}

export function layoutIn(entity: Entity): RecordType | undefined {
  const type = entity.kind === 'layout' || entity.kind === 'type' || isNode(entity) ? entity.type : undefined;
  return type && recordOf(type);
}

/** One line: a type, or how a function or macro is called. */
export function summarise(entity: Entity): string {
  if (entity.kind === 'function')
    return textOf(entity.header.span)
      .replace(/\s+/g, ' ')
      .replace(/^(EXPORT|SHARED|LOCAL) | :=[^]*/gi, '');
  if (entity.kind === 'macro') {
    const { name, parameters, isFunction } = entity.macro;
    const listed = parameters.map((each) =>
      each.fallback === undefined ? each.name : `${each.name} = '${each.fallback.text}'`,
    );
    return `${isFunction ? 'FUNCTIONMACRO' : 'MACRO'} ${name}(${listed.join(', ')})`;
  }
  if (entity.kind === 'module') return entity.type ? 'ENUM' : 'MODULE';
  if (entity.kind === 'layout') return 'RECORD';
  return 'type' in entity && entity.type ? typeName(entity.type) : entity.kind.toUpperCase();
}

/** A layout as a RECORD structure, with nested ones written out. */
export function layoutText({ fields }: RecordType, indent = ''): string {
  const inner = `${indent}  `;
  const lines = fields.map(({ name, type }) => {
    const nested = recordOf(type);
    if (!nested) return `${inner}${typeName(type)} ${name};\n`;
    const record = layoutText(nested, inner);
    return `${inner}${type.kind === 'record' ? record : `${typeName(type)}(${record})`} ${name};\n`;
  });
  return `RECORD\n${lines.join('')}${indent}END`;
}
