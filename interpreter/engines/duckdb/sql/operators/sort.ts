import * as op from '../../../../ir/operators/index.js';
import type { Keys } from '../../../../ir/properties/order.js';
import { betweenInEach } from '../order/firsts.js';
import { refuse } from '../term.js';
import { appended, isPartitioned, partitionOf, withinPartition } from '../partitions.js';
import { between, select, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { countIn, translateKeys, type Translator } from './translator.js';

function sorted(input: Relation, keys: Keys, host: Host): Relation {
  const scope = Scope.over(input, host);
  const order = [...partitionOf(input), ...translateKeys(keys, input.row, scope, true), ...withinPartition(input)];
  const telling = order.filter(
    ({ sql, divides }, index) => divides ?? order.findIndex((earlier) => earlier.sql === sql) === index,
  );
  const isCheap = input.isCheap && !scope.hasSubquery;
  return { ...select(input.row, telling, scope.from, false), isCheap, count: input.count };
}

function slice(input: Relation, first: number, last: number, host: Host): Relation {
  return isPartitioned(input)
    ? betweenInEach(input, first, last, host)
    : between(host.leaders(input, last), first, last);
}

export const sort: Translator<typeof op.sort> = {
  isHeavy: true,
  partitions: true,
  translate: ({ parts: { keys } }, [input], host) => sorted(input, keys, host),
};

/** Inputs that are in order merge as a stable sort of them all would put them. */
export const merge: Translator<typeof op.merge> = {
  inputs: ({ parts: { inputs } }) => ('kind' in inputs ? [] : inputs),
  withInputs: (node, inputs) => ('kind' in node.parts.inputs ? node : op.merge.with(node, { inputs })),
  translate({ parts: { keys } }, inputs, host) {
    const isSorted = (input: Relation): boolean =>
      translateKeys(keys, input.row, Scope.over(input, host), true).every(
        ({ sql, descending }, index) =>
          input.order?.[index]?.sql === sql && input.order[index].descending === descending,
      );
    if (inputs.length === 0 || !(host.isRehearsal ?? inputs.every(isSorted))) refuse('a MERGE of these inputs');
    return sorted(appended(inputs), keys, host);
  },
};

export const assumeSorted: Translator<typeof op.assumeSorted> = {
  partitions: true,
  translate: (_node, [input]) => input,
};

export const topN: Translator<typeof op.topN> = {
  condenses: true,
  partitions: true,
  translate: ({ parts: { keys, count } }, [input], host) =>
    slice(sorted(input, keys, host), 1, countIn(count, host) ?? 0, host),
};

export const choosen: Translator<typeof op.choosen> = {
  partitions: true,
  translate({ parts: { count, start } }, [input], host) {
    const [wanted = 0, first] = [countIn(count, host), Math.max(countIn(start, host) ?? 1, 1)];
    return slice(input, first, first + wanted - 1, host);
  },
};

export const rowRange: Translator<typeof op.rowRange> = {
  partitions: true,
  translate({ parts }, [input], host) {
    const [first = 1, last = Infinity] = [countIn(parts.first, host), countIn(parts.last, host)];
    return slice(input, first, last + Math.max(1 - first, 0), host);
  },
};
