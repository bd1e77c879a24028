/** The matches of a parent are a dataset of its row, so what the transform does not read of them is never computed. */
import { lambda } from '../../../../ir/build.js';
import type { Lambda, Node, Variable } from '../../../../ir/node.js';
import type { Use } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { addedRows, gatheredRows } from '../folds/children.js';
import { Fold, type Total } from '../folds/fold.js';
import { filtered, inTurn } from '../nested/datasets.js';
import { firstRow, hasRows, summaryOf } from '../nested/summaries.js';
import { betweenInEach } from '../order/firsts.js';
import { partitionOf } from '../partitions.js';
import { from, select, type Relation } from '../relation.js';
import { Scope } from '../scope.js';
import { fieldAt, nestedOf, pathsIn, refuse, rowOf, truth, type Nested, type Shape } from '../term.js';
import { rowsWithKeys, tableOf, TWO_SIDES } from './join.js';
import { applyTransform } from './row-by-row.js';
import { countIn, type Translator } from './translator.js';

type Denormalize = Use<typeof op.denormalize | typeof op.denormalizeGroup>;

export const denormalizeGroup: Translator<typeof op.denormalizeGroup> = {
  ...TWO_SIDES,
  isHeavy: true,
  isCostly: true,
  translate(node, [left, right], host) {
    const scope = Scope.over(left, host);
    const { matches, isKept } = matchesOf(node, left, present(right), scope);
    const first = (): Shape => firstRow(matches, scope, node.parts.matching.clearedRight);
    const body = scope.enter(node.parts.transform, left.row, first, matches, truth('true'), () =>
      hasRows(matches, scope),
    );
    const made = scope.transformed(body);
    return applyTransform(left, scope, {
      ...made,
      isKept: isKept === 'true' ? made.isKept : `${isKept} AND ${made.isKept}`,
    });
  },
};

export const denormalize: Translator<typeof op.denormalize> = {
  ...TWO_SIDES,
  isHeavy: true,
  isCostly: true,
  translate(node, [left, right], host) {
    const { transform } = node.parts;
    const scope = Scope.over(left, host);
    const { matches, isKept } = matchesOf(node, left, present(right), scope);
    const fold = new Fold(matches.rows, transform, { kind: 'outside' }, host);
    const record = fold.left.type;
    const totals = new Map<string, Total>();
    for (const path of pathsIn(record)) if (!addedRows(transform, path)) totals.set(path.join(), fold.totalOf(path));
    const folded = { ...matches, rows: fold.relation() };
    const row = rowOf(record, (_type, path) => {
      const [start, added] = [fieldAt(left.row, path), addedRows(transform, path)];
      if (added)
        return inTurn(
          [nestedOf(start), { ...matches, rows: gatheredRows(matches.rows, transform, added, host) }],
          scope,
        );
      return !fold.keeps(path) ? present(totals.get(path.join()))(summaryOf(folded, scope), start) : start;
    });
    return applyTransform(left, scope, { row, isKept });
  },
};

/** Mirrors `match-rows.ts`. `isKept` tells whether a parent gives a result. */
function matchesOf(
  node: Denormalize,
  left: Relation,
  right: Relation,
  scope: Scope,
): { matches: Nested; isKept: string } {
  const { screen, condition, keep, atMost, limit, optional, givesPairs, givesLoneLeft, givesLoneRight } =
    node.parts.matching;
  if (givesLoneRight || (limit ?? optional)) refuse('this form of DENORMALIZE');
  const table = tableOf(node).parts;
  const passing = (rows: Nested, test: Lambda | undefined): Nested => {
    if (!test) return rows;
    const [parent, child] = test.parameters as [Variable, Variable];
    scope.define(parent, left.row);
    return filtered(rows, table.input, lambda([child], test.body), scope);
  };
  const bounded = (
    { links, rows }: Nested,
    count: Node | undefined,
    cut: (rows: Relation, most: number) => Relation,
  ): Nested => {
    const most = countIn(count, scope.host) ?? 0;
    return { links, rows: most > 0 ? cut(rows, most) : rows };
  };
  const candidates = bounded(passing(rowsWithKeys(node, left, right, scope), screen), atMost, withoutCrowds);
  const matches = bounded(passing(candidates, condition), keep, (rows, most) => {
    if (node.parts.transform.body.kind !== 'cast' && op.denormalize.is(node)) refuse('KEEP with SKIP');
    return betweenInEach(rows, 1, most, scope.host);
  });
  if (givesPairs && givesLoneLeft) return { matches, isKept: 'true' };
  return { matches, isKept: `${givesPairs ? '' : 'NOT '}${hasRows(matches, scope).sql}` };
}

function withoutCrowds(rows: Relation, most: number): Relation {
  const alike = partitionOf(rows).map(({ sql }) => sql);
  return select(
    rows.row,
    rows.order,
    `${from(rows)} QUALIFY count(*) OVER (PARTITION BY ${alike.join(', ')}) <= ${most}`,
    false,
  );
}
