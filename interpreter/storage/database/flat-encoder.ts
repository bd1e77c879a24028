/**
 * Batches as the bytes of a THOR file, by a loop that is generated for the record. It writes each field as whole words
 * and then moves on by the field's size, so that the next field covers whatever was too much.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { ScalarType } from '../../language/types/type.js';
import { compile } from '../../language/values/compile.js';
import { PREFIX_SIZE } from '../../language/values/layout.js';
import { PLACE, SHORT_TEXT, WIDTHS, type Batch, type Column, type TextColumn } from './batch.js';
import { fixedSize, OVERRUN } from './flat-layout.js';
import { copyLongText, transcoded } from './texts.js';

/** Gives the number of bytes that it wrote. */
type Loop = (columns: readonly Column[], count: number, output: DataView, helpers: typeof HELPERS) => number;

const HELPERS = { copyLongText, countCharacters };

/** For the batches of one query. Text of a fixed length must have its padding. */
export function flatEncoder(types: readonly ScalarType[]): (batch: Batch) => Uint8Array {
  let loop: Loop | undefined;
  return ({ size, columns }) => {
    loop ??= loopFor(types, columns);
    const encoded = columns.map((column, index) =>
      types[index]?.kind === 'string' ? transcoded(column as TextColumn, 'utf8', 'latin1') : column,
    );
    const most = encoded.reduce((total, column) => total + mostBytes(column, size), OVERRUN);
    const bytes = Buffer.allocUnsafeSlow(most);
    return bytes.subarray(0, loop(encoded, size, new DataView(bytes.buffer), HELPERS));
  };
}

function loopFor(types: readonly ScalarType[], columns: readonly Column[]): Loop {
  const body = `const { copyLongText, countCharacters } = helpers;
    ${columns.map(declaration).join('\n')}
    let at = 0, size = 0;
    for (let row = 0; row < count; row++) {
      ${types.map((type, index) => fieldCode(type, present(columns[index]), index)).join('\n')}
    }
    return at;`;
  return compile(['columns', 'count', 'output', 'helpers'], body) as Loop;
}

function mostBytes(column: Column, count: number): number {
  return column.type === 'VARCHAR' ? column.data.byteLength + column.long.length : count * WIDTHS.BIGINT;
}

function declaration({ type }: Column, index: number): string {
  const array = type === 'DOUBLE' ? 'Float64Array' : type === 'BOOLEAN' ? 'Uint8Array' : 'Int32Array';
  const long = type === 'VARCHAR' ? `, long${index} = new DataView(columns[${index}].long.buffer)` : '';
  return `const c${index} = new ${array}(columns[${index}].data)${long};`;
}

function fieldCode(type: ScalarType, column: Column, index: number): string {
  const word = (place: number): string => `c${index}[${WIDTHS[column.type] / 4} * row + ${place}]`;
  const words = (...values: string[]): string =>
    values.map((value, place) => `output.setInt32(at + ${4 * place}, ${value}, true);`).join(' ');
  if (type.kind === 'boolean') return `output.setUint8(at++, c${index}[row]);`;
  if (type.kind === 'real') return `output.setFloat${8 * type.size}(at, c${index}[row], true); at += ${type.size};`;
  if (type.kind === 'integer')
    return `${words(word(0), column.type === 'INTEGER' ? `${word(0)} >> 31` : word(1))} at += ${type.size};`;
  const text = `size = ${word(0)};
    if (size <= ${SHORT_TEXT}) { ${words(word(1), word(2), word(3))} }
    else copyLongText(long${index}, ${word(PLACE)}, output, at, size);`;
  if (fixedSize(type) !== undefined) return `${text} at += size;`;
  const length = type.kind === 'utf8' ? 'countCharacters(output, at, size)' : 'size';
  return `at += ${PREFIX_SIZE}; ${text} output.setInt32(at - ${PREFIX_SIZE}, ${length}, true); at += size;`;
}

function countCharacters(utf8: DataView, start: number, size: number): number {
  let count = size;
  for (let at = start; at < start + size; at++) if (utf8.getUint8(at) >> 6 === 0b10) count--;
  return count;
}
