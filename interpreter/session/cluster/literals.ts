// Values as they are written in an inline dataset. The text is all ASCII, so no encoding can change it on the way.
import { present } from '../../language/diagnostics/diagnostic.js';
import { datasetType, isScalar, type ScalarType, type Type } from '../../language/types/type.js';
import type { Dictionary } from '../../language/values/dictionary.js';
import { displayText } from '../../language/values/display.js';
import { ALL, type Value } from '../../language/values/value.js';

export function literalOf(value: Value, type: Type): string {
  if (isScalar(type)) return scalarLiteral(value, type);
  if (value === ALL) return 'ALL';
  if (type.kind === 'dictionary') return literalOf((value as Dictionary).rows, datasetType(type.record));
  const items = value as readonly Value[];
  if (type.kind === 'record') {
    return `{${type.fields.map((field, index) => literalOf(present(items[index]), field.type)).join(',')}}`;
  }
  const element = type.kind === 'dataset' ? type.record : type.kind === 'set' ? type.element : undefined;
  return `[${items.map((item) => literalOf(item, present(element))).join(type.kind === 'set' ? ',' : ',\n')}]`;
}

export function scalarLiteral(value: Value, type: ScalarType): string {
  switch (type.kind) {
    case 'boolean':
    case 'integer':
      return displayText(value, type);
    case 'decimal':
      return `${displayText(value, type)}D`;
    case 'real':
      return realLiteral(value as number);
    case 'data':
      return `x'${displayText(value, type)}'`;
    case 'unicode':
    case 'varunicode':
    case 'utf8':
      return `U8${quoted(value as string, (code) => `u${code.toString(16).padStart(4, '0')}`)}`;
    default:
      return quoted(type.ebcdic ? displayText(value, type) : (value as string), (code) =>
        code.toString(8).padStart(3, '0'),
      );
  }
}

/** ECL has no way to write an infinity or NaN but by its bytes. */
function realLiteral(value: number): string {
  if (Number.isFinite(value)) return value.toExponential().replace(/^(-?\d)e/, '$1.0e');
  return `TRANSFER(x'${Buffer.from(Float64Array.of(value).buffer).toString('hex')}', REAL8)`;
}

function quoted(text: string, escape: (code: number) => string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replace(/[^ -~]/g, (unit) => `\\${escape(unit.charCodeAt(0))}`)}'`;
}
