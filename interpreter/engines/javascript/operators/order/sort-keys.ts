import type { Key } from '../../../../ir/operators/meanings.js';
import { isString, isUnicode, type Type } from '../../../../language/types/type.js';
import { comparator, type Comparator } from '../../../../language/values/compare.js';
import { Decimal } from '../../../../language/values/decimal.js';
import { paddingOf } from '../../../../language/values/text.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { keyReader, type Encoder } from '../key-reader.js';

/** As many bytes as a double holds exactly. */
const PIECE_LENGTH = 6;

/** The values of a key that its cells may not tell apart. */
interface Inexact {
  /** A row has none here if its cell is exact. */
  readonly values: (Value | undefined)[];
  readonly compare: Comparator;
  /** What pads a text of bytes. It is undefined for any other type. */
  readonly blank: number | undefined;
}

/**
 * The keys of the rows of a sort, each evaluated once. Every value has a cell: a double such that a lower cell means an
 * earlier place. A number is its own cell, and a text has its first bytes, so most comparisons need nothing more.
 */
export class SortKeys {
  readonly count: number;
  readonly width: number;
  private readonly inexact: (Inexact | undefined)[];

  constructor(
    rows: readonly Row[],
    private readonly keys: readonly Key[],
    /** All the cells of the first key, then those of the second, and so on. */
    readonly cells: Float64Array,
  ) {
    const count = (this.count = rows.length);
    this.width = keys.length;
    this.inexact = keys.map(() => undefined);
    const reader = keyReader(keys);
    let position = 0;
    const encode: Encoder = (value, key) => {
      const { values, blank } = (this.inexact[key] ??= inexactOf((keys[key] as Key).type, count));
      values[position] = value;
      if (blank !== undefined) return pieceOf(value as string, 0, blank);
      if (value instanceof Decimal) return Number(value.toBigInt());
      return typeof value === 'bigint' ? Number(value) : 0;
    };
    for (; position < count; position++) reader.read(rows[position] as Row, cells, position, count, encode);
    for (const [key, { descending }] of keys.entries()) {
      if (descending) for (let at = key * count; at < (key + 1) * count; at++) cells[at] = -(cells[at] as number);
    }
  }

  /** Whether equal cells mean equal values. */
  isExact(key: number): boolean {
    return this.inexact[key] === undefined;
  }

  isText(key: number): boolean {
    return this.inexact[key]?.blank !== undefined || isUnicode((this.keys[key] as Key).type);
  }

  /**
   * The first key from `first` on in which two rows differ, counted from 1, and negative if `a` is the earlier row.
   * It is 0 if there is none.
   */
  compare(a: number, b: number, first: number): number {
    const { cells, count, width } = this;
    for (let key = first; key < width; key++) {
      const left = cells[key * count + a] as number;
      const right = cells[key * count + b] as number;
      if (left < right) return -key - 1;
      if (left > right) return key + 1;
      const inexact = this.inexact[key];
      const value = inexact?.values[a];
      if (value === undefined || value === inexact?.values[b]) continue;
      const order = (inexact as Inexact).compare(value, inexact?.values[b] as Value);
      if (order !== 0) return order < 0 === this.keys[key]?.descending ? key + 1 : -key - 1;
    }
    return 0;
  }

  /**
   * Makes the cells of some texts hold a later piece of each, and tells whether any text reaches that far.
   * The texts must agree before that piece, and may afterwards be compared only with one another.
   */
  takePiece(key: number, piece: number, positions: Int32Array): boolean {
    const { values, blank } = this.inexact[key] as Inexact;
    if (blank === undefined) return piece === 1 && this.takeRanks(key, positions);
    const [start, sign] = [piece * PIECE_LENGTH, this.keys[key]?.descending ? -1 : 1];
    let isReached = false;
    for (const position of positions) {
      const text = values[position] as string;
      isReached ||= text.length > start;
      this.cells[key * this.count + position] = sign * pieceOf(text, start, blank);
    }
    return isReached;
  }

  /** Unicode has no pieces, so the first and only one is a text's rank. To collate is slow, and texts often repeat. */
  private takeRanks(key: number, positions: Int32Array): true {
    const { values, compare } = this.inexact[key] as Inexact;
    const texts = [...new Set(Array.from(positions, (position) => values[position] as Value))].sort(compare);
    const ranks = new Map<Value | undefined, number>();
    const step = this.keys[key]?.descending ? -1 : 1;
    let rank = 0;
    for (const [index, text] of texts.entries())
      ranks.set(text, compare(texts[index - 1] ?? text, text) === 0 ? rank : (rank += step));
    for (const position of positions) this.cells[key * this.count + position] = ranks.get(values[position]) as number;
    return true;
  }
}

function inexactOf(type: Type, count: number): Inexact {
  // DATA is not padded: a shorter value comes first.
  const blank = isString(type) && type.kind !== 'data' ? paddingOf(type).charCodeAt(0) : undefined;
  return { values: new Array<Value | undefined>(count), compare: comparator(type), blank };
}

function pieceOf(text: string, start: number, blank: number): number {
  let piece = 0;
  for (let index = start; index < start + PIECE_LENGTH; index++)
    piece = piece * 256 + (index < text.length ? text.charCodeAt(index) : blank);
  return piece;
}
