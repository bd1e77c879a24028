import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { RecordType } from '../../../language/types/type.js';
import { sizeRange } from '../../../language/values/layout.js';
import type { Fault } from '../../check/core/late-refusals.js';

/** The platform describes the layout of all rows that it writes, and finds these faults as it does. */
export function* findLayoutFaults(used: ReadonlyMap<Node, Span>): Iterable<[Fault, Span]> {
  for (const [node, span] of used) {
    const fault = (op.outputRows.is(node) || op.writeFile.is(node)) && faultOf(node.parts.type.record);
    if (fault) yield [fault, span];
  }
}

function faultOf(record: RecordType): Fault | undefined {
  const { fields, maxLength } = record;
  const sizes = fields.map((field) => sizeRange(field.type, field));
  const { min } = sizeRange(record);
  if (maxLength && maxLength < min && sizes.some((size) => size.min !== size.max)) {
    const reason = `These rows take at least ${min} bytes, but their MAXLENGTH is ${maxLength}.`;
    return { number: C.maxLengthTooSmall, reason, hint: 'Raise the MAXLENGTH, or leave it out.' };
  }
  const filled = fields.find(
    ({ type, cleared }) =>
      type.kind === 'dataset' && cleared && [...(cleared.evaluate([]) as Iterable<unknown>)].length > 0,
  );
  if (!filled) return undefined;
  const reason = `The DEFAULT of the child dataset ${filled.name} has rows.`;
  return { number: C.childDatasetDefault, reason, hint: 'Give them after the field, with :=.' };
}
