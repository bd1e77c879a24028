/** The expressions within an operator that depend on no row. */
import { cleared, lambda, list } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { uncast } from '../../../ir/properties/origin.js';
import { datasetType, recordType } from '../../../language/types/type.js';
import { inputsOf, withInputs } from '../sql/translate.js';

/** The largest of them, apart from its inputs and from constants. */
export function parametersOf(operator: Node): Node[] {
  const [parameters, seen] = [[] as Node[], new Set<Node>()];
  const visit = (node: Node): void => {
    if (seen.has(node) || node.kind === 'constant') return;
    seen.add(node);
    if (node.free.length === 0 && node.type.kind !== 'opaque') parameters.push(node);
    else node.operands.forEach(visit);
  };
  withInputs(
    operator,
    inputsOf(operator).map((input) => cleared(input.type)),
  ).operands.forEach(visit);
  return parameters;
}

/** The dataset that can stand for a parameter: the rows of a dictionary, or a row for each member of a `SET(…)`. */
export function rowsBehind(parameter: Node): Node | undefined {
  const { type } = parameter;
  if (type.kind === 'dataset') return parameter;
  const source = uncast(parameter);
  if (op.makeDictionary.is(source)) return source.parts.rows;
  if (type.kind === 'dictionary') return op.rowsOfDictionary.make(datasetType(type.record), { dictionary: parameter });
  if (!op.setOfColumn.is(source)) return undefined;
  const { input, value } = source.parts;
  const record = recordType([{ name: 'member', type: value.body.type }]);
  return op.project.make(datasetType(record), {
    input,
    transform: lambda(value.parameters, list(record, [value.body])),
  });
}
