import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { isScalar } from '../../../../language/types/type.js';
import { converter } from '../../../../language/values/cast.js';
import { EclError } from '../../../../language/values/error.js';
import { bufferOf, trimRight } from '../../../../language/values/text.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { readFlat, writeFlat } from '../../../../storage/formats/binary/flat.js';
import type { Result } from '../../workunit/result.js';
import type { Workunit } from '../../workunit/workunit.js';

function findResult({ results, id }: Workunit, name: string, span: Span, owner = id): Result {
  if (trimRight(owner).toUpperCase() !== id) {
    throw new EclError(`Reading a result of another workunit, ${owner}, is not supported.`, 0, span);
  }
  const result = results.named(trimRight(name));
  if (result && result.kind !== 'file') return result;
  throw new EclError(
    `This workunit has not written a result named ${name}. Each cell is a workunit of its own.`,
    0,
    span,
  );
}

export function readResultRows(
  { name, record, span, owner }: Parts<typeof op.readResultRows>,
  workunit: Workunit,
): Iterable<Row> {
  const result = findResult(workunit, name, span, owner);
  const hasSameTypes =
    result.record.fields.length === record.fields.length &&
    record.fields.every(({ type }, index) => type === result.record.fields[index]?.type);
  if (hasSameTypes) return [...result.rows];
  return readFlat([...writeFlat(result.rows, result.record)].map(bufferOf), record);
}

export function readResultValue({ name, type, span }: Parts<typeof op.readResultValue>, workunit: Workunit): Value {
  const { record, rows } = findResult(workunit, name, span);
  const [from, value] = [record.fields[0]?.type, rows[0]?.[0]];
  const isSingle = record.fields.length === 1 && rows.length === 1;
  if (isSingle && from && value !== undefined && (isScalar(type) ? isScalar(from) : from.kind === type.kind)) {
    return converter(from, type)(value);
  }
  throw new EclError(
    `The result ${name} is not a value of this type. Read rows with DATASET(WORKUNIT(name), layout).`,
    0,
    span,
  );
}
