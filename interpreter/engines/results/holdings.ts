/** The ways to keep an OUTPUT: its rows themselves, its query, or the graph that gives them again. */
import type { Use } from '../../ir/operator.js';
import type * as op from '../../ir/operators/index.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import type { DatasetType } from '../../language/types/type.js';
import { equality } from '../../language/values/compare.js';
import { randomName } from '../../language/values/digest.js';
import type { Row } from '../../language/values/value.js';
import { filesOf } from '../javascript/operators/files/workunit-files.js';
import type { BulkRows, Head } from '../javascript/operators/streams.js';
import { gather } from '../javascript/workunit/heads.js';
import { dependOnFiles } from '../reuse-keys.js';
import type { Run } from '../run.js';
import { sizeOfRows } from '../sizes.js';
import { arrayStore, RowsGone, type Holding, type Reading, type RowStore } from './row-store.js';

export const TOO_LARGE = 'The result is too large for the memory that results may take.';
export const FILE_CHANGED = 'A file that the result came from has changed.';

const NO_ROWS: Head = { rows: [], count: 0 };
const WEIGHED_EVERY = 4096;

/** The first rows of an OUTPUT, and what is kept of them all. */
export interface Taken {
  readonly head: Head;
  readonly holding: Holding;
}

/** No one result may crowd out all else that is kept. */
export function roomFor({ cache }: Run): number {
  return cache.budget / 2;
}

export function holdRows({ rows, groupStarts }: Head): Holding {
  return { bytes: sizeOfRows(rows), open: () => arrayStore(rows, groupStarts) };
}

export function holdNothing(reason: string): Holding {
  return {
    bytes: 0,
    open() {
      throw new RowsGone(reason);
    },
  };
}

/** Undefined unless DuckDB computes the dataset. */
export function takeQuery(input: BulkRows, limit: number): Taken | undefined {
  const head = input.hold && Number.isFinite(limit) ? input.head?.(limit) : undefined;
  if (!head) return undefined;
  if (head.rows.length === head.count) return { head, holding: holdRows(head) };
  const query = present(input.hold?.(head.count));
  const open = (reading: Reading): RowStore => startingWith(head, () => query.open(reading));
  return { head, holding: { ...query, bytes: query.bytes + sizeOfRows(head.rows), open } };
}

/**
 * For an OUTPUT whose rows follow from its code and its files. To hold millions of rows would slow the cell several
 * times over, so those past `first` are computed again if anyone asks for them.
 */
export function holdGraph(
  output: Use<typeof op.outputRows>,
  first: Head,
  { workunit }: Run,
  mayUseSql: boolean,
): Holding {
  const { input: graph, type } = output.parts;
  const { inputs } = filesOf(workunit).record(() => dependOnFiles(graph, workunit));
  const key = `rows of ${randomName()}`;
  // Each computation may choose another query, and so give the rows other places.
  let computations = 0;
  const takeAgain = (input: BulkRows, run: Run): Taken => {
    const query = mayUseSql ? takeQuery(input, Math.min(first.rows.length, WEIGHED_EVERY)) : undefined;
    if (query) return query;
    const head = gather(input, type, { least: 0, most: Infinity, room: roomFor(run) });
    if (head.rows.length < head.count) throw new RowsGone(TOO_LARGE);
    return { head, holding: holdRows(head) };
  };
  const computeAgain = ({ run, compute }: Reading): Holding => {
    if (!filesOf(run.workunit).areCurrent(inputs)) throw new RowsGone(FILE_CHANGED);
    let taken: Taken | undefined;
    run.workunit.results.keeper = {
      take({ input }) {
        taken = takeAgain(input as BulkRows, run);
        return NO_ROWS;
      },
    };
    compute(output);
    computations++;
    const { head, holding } = present(taken);
    // A sum of reals may differ in its last digits from one query to the next.
    if (!startAlike(head, first, type)) throw new RowsGone('The result did not come out the same a second time.');
    run.cache.add(key, { ...holding, value: holding, inputs: holding.inputs ?? new Map(), warnings: [] });
    return holding;
  };
  const whole = (reading: Reading): RowStore =>
    ((reading.run.recall(key)?.value as Holding | undefined) ?? computeAgain(reading)).open(reading);
  const open = (reading: Reading): RowStore => ({
    ...startingWith(first, () => whole(reading)),
    numbering() {
      whole(reading);
      return computations;
    },
  });
  return { bytes: sizeOfRows(first.rows), open };
}

function startAlike(one: Head, other: Head, { record }: DatasetType): boolean {
  const areEqual = equality(record);
  const isAlike = (row: Row, index: number): boolean => areEqual(row, other.rows[index] ?? row);
  return one.count === other.count && one.rows.every(isAlike);
}

/** One of the OUTPUTs that have extended a result. */
export interface Part {
  readonly count: number;
  readonly holding: Holding;
}

/** A page is read from the parts that have it. They are copied together, under `key`, only to be sorted or filtered. */
export function joinParts(parts: readonly Part[], key: string, reading: Reading): RowStore {
  const [only, second] = parts;
  if (only && !second) return only.holding.open(reading);
  const room = roomFor(reading.run);
  const joined = (): RowStore =>
    reading.run.remember(`parts of ${key}`, () => {
      const rows: Row[] = [];
      for (const { holding } of parts) {
        holding.open(reading).forEach((row) => {
          if (rows.push(row) % WEIGHED_EVERY === 0 && sizeOfRows(rows) > room) throw new RowsGone(TOO_LARGE);
        });
      }
      return { value: arrayStore(rows), bytes: sizeOfRows(rows) };
    });
  return {
    range(skipped, wanted) {
      let passed = 0;
      return parts.flatMap(({ count, holding }) => {
        const [start, end] = [Math.max(skipped - passed, 0), Math.min(skipped + wanted - passed, count)];
        passed += count;
        return start < end ? holding.open(reading).range(start, end - start) : [];
      });
    },
    at: (places) => joined().at(places),
    forEach: (visit) => joined().forEach(visit),
    groupStarts: () => undefined,
  };
}

/** A store that does no work for as long as only the first rows are read, which is all that most readers do. */
function startingWith({ rows, groupStarts }: Head, whole: () => RowStore): RowStore {
  return {
    range: (skipped, count) => (skipped + count <= rows.length ? arrayStore(rows) : whole()).range(skipped, count),
    at: (places) => whole().at(places),
    forEach: (visit) => whole().forEach(visit),
    groupStarts: (end) => (end <= rows.length ? groupStarts : whole().groupStarts(end)),
    arrange: (arrangement, skipped, end) => whole().arrange?.(arrangement, skipped, end),
  };
}
