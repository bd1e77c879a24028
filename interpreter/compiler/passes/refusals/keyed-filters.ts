import { and, conjuncts, variable } from '../../../ir/build.js';
import type { Lambda, Node } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { keptInput, uncast } from '../../../ir/properties/origin.js';
import { applied } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { Fault } from '../../check/core/late-refusals.js';
import { asIndex } from '../../check/datasets/indexes.js';
import { isUnkeyable, keyedTermFault } from '../../check/datasets/key-refusals.js';

/** The platform merges the filters of an index into one, so those that stand on each other are judged together. */
export function* findKeyedFaults(used: ReadonlyMap<Node, Span>): Iterable<[Fault, Span]> {
  const filters = [...used.keys()].filter((node) => op.filter.is(node)).filter(({ parts }) => hasMarks(parts.test));
  const inner = new Set(filters.flatMap((filter) => chainOf(filter).slice(1)));
  for (const filter of filters) {
    const fault = inner.has(filter) ? undefined : faultOf(filter);
    if (fault) yield [fault, present(used.get(filter))];
  }
}

function hasMarks({ body }: Lambda): boolean {
  return conjuncts(body).some((term) => op.keyed.is(term) || op.wild.is(term));
}

/** A dataset, its input, and so on. */
function chainOf(dataset: Node): Node[] {
  const input = inputOf(uncast(dataset));
  return [uncast(dataset), ...(input ? chainOf(input) : [])];
}

function faultOf(filter: Node): Fault | undefined {
  const chain = chainOf(filter);
  if (isUnkeyable(filter)) {
    const reason = 'KEYED or WILD filters rows that are not read straight from an index.';
    return { number: C.keyedWithoutIndex, reason, hint: 'Leave it out, or filter the index before anything else.' };
  }
  const index = asIndex(present(chain.at(-1)));
  // After a PROJECT, the fields are no longer those of the index.
  if (!index || !chain.slice(0, -1).every(keptInput)) return undefined;
  const row = variable('indexed', index.node.type.record, 0);
  const tests = chain.filter((node) => op.filter.is(node)).map(({ parts }) => applied(parts.test, row));
  return keyedTermFault(and(...tests), row, index);
}
