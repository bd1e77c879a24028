/** What an operator's function is told besides its parts: facts of the graph that let it go faster or hold less. */
import type { Node } from '../../../ir/node.js';
import * as foreign from '../../../ir/operators/foreign.js';
import * as op from '../../../ir/operators/index.js';
import { countOrderedKeys } from '../../../ir/properties/order.js';
import { uncast } from '../../../ir/properties/origin.js';
import { anywhere } from '../../../ir/rewrite.js';
import type { Hints } from '../operators/streams.js';

const FOREIGN: readonly unknown[] = Object.values(foreign);

const isNoticed = (node: Node): boolean =>
  node.type.kind === 'action' || (node.kind === 'operator' && FOREIGN.includes(node.operator));

const showsTiming = anywhere(isNoticed);

/** A dataset from outside a loop or a child query is computed whole, before any of its rows is used. */
const showsTimingWithin = anywhere(isNoticed, (node) => node.free.length === 0 && node.type.kind === 'dataset');

/** Each hint changes when rows are computed, which an action or a call of foreign code could show. */
export function hintsFor(node: Node): Hints {
  const hints = possibleHints(node);
  return hints && !(node.free.length > 0 ? showsTimingWithin : showsTiming)(node) ? hints : {};
}

function possibleHints(node: Node): Hints | undefined {
  if (op.sort.is(node)) return { orderedKeys: countOrderedKeys(node.parts.input, node.parts.keys) };
  if (op.crossTab.is(node)) return { orderedKeys: countOrderedKeys(node.parts.input, node.parts.summary.keys) };
  if (!op.join.is(node)) return undefined;
  const hasPlainKeys = node.parts.matching.keys.every(({ value }) => isPlain(uncast(value.body)));
  return { mayRunAhead: true, hasPlainKeys };
}

function isPlain(value: Node): boolean {
  return value.kind === 'variable' || (value.kind === 'field' && isPlain(value.row));
}
