/**
 * A graph as text for people. Each dataset operator, and each expression that is used twice, has a line of its own:
 *
 *     %1 = readFile(name: 'people', options: {format: 'flat'})
 *     %2 = filter(input: %1, test: (row) => (row.age > 60))
 *     countRows(input: %2)
 *
 * Types and places are left out. `print.ts` gives the exact form, which is hashed.
 */
import { present } from '../language/diagnostics/diagnostic.js';
import { typeName } from '../language/types/names.js';
import { isScalar, OPAQUE, type Type } from '../language/types/type.js';
import { displayText } from '../language/values/display.js';
import { ALL, type Scalar } from '../language/values/value.js';
import { list } from './build.js';
import type { Node } from './node.js';
import { declarationOf } from './properties/fields.js';
import { useCounts } from './rewrite.js';

export function describeGraphs(roots: readonly Node[]): string {
  const uses = useCounts(list(OPAQUE, roots));
  const lines: string[] = [];
  const labels = new Map<Node, string>();
  const mention = (node: Node): string => {
    const isStep = node.type.kind === 'dataset' && node.free.length === 0;
    if (!isStep && (isBrief(node) || uses.get(node) === 1)) return describe(node, mention);
    if (!labels.has(node)) {
      const text = describe(node, mention);
      labels.set(node, `%${labels.size + 1}`);
      lines.push(`%${labels.size} = ${text}`);
    }
    return present(labels.get(node));
  };
  for (const root of roots) lines.push(mention(root));
  return lines.join('\n');
}

function isBrief(node: Node): boolean {
  if (node.kind === 'field' || node.kind === 'cast') return node.operands.every(isBrief);
  return node.kind === 'constant' || node.kind === 'variable' || node.type === OPAQUE || node.isData;
}

function describe(node: Node, mention: (node: Node) => string): string {
  const all = (separator = ', '): string => node.operands.filter(isTelling).map(mention).join(separator);
  const named = (names: readonly string[]): string =>
    node.operands
      .flatMap((operand, index) => (isTelling(operand) ? `${present(names[index])}: ${mention(operand)}` : []))
      .join(', ');
  switch (node.kind) {
    case 'constant':
      return describeValue(node.value, node.type);
    case 'variable':
      return node.level > 0 ? `${node.name}${node.level}` : node.name;
    case 'lambda':
      return `(${node.parameters.map(mention).join(', ')}) => ${mention(node.body)}`;
    case 'field':
      return `${mention(node.row)}.${declarationOf(node).name}`;
    case 'list':
      return node.type.kind === 'record' ? `{${all()}}` : `[${all()}]`;
    case 'bundle':
      return `{${named(node.names)}}`;
    case 'cast':
      return isScalar(node.type) ? `(${typeName(node.type)})${mention(node.source)}` : mention(node.source);
    case 'logic':
      return node.operator === 'NOT' ? `(NOT ${all()})` : `(${all(` ${node.operator} `)})`;
    case 'arithmetic':
    case 'compare':
      return `(${all(` ${node.operator} `)})`;
    case 'concatenate':
      return `(${all(' + ')})`;
    case 'choice':
      return `IF(${all()})`;
    case 'call':
      return `${/(\w+)\s*(\(|$)/.exec(node.routine.name)?.[1] ?? ''}(${all()})`;
    case 'operator':
      return `${node.operator.name}(${named(node.operator.partNames)})`;
  }
}

/** A part that is absent says nothing, and one that is a type, a place or a grammar says too much. */
function isTelling(node: Node): boolean {
  return (
    node.kind !== 'constant' || node.type !== OPAQUE || (node.value !== undefined && typeof node.value !== 'object')
  );
}

function describeValue(value: unknown, type: Type): string {
  if (value === undefined) return type.kind === 'transform' ? 'SKIP' : 'nothing';
  if (!isScalar(type) && type !== OPAQUE)
    return type.kind === 'record'
      ? 'cleared'
      : value === ALL
        ? 'ALL'
        : Array.isArray(value) && value.length === 0
          ? '[]'
          : '[…]';
  const text = isScalar(type) ? displayText(value as Scalar, type) : JSON.stringify(value).replace(/^"|"$/g, '');
  return typeof value === 'string' ? `'${text}'` : text;
}
