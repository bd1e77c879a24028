/** Mirrors `match-rows.ts`: results come in the order of the left side, and for one left row in that of the right. */
import type { Lambda, Node } from '../../../../ir/node.js';
import { withParts, type Held, type Use } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Matching } from '../../../../ir/operators/joins.js';
import { usesCounter } from '../../../../ir/properties/fields.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { BOOLEAN } from '../../../../language/types/type.js';
import { hasCrowds } from '../aggregates.js';
import { denseJoin } from '../dense-keys.js';
import { matching, type Equality } from '../nested/links.js';
import { hasRows } from '../nested/summaries.js';
import { counter } from '../integers.js';
import { aliased, ascending, from, orderBy, orderOf, select, type OrderKey, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { fieldOf, keyFor, type Nested, opaque, refuse, termOf, termsOf, truth, type Shape } from '../term.js';
import { unlessNull } from '../values.js';
import { firstOfEach } from '../order/firsts.js';
import { applyTransform } from './row-by-row.js';
import { countIn, type Translator } from './translator.js';

/** How many times more pairs than are needed DuckDB can make, and still be the quicker. */
const CROWDING = 32;

/** A right side of up to this many rows is worth copying for a quicker join. */
const FEW_TO_COPY = 250_000;

type Sided = Use<typeof op.join | typeof op.denormalize | typeof op.denormalizeGroup>;

/** What JOIN and DENORMALIZE have in common. */
export const TWO_SIDES = {
  inputs: (node: Sided): Node[] => [node.parts.input, tableOf(node).parts.input],
  withInputs: (node: Sided, [left, right]: readonly Node[]): Node =>
    withParts(node, { input: left, table: op.joinTable.with(tableOf(node), { input: present(right) }) }),
  partitions: ({ parts }: Sided): boolean => !parts.matching.givesLoneRight,
};

export const join: Translator<typeof op.join> = {
  isHeavy: true,
  isCostly: true,
  ...TWO_SIDES,
  translate: (node, [left, right], host) => new Join(node, host).of(left, present(right)),
};

export function tableOf({ parts: { table } }: Sided): Use<typeof op.joinTable> {
  return op.joinTable.is(table) ? table : refuse('this form of JOIN');
}

/** The rows of the right side that have the keys of a left row, as a dataset of that row. */
export function rowsWithKeys(node: Sided, left: Relation, right: Relation, scope: Scope): Nested {
  const equalities = node.parts.matching.keys.map(({ value }, index): Equality => ({
    outer: scope.term(scope.enter(value, left.row)),
    inner: (within, row) => within.term(within.enter(present(tableOf(node).parts.keys[index]).value, row)),
    type: value.body.type,
  }));
  const always: Equality = { outer: truth('true'), inner: () => truth('true'), type: BOOLEAN };
  return matching(scope, { links: [], rows: right }, equalities.length > 0 ? equalities : [always]);
}

class Join {
  private readonly matching: Held<Matching>;
  private readonly transform: Lambda;

  constructor(
    private readonly node: Use<typeof op.join>,
    private readonly host: Host,
  ) {
    ({ matching: this.matching, transform: this.transform } = node.parts);
  }

  of(givenLeft: Relation, givenRight: Relation): Relation {
    if (this.matching.optional) refuse('JOIN with an optional condition');
    this.requireWithinLimit(givenLeft, givenRight);
    if (this.onlyTests()) return this.tested(givenLeft, givenRight);
    const [left, keyed] = this.withKeys(givenLeft, givenRight);
    const keep = this.bound('keep');
    const isPlainLookup =
      keep !== undefined && !this.hasCondition() && !this.matching.givesLoneRight && !this.maySkip();
    let right = this.withinAtMost(keyed);
    // JavaScript stops at the matches that it needs, where SQL makes every pair.
    const needed = this.matching.givesLoneRight ? undefined : this.matching.givesPairs ? keep : 1;
    if (needed !== undefined && (isPlainLookup || !(this.matching.givesPairs || this.hasCondition())))
      right = firstOfEach(right, keysOf(right.row), orderOf(right), needed, this.host);
    else if (needed !== undefined && hasCrowds(right, keysOf(right.row), needed * CROWDING, this.host))
      refuse('the first of many matches');

    const pairs = this.pairs(left, right, usesCounter(this.transform));
    const [leftRow, rightRow, position, hasLeft, hasRight] = pairs.row as readonly Shape[];
    const scope = Scope.over(pairs, this.host);
    const meanings = [leftRow, rightRow, position, hasLeft, hasRight].map(present);
    const { row, isKept } = scope.transformed(scope.enter(this.transform, ...meanings));
    if (keep === undefined || isPlainLookup) return applyTransform(pairs, scope, { row, isKept });

    const leftOrder = termsOf(fieldOf(pairs.row, 5)).map(({ sql }) => sql);
    const rank = `row_number() OVER (PARTITION BY ${leftOrder.join(', ')} ${orderBy(orderOf(pairs))})`;
    const rest = `${scope.from} WHERE ${isKept} QUALIFY ${rank} <= ${keep} OR NOT ${termOf(present(hasLeft)).sql}`;
    return select(row, pairs.order, rest, false);
  }

  /** A LIMIT changes nothing if no key has so many rows. */
  private requireWithinLimit(left: Relation, right: Relation): void {
    const most = countIn(this.matching.limit?.count, this.host) ?? 0;
    if (most <= 0 || (right.count ?? Infinity) <= most) return;
    const [, keyed] = this.withKeys(left, right);
    if (hasCrowds(keyed, keysOf(keyed.row), most, this.host)) refuse('a key whose rows may be over the LIMIT');
  }

  /** Whether all that it asks of the right side is whether that has a key. */
  private onlyTests(): boolean {
    const { givesPairs, givesLoneLeft, givesLoneRight } = this.matching;
    if (givesLoneRight || this.hasCondition() || this.bound('atMost') !== undefined) return false;
    const readsOthers = this.transform.parameters.slice(1).some((each) => this.transform.body.free.includes(each));
    return !givesPairs || (!givesLoneLeft && this.bound('keep') === 1 && !readsOthers);
  }

  private tested(left: Relation, right: Relation): Relation {
    const { givesPairs, clearedRight } = this.matching;
    const scope = Scope.over(left, this.host);
    const isMatched = hasRows(rowsWithKeys(this.node, left, right, scope), scope).sql;
    const lone = [() => scope.shape(clearedRight), counter('0'), truth('true'), truth('false')];
    const { row, isKept } = scope.transformed(scope.enter(this.transform, left.row, ...lone));
    return applyTransform(left, scope, { row, isKept: `${givesPairs ? '' : 'NOT '}${isMatched} AND ${isKept}` });
  }

  /** A count of 0 sets no bound. */
  private bound(name: 'keep' | 'atMost'): number | undefined {
    const count = countIn(this.matching[name], this.host) ?? 0;
    return count > 0 ? count : undefined;
  }

  private hasCondition(): boolean {
    return (this.matching.screen ?? this.matching.condition) !== undefined;
  }

  private maySkip(): boolean {
    return this.transform.body.kind !== 'cast';
  }

  /** Each side with the row `[row, keys, TRUE]`. An outer join turns the last to NULL where the side is missing. */
  private withKeys(left: Relation, right: Relation): [Relation, Relation] {
    const [leftScope, rightScope] = [Scope.over(left, this.host), Scope.over(right, this.host)];
    const rightKeys = tableOf(this.node).parts.keys;
    const pairs = this.matching.keys.map(({ value }, index) => {
      const body = leftScope.enter(value, left.row);
      const terms = [
        leftScope.term(body),
        rightScope.term(rightScope.enter(present(rightKeys[index]).value, right.row)),
      ];
      const keys = leftScope.keys(terms, body.type, this.matching.givesLoneRight, [leftScope.from, rightScope.from]);
      return terms.map((term, side) => keyFor(term, present(keys[side])));
    });
    const side = (input: Relation, scope: Scope, index: number): Relation => {
      const keys = pairs.map((pair) => present(pair[index]));
      return {
        ...select([input.row, keys, truth('true')], orderOf(input), scope.from, false),
        isCheap: input.isCheap,
        count: input.count,
      };
    };
    return [side(left, leftScope, 0), side(right, rightScope, 1)];
  }

  /** A key that has too many rows matches nothing. */
  private withinAtMost(right: Relation): Relation {
    const atMost = this.bound('atMost');
    if (atMost === undefined) return right;
    if (this.matching.screen ?? this.matching.givesLoneRight) refuse('this form of ATMOST');
    const keys = keysOf(right.row);
    const alike = keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '';
    return select(right.row, right.order, `${from(right)} QUALIFY count(*) OVER (${alike}) <= ${atMost}`, false);
  }

  /** Each row holds the parameters of the transform, and then the left side's order. */
  private pairs(left: Relation, right: Relation, isCounted: boolean): Relation {
    const [l, r] = [aliased(left, 'l'), aliased(right, 'r')];
    const [leftKeys, rightKeys] = [keysOf(l.row), keysOf(r.row)];
    const scope = new Scope(this.host, undefined);
    const tests = [this.matching.screen, this.matching.condition].flatMap((test) =>
      test ? scope.condition(scope.enter(test, fieldOf(l.row, 0), fieldOf(r.row, 0))) : [],
    );
    const on = [...leftKeys.map((key, index) => `${key} = ${present(rightKeys[index])}`), ...tests].join(' AND ');
    const [loneLeft, loneRight] = [this.matching.givesLoneLeft, this.matching.givesLoneRight];
    const kind = loneLeft ? (loneRight ? 'FULL' : 'LEFT') : loneRight ? 'RIGHT' : 'INNER';
    const has = (row: Shape, mayLack: boolean): string =>
      mayLack ? `(${termOf(fieldOf(row, 2)).sql} IS NOT NULL)` : 'true';
    const [hasLeft, hasRight] = [has(l.row, loneRight), has(r.row, loneLeft)];
    const filled = (row: Shape, mayLack: boolean, cleared: Node): Shape =>
      mayLack ? unlessNull(fieldOf(row, 0), scope.shape(cleared)) : fieldOf(row, 0);

    // The left side is in key order here, and the lone right rows of a key follow its left rows.
    const merged: OrderKey[] = loneRight
      ? [
          ...leftKeys.map((key, index) => ascending(`coalesce(${key}, ${present(rightKeys[index])})`)),
          ascending(`NOT ${hasLeft}`),
        ]
      : [];
    const place = `row_number() OVER (PARTITION BY ${l.order.map(({ sql }) => sql).join(', ')} ${orderBy(r.order)})`;
    const row = [
      filled(l.row, loneRight, this.matching.clearedLeft),
      filled(r.row, loneLeft, this.matching.clearedRight),
      counter(isCounted ? `CASE WHEN ${hasLeft} AND ${hasRight} THEN ${place} ELSE 0 END` : '0'),
      truth(hasLeft),
      truth(hasRight),
      l.order.map(({ sql }) => opaque(sql)),
    ];
    const only = this.matching.givesPairs ? '' : `WHERE NOT (${hasLeft} AND ${hasRight})`;
    const [[key, otherKey], [column]] = [termsOf(fieldOf(l.row, 1)), rightKeys];
    const isPlain = kind === 'LEFT' && !otherKey && tests.length === 0 && (right.count ?? Infinity) <= FEW_TO_COPY;
    const dense =
      isPlain &&
      key &&
      column &&
      denseJoin({ query: right.sql, alias: 'r', key, column, count: left.count }, this.host);
    const rest = `FROM (${left.sql}) l ${dense || `${kind} JOIN (${right.sql}) r ON ${on || 'true'}`} ${only}`;
    const isCheap = left.isCheap && right.isCheap && leftKeys.length > 0 && !loneRight && !isCounted;
    const sideOrder = (keys: readonly OrderKey[], mayLack: boolean): readonly OrderKey[] =>
      mayLack ? keys.map((key) => ({ ...key, mayBeNull: true })) : keys;
    const order = [...merged, ...sideOrder(l.order, loneRight), ...sideOrder(r.order, loneLeft)];
    return { ...select(row, order, rest, false), isCheap };
  }
}

function keysOf(row: Shape): string[] {
  return termsOf(fieldOf(row, 1)).map(({ sql }) => sql);
}
