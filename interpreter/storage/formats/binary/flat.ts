/** THOR (FLAT) files: rows in the platform's byte layout, one after another, with nothing between them. */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import type { RecordType } from '../../../language/types/type.js';
import { ByteWriter } from '../../../language/values/byte-writer.js';
import { encoder } from '../../../language/values/encode.js';
import { EclError } from '../../../language/values/error.js';
import { bufferOf } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import { virtualReader, type Origin } from '../fields.js';
import { BadBytes, ByteReader, OutOfBytes } from './byte-reader.js';
import { rowDecoder } from './decode.js';

const PIECE_SIZE = 2 ** 16;

/** The pieces of a file, as byte strings. Every field is written, even one that was VIRTUAL when it was read. */
export function* writeFlat(rows: Iterable<Row>, record: RecordType): Iterable<string> {
  const encode = encoder(record);
  const output = new ByteWriter();
  for (const row of rows) {
    encode(row, output);
    if (output.size >= PIECE_SIZE) yield output.take();
  }
  if (output.size > 0) yield output.take();
}

export function flatBytesOf(rows: Iterable<Row>, record: RecordType): Uint8Array {
  return bufferOf([...writeFlat(rows, record)].join(''));
}

/** The rows of a file. VIRTUAL fields are not in its bytes, and are filled from `origin`. */
export function* readFlat(chunks: Iterable<Uint8Array>, record: RecordType, origin: Origin = {}): Iterable<Row> {
  let rowOffset = 0;
  const decode = rowDecoder(record, (field) => {
    const readVirtual = virtualReader(field, origin);
    return readVirtual && (() => readVirtual(rowOffset));
  });
  const misfit = (reason: string): EclError =>
    new EclError(`${origin.fileName ?? 'The file'} does not fit its record at byte ${rowOffset}: ${reason}.`);
  let pending: Uint8Array[] = [];
  let [pendingSize, wantedSize] = [0, 0];

  function* wholeRows(isLast: boolean): Iterable<Row> {
    const input = new ByteReader(Buffer.concat(pending), isLast);
    let start = 0;
    try {
      for (wantedSize = 0; start < input.buffer.length; start = input.at) {
        const row = decode(input);
        if (input.at === start) throw misfit('its rows have no bytes');
        rowOffset += input.at - start;
        yield row;
      }
    } catch (error) {
      if (!(error instanceof OutOfBytes)) throw error instanceof BadBytes ? misfit(error.message) : error;
      // Doubling keeps the retries of a long row linear.
      wantedSize = Math.max(error.wantedEnd - start, 2 * (input.buffer.length - start));
      // A size that is past the limit is most often not a size at all, so the file may well end first.
      wantedSize = Math.min(wantedSize, LIMITS.flatRow.most + 1);
      if (input.buffer.length - start >= wantedSize) throw misfit(`a row has ${overLimit(LIMITS.flatRow)}`);
    }
    pending = [input.buffer.subarray(start)];
    pendingSize = input.buffer.length - start;
  }

  for (const chunk of chunks) {
    // The caller may reuse its chunk, so one that has to wait is copied.
    pendingSize += chunk.length;
    pending.push(pendingSize < wantedSize ? Buffer.from(chunk) : chunk);
    if (pendingSize >= wantedSize) yield* wholeRows(false);
  }
  yield* wholeRows(true);
  if (pendingSize > 0) throw misfit('it ends in the middle of a row');
}
