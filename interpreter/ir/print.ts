import { present } from '../language/diagnostics/diagnostic.js';
import { typeName } from '../language/types/names.js';
import { recordOf, type Type } from '../language/types/type.js';
import { Dictionary } from '../language/values/dictionary.js';
import { ALL } from '../language/values/value.js';
import type { Node } from './node.js';
import { nodesOf } from './rewrite.js';

/** A graph as text, a node a line. Equal graphs print alike in any process and release, since stored files keep its hash. */
export function printGraph(root: Node): string {
  const labels = new Map<Node, string>();
  const label = (node: Node): string =>
    node.kind === 'variable' ? `${node.name}@${node.level}` : present(labels.get(node));
  const lines = nodesOf(root, { withData: true })
    .filter((node) => node.kind !== 'variable')
    .map((node, index) => {
      labels.set(node, `%${index}`);
      const type = node.type.kind === 'opaque' ? '' : `: ${describeType(node.type)}`;
      return `%${index}${type} = ${[describe(node, label), ...node.operands.map(label)].join(' ')}`;
    });
  return lines.join('\n');
}

/** With the layout of a type that has one, which its name does not tell. */
function describeType(type: Type): string {
  if (type.kind === 'set' && type.element) return `SET OF ${describeType(type.element)}`;
  const record = recordOf(type);
  if (!record) return typeName(type);
  const fields = record.fields.map(({ name, type: fieldType, ...attributes }) => {
    const given = JSON.stringify(attributes, stable);
    return `${describeType(fieldType)} ${name}${given === '{}' ? '' : given}`;
  });
  return `${typeName(type)}(${fields.join(', ')}${record.keyCount === undefined ? '' : `; ${record.keyCount} keys`})`;
}

/** Leaves out what differs between processes or with the place of the code, and spells out what JSON would drop. */
function stable(key: string, value: unknown): unknown {
  if (key === 'id') return undefined;
  if (value === ALL) return 'ALL';
  if (value instanceof Dictionary) return value.rows;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof RegExp) return String(value);
  if (typeof value === 'object' && value !== null && 'source' in value && 'start' in value) return 'span';
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}

function describe(node: Node, label: (node: Node) => string): string {
  switch (node.kind) {
    case 'constant':
      return node.value === undefined ? 'nothing' : JSON.stringify(node.value, stable);
    case 'lambda':
      return `(${node.parameters.map(label).join(', ')}) =>`;
    case 'field':
      return `field[${node.index}]`;
    case 'bundle':
      return `{${node.names.join(', ')}}`;
    case 'arithmetic':
    case 'compare':
    case 'logic':
      return node.operator;
    case 'call':
      return node.routine.name;
    case 'operator':
      return node.operator.name;
    default:
      return node.kind;
  }
}
