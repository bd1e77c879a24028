import type { Key } from '../../../ir/operators/meanings.js';
import { compile } from '../../../language/values/compile.js';
import type { Row, Value } from '../../../language/values/value.js';

/** Gives the number that stands for a value of the key at `index`, where that value is no number and no BOOLEAN. */
export type Encoder = (value: Value, index: number) => number;

/** Puts a number for each key of a row into `cells`, the first at `start` and the others `step` apart. */
type Read = (row: Row, cells: Float64Array, start: number, step: number, encode: Encoder) => void;

export interface KeyReader {
  readonly read: Read;
}

/** Code of its own costs about as much as reading this many rows without it. */
export const ROWS_BEFORE_COMPILING = 5000;

/** An operator in a loop or a child query has the same list of keys each time that it runs. */
const readers = new WeakMap<readonly Key[], KeyReader>();

/**
 * A loop that serves every operator calls so many functions that the JavaScript engine inlines none. So keys that are
 * read often get a function of their own, in which each call has one target.
 */
export function keyReader(keys: readonly Key[]): KeyReader {
  const known = readers.get(keys);
  if (known) return known;
  let count = 0;
  const reader: { read: Read } = {
    read(row, cells, start, step, encode) {
      if (++count === ROWS_BEFORE_COMPILING) reader.read = compiled(keys);
      for (let index = 0; index < keys.length; index++) {
        const value = (keys[index] as Key).value(row);
        const isPlain = typeof value === 'number' || typeof value === 'boolean';
        cells[start + index * step] = isPlain ? Number(value) : encode(value, index);
      }
    },
  };
  readers.set(keys, reader);
  return reader;
}

let compiledCount = 0;

function compiled(keys: readonly Key[]): Read {
  const statements = keys.map(({ type }, index) => {
    const number =
      type.kind === 'boolean' ? 'value ? 1 : 0' : `typeof value === 'number' ? value : encode(value, ${index})`;
    return `value = key${index}(row); cells[start + ${index} * step] = ${number};`;
  });
  // The engine shares what it has learnt among functions with the same text, which the count prevents.
  const body = `return function read${compiledCount++}(row, cells, start, step, encode) { let value; ${statements.join('\n')} };`;
  const make = compile(
    keys.map((_, index) => `key${index}`),
    body,
  ) as (...values: Key['value'][]) => Read;
  return make(...keys.map(({ value }) => value));
}
