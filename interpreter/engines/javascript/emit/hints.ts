/** What an operator's function is told besides its parts: facts of the graph that let it go faster or hold less. */
import type { Node } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as foreign from '../../../ir/operators/foreign.js';
import * as op from '../../../ir/operators/index.js';
import { countOrderedKeys, type Keys } from '../../../ir/properties/order.js';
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
  if (op.sort.is(node)) return blockHints(node, node.parts.input, node.parts.keys);
  if (op.crossTab.is(node)) return blockHints(node, node.parts.input, node.parts.summary.keys);
  if (!op.join.is(node)) return undefined;
  const hasPlainKeys = node.parts.matching.keys.every(({ value }) => isPlain(uncast(value.body)));
  return { mayRunAhead: true, hasPlainKeys };
}

/** An operator that holds all its input fails before it gives any row, where one that works in blocks has given some. */
function blockHints(node: Node, input: Node, keys: Keys): Hints {
  const orderedKeys = countOrderedKeys(input, keys);
  return orderedKeys > 0 && !mayFailSinceSorted(node) ? { orderedKeys } : {};
}

const isMeantToFail = (node: Node): boolean =>
  op.raise.is(node) || op.limitRows.is(node) || (op.join.is(node) && node.parts.matching.limit !== undefined);

const hasFailure = anywhere(isMeantToFail, (node) => op.joinTable.is(node));

/** Whether ERROR or a LIMIT is in an operator, or in one between it and the one that put its rows in order. */
function mayFailSinceSorted(node: Node): boolean {
  const input = inputOf(node);
  if (isMeantToFail(node) || node.operands.some((operand) => operand !== input && hasFailure(operand))) return true;
  return input !== undefined && !op.sort.is(input) && !op.crossTab.is(input) && mayFailSinceSorted(input);
}

function isPlain(value: Node): boolean {
  return value.kind === 'variable' || (value.kind === 'field' && isPlain(value.row));
}
