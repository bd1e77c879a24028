/** The operators that take one row at a time. */
import { conjuncts } from '../../../../ir/build.js';
import * as op from '../../../../ir/operators/index.js';
import { usesCounter } from '../../../../ir/properties/fields.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { counter, integer } from '../integers.js';
import { appended, numberedInEach } from '../partitions.js';
import { orderOf, position, select, withoutFormulas, type Relation } from '../relation.js';
import { Scope, type Transformed } from '../scope.js';
import { refuse } from '../term.js';
import { countIn, type Translator } from './translator.js';

export const filter: Translator<typeof op.filter> = {
  partitions: true,
  translate({ parts: { test } }, [input], host) {
    const scope = Scope.over(input, host);
    const conditions = conjuncts(scope.enter(test, input.row)).map((each) => scope.condition(each));
    // DuckDB would make a bare comparison part of the join, and then could not look its keys up in an array.
    const isKept = conditions.map((sql) => (scope.source.isJoinedBy(sql) ? `(${sql} IS TRUE)` : sql)).join(' AND ');
    return rowByRow(input, scope, { row: input.row, isKept: isKept || 'true' }, input.order);
  },
};

export function applyTransform(input: Relation, scope: Scope, transformed: Transformed): Relation {
  return rowByRow(input, scope, transformed, input.order && withoutFormulas(input.order));
}

function rowByRow(input: Relation, scope: Scope, { row, isKept }: Transformed, order: Relation['order']): Relation {
  const [keepsAll, streams] = [isKept === 'true', !scope.hasSubquery];
  const rest = keepsAll ? scope.from : `${scope.from} WHERE ${isKept}`;
  const relation = select(row, order, rest, input.isInOrder && streams);
  return { ...relation, isCheap: input.isCheap && streams, count: keepsAll ? input.count : undefined };
}

export const project: Translator<typeof op.project> = {
  partitions: true,
  translate({ parts: { transform } }, [given], host) {
    const input = usesCounter(transform) ? numberedInEach(given) : given;
    const scope = Scope.over(input, host);
    const body = scope.enter(transform, input.row, () => counter(present(orderOf(input).at(-1)).sql));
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
      [position('s.range', last)],
      `FROM range(1, ${last + 1}) s`,
      true,
    );
    const scope = Scope.over(input, host);
    return applyTransform(input, scope, scope.transformed(scope.enter(transform, input.row)));
  },
};

export const noFold: Translator<typeof op.noFold> = { partitions: true, translate: (_node, [input]) => input };

export const append: Translator<typeof op.append> = {
  inputs: ({ parts }) => parts.inputs,
  withInputs: (node, inputs) => op.append.with(node, { inputs }),
  translate: ({ type }, inputs) =>
    type.kind === 'dataset' && type.grouped ? refuse('groups that are appended') : appended(inputs),
};
