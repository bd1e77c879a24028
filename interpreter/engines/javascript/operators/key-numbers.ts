import type { Key } from '../../../ir/operators/meanings.js';
import type { Type } from '../../../language/types/type.js';
import { keyer } from '../../../language/values/compare.js';
import type { Row, Value } from '../../../language/values/value.js';

/** Gives a double for each value, equal exactly when the values are. Unless `adds`, it need not tell unseen ones apart. */
type Encoder = (value: Value, adds: boolean) => number;

export const UNSEEN = -1;

/**
 * Numbers the distinct keys of rows from 0, in the order in which they come. A Map would need a key of several parts
 * as one string, and making those costs several times more than all the rest of a join or a grouping.
 */
export class KeyNumbers {
  private readonly encoders: readonly Encoder[];
  /** The encoded parts of each key in turn, and after them those of the key that is being looked for. */
  private readonly parts: number[] = [];
  private readonly hashes: number[] = [];
  /** A table with open addressing, at most half full. Each slot is a key's number plus 1, or else 0. */
  private slots = new Int32Array(8);

  constructor(private readonly keys: readonly Key[]) {
    this.encoders = keys.map(({ type }) => encoderFor(type));
  }

  /** The number of the row's key. A new key takes the next one. */
  add(row: Row): number {
    const { keys, encoders, parts, hashes } = this;
    const start = hashes.length * keys.length;
    for (let index = 0; index < keys.length; index++)
      parts[start + index] = (encoders[index] as Encoder)((keys[index] as Key).value(row), true);
    const hash = this.hashOfSought();
    const slot = this.slotOfSought(hash);
    if (this.slots[slot]) return this.slots[slot] - 1;
    this.slots[slot] = hashes.push(hash);
    if (2 * hashes.length > this.slots.length) this.grow();
    return hashes.length - 1;
  }

  /** The number of the key with these values, or UNSEEN. */
  find(values: Row): number {
    const { encoders, parts } = this;
    const start = this.hashes.length * encoders.length;
    for (let index = 0; index < encoders.length; index++)
      parts[start + index] = (encoders[index] as Encoder)(values[index] as Value, false);
    return (this.slots[this.slotOfSought(this.hashOfSought())] as number) - 1;
  }

  private hashOfSought(): number {
    const { parts } = this;
    let hash = 0;
    for (let index = this.hashes.length * this.keys.length; index < parts.length; index++) {
      hash = Math.imul(hash ^ bitsOf(parts[index] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  /** The slot that has the key, or else the empty one where it belongs. */
  private slotOfSought(hash: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const number = (slots[slot] as number) - 1;
      if (number === UNSEEN || (hashes[number] === hash && this.isSought(number))) return slot;
    }
  }

  private isSought(number: number): boolean {
    const { parts } = this;
    const width = this.keys.length;
    const start = this.hashes.length * width;
    for (let index = 0; index < width; index++) {
      const known = parts[number * width + index] as number;
      const sought = parts[start + index] as number;
      if (known !== sought && !(Number.isNaN(known) && Number.isNaN(sought))) return false;
    }
    return true;
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    const mask = slots.length - 1;
    this.hashes.forEach((hash, number) => {
      let slot = hash & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = number + 1;
    });
  }
}

function encoderFor(type: Type): Encoder {
  if (type.kind === 'boolean' || type.kind === 'real') return Number;
  const keyOf = keyer(type);
  const seen = new Map<unknown, number>();
  // Whatever is not a plain number gets a fraction, which no integer has.
  return (value, adds) => {
    if (typeof value === 'number') return value;
    const key = keyOf(value);
    let code = seen.get(key);
    if (code === undefined && adds) seen.set(key, (code = seen.size + 0.5));
    return code ?? -0.5;
  };
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function bitsOf(part: number): number {
  if ((part | 0) === part || Number.isNaN(part)) return part | 0;
  double[0] = part;
  return (halves[0] as number) ^ Math.imul(halves[1] as number, 0x85ebca6b) ^ ((halves[1] as number) >>> 13);
}
