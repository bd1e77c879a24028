/** The operators whose transform reads its own previous result. */
import { lambda } from '../../../../ir/build.js';
import type { Lambda, Node } from '../../../../ir/node.js';
import type { Held } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rollup } from '../../../../ir/operators/rows.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { addedRows, gatheredRows } from '../folds/children.js';
import { pathFrom, valueAt } from '../folds/effects.js';
import { Fold, type Total } from '../folds/fold.js';
import { asGroup, asPartitions, dividedAs, partitionOf, withinPartition } from '../partitions.js';
import { from, orderOf, select, withoutFormulas } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { carriedBy, carrierOf, fieldAt, mapTerms, pathsIn, refuse, rowOf, type Path, type Shape } from '../term.js';
import { unlessNull } from '../values.js';
import { runsOf } from '../windows/runs.js';
import type { Windows } from '../windows/windows.js';
import { rowForEachGroup } from './groups.js';
import { equalKeys, translateKeys, type Translator } from './translator.js';

export const iterate: Translator<typeof op.iterate> = {
  isCostly: true,
  partitions: true,
  translate({ parts: { cleared, transform } }, [input], host) {
    const fold = new Fold(input, transform, { kind: 'given', row: new Scope(host, undefined).shape(cleared) }, host);
    const row = rowOf(cleared.type, (_type, path) => fold.after(path));
    const rows = fold.relation(row);
    return { ...select(row, withoutFormulas(orderOf(input)), from(rows), rows.isInOrder), count: input.count };
  },
};

export const rollup: Translator<typeof op.rollup> = {
  condenses: true,
  partitions: true,
  translate({ parts: { rules } }, [input], host) {
    const { transform } = rules;
    const keys = equalKeys(rules.keys, input, host);
    const grouped = runsOf(input, keys, host, rules.condition && neighbourTest(rules.condition, host));
    const fold = new Fold(asPartitions(grouped), transform, { kind: 'first' }, host);
    if (rules.comparesResult) requireSteadyTest(rules, fold);

    const record = fold.left.type;
    const totals = new Map<string, Total>();
    for (const path of pathsIn(record)) if (!addedRows(transform, path)) totals.set(path.join(), fold.totalOf(path));
    return rowForEachGroup(dividedAs(grouped, fold.relation()), host, (scope, run) => {
      const summary = scope.source.summaryOf(run);
      const row = rowOf(record, (_type, path) => {
        const added = addedRows(transform, path);
        if (!added) return present(totals.get(path.join()))(summary, undefined);
        // The first row gives its own children, so it must be just those that a later one adds.
        if (pathFrom(present(transform.parameters[1]), uncast(added))?.join() !== path.join())
          refuse('these child rows of a ROLLUP');
        return { links: run.links, rows: gatheredRows(run.rows, transform, added, host) };
      });
      return { row, isKept: 'true' };
    });
  },
};

/** AGGREGATE. Its transform has the new row as LEFT, and the total as RIGHT. */
export const foldRows: Translator<typeof op.foldRows> = {
  condenses: true,
  partitions: true,
  translate({ parts: { fold: parts } }, [input], host) {
    if (parts.keys.length === 0) refuse('AGGREGATE with no keys');
    const scope = Scope.over(input, host);
    const keys = translateKeys(parts.keys, input.row, scope, true).map(asGroup);
    const grouped = select(input.row, [...partitionOf(input), ...keys, ...withinPartition(input)], scope.from, false);
    const [starting, adding] = [parts.start, parts.add].map(
      ({ parameters, body }) =>
        new Fold(asPartitions(grouped), lambda(parameters.toReversed(), body), { kind: 'outside' }, host),
    ) as [Fold, Fold];
    const totalOf = (path: Path): Total => {
      if (starting.keeps(path) || !adding.keeps(path)) return starting.totalOf(path);
      const first = starting.scope.shape(valueAt(parts.start.body, path) ?? refuse('this form of TRANSFORM'));
      return (summary) => summary.first(first, withinPartition(starting.input));
    };
    const totals = new Map(pathsIn(parts.cleared.type).map((path) => [path.join(), totalOf(path)]));
    const cleared = scope.shape(parts.cleared);
    return rowForEachGroup(dividedAs(grouped, starting.relation()), host, ({ source }, rows) => ({
      row: rowOf(parts.cleared.type, (_type, path) =>
        present(totals.get(path.join()))(source.summaryOf(rows), fieldAt(cleared, path)),
      ),
      isKept: 'true',
    }));
  },
};

function neighbourTest(condition: Lambda, host: Host): (row: Shape, windows: Windows) => string {
  return (row, windows) => {
    const previous = mapTerms(row, (term) => carriedBy(term, windows.add('previous', carrierOf(term))));
    const scope = new Scope(host, undefined);
    return `${windows.add('place')} > 1 AND ${scope.condition(scope.enter(condition, unlessNull(previous, row), row))}`;
  };
}

/**
 * SQL compares each row with the one before it. To compare it with the result so far is the same only if the fields that
 * are compared are those of the last row or, for a key, all those of the first.
 */
function requireSteadyTest(rules: Held<Rollup>, fold: Fold): void {
  const pathsRead = ({ body, parameters: [row] }: Lambda): Path[] => {
    const visit = (node: Node): Path[] => {
      const path = pathFrom(present(row), node);
      return path ? pathsIn(node.type, path) : node.free.includes(present(row)) ? node.operands.flatMap(visit) : [];
    };
    return visit(body);
  };
  const areCopied = (paths: readonly Path[]): boolean => paths.every((path) => fold.copies(path));
  const isSteady = (paths: readonly Path[]): boolean => areCopied(paths) || paths.every((path) => fold.keeps(path));
  const isSound =
    rules.keys.every(({ value }) => isSteady(pathsRead(value))) &&
    areCopied(rules.condition ? pathsRead(rules.condition) : []);
  if (!isSound) refuse('a ROLLUP that changes what it compares');
}
