/** Which fields and parameters an expression or an operator reads. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { recordOf, type Field } from '../../language/types/type.js';
import type { Lambda, Node, NodeOf, Variable } from '../node.js';
import { inputOf } from '../operator.js';
import { nodesOf } from '../rewrite.js';

/** The positions of the fields of `row` that a node reads. */
export function fieldsOf(node: Node, row: Variable): number[] {
  return nodesOf(node).flatMap((each) => (each.kind === 'field' && each.row === row ? each.index : []));
}

/** The declaration of the field that a node reads. */
export function declarationOf({ row, index }: NodeOf<'field'>): Field {
  return present(row.type.fields[index]);
}

/** The fields of its own rows that an operator which keeps them goes by, such as the keys of a SORT. */
export function fieldsRead(operator: Node): Field[] {
  const record = recordOf(operator.type);
  const fields = new Set<Field>();
  const seen = new Set([inputOf(operator)]);
  const visit = (node: Node): void => {
    if (seen.has(node) || node.type.kind === 'dataset') return;
    seen.add(node);
    if (node.kind === 'field' && node.row.type === record) fields.add(declarationOf(node));
    node.operands.forEach(visit);
  };
  operator.operands.forEach(visit);
  return [...fields];
}

/** Whether a TRANSFORM reads its own COUNTER. */
export function usesCounter({ parameters, body }: Lambda): boolean {
  return parameters.some((parameter) => parameter.name === 'COUNTER' && body.free.includes(parameter));
}
