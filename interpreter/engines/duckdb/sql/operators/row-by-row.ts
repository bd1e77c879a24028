/** The operators that take one row at a time. */
import * as op from '../../../../ir/operators/index.js';
import { usesCounter } from '../../../../ir/properties/fields.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { counter, integer } from '../integers.js';
import { ascending, from, numbered, orderOf, position, select, withoutFormulas, type Relation } from '../relation.js';
import { Scope, type Transformed } from '../scope.js';
import { either } from '../values.js';
import { countIn, type Translator } from './translator.js';

export const filter: Translator<typeof op.filter> = {
  translate({ parts: { test } }, [input], host) {
    const scope = new Scope(host, from(input));
    const condition = scope.condition(scope.enter(test, input.row));
    return rowByRow(input, scope, { row: input.row, isKept: condition }, input.order);
  },
};

export function applyTransform(input: Relation, scope: Scope, transformed: Transformed): Relation {
  return rowByRow(input, scope, transformed, input.order && withoutFormulas(input.order));
}

function rowByRow(input: Relation, scope: Scope, { row, isKept }: Transformed, order: Relation['order']): Relation {
  const [keepsAll, streams] = [isKept === 'true', !scope.hasSubquery];
  const rest = keepsAll ? from(input) : `${from(input)} WHERE ${isKept}`;
  const relation = select(row, order, rest, input.isInOrder && streams);
  return { ...relation, isCheap: input.isCheap && streams, count: keepsAll ? input.count : undefined };
}

export const project: Translator<typeof op.project> = {
  translate({ parts: { transform } }, [given], host) {
    const input = usesCounter(transform) ? numbered(given) : given;
    const scope = new Scope(host, from(input));
    const body = scope.enter(transform, input.row, counter(input.order?.[0]?.sql ?? '0'));
    return applyTransform(input, scope, scope.transformed(body));
  },
};

/** `DATASET(count, transform)`. */
export const generateRows: Translator<typeof op.generateRows> = {
  inputs: () => [],
  withInputs: (node) => node,
  translate({ parts: { count, transform } }, _inputs, host) {
    const last = Math.max(countIn(count, host) ?? 0, 0);
    const input = select(
      integer('s.range', { low: 0n, high: BigInt(last) }),
      [position('s.range')],
      `FROM range(1, ${last + 1}) s`,
      true,
    );
    const scope = new Scope(host, from(input));
    return applyTransform(input, scope, scope.transformed(scope.enter(transform, input.row)));
  },
};

export const noFold: Translator<typeof op.noFold> = { translate: (_node, [input]) => input };

export const append: Translator<typeof op.append> = {
  inputs: ({ parts }) => parts.inputs,
  withInputs: (node, inputs) => op.append.with(node, { inputs }),
  translate(_node, inputs) {
    const parts = inputs.map((input) =>
      orderOf(input).length === 1 && orderOf(input)[0]?.isPosition ? input : numbered(input),
    );
    const columns = parts.map((): string[] => []);
    const row = either(
      parts.map((part) => part.row),
      (choices, column) => {
        choices.forEach((sql, index) => columns[index]?.push(`${sql} AS c${column}`));
        return `s.c${column}`;
      },
    );
    const selects = parts.map(
      (part, index) =>
        `SELECT ${present(columns[index]).join(', ')}, ${index} AS o0, ${present(orderOf(part)[0]).sql} AS o1 ${from(part)}`,
    );
    return select(row, [ascending('s.o0'), ascending('s.o1')], `FROM (${selects.join(' UNION ALL ')}) s`, false);
  },
};
