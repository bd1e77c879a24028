/**
 * A column that repeats a few texts is stored as an ENUM of them. It then takes a byte or two a row, and is grouped,
 * sorted and scanned as an integer is.
 */
import { BATCH_SIZE, PLACE, SHORT_TEXT, type Batch, type NumberColumn, type TextColumn } from './batch.js';
import type { Database } from './database.js';
import { quote } from './quote.js';
import { textColumn, textsOf } from './texts.js';

/** The rows at the start of a source from which its dictionaries are made. */
export const SAMPLE_SIZE = 4 * BATCH_SIZE;

const MOST_WORDS = 1024;
/** Beyond this many members an ENUM takes two bytes. */
const MOST_IN_A_BYTE = 255;
/** DuckDB prints a type and parses it again when it sorts, which these characters would not survive. See `quote`. */
const MISREAD = /(?! )[\0\p{Separator}\p{Format}]/u;
const HASH_BITS = 12;
const NONE = -1;

/** For each column of some batches, its dictionary if it is text that repeats. */
export function dictionariesFor(sample: readonly Batch[]): (Dictionary | undefined)[] {
  const most = Math.min(MOST_WORDS, sample.reduce((total, { size }) => total + size, 0) / 2);
  return (sample[0]?.columns ?? []).map((_, index) => {
    const words = new Set<string>();
    for (const column of sample.map(({ columns }) => columns[index])) {
      if (column?.type !== 'VARCHAR') return undefined;
      for (const word of textsOf(column)) if (words.add(word).size > most) return undefined;
    }
    return MISREAD.test([...words].join('')) ? undefined : new Dictionary([...words]);
  });
}

/** Names a type for each dictionary while `use` runs. A table keeps its own copy of the types of its columns. */
export function withEnumTypes<T>(
  database: Database,
  dictionaries: readonly (Dictionary | undefined)[],
  use: (names: readonly (string | undefined)[]) => T,
): T {
  const created: string[] = [];
  const create = ({ words }: Dictionary): string => {
    const name = database.newName();
    database.run(`CREATE TYPE ${name} AS ENUM (SELECT unnest([${words.map(quote).join(', ')}]))`);
    created.push(name);
    return name;
  };
  try {
    return use(dictionaries.map((dictionary) => dictionary && create(dictionary)));
  } finally {
    for (const name of created) database.run(`DROP TYPE ${name}`);
  }
}

export class Dictionary {
  /** In the order of their code points. */
  readonly words: readonly string[];
  readonly column: TextColumn;
  private readonly entries: Slots;
  /** An open hash table of codes. */
  private readonly buckets = new Int16Array(2 ** HASH_BITS).fill(NONE);

  constructor(words: readonly string[]) {
    this.words = words.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
    this.column = textColumn(this.words);
    this.entries = slotsOf(this.column);
    for (let code = 0; code < words.length; code++) this.buckets[this.bucketOf(this.entries, 4 * code)] = code;
  }

  /** The column as its ENUM holds it, or undefined if it has a text that is not among the words. */
  codesOf(column: TextColumn): NumberColumn | undefined {
    const texts = slotsOf(column);
    const codes = new Uint16Array(texts.slots.length / 4);
    for (let row = 0; row < codes.length; row++) {
      const code = this.buckets[this.bucketOf(texts, 4 * row)] ?? NONE;
      if (code === NONE) return undefined;
      codes[row] = code;
    }
    if (this.words.length > MOST_IN_A_BYTE) return { type: 'USMALLINT', data: codes.buffer };
    return { type: 'UTINYINT', data: new Uint8Array(codes).buffer };
  }

  /** Where a text is, or would be put. */
  private bucketOf(texts: Slots, slot: number): number {
    for (let bucket = hashOf(texts, slot) >>> (32 - HASH_BITS); ; bucket = (bucket + 1) & (2 ** HASH_BITS - 1)) {
      const code = this.buckets[bucket] ?? NONE;
      if (code === NONE || areEqual(texts, slot, this.entries, 4 * code)) return bucket;
    }
  }
}

interface Slots {
  readonly slots: Int32Array;
  readonly long: Uint8Array;
}

function slotsOf({ data, long }: TextColumn): Slots {
  return { slots: new Int32Array(data), long };
}

/** The multiplier is 2³² over the golden ratio, which spreads any change into the top bits. */
function mix(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
}

function hashOf({ slots, long }: Slots, slot: number): number {
  const size = slots[slot] ?? 0;
  if (size <= SHORT_TEXT) return mix(mix(mix(size, slots[slot + 1] ?? 0), slots[slot + 2] ?? 0), slots[slot + 3] ?? 0);
  const start = slots[slot + PLACE] ?? 0;
  let hash = size;
  for (let at = start; at < start + size; at++) hash = mix(hash, long[at] ?? 0);
  return hash;
}

function areEqual(left: Slots, first: number, right: Slots, second: number): boolean {
  const a = left.slots;
  const b = right.slots;
  const size = a[first] ?? 0;
  if (size !== b[second]) return false;
  if (size <= SHORT_TEXT)
    return a[first + 1] === b[second + 1] && a[first + 2] === b[second + 2] && a[first + 3] === b[second + 3];
  const start = a[first + PLACE] ?? 0;
  const otherStart = b[second + PLACE] ?? 0;
  for (let at = 0; at < size; at++) if (left.long[start + at] !== right.long[otherStart + at]) return false;
  return true;
}
