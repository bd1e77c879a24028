import type { Span } from '../../../../language/diagnostics/source.js';
import { xmlRowWriter } from '../../../../storage/formats/markup/xml-writer.js';
import type { DatasetType } from '../../../../language/types/type.js';
import type { Integer, Row } from '../../../../language/values/value.js';
import { workunitRoutine } from '../../../../ir/routine.js';
import type { Groups, Rows } from '../streams.js';

const DEFAULT_LIMIT = 10;

export interface Trace {
  readonly type: DatasetType;
  readonly name: string;
  readonly filter: (row: Row) => boolean;
  readonly keep?: Integer | undefined;
  readonly skip?: Integer | undefined;
  readonly sample?: Integer | undefined;
  readonly span: Span;
}

/** What a cluster would write to its log is reported as information. */
export const trace = workunitRoutine(
  'trace',
  function* (
    workunit,
    input: Rows | Groups,
    { type, name, filter, keep, skip, sample, span }: Trace,
  ): Iterable<unknown> {
    const limit = keep ?? workunit.settings.options.get('tracelimit') ?? DEFAULT_LIMIT;
    const interval = Math.max(Number(sample ?? 1), 1);
    const toXml = xmlRowWriter(type.record, '', {});
    let room = workunit.isOn('traceenabled') ? Number(limit) : 0;
    let wait = Number(skip ?? 0) + interval;
    for (const item of input) {
      for (const row of (type.grouped ? item : [item]) as readonly Row[]) {
        if (room <= 0 || !filter(row) || --wait > 0) continue;
        const message = `TRACE: <${name}>${toXml(row)}</${name}>`;
        workunit.report({ severity: 'info', code: 'trace', message, span });
        room--;
        wait = interval;
      }
      yield item;
    }
  },
  { keepsRows: true },
);
