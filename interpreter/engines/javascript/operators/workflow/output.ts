import type { Parts } from '../../../../ir/operator.js';
import type { ResultSlot } from '../../../../ir/operators/actions.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import { recordType } from '../../../../language/types/type.js';
import { Workunit } from '../../workunit/workunit.js';
import { gather } from '../../workunit/heads.js';
import type { BulkRows } from '../streams.js';

export function resultName({ sequence, name }: ResultSlot): string {
  return name ?? `Result ${sequence}`;
}

export function outputRows(output: Parts<typeof op.outputRows>, { results }: Workunit): void {
  const { slot, input, type, options } = output;
  const [{ record, grouped }, { mode = 'once', ...display }] = [type, options];
  results.writing(() => {
    const limit = results.limitOf(slot);
    const heading = { sequence: slot.sequence, name: resultName(slot), kind: 'dataset', record, ...display } as const;
    const sink = results.sinks.get(heading.name);
    if (sink) {
      const count = drain(grouped ? (input as Groups) : [input as Rows], (rows) => sink(rows, record));
      results.add({ ...heading, rows: [], count }, mode, slot);
      return;
    }
    const head =
      results.keeper?.take(output, limit) ??
      (Number.isFinite(limit) ? (input as BulkRows).head?.(limit) : undefined) ??
      gather(input, type, { least: limit, most: limit, room: Infinity });
    results.add({ ...heading, ...head }, mode, slot);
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
