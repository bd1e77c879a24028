/** Reading a grouped dataset. Each row comes with the number of its group. */
import type { RecordType } from '../../../language/types/type.js';
import type { Row } from '../../../language/values/value.js';
import type { Watcher } from '../../../storage/database/database.js';
import type { Run } from '../../run.js';
import { counter } from '../sql/integers.js';
import { between, from, orderBy, orderOf, select, type Relation } from '../sql/relation.js';
import { placed } from './nested-rows.js';
import { rowBatches, storedRelation } from './queries.js';

/** The groups, in batches. */
export function* groupBatches(run: Run, relation: Relation, record: RecordType, watcher: Watcher): Iterable<Row[][]> {
  const keys = orderOf(relation).filter(({ divides }) => divides);
  const row = [counter(`dense_rank() OVER (${orderBy(keys)})`), relation.row];
  const numbered = select(row, relation.order, from(relation), false);
  let group: Row[] = [];
  let current: unknown;
  for (const batch of rowBatches(run, numbered, placed(record), watcher)) {
    const ended: Row[][] = [];
    for (const [number, each] of batch) {
      if (number !== current && group.length > 0) {
        ended.push(group);
        group = [];
      }
      current = number;
      group.push(each as Row);
    }
    yield ended;
  }
  if (group.length > 0) yield [group];
}

/** The first `limit` rows, and where each group starts among them. */
export function firstGroups(
  run: Run,
  relation: Relation,
  record: RecordType,
  limit: number,
  watcher: Watcher,
): { rows: Row[]; groupStarts: number[] } {
  const first = storedRelation(run, between(relation, 1, limit), watcher);
  const groups = [...groupBatches(run, first, record, watcher)].flat();
  let end = 0;
  return { rows: groups.flat(), groupStarts: groups.map(({ length }) => (end += length) - length) };
}
