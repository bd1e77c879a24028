/** The bytes of a THOR file as batches, by a loop that is generated for the record. */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { IntegerType, ScalarType } from '../../language/types/type.js';
import { compile } from '../../language/values/compile.js';
import { EclError } from '../../language/values/error.js';
import { PREFIX_SIZE } from '../../language/values/layout.js';
import { BATCH_SIZE, PLACE, WIDTHS, type Batch, type Column } from './batch.js';
import { fixedSize, OVERRUN } from './flat-layout.js';
import { columnType } from './rows.js';
import { gatherTexts, transcoded } from './texts.js';

/** Reads whole rows from `start`, up to a batch of them. For a text it notes only the size and the place. */
type Loop = (
  input: DataView,
  start: number,
  end: number,
  columns: readonly ArrayBuffer[],
  utf8Size: typeof sizeOfCharacters,
) => { count: number; next: number };

/** Text of a fixed length comes without its padding. */
export function* decodeBatches(chunks: Iterable<Uint8Array>, types: readonly ScalarType[]): Iterable<Batch> {
  const loop = loopFor(types);
  const widths = types.map((type) => WIDTHS[columnType(type)]);
  const buffers = widths.map((width) => new ArrayBuffer(width * BATCH_SIZE));
  let [bytes, start, end] = [new Uint8Array(0), 0, 0];
  for (const chunk of chunks) {
    const unfinished = bytes.subarray(start, end);
    [start, end] = [0, unfinished.length + chunk.length];
    if (end + OVERRUN > bytes.length) bytes = new Uint8Array(2 * end + OVERRUN);
    bytes.set(unfinished);
    bytes.set(chunk, unfinished.length);
    for (;;) {
      const { count, next } = loop(new DataView(bytes.buffer), start, end, buffers, sizeOfCharacters);
      if (next === start) break;
      start = next;
      const columns = types.map((type, index) =>
        finish(type, present(buffers[index]).slice(0, count * present(widths[index])), bytes),
      );
      yield { size: count, columns };
    }
  }
  if (start < end) throw new EclError('The file ends in the middle of a row.');
}

function finish(scalar: ScalarType, data: ArrayBuffer, source: Uint8Array): Column {
  const type = columnType(scalar);
  if (type !== 'VARCHAR') return { type, data };
  return transcoded(gatherTexts(new Int32Array(data), source), scalar.kind === 'utf8' ? 'utf8' : 'latin1', 'utf8');
}

function loopFor(types: readonly ScalarType[]): Loop {
  const arrayOf = ({ kind }: ScalarType): string =>
    kind === 'real' ? 'Float64Array' : kind === 'boolean' ? 'Uint8Array' : 'Int32Array';
  const body = `${types.map((type, index) => `const c${index} = new ${arrayOf(type)}(columns[${index}]);`).join('\n')}
    let row = 0, next = start, size = 0;
    for (let at = start; row < ${BATCH_SIZE}; row++, next = at) {
      ${types.map((type, index) => fieldCode(type, `c${index}`)).join('\n')}
    }
    return { count: row, next };`;
  return compile(['input', 'start', 'end', 'columns', 'utf8Size'], body) as Loop;
}

function fieldCode(type: ScalarType, column: string): string {
  const taking = (size: number | string, code: string): string =>
    `if (at + ${size} > end) break; ${code} at += ${size};`;
  if (type.kind === 'boolean') return taking(1, `${column}[row] = input.getUint8(at) === 0 ? 0 : 1;`);
  if (type.kind === 'real') return taking(type.size, `${column}[row] = input.getFloat${8 * type.size}(at, true);`);
  if (type.kind === 'integer') return taking(type.size, integerCode(type, column));
  const note = `${column}[4 * row] = size; ${column}[4 * row + ${PLACE}] = at;`;
  const length = fixedSize(type);
  if (length !== undefined)
    return taking(length, `for (size = ${length}; size > 0 && input.getUint8(at + size - 1) === 32; ) size--; ${note}`);
  return `${taking(PREFIX_SIZE, 'size = input.getUint32(at, true);')}
    ${type.kind === 'utf8' ? 'size = utf8Size(input, at, end, size);' : ''}
    ${taking('size', note)}`;
}

/** Shifting a word up and down again drops the bytes of the next field, and spreads the sign. */
function integerCode({ size, signed }: IntegerType, column: string): string {
  const word = (offset: number, bytes: number): string =>
    `input.getInt32(at + ${offset}, true) << ${32 - 8 * bytes} ${signed ? '>>' : '>>>'} ${32 - 8 * bytes}`;
  const high = size > 4 ? word(4, size - 4) : signed ? `${column}[2 * row] >> 31` : '0';
  return `${column}[2 * row] = ${word(0, Math.min(size, 4))}; ${column}[2 * row + 1] = ${high};`;
}

/** As `formats/decode.ts` does, it takes each character's size from its first byte. The result may reach past `end`. */
function sizeOfCharacters(utf8: DataView, start: number, end: number, count: number): number {
  let [at, left] = [start, count];
  for (; left > 0 && at < end; left--) {
    const first = utf8.getUint8(at++);
    if (first >= 0xc0) at += (Math.clz32(~first << 24) - 1) & 3;
  }
  return at + left - start;
}
