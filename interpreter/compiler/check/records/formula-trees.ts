import type { Node } from '../../../ir/node.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { asMembership } from '../../../ir/routines/sets.js';
import type { FormulaOperator, FormulaTree } from '../../../language/types/formula.js';
import { typeName } from '../../../language/types/names.js';
import { isScalar, isString, UTF8 } from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import type { Value } from '../../../language/values/value.js';

/** An expression over SELF as plain data, if it is made only of fields, constants and operators. */
export function formulaTree(node: Node): FormulaTree | undefined {
  if (!isScalar(node.type)) return undefined;
  const type = typeName(node.type);
  const operation = (operator: FormulaOperator): FormulaTree | undefined =>
    combine(type, operator, node.operands.map(formulaTree));
  switch (node.kind) {
    case 'constant': {
      const isPlain = node.type.kind === 'boolean' || (isString(node.type) && !node.type.ebcdic);
      return { type, value: String(isPlain ? node.value : converter(node.type, UTF8)(node.value as Value)) };
    }
    case 'field': {
      const field = pathOf(node);
      return field && { type, field };
    }
    case 'cast':
      return operation('cast');
    case 'arithmetic':
    case 'logic':
    case 'compare':
      return node.operator === '<=>' ? undefined : operation(node.operator);
    default:
      return membership(node);
  }
}

function combine(
  type: string,
  operator: FormulaOperator,
  parts: readonly (FormulaTree | undefined)[],
): FormulaTree | undefined {
  const operands = parts.filter((part) => part !== undefined);
  return operands.length === parts.length && parts.length > 0 ? { type, operator, operands } : undefined;
}

function pathOf(node: Node): string[] | undefined {
  if (node.kind === 'variable') return [];
  if (node.kind !== 'field') return undefined;
  const path = pathOf(node.row);
  return path && [...path, declarationOf(node).name.toLowerCase()];
}

/** `x IN [a, b]` as `x = a OR x = b`. */
function membership(node: Node): FormulaTree | undefined {
  const { value: subject, set } = asMembership(node) ?? {};
  const items = set?.kind === 'cast' ? set.source : set;
  if (!subject || items?.kind !== 'list') return undefined;
  const equals = (item: Node): FormulaTree | undefined =>
    combine('BOOLEAN', '=', [formulaTree(subject), combine(typeName(subject.type), 'cast', [formulaTree(item)])]);
  return combine('BOOLEAN', 'OR', items.operands.map(equals));
}
