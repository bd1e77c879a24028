import type { Key } from '../../../ir/operators/meanings.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { keyer, type Keyer } from '../../../language/values/compare.js';
import type { Row, Value } from '../../../language/values/value.js';
import { keyReader, type Encoder, type KeyReader } from './key-reader.js';

export const UNSEEN = -1;

/** So few keys are searched one by one. */
const FEW_KEYS = 8;

/**
 * Numbers the distinct keys of rows from 0, in the order in which they come. A Map would need a key of several parts
 * as one string, and making those costs several times more than all the rest of a join or a grouping.
 *
 * Rows often come in order, so a key is first compared with the last one. While the keys only rise, none is hashed.
 */
export class KeyNumbers {
  count = 0;
  private readonly width: number;
  private readonly reader: KeyReader;
  /** The parts of each key in turn, as doubles that are equal exactly when the values are. */
  private parts = new Float64Array(FEW_KEYS);
  /** The parts of the key that is being added. */
  private readonly added: Float64Array;
  private readonly codes: (Codes | undefined)[] = [];
  private last = 0;
  private searches = 0;
  private isRising = true;
  /** A table with open addressing, at most half full. A slot is a key's number plus 1, or else 0, and then its hash. */
  private slots: Int32Array | undefined;

  constructor(private readonly keys: readonly Key[]) {
    this.width = keys.length;
    this.reader = keyReader(keys);
    this.added = new Float64Array(keys.length);
  }

  /** The number of the row's key. A new key takes the next one. */
  add(row: Row): number {
    const sought = this.added;
    this.reader.read(row, sought, 0, 1, this.encode);
    const order = this.count === 0 ? 1 : this.compare(sought, this.last);
    if (order === 0) return this.last;
    this.isRising &&= order > 0 && this.last >= this.count - 1;
    const number = this.isRising && !this.slots ? UNSEEN : this.search(sought, true);
    if (number !== UNSEEN) return (this.last = number);
    const start = this.count * this.width;
    if (start + this.width > this.parts.length) this.makeRoom();
    for (let index = 0; index < this.width; index++) this.parts[start + index] = sought[index] as number;
    return (this.last = this.count++);
  }

  /** A function that gives the number of a row's key, or UNSEEN. Those rows have their own keys, of the same types. */
  finder(keys: readonly Key[]): (row: Row) => number {
    const reader = keyReader(keys);
    const sought = new Float64Array(this.width);
    return (row) => {
      reader.read(row, sought, 0, 1, this.encodeSought);
      return this.count === 0 ? UNSEEN : this.find(sought);
    };
  }

  /**
   * A function that gives the likely numbers of some rows' keys, each step for all the rows at once, and so brings the
   * memory that `finder` will read into the cache. It gives none while keys are found without their hashes.
   */
  guesser(keys: readonly Key[]): (rows: readonly Row[]) => number[] {
    const reader = keyReader(keys);
    const { parts, width, encodeSought } = this;
    const sought = new Float64Array(width);
    let searchesBefore = 0;
    return (rows) => {
      const { slots, searches } = this;
      const isWorthIt = searches - searchesBefore > rows.length / 8;
      searchesBefore = searches;
      if (!slots || !isWorthIt) return [];
      const hashes = rows.map((row) => {
        reader.read(row, sought, 0, 1, encodeSought);
        return hashOf(sought);
      });
      const mask = slots.length - 2;
      // A loop that does nothing but read has many reads under way at once.
      const numbers = hashes.map((hash) => slots[hash & mask] as number);
      for (let index = 0; index < hashes.length; index++) {
        const hash = hashes[index] as number;
        let slot = hash & mask;
        while (slots[slot] !== 0 && slots[slot + 1] !== hash) slot = (slot + 2) & mask;
        numbers[index] = (slots[slot] as number) - 1;
      }
      // The test for NaN is there to read the key's parts.
      return numbers.filter((number) => number !== UNSEEN && !Number.isNaN(parts[number * width]));
    };
  }

  private readonly encodeSought: Encoder = (value, index) => this.codes[index]?.find(value) ?? NO_CODE;

  private readonly encode: Encoder = (value, index) =>
    (this.codes[index] ??= new Codes(keyer(present(this.keys[index]).type))).add(value);

  private find(sought: Float64Array): number {
    const order = this.compare(sought, this.last);
    if (order === 0) return this.last;
    if (order > 0 && this.isRising) {
      const next = this.last + 1 < this.count ? this.compare(sought, this.last + 1) : -1;
      if (next <= 0) return next === 0 ? ++this.last : UNSEEN;
    }
    const number = this.search(sought, false);
    if (number !== UNSEEN) this.last = number;
    return number;
  }

  /** Where the sought key stands to a known one. Any total order would do, and in this one NaN comes last. */
  private compare(sought: Float64Array, number: number): number {
    const { parts, width } = this;
    for (let index = 0, start = number * width; index < width; index++) {
      const part = sought[index] as number;
      const known = parts[start + index] as number;
      if (part === known) continue;
      if (part < known) return -1;
      if (!Number.isNaN(known)) return 1;
      if (!Number.isNaN(part)) return -1;
    }
    return 0;
  }

  /** The number of the sought key. If it is unseen and about to be added, it is given its slot. */
  private search(sought: Float64Array, adds: boolean): number {
    if (this.count <= FEW_KEYS) {
      for (let number = 0; number < this.count; number++) if (this.compare(sought, number) === 0) return number;
      return UNSEEN;
    }
    const slots = this.slots && 4 * this.count < this.slots.length ? this.slots : this.grow();
    const mask = slots.length - 2;
    const hash = hashOf(sought);
    this.searches++;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      const number = (slots[slot] as number) - 1;
      if (slots[slot + 1] === hash && this.compare(sought, number) === 0) return number;
    }
    if (adds) {
      slots[slot] = this.count + 1;
      slots[slot + 1] = hash;
    }
    return UNSEEN;
  }

  private makeRoom(): void {
    const parts = new Float64Array((this.count + FEW_KEYS) * this.width * (this.count < 2 ** 16 ? 8 : 2));
    parts.set(this.parts);
    this.parts = parts;
  }

  private grow(): Int32Array {
    const { parts, width, count } = this;
    // A slot takes two places. A table that has filled up once is likely to do so again, and is given more room.
    const slots = new Int32Array(2 ** Math.ceil(Math.log2((this.slots ? 12 : 5) * count)));
    const mask = slots.length - 2;
    for (let number = 0; number < count; number++) {
      let hash = 0;
      for (let index = 0; index < width; index++) hash = mix(hash, parts[number * width + index] as number);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = number + 1;
      slots[slot + 1] = hash;
    }
    return (this.slots = slots);
  }
}

const NO_CODE = -0.5;

/** The doubles that stand for values which are not numbers. Each has a fraction, so that no integer equals it. */
class Codes {
  private readonly seen = new Map<unknown, number>();

  constructor(private readonly keyOf: Keyer) {}

  add(value: Value): number {
    const key = this.keyOf(value);
    let code = this.seen.get(key);
    if (code === undefined) this.seen.set(key, (code = this.seen.size + 0.5));
    return code;
  }

  find(value: Value): number | undefined {
    return this.seen.get(this.keyOf(value));
  }
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function hashOf(sought: Float64Array): number {
  let hash = 0;
  for (let index = 0; index < sought.length; index++) hash = mix(hash, sought[index] as number);
  return hash;
}

function mix(hash: number, part: number): number {
  let bits = part | 0;
  if (bits !== part && !Number.isNaN(part)) {
    double[0] = part;
    bits = (halves[0] as number) ^ Math.imul(halves[1] as number, 0x85ebca6b) ^ ((halves[1] as number) >>> 13);
  }
  const product = Math.imul(hash ^ bits, 0x9e3779b1);
  return product ^ (product >>> 15);
}
