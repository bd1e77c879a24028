import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Row } from '../../../../language/values/value.js';
import { xmlRowWriter } from '../../../../storage/formats/markup/xml-writer.js';
import { Workunit } from '../../workunit/workunit.js';

const DEFAULT_LIMIT = 10;

/** What a cluster would write to its log is reported as information. */
export function* trace(
  { input, options: { type, name, filter, keep, skip, sample, span } }: Parts<typeof op.trace>,
  workunit: Workunit,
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
}
