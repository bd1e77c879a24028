import type { Node } from '../../../ir/node.js';
import { from, inOrder, orderOf, select, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { countIn, translateKeys, type Translator } from './translator.js';

function sorted(input: Relation, keys: Node | undefined, host: Host): Relation {
  const order = [...translateKeys(keys, input.row, new Scope(host, from(input)), true), ...orderOf(input)];
  const telling = order.filter(({ sql }, index) => order.findIndex((earlier) => earlier.sql === sql) === index);
  const isStored = input.isStored && telling.every(({ sql }) => /^s\.\w+$/.test(sql));
  return { ...select(input.row, telling, from(input), false), isStored, count: input.count };
}

/** The rows at positions `first` to `last`, counted from 1. */
export function between(input: Relation, first: number, last: number): Relation {
  const skipped = Math.max(first - 1, 0);
  const limit = last >= Number.MAX_SAFE_INTEGER ? '' : `LIMIT ${Math.max(last - skipped, 0)}`;
  if (skipped === 0 && !limit) return input;
  return select(
    input.row,
    input.order,
    `${inOrder(input, Math.max(last, 0))} ${limit} OFFSET ${skipped}`,
    input.isInOrder,
  );
}

export const sort: Translator = {
  isHeavy: true,
  translate: ({ operands: [, keys] }, [input], host) => sorted(input, keys, host),
};

export const topN: Translator = {
  condenses: true,
  translate: ({ operands: [, keys, count] }, [input], host) =>
    between(sorted(input, keys, host), 1, countIn(count, host) ?? 0),
};

export const choosen: Translator = {
  translate({ operands: [, count, start] }, [input], host) {
    const [wanted = 0, first] = [countIn(count, host), Math.max(countIn(start, host) ?? 1, 1)];
    return between(input, first, wanted < 0 ? Infinity : first + wanted - 1);
  },
};

export const rowRange: Translator = {
  translate: ({ operands: [, first, last] }, [input], host) =>
    between(input, countIn(first, host) ?? 1, countIn(last, host) ?? Infinity),
};
