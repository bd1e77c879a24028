import {
  DATA,
  DECIMAL,
  integerType,
  isText,
  REAL,
  recordType,
  withLength,
  type RecordType,
  type Type,
} from '../types/type.js';
import { fieldsKeyer } from './compare.js';
import { bareBytes } from './encode.js';
import { hasher } from './hash.js';
import type { Row } from './value.js';

/** A DICTIONARY. Of the rows that share a key, it keeps the first. */
export class Dictionary {
  private readonly byKey = new Map<unknown, Row>();
  private readonly keyOf: (row: Row) => unknown;
  /** A duplicate can make the platform's table grow just as a new row does, which changes the order. */
  private readonly endsWithDuplicate: boolean = false;
  private ordered: readonly Row[] | undefined;

  constructor(
    private readonly record: RecordType,
    rows: Iterable<Row>,
    /** The size at which the platform's table starts, which changes the order. It is 8 for one read from bytes. */
    private readonly firstSlots = 4,
  ) {
    this.keyOf = fieldsKeyer(searchRecord(record).fields.map((field) => field.type));
    for (const row of rows) {
      const key = this.keyOf(row);
      this.endsWithDuplicate = this.byKey.has(key);
      if (!this.endsWithDuplicate) this.byKey.set(key, row);
    }
  }

  get count(): number {
    return this.byKey.size;
  }

  /** In the order in which the platform lists them, which is that of its hash table. */
  get rows(): readonly Row[] {
    return (this.ordered ??= tableOrder(
      [...this.byKey.values()],
      this.record,
      this.firstSlots,
      this.endsWithDuplicate,
    ));
  }

  /** `key` starts with the key fields. */
  find(key: Row): Row | undefined {
    return this.byKey.get(this.keyOf(key));
  }
}

/** The layout of a key to look for. Its fields are as wide as can be, so a value is never cut down to a match. */
export function searchRecord({ fields, keyCount }: RecordType): RecordType {
  return recordType(fields.slice(0, keyCount).map((field) => ({ ...field, type: widest(field.type) })));
}

function widest(type: Type): Type {
  if (isText(type)) return withLength(type, undefined);
  if (type.kind === 'integer') return integerType(8, type.signed);
  if (type.kind === 'real') return REAL;
  if (type.kind === 'decimal') return DECIMAL;
  return type.kind === 'record' ? searchRecord({ ...type, keyCount: undefined }) : type;
}

/** HASH32 of the key, except that a real counts with all its bits and not as a whole number. */
function keyHasher({ fields, keyCount }: RecordType): (row: Row) => number {
  const types = fields.slice(0, keyCount).map((field) => field.type);
  const isReal = types.map((type) => type.kind === 'real');
  const hash = hasher(
    'HASH32',
    types.map((type, index) => (isReal[index] ? DATA : type)),
  );
  const bitsOf = bareBytes(REAL);
  return (row) => Number(hash(row.map((value, index) => (isReal[index] ? bitsOf(value) : value))));
}

interface Entry {
  readonly row: Row;
  readonly hash: number;
}

/** Replays the platform's table: linear probing, and twice the slots when three quarters full. */
function tableOrder(rows: readonly Row[], record: RecordType, firstSlots: number, endsWithDuplicate: boolean): Row[] {
  const hash = keyHasher(record);
  let table = new Array<Entry | undefined>(firstSlots);
  const place = (entry: Entry): void => {
    let slot = entry.hash % table.length;
    while (table[slot]) slot = (slot + 1) % table.length;
    table[slot] = entry;
  };
  const makeRoom = (used: number): void => {
    if (4 * used < 3 * table.length) return;
    const entries = table;
    table = new Array<Entry | undefined>(2 * entries.length);
    for (const entry of entries) if (entry) place(entry);
  };
  rows.forEach((row, used) => {
    makeRoom(used);
    place({ row, hash: hash(row) });
  });
  if (endsWithDuplicate) makeRoom(rows.length);
  return table.flatMap((entry) => (entry ? [entry.row] : []));
}
