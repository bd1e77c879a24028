import type { Parts } from '../../../../ir/operator.js';
import type { Column } from '../../../../ir/operators/grouping.js';
import * as op from '../../../../ir/operators/index.js';
import { STRING } from '../../../../language/types/type.js';
import { converter } from '../../../../language/values/cast.js';
import { comparator } from '../../../../language/values/compare.js';
import type { Scalar } from '../../../../language/values/value.js';
import { xmlEscaper } from '../../../../storage/formats/markup/xml-text.js';

/** A field with this many distinct values is reported only as having at least so many. */
const THRESHOLD = 10_000;

/** The values are in order, where the platform's come as it hashes them. */
export function distribution({ input, columns }: Parts<typeof op.distribution>): string {
  const tallies = columns.map((column) => ({ column, counts: new Map<Scalar, number>() }));
  for (const row of input) {
    for (const { column, counts } of tallies) {
      const value = column.value(row);
      if (counts.size < THRESHOLD) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }
  return `<XML>${tallies.map(({ column, counts }) => report(column, counts)).join('')}</XML>`;
}

function report({ name, type }: Column, counts: ReadonlyMap<Scalar, number>): string {
  if (counts.size >= THRESHOLD) return `<Field name="${name}" estimate="${counts.size}"/>\n`;
  const [compare, escape] = [comparator(type), xmlEscaper({ whiteSpace: 'all' })];
  const toText = type.kind === 'boolean' ? String : converter(type, STRING);
  const lines = [...counts]
    .sort(([a], [b]) => compare(a, b))
    .map(([value, count]) => ` <Value count="${count}">${escape(toText(value) as string)}</Value>\n`);
  return `<Field name="${name}" distinct="${counts.size}">\n${lines.join('')}</Field>\n`;
}
