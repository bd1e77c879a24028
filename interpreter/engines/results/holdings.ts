/** The ways in which JavaScript keeps an OUTPUT: its rows themselves, or the graph that gives them again. */
import type { Node } from '../../ir/node.js';
import type { Rows } from '../../ir/operators/meanings.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import type { DatasetType } from '../../language/types/type.js';
import { equality } from '../../language/values/compare.js';
import { randomName } from '../../language/values/digest.js';
import type { Row } from '../../language/values/value.js';
import { filesOf } from '../javascript/operators/files/workunit-files.js';
import type { Head } from '../javascript/operators/streams.js';
import { gather } from '../javascript/workunit/heads.js';
import { dependOnFiles } from '../reuse-keys.js';
import type { Run } from '../run.js';
import { sizeOfRows } from '../sizes.js';
import { arrayStore, RowsGone, type Holding, type Reading, type RowStore } from './row-store.js';

export const TOO_LARGE = 'The result is too large for the memory that results may take.';
export const FILE_CHANGED = 'A file that the result came from has changed.';

const WEIGHED_EVERY = 4096;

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

/**
 * For a graph whose rows follow from its code and its files. To hold millions of rows would slow the cell several times
 * over, so those past `first` are computed again if anyone asks for them.
 */
export function holdGraph(node: Node, type: DatasetType, first: Head, { workunit }: Run): Holding {
  const { inputs } = filesOf(workunit).record(() => dependOnFiles(node, workunit));
  const key = `rows of ${randomName()}`;
  const computeAgain = ({ run, compute }: Reading): Head => {
    if (!filesOf(run.workunit).areCurrent(inputs)) throw new RowsGone(FILE_CHANGED);
    const room = roomFor(run);
    if (first.rows.length > 0 && (sizeOfRows(first.rows) / first.rows.length) * first.count > room)
      throw new RowsGone(TOO_LARGE);
    const all = gather(compute(node) as Rows, type, { least: 0, most: Infinity, room });
    if (all.rows.length < all.count) throw new RowsGone(TOO_LARGE);
    // A sum of reals may differ in its last digits from one query to the next.
    if (!startsAlike(all, first, type)) throw new RowsGone('The result did not come out the same a second time.');
    return all;
  };
  const whole = (reading: Reading): RowStore => {
    const { cache } = reading.run;
    let all = cache.find(key)?.value as Head | undefined;
    if (!all) {
      all = computeAgain(reading);
      cache.add(key, { value: all, bytes: sizeOfRows(all.rows), inputs: new Map(), warnings: [] });
    }
    return arrayStore(all.rows, all.groupStarts);
  };
  return {
    bytes: sizeOfRows(first.rows),
    open: (reading) => ({
      range: (skipped, count) =>
        (skipped + count <= first.rows.length ? arrayStore(first.rows) : whole(reading)).range(skipped, count),
      at: (places) => whole(reading).at(places),
      forEach: (visit) => whole(reading).forEach(visit),
      groupStarts: (end) =>
        end <= first.rows.length || !type.grouped ? first.groupStarts : whole(reading).groupStarts(end),
    }),
  };
}

function startsAlike(all: Head, first: Head, { record }: DatasetType): boolean {
  const areEqual = equality(record);
  return all.count === first.count && first.rows.every((row, index) => areEqual(row, present(all.rows[index])));
}

/** The rows of each OUTPUT that has extended a result. `key` is for keeping them together. */
export function joinParts(parts: readonly Holding[], key: string, reading: Reading): RowStore {
  const [only, second] = parts;
  if (only && !second) return only.open(reading);
  return reading.run.remember(`parts of ${key}`, () => {
    const rows: Row[] = [];
    for (const holding of parts) {
      holding.open(reading).forEach((row) => {
        if (rows.push(row) % WEIGHED_EVERY === 0 && sizeOfRows(rows) > roomFor(reading.run))
          throw new RowsGone(TOO_LARGE);
      });
    }
    return { value: arrayStore(rows), bytes: sizeOfRows(rows) };
  });
}
