/** The operators that make several rows of each. */
import type { Lambda, Node } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { usesCounter } from '../../../../ir/properties/fields.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { nodesOf } from '../../../../ir/rewrite.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { counter, integer } from '../integers.js';
import { childrenIn, withChildren, withElements } from '../nested/links.js';
import { numberedInEach } from '../partitions.js';
import { ascending, orderOf, repeated, select, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { expectTerm, fieldAt, fieldOf, GIVE_UP, nestedOf, refuse, type Shape } from '../term.js';
import { applyTransform } from './row-by-row.js';
import type { Translator } from './translator.js';

/** DuckDB holds all the numbers for a batch of rows at once, where JavaScript makes each when it is wanted. */
const MOST_COPIES = 2n ** 20n;

export const normalize: Translator<typeof op.normalize> = {
  partitions: true,
  translate({ parts: { countOf, transform } }, [input], host) {
    const scope = Scope.over(input, host);
    const count = expectTerm(scope.shape(scope.enter(countOf, input.row)), 'integer');
    const last =
      count.high > MOST_COPIES
        ? `CASE WHEN ${count.sql} > ${MOST_COPIES} THEN ${GIVE_UP} ELSE ${count.sql} END`
        : count.sql;
    const order = [...repeated(orderOf(input)), ascending(`unnest(range(1, (${last})::BIGINT + 1))`)];
    const sets = setsOfParent(transform);
    scope.define(present(transform.parameters[0]), input.row);
    const copies = select([input.row, sets.map((set) => scope.shape(set))], order, scope.from, false);

    const outer = Scope.over(copies, host);
    sets.forEach((set, index) => outer.define(set, fieldAt(copies.row, [1, index])));
    const counter = integer(present(orderOf(copies).at(-1)).sql, { low: 1n, high: MOST_COPIES });
    return applyTransform(copies, outer, outer.transformed(outer.enter(transform, fieldOf(copies.row, 0), counter)));
  },
};

/** In `SELF.word := SplitWords(LEFT.text, ' ')[COUNTER]`, the text should be split once and not for each word. */
function setsOfParent({ body, parameters: [parent] }: Lambda): Node[] {
  const isOfParent = ({ free }: Node): boolean => free.length === 1 && free[0] === parent;
  const sets = nodesOf(body).flatMap((node) => (isOfParent(node) ? [] : node.operands));
  return [...new Set(sets)].filter((node) => node.type.kind === 'set' && node.kind !== 'list' && isOfParent(node));
}

export const normalizeChildren: Translator<typeof op.normalizeChildren> = {
  partitions: true,
  translate({ parts: { childrenOf, transform } }, [input], host) {
    const pairs = pairsOf(input, childrenOf, usesCounter(transform), host);
    const scope = Scope.over(pairs, host);
    const place = (): Shape => counter(present(orderOf(pairs).at(-1)).sql);
    const body = scope.enter(transform, fieldOf(pairs.row, 0), fieldOf(pairs.row, 1), place);
    return applyTransform(pairs, scope, scope.transformed(body));
  },
};

export const allChildren: Translator<typeof op.allChildren> = {
  partitions: true,
  translate: ({ parts: { childrenOf, remembersParents } }, [input], host) =>
    remembersParents
      ? refuse("children that read their parent's fields")
      : childrenIn(pairsOf(input, childrenOf, false, host)),
};

/** A row `[parent, child]` for each child. If they are counted, the last key is the child's position, from 1. */
function pairsOf(input: Relation, childrenOf: Lambda, isCounted: boolean, host: Host): Relation {
  const scope = Scope.over(input, host);
  const children = uncast(scope.enter(childrenOf, input.row));
  const beside = (shape: Shape): Relation => select([input.row, shape], orderOf(input), scope.from, false);
  if (op.rowsOfElements.is(children) && children.free.length > 0)
    return withElements(beside(scope.shape(children.parts.set)));
  const { links, rows } = nestedOf(scope.shape(children));
  return withChildren(beside({ links, rows: isCounted ? numberedInEach(rows) : rows }));
}
