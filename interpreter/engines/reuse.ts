/** Keeps what JavaScript took long to compute, for later cells to use until its code or its files change. */
import type { Node } from '../ir/node.js';
import { isRepeatable } from '../ir/properties/purity.js';
import { MANY_ROWS } from '../ir/properties/size.js';
import { isDatasetOperator } from '../ir/properties/title.js';
import { nodesOf } from '../ir/rewrite.js';
import { routine } from '../ir/routine.js';
import type { Row } from '../language/values/value.js';
import type { Cache } from './cache.js';
import { filesOf } from './javascript/operators/files/workunit-files.js';
import type { BulkRows } from './javascript/operators/streams.js';
import { dependOnFiles, fingerprintOf } from './reuse-keys.js';
import type { Run, Subject } from './run.js';
import { sizeOf, sizeOfRows } from './sizes.js';

/** Many rows are worth their memory only if each took at least this long. */
const SLOW_ROW_MILLISECONDS = 0.002;

function keyOf(run: Run, node: Node, what: 'value' | 'cost'): string {
  return run.keyForCode(`${what} ${fingerprintOf(node)}`);
}

/** How long an earlier cell took over it, together with the operators that it was fused with. */
function earlierCost(run: Run, node: Node): number | undefined {
  return run.cache.costly.size > 0
    ? (run.cache.find(keyOf(run, node, 'cost'))?.value as number | undefined)
    : undefined;
}

/** Whether the rows of a dataset took long enough to be kept, under whatever settings. */
export function isKept({ costly }: Cache, node: Node): boolean {
  return costly.size > 0 && isDatasetOperator(node) && costly.has(fingerprintOf(node));
}

export function isKnownToBeCostly(run: Run, node: Node): boolean {
  return earlierCost(run, node) !== undefined;
}

export const reused = routine('reused', ({ run, node }: Subject, compute: () => unknown): unknown => {
  const { workunit } = run;
  const known = run.cache.costly.size > 0 ? run.recall(keyOf(run, node, 'value')) : undefined;
  if (known) return known.value;
  const { inputs } = filesOf(workunit).record(() => dependOnFiles(node, workunit));
  const [start, warnings] = [performance.now(), workunit.warnings.length];
  const finish = (value: unknown, count: number): void => {
    const cost = performance.now() - start;
    if (cost < run.cache.costlyMilliseconds || workunit.warnings.length > warnings) return;
    run.cache.costly.add(fingerprintOf(node));
    if (value !== undefined)
      run.cache.add(keyOf(run, node, 'value'), { value, bytes: sizeOf(value), inputs, warnings: [] });
    if (cost / count < SLOW_ROW_MILLISECONDS) return;
    for (const each of nodesOf(node).filter((each) => isDatasetOperator(each) && isRepeatable(each))) {
      run.cache.costly.add(fingerprintOf(each));
      run.cache.add(keyOf(run, each, 'cost'), { value: cost, bytes: 0, inputs: new Map(), warnings: [] });
    }
  };
  const value = compute();
  if (node.type.kind === 'dataset' && !Array.isArray(value)) {
    const most = isKnownToBeCostly(run, node) ? Infinity : MANY_ROWS;
    const source = value as BulkRows;
    const recorded: BulkRows = {
      [Symbol.iterator]: () => recording(source[Symbol.iterator](), most, run.cache.budget / 2, finish),
      head(limit) {
        const head = most === Infinity ? undefined : source.head?.(Math.max(limit, most));
        if (head) finish(head.count === head.rows.length ? head.rows : undefined, head.count);
        return head && { rows: head.rows.slice(0, limit), count: head.count };
      },
    };
    return recorded;
  }
  finish(value, Array.isArray(value) ? value.length : 1);
  return value;
});

/** Passes a stream on. If it is read to its end, `finish` gets its rows, unless there were too many to hold. */
function recording(
  source: Iterator<Row>,
  mostRows: number,
  mostBytes: number,
  finish: (rows: Row[] | undefined, count: number) => void,
): IterableIterator<Row> {
  let rows: Row[] | undefined = [];
  let count = 0;
  const stream: IterableIterator<Row> = {
    [Symbol.iterator]: () => stream,
    return: () => {
      rows = undefined;
      return source.return?.() ?? { done: true, value: undefined };
    },
    next: () => {
      const next = source.next();
      if (next.done) finish(rows, count);
      else if (++count % 4096 === 0 && rows && (count > mostRows || sizeOfRows(rows) > mostBytes)) rows = undefined;
      if (next.done) rows = undefined;
      else rows?.push(next.value);
      return next;
    },
  };
  return stream;
}
