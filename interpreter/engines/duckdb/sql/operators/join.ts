/** Mirrors `runtime/matching.ts`: results come in the order of the left side, and for one left row in that of the right. */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { bundled, isCall } from '../../../../ir/build.js';
import type { Node } from '../../../../ir/node.js';
import { withOperands } from '../../../../ir/rewrite.js';
import { joinTable } from '../../../javascript/operators/joins/join-table.js';
import { staticValue } from '../calls.js';
import { counter } from '../integers.js';
import { aliased, ascending, from, orderBy, orderOf, select, type OrderKey, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { fieldOf, refuse, termOf, termsOf, truth, type Shape } from '../term.js';
import { unlessNull } from '../values.js';
import { firstOfEach } from './dedup.js';
import { applyTransform, usesParameter } from './row-by-row.js';
import { countIn, keysIn, type Translator } from './translator.js';

const COUNTER = 2;

/** How many times more pairs than are needed DuckDB can make, and still be the quicker. */
const CROWDING = 32;

export const join: Translator = {
  isHeavy: true,
  isCostly: true,
  inputs: ({ operands: [left, table] }) =>
    left && table && isCall(table, joinTable) ? [left, present(table.operands[0])] : refuse('this form of JOIN'),
  withInputs: ({ operands: [, table, ...rest] }, [left, right]) => [
    present(left),
    withOperands(present(table), [present(right), ...present(table).operands.slice(1)]),
    ...rest,
  ],
  translate: (node, [left, right], host) => new Join(node, host).of(left, present(right)),
};

class Join {
  private readonly matching: Node | undefined;
  private readonly transform: Node | undefined;

  constructor(
    private readonly node: Node,
    private readonly host: Host,
  ) {
    [, , this.matching, this.transform] = node.operands;
  }

  of(givenLeft: Relation, givenRight: Relation): Relation {
    if (this.part('limit') ?? this.part('optional')) refuse('JOIN with LIMIT or an optional condition');
    const [left, keyed] = this.withKeys(givenLeft, givenRight);
    const keep = this.bound('keep');
    const isPlainLookup = keep !== undefined && !this.hasCondition() && !this.gives('LoneRight') && !this.maySkip();
    let right = this.withinAtMost(keyed);
    // JavaScript stops at the matches that it needs, where SQL makes every pair.
    const needed = this.gives('LoneRight') ? undefined : this.gives('Pairs') ? keep : 1;
    if (needed !== undefined && (isPlainLookup || !(this.gives('Pairs') || this.hasCondition())))
      right = firstOfEach(right, keysOf(right.row), orderOf(right), needed, this.host);
    else if (needed !== undefined) this.refuseCrowds(right, needed * CROWDING);

    const pairs = this.pairs(left, right, usesParameter(this.transform, COUNTER));
    const [leftRow, rightRow, position, hasLeft, hasRight] = pairs.row as readonly Shape[];
    const scope = new Scope(this.host, from(pairs));
    const meanings = [leftRow, rightRow, position, hasLeft, hasRight].map(present);
    const { row, isKept } = scope.transformed(scope.enter(this.transform, ...meanings));
    if (keep === undefined || isPlainLookup) return applyTransform(pairs, scope, { row, isKept });

    const leftOrder = termsOf(fieldOf(pairs.row, 5)).map(({ sql }) => sql);
    const rank = `row_number() OVER (PARTITION BY ${leftOrder.join(', ')} ${orderBy(orderOf(pairs))})`;
    const rest = `${from(pairs)} WHERE ${isKept} QUALIFY ${rank} <= ${keep} OR NOT ${termOf(present(hasLeft)).sql}`;
    return select(row, pairs.order, rest, false);
  }

  private part(name: string): Node | undefined {
    return bundled(this.matching, name);
  }

  private gives(what: 'Pairs' | 'LoneLeft' | 'LoneRight'): boolean {
    return staticValue(this.part(`gives${what}`)) === true;
  }

  /** A count of 0 sets no bound. */
  private bound(name: 'keep' | 'atMost'): number | undefined {
    const count = countIn(this.part(name), this.host) ?? 0;
    return count > 0 ? count : undefined;
  }

  private hasCondition(): boolean {
    return (this.part('screen') ?? this.part('condition')) !== undefined;
  }

  private maySkip(): boolean {
    return this.transform?.operands[0]?.kind !== 'cast';
  }

  /** Each side with the row `[row, keys, TRUE]`. An outer join turns the last to NULL where the side is missing. */
  private withKeys(left: Relation, right: Relation): [Relation, Relation] {
    const [leftScope, rightScope] = [new Scope(this.host, from(left)), new Scope(this.host, from(right))];
    const rightKeys = keysIn(this.node.operands[1]?.operands[1]);
    const pairs = keysIn(this.part('keys')).map(({ value }, index) => {
      const body = leftScope.enter(value, left.row);
      const terms = [leftScope.term(body), rightScope.term(rightScope.enter(rightKeys[index]?.value, right.row))];
      return leftScope.keys(terms, body.type, this.gives('LoneRight'), [from(left), from(right)]);
    });
    const side = (input: Relation, index: number): Relation => {
      const keys = pairs.map((pair) => truth(present(pair[index])));
      return {
        ...select([input.row, keys, truth('true')], orderOf(input), from(input), false),
        isCheap: input.isCheap,
      };
    };
    return [side(left, 0), side(right, 1)];
  }

  private refuseCrowds(right: Relation, most: number): void {
    const keys = keysOf(right.row);
    const rest = `${from(right)} ${keys.length > 0 ? `GROUP BY ${keys.join(', ')}` : ''} HAVING count(*) > ${most}`;
    if (this.host.stored(select(counter('count(*)'), [], rest, false)).count) refuse('the first of many matches');
  }

  /** A key that has too many rows matches nothing. */
  private withinAtMost(right: Relation): Relation {
    const atMost = this.bound('atMost');
    if (atMost === undefined) return right;
    if (this.part('screen') ?? this.gives('LoneRight')) refuse('this form of ATMOST');
    const keys = keysOf(right.row);
    const alike = keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '';
    return select(right.row, right.order, `${from(right)} QUALIFY count(*) OVER (${alike}) <= ${atMost}`, false);
  }

  /** Each row holds the parameters of the transform, and then the left side's order. */
  private pairs(left: Relation, right: Relation, isCounted: boolean): Relation {
    const [l, r] = [aliased(left, 'l'), aliased(right, 'r')];
    const [leftKeys, rightKeys] = [keysOf(l.row), keysOf(r.row)];
    const scope = new Scope(this.host, undefined);
    const tests = [this.part('screen'), this.part('condition')].flatMap((test) =>
      test ? scope.condition(scope.enter(test, fieldOf(l.row, 0), fieldOf(r.row, 0))) : [],
    );
    const on = [...leftKeys.map((key, index) => `${key} = ${present(rightKeys[index])}`), ...tests].join(' AND ');
    const [loneLeft, loneRight] = [this.gives('LoneLeft'), this.gives('LoneRight')];
    const kind = loneLeft ? (loneRight ? 'FULL' : 'LEFT') : loneRight ? 'RIGHT' : 'INNER';
    const has = (row: Shape, mayLack: boolean): string =>
      mayLack ? `(${termOf(fieldOf(row, 2)).sql} IS NOT NULL)` : 'true';
    const [hasLeft, hasRight] = [has(l.row, loneRight), has(r.row, loneLeft)];
    const filled = (row: Shape, mayLack: boolean, cleared: string): Shape =>
      mayLack ? unlessNull(fieldOf(row, 0), scope.shape(present(this.part(cleared)))) : fieldOf(row, 0);

    // The left side is in key order here, and the lone right rows of a key follow its left rows.
    const merged: OrderKey[] = loneRight
      ? [
          ...leftKeys.map((key, index) => ascending(`coalesce(${key}, ${present(rightKeys[index])})`)),
          ascending(`NOT ${hasLeft}`),
        ]
      : [];
    const place = `row_number() OVER (PARTITION BY ${l.order.map(({ sql }) => sql).join(', ')} ${orderBy(r.order)})`;
    const row = [
      filled(l.row, loneRight, 'clearedLeft'),
      filled(r.row, loneLeft, 'clearedRight'),
      counter(isCounted ? `CASE WHEN ${hasLeft} AND ${hasRight} THEN ${place} ELSE 0 END` : '0'),
      truth(hasLeft),
      truth(hasRight),
      l.order.map(({ sql }) => truth(sql)),
    ];
    const only = this.gives('Pairs') ? '' : `WHERE NOT (${hasLeft} AND ${hasRight})`;
    const rest = `FROM (${left.sql}) l ${kind} JOIN (${right.sql}) r ON ${on || 'true'} ${only}`;
    const isCheap = left.isCheap && right.isCheap && leftKeys.length > 0 && !loneRight && !isCounted;
    return { ...select(row, [...merged, ...l.order, ...r.order], rest, false), isCheap };
  }
}

function keysOf(row: Shape): string[] {
  return termsOf(fieldOf(row, 1)).map(({ sql }) => sql);
}
