/** The operators that make several rows of each. */
import type { Lambda, Node, NodeOf } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { usesCounter } from '../../../../ir/properties/fields.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { nodesOf } from '../../../../ir/rewrite.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { asPick, itemsOf } from '../forms.js';
import { counter, integer } from '../integers.js';
import { childrenIn, withChildren, withElements } from '../nested/links.js';
import { numberedInEach } from '../partitions.js';
import { ascending, from, orderOf, repeated, select, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { carriedBy, expectTerm, fieldAt, fieldOf, GIVE_UP, nestedOf, refuse, type Shape } from '../term.js';
import { applyTransform } from './row-by-row.js';
import type { Translator } from './translator.js';

/** DuckDB holds all the numbers for a batch of rows at once, where JavaScript makes each when it is wanted. */
const MOST_COPIES = 2n ** 14n;

export const normalize: Translator<typeof op.normalize> = {
  partitions: true,
  translate({ parts: { countOf, transform } }, [input], host) {
    const scope = Scope.over(input, host);
    const count = expectTerm(scope.shape(scope.enter(countOf, input.row)), 'integer');
    const sets = setsOfParent(transform);
    scope.define(present(transform.parameters[0]), input.row);
    const picks = itemsOfParent(transform);
    const lists = [...sets.map((set) => scope.term(set)), ...picks.map((pick) => itemsOf(pick, scope))];
    const made = {
      sql: `SELECT ${['s.*', `${count.sql} AS size`, ...lists.map(({ sql }, index) => `${sql} AS set${index}`)].join(', ')} ${scope.from}`,
    };
    // The count is mostly the size of one of those sets, and need not make it again.
    const shorter = lists.reduce(
      (sql, list, index) => sql.replaceAll(`len${list.sql}`, `len(s.set${index})`),
      count.sql,
    );
    const size = scope.hasSubquery ? 's.size' : shorter;
    const last = `CASE WHEN ${size} > ${MOST_COPIES} THEN ${GIVE_UP} ELSE ${size} END`;
    const range = { low: 1n, high: MOST_COPIES };
    const order = [...repeated(orderOf(input)), { ...ascending(`unnest(range(1, (${last})::BIGINT + 1))`), range }];
    const carried = lists.map((list, index) => carriedBy(list, `s.set${index}`));
    const copies = select([input.row, carried], order, from(made), false);

    const outer = Scope.over(copies, host);
    sets.forEach((set, index) => outer.define(set, fieldAt(copies.row, [1, index])));
    picks.forEach((pick, index) =>
      outer.define(pick, () => {
        const { sql, element } = expectTerm(fieldAt(copies.row, [1, sets.length + index]), 'set');
        return carriedBy(element, `coalesce(${sql}[${outer.term(present(asPick(pick)).position).sql}], '')`);
      }),
    );
    const counter = integer(present(orderOf(copies).at(-1)).sql, range);
    return applyTransform(copies, outer, outer.transformed(outer.enter(transform, fieldOf(copies.row, 0), counter)));
  },
};

/** In `SELF.word := SplitWords(LEFT.text, ' ')[COUNTER]`, the text should be split once and not for each word. */
function setsOfParent({ body, parameters: [parent] }: Lambda): Node[] {
  const isOfParent = ({ free }: Node): boolean => free.length === 1 && free[0] === parent;
  const sets = nodesOf(body).flatMap((node) => (isOfParent(node) ? [] : node.operands));
  return [...new Set(sets)].filter((node) => node.type.kind === 'set' && node.kind !== 'list' && isOfParent(node));
}

/** Likewise in `GetNthWord(LEFT.text, COUNTER)`. */
function itemsOfParent({ body, parameters: [parent] }: Lambda): NodeOf<'call'>[] {
  return nodesOf(body).filter((node): node is NodeOf<'call'> => {
    const free = asPick(node)?.text.free;
    return free?.length === 1 && free[0] === parent;
  });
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
