/**
 * A stable sort that seldom compares. It packs as much of the leading keys as fits into one integer for each row, the
 * digit, and orders the rows by counting those. With a year from 2000 to 2024, a month and a price, the digit is
 *
 *     ((year - 2000) * 12 + month - 1) * parts + the part of the range of prices that the price falls in
 *
 * Rows with equal digits are then sorted in the same way by the keys that are left, whose ranges are now narrower.
 */
import type { SortKeys } from './sort-keys.js';
import type { SortSpace } from './sort-space.js';

/** So few rows are sorted by insertion. */
const FEW_ROWS = 24;

/** A digit is counted in at most three passes. The counts of one pass stay in the processor's nearest cache. */
const [PASSES, MOST_BITS_OF_PASS, MOST_BITS] = [3, 11, 31];

/** Texts that agree in so many pieces are compared, which bounds the depth of the recursion. */
const MOST_PIECES = 8;

const counts = new Int32Array(2 ** MOST_BITS_OF_PASS);

/** Leaves the positions of the rows, in order, at the start of `space.positions`. */
export function radixSort(keys: SortKeys, space: SortSpace): void {
  const sorter = new Sorter(keys, space);
  const { count, width } = keys;
  for (let row = 0; row < count; row++) space.positions[row] = row;
  // Rows that are already in order of some leading keys are sorted a run at a time.
  let settled = width;
  for (let row = 1; row < count && settled > 0; row++) {
    const order = keys.compare(row - 1, row, 0);
    if (order > 0) settled = Math.min(settled, order - 1);
  }
  if (settled === 0) sorter.sort(0, count, 0, 0);
  else if (settled < width) {
    for (let from = 0, to = 1; from < count; to++) {
      const differsAt = to < count ? Math.abs(keys.compare(to - 1, to, 0)) : 1;
      if (differsAt === 0 || differsAt > settled) continue;
      sorter.sort(from, to, settled, 0);
      from = to;
    }
  }
}

class Sorter {
  /** What `survey` found. */
  private low = 0.5;
  private span = 0.5;
  private isWhole = true;

  constructor(
    private readonly keys: SortKeys,
    private readonly space: SortSpace,
  ) {}

  /** Sorts a range whose rows agree in the keys before `key`. If that key is a text, its cells hold this piece of it. */
  sort(from: number, to: number, key: number, piece: number): void {
    const { keys } = this;
    if (key === keys.width) return;
    if (to - from <= FEW_ROWS) {
      this.sortByInsertion(from, to, key);
      return;
    }
    this.survey(from, to, key);
    if (this.span > 0 && this.span < Infinity) this.sortByDigits(from, to, key, piece);
    else if (this.span === 0 && keys.isExact(key)) this.sort(from, to, key + 1, 0);
    else this.sortBeyondCells(from, to, key, piece);
  }

  /** The cells of the key give no digit: they are all equal though the values may not be, or some are infinite. */
  private sortBeyondCells(from: number, to: number, key: number, piece: number): void {
    const { keys } = this;
    const range = this.space.positions.subarray(from, to);
    if (!keys.isText(key) || piece === MOST_PIECES)
      range.set(Array.from(range).sort((a, b) => keys.compare(a, b, key)));
    else if (keys.takePiece(key, piece + 1, range)) this.sort(from, to, key, piece + 1);
    else this.sort(from, to, key + 1, 0);
  }

  private sortByInsertion(from: number, to: number, key: number): void {
    const { keys } = this;
    const { positions } = this.space;
    for (let next = from + 1; next < to; next++) {
      const position = positions[next] as number;
      let at = next;
      for (; at > from && keys.compare(positions[at - 1] as number, position, key) > 0; at--)
        positions[at] = positions[at - 1] as number;
      positions[at] = position;
    }
  }

  /** The first key has been surveyed, and has several values. */
  private sortByDigits(from: number, to: number, first: number, piece: number): void {
    const { keys } = this;
    const digits = this.space.digits.fill(0, from, to);
    const bitsOfPass = Math.min(32 - Math.clz32(to - from), MOST_BITS_OF_PASS);
    const room = 2 ** Math.min(PASSES * bitsOfPass, MOST_BITS);
    let [key, size] = [first, 1];
    while (this.span < Infinity) {
      const fits = this.isWhole && (this.span + 1) * size <= room;
      const parts = fits ? this.span + 1 : Math.floor(room / size);
      if (this.span > 0) this.extendDigits(from, to, key, parts, fits);
      if (this.span > 0) size *= parts;
      if (!(fits || this.span === 0) || !keys.isExact(key) || ++key === keys.width) break;
      this.survey(from, to, key);
    }
    this.orderByDigits(from, to, 32 - Math.clz32(size - 1), bitsOfPass);
    if (key === keys.width) return;
    for (let start = from, end = from + 1; start < to; end++) {
      if (end < to && digits[end] === digits[start]) continue;
      if (end - start > 1) this.sort(start, end, key, key === first ? piece : 0);
      start = end;
    }
  }

  private survey(from: number, to: number, key: number): void {
    const { positions } = this.space;
    const { cells, count } = this.keys;
    let low = Infinity;
    let high = -Infinity;
    let isWhole = true;
    for (let at = from; at < to; at++) {
      const cell = cells[key * count + (positions[at] as number)] as number;
      if (cell < low) low = cell;
      if (cell > high) high = cell;
      if (Math.floor(cell) !== cell) isWhole = false;
    }
    this.low = low;
    this.span = high > low ? high - low : 0;
    this.isWhole = isWhole;
  }

  /** Divides each digit into so many parts by the key that was surveyed. If it fits, each value has a part of its own. */
  private extendDigits(from: number, to: number, key: number, parts: number, fits: boolean): void {
    const { low, span } = this;
    const { positions, digits } = this.space;
    const { cells, count } = this.keys;
    for (let at = from; at < to; at++) {
      const offset = (cells[key * count + (positions[at] as number)] as number) - low;
      digits[at] = (digits[at] as number) * parts + ((fits ? offset : (offset / span) * (parts - 1)) | 0);
    }
  }

  /** Counts the lowest bits first. */
  private orderByDigits(from: number, to: number, bits: number, mostBitsOfPass: number): void {
    const length = to - from;
    const { positions, digits, sparePositions, spareDigits } = this.space;
    const bitsOfPass = Math.ceil(bits / Math.ceil(bits / mostBitsOfPass));
    const mask = 2 ** bitsOfPass - 1;
    for (let shift = 0; shift < bits; shift += bitsOfPass) {
      counts.fill(0, 0, mask + 1);
      for (let at = from; at < to; at++) (counts[((digits[at] as number) >> shift) & mask] as number)++;
      for (let bucket = 0, start = 0; bucket <= mask; bucket++) {
        const count = counts[bucket] as number;
        counts[bucket] = start;
        start += count;
      }
      for (let at = from; at < to; at++) {
        const digit = digits[at] as number;
        const place = (counts[(digit >> shift) & mask] as number)++;
        spareDigits[place] = digit;
        sparePositions[place] = positions[at] as number;
      }
      for (let place = 0; place < length; place++) {
        digits[from + place] = spareDigits[place] as number;
        positions[from + place] = sparePositions[place] as number;
      }
    }
  }
}
