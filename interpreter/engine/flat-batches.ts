/** THOR files to and from batches of columns, with no rows in between. It knows only the commonest types of field. */
import { isAscii } from 'node:buffer';
import { present } from '../diagnostics/diagnostic.js';
import {
  BATCH_SIZE,
  copyBytes,
  numberColumn,
  viewOf,
  type Batch,
  type NumberColumn,
  type TextColumn,
} from '../duckdb/batch.js';
import { textColumn } from '../duckdb/rows.js';
import { refuse, scalarsOf } from '../emit/sql/term.js';
import type { IntegerType, RecordType, ScalarType } from '../types/type.js';
import { PREFIX_SIZE } from '../values/layout.js';
import { byteStringOf } from '../values/text.js';

const WORD = 2 ** 32;

/** Whether each field is simply what the file holds next. */
export function isPlain({ fields }: RecordType): boolean {
  return fields.every(
    ({ type, virtual, presentWhen, alien, lengthSize }) =>
      !virtual && !presentWhen && !alien && !lengthSize && (type.kind !== 'record' || isPlain(type)),
  );
}

export function hasSimpleLayout(record: RecordType): boolean {
  const isSimple = (type: ScalarType): boolean => {
    if (type.kind === 'integer') return type.storage === 'little';
    if (type.kind === 'string') return !type.ebcdic;
    return type.kind === 'utf8' ? type.length === undefined : type.kind === 'boolean' || type.kind === 'real';
  };
  return isPlain(record) && scalarsOf(record).every(isSimple);
}

/** Undefined for text whose length stands before it. */
function sizeOf(type: ScalarType): number | undefined {
  return 'size' in type ? type.size : 'length' in type ? type.length : type.kind === 'boolean' ? 1 : undefined;
}

/** The bytes of a batch's rows, if all its text is ASCII. Text of a fixed length must have its padding. */
export function encodeBatch({ size, columns }: Batch, types: readonly ScalarType[]): Uint8Array | undefined {
  const texts = columns.filter((column) => column.kind === 'text');
  if (!texts.every(({ bytes }) => isAscii(bytes))) return undefined;
  const fixed = types.reduce((total, type, index) => {
    const isText = columns[index]?.kind === 'text';
    return total + (sizeOf(type) === undefined ? PREFIX_SIZE : isText ? 0 : present(sizeOf(type)));
  }, 0);
  // Each column is written for all the rows, and moves on each row's place.
  const places = new Uint32Array(size + 1);
  for (let row = 0; row <= size; row++) places[row] = row * fixed;
  for (const { offsets } of texts)
    for (let row = 0; row <= size; row++) places[row] = (places[row] ?? 0) + (offsets[row] ?? 0);
  const output = new Uint8Array(present(places[size]));
  for (const [index, column] of columns.entries()) {
    const type = present(types[index]);
    if (column.kind === 'text') writeTexts(column, sizeOf(type) === undefined, viewOf(output), places);
    else writeNumbers(column, type, viewOf(output), places);
  }
  return output;
}

function writeTexts({ bytes, offsets }: TextColumn, hasPrefix: boolean, view: DataView, places: Uint32Array): void {
  const [source, prefix] = [viewOf(bytes), hasPrefix ? PREFIX_SIZE : 0];
  for (let row = 0; row < offsets.length - 1; row++) {
    const from = offsets[row] ?? 0;
    const length = (offsets[row + 1] ?? 0) - from;
    const at = places[row] ?? 0;
    if (hasPrefix) view.setUint32(at, length, true);
    copyBytes(source, from, view, at + prefix, length);
    places[row] = at + prefix + length;
  }
}

function writeNumbers({ values, large }: NumberColumn, type: ScalarType, view: DataView, places: Uint32Array): void {
  const [size, isReal] = [present(sizeOf(type)), type.kind === 'real'];
  for (let row = 0; row < values.length; row++) {
    const at = places[row] ?? 0;
    let value = values[row] ?? 0;
    places[row] = at + size;
    if (isReal && size === 8) view.setFloat64(at, value, true);
    else if (isReal) view.setFloat32(at, value, true);
    else if (size === 8) {
      view.setInt32(at, value, true);
      view.setInt32(at + 4, Math.floor(value / WORD), true);
    } else for (let byte = 0; byte < size; byte++, value = Math.floor(value / 256)) view.setUint8(at + byte, value);
  }
  for (const [row, value] of large)
    for (let byte = 0; byte < size; byte++)
      view.setUint8(present(places[row]) - size + byte, Number((value >> BigInt(8 * byte)) & 0xffn));
}

/** The rows of a file. Text of a fixed length comes without its padding. */
export function* decodeBatches(chunks: Iterable<Uint8Array>, types: readonly ScalarType[]): Iterable<Batch> {
  const sizes = Int32Array.from(types, (type) => sizeOf(type) ?? -1);
  const places = new Uint32Array(BATCH_SIZE);
  let pending: Uint8Array = new Uint8Array(0);
  for (const chunk of chunks) {
    const input = pending.length > 0 ? Buffer.concat([pending, chunk]) : chunk;
    const view = viewOf(input);
    for (let start = 0; ;) {
      const { size, end } = findRows(view, start, sizes, places);
      pending = input.subarray(end);
      if (size === 0) break;
      const rows = places.subarray(0, size);
      const columns = types.map((type) =>
        type.kind === 'string' || type.kind === 'utf8' ? readTexts(view, type, rows) : readNumbers(view, type, rows),
      );
      yield { size, columns };
      start = end;
    }
  }
  if (pending.length > 0) refuse('a file that ends in the middle of a row');
}

/** Fills `places` with the starts of whole rows. */
function findRows(
  view: DataView,
  start: number,
  sizes: Int32Array,
  places: Uint32Array,
): { size: number; end: number } {
  const last = view.byteLength;
  let [size, end] = [0, start];
  while (size < places.length && end < last) {
    let at = end;
    for (let field = 0; field < sizes.length; field++) {
      const fixed = sizes[field] ?? 0;
      at += fixed >= 0 ? fixed : PREFIX_SIZE + (at + PREFIX_SIZE <= last ? view.getUint32(at, true) : 0);
    }
    if (at > last || at === end) break;
    places[size++] = end;
    end = at;
  }
  return { size, end };
}

function readNumbers(view: DataView, type: ScalarType, places: Uint32Array): NumberColumn {
  const column = numberColumn(places.length);
  const { values } = column;
  const [size, isReal, isBoolean] = [present(sizeOf(type)), type.kind === 'real', type.kind === 'boolean'];
  const isSigned = 'signed' in type && type.signed;
  for (let row = 0; row < places.length; row++) {
    const at = places[row] ?? 0;
    places[row] = at + size;
    if (isReal) values[row] = size === 8 ? view.getFloat64(at, true) : view.getFloat32(at, true);
    else if (isBoolean) values[row] = Number(view.getUint8(at) !== 0);
    else {
      let value: number;
      if (size === 8)
        value =
          (isSigned ? view.getInt32(at + 4, true) : view.getUint32(at + 4, true)) * WORD + view.getUint32(at, true);
      else {
        value = isSigned ? view.getInt8(at + size - 1) : view.getUint8(at + size - 1);
        for (let byte = size - 2; byte >= 0; byte--) value = value * 256 + view.getUint8(at + byte);
      }
      values[row] = value;
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) column.large.set(row, readLarge(view, at, type as IntegerType));
    }
  }
  return column;
}

function readLarge(view: DataView, at: number, { size, signed }: IntegerType): bigint {
  let value = 0n;
  for (let byte = size - 1; byte >= 0; byte--) value = (value << 8n) | BigInt(view.getUint8(at + byte));
  return signed ? BigInt.asIntN(8 * size, value) : value;
}

function readTexts(view: DataView, type: ScalarType, places: Uint32Array): TextColumn {
  const fixed = sizeOf(type) ?? -1;
  const offsets = new Uint32Array(places.length + 1);
  for (let row = 0, total = 0; row < places.length; row++) {
    const at = places[row] ?? 0;
    let length = fixed < 0 ? view.getUint32(at, true) : fixed;
    while (fixed > 0 && length > 0 && view.getUint8(at + length - 1) === 0x20) length--;
    offsets[row + 1] = total += length;
  }
  const bytes = new Uint8Array(present(offsets.at(-1)));
  const target = viewOf(bytes);
  for (let row = 0; row < places.length; row++) {
    const at = (places[row] ?? 0) + (fixed < 0 ? PREFIX_SIZE : 0);
    const length = (offsets[row + 1] ?? 0) - (offsets[row] ?? 0);
    copyBytes(view, at, target, offsets[row] ?? 0, length);
    places[row] = at + (fixed < 0 ? length : fixed);
  }
  if (isAscii(bytes)) return { kind: 'text', bytes, offsets };
  // The length of a UTF8 counts characters, so past ASCII it no longer tells where the next field is.
  if (type.kind === 'utf8') refuse('UTF8 beyond ASCII');
  const whole = byteStringOf(bytes);
  return textColumn(Array.from(places, (_, row) => whole.slice(offsets[row], offsets[row + 1])));
}
