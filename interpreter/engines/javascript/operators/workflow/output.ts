import type { Parts } from '../../../../ir/operator.js';
import type { ResultSlot } from '../../../../ir/operators/actions.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import { recordType } from '../../../../language/types/type.js';
import type { Row } from '../../../../language/values/value.js';
import { Workunit } from '../../workunit/workunit.js';
import type { BulkRows } from '../streams.js';

export function resultName({ sequence, name }: ResultSlot): string {
  return name ?? `Result ${sequence}`;
}

export function outputRows(
  { slot, input, type: { record, grouped }, options: { mode = 'once', ...display } }: Parts<typeof op.outputRows>,
  { results }: Workunit,
): void {
  results.writing(() => {
    const limit = results.limitOf(slot);
    const heading = { sequence: slot.sequence, name: resultName(slot), kind: 'dataset', record, ...display } as const;
    const sink = results.sinks.get(heading.name);
    if (sink) {
      const count = drain(grouped ? (input as Groups) : [input as Rows], (rows) => sink(rows, record));
      results.add({ ...heading, rows: [], count }, mode, slot);
      return;
    }
    const head = Number.isFinite(limit) ? (input as BulkRows).head?.(limit) : undefined;
    if (head) {
      results.add({ ...heading, ...head }, mode, slot);
      return;
    }
    const rows: Row[] = [];
    const groupStarts: number[] | undefined = grouped ? [] : undefined;
    let count = 0;
    for (const group of grouped ? (input as Groups) : [input as Rows]) {
      if (count < limit) groupStarts?.push(count);
      for (const row of group) if (count++ < limit) rows.push(row);
    }
    results.add({ ...heading, rows, count, groupStarts }, mode, slot);
  });
}

/** Gives the number of rows that `take` has read. */
function drain(groups: Iterable<Rows>, take: (rows: Rows) => void): number {
  let count = 0;
  function* rows(): Rows {
    for (const group of groups) {
      for (const row of group) {
        count++;
        yield row;
      }
    }
  }
  take(rows());
  return count;
}

export function outputValue(
  { slot, value, type, options: { mode = 'once', ...display } }: Parts<typeof op.outputValue>,
  { results }: Workunit,
): void {
  const name = resultName(slot);
  const tag = name.replaceAll(' ', '_').replaceAll('.', '');
  const record = recordType([{ name: tag, type, xpath: type.kind === 'set' ? `${tag}/Item` : tag }]);
  results.add(
    { sequence: slot.sequence, name, kind: 'value', record, rows: [[value]], count: 1, ...display },
    mode,
    slot,
  );
}
