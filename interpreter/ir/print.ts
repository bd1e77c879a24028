import { present } from '../diagnostics/diagnostic.js';
import { typeName } from '../types/names.js';
import type { Node } from './node.js';
import { nodesOf } from './rewrite.js';

/** A graph as text, a node a line. Equal graphs print alike in any process. */
export function printGraph(root: Node): string {
  const labels = new Map<Node, string>();
  const label = (node: Node): string =>
    node.kind === 'variable' ? `${node.name}@${node.level}` : present(labels.get(node));
  const lines = nodesOf(root)
    .filter((node) => node.kind !== 'variable')
    .map((node, index) => {
      labels.set(node, `%${index}`);
      const type = node.type.kind === 'opaque' ? '' : `: ${typeName(node.type)}`;
      return `%${index}${type} = ${[describe(node, label), ...node.operands.map(label)].join(' ')}`;
    });
  return lines.join('\n');
}

/** Leaves out what differs between processes, and the text behind a span. */
function stable(key: string, value: unknown): unknown {
  if (key === 'id' || key === 'source' || key === 'expansion') return undefined;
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
    default:
      return node.kind;
  }
}
