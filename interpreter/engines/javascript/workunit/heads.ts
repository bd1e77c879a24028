/** The first rows of a dataset that is output. */
import type { Groups, Rows } from '../../../ir/operators/meanings.js';
import type { DatasetType } from '../../../language/types/type.js';
import type { Row } from '../../../language/values/value.js';
import { sizeOfRows } from '../../sizes.js';
import type { Head } from '../operators/streams.js';

/** Reads a dataset to its end. It holds up to `most` rows, or just the first `least` once they outgrow `room`. */
export function gather(
  input: Rows | Groups,
  { grouped }: DatasetType,
  { least, most, room }: Record<'least' | 'most' | 'room', number>,
): Head {
  const rows: Row[] = [];
  const groupStarts: number[] | undefined = grouped ? [] : undefined;
  let [count, limit, nextWeighing] = [0, most, least + 16];
  for (const group of grouped ? (input as Groups) : [input as Rows]) {
    if (count < limit) groupStarts?.push(count);
    for (const row of group) {
      if (count++ >= limit || rows.push(row) < nextWeighing) continue;
      nextWeighing = Math.ceil(1.25 * count);
      if (sizeOfRows(rows) > room) rows.length = limit = least;
    }
  }
  return firstOf({ rows, count, groupStarts }, limit);
}

export function firstOf(head: Head, limit: number): Head {
  const { rows, count, groupStarts } = head;
  if (count <= limit) return head;
  return { rows: rows.slice(0, limit), count, groupStarts: groupStarts?.filter((start) => start < limit) };
}
