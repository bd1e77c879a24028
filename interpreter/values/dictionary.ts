import type { RecordType, Type } from '../types/type.js';
import { fieldsKeyer } from './compare.js';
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
  ) {
    this.keyOf = fieldsKeyer(keyTypes(record));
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
    return (this.ordered ??= tableOrder([...this.byKey.values()], this.record, this.endsWithDuplicate));
  }

  /** `key` starts with the key fields. */
  find(key: Row): Row | undefined {
    return this.byKey.get(this.keyOf(key));
  }
}

function keyTypes(record: RecordType): Type[] {
  return record.fields.slice(0, record.keyCount).map((field) => field.type);
}

interface Entry {
  readonly row: Row;
  readonly hash: number;
}

/** Replays the platform's table: four slots at first, linear probing, and twice the slots when three quarters full. */
function tableOrder(rows: readonly Row[], record: RecordType, endsWithDuplicate: boolean): Row[] {
  const hash = hasher('HASH32', keyTypes(record));
  let table = new Array<Entry | undefined>(4);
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
    place({ row, hash: Number(hash(row)) });
  });
  if (endsWithDuplicate) makeRoom(rows.length);
  return table.flatMap((entry) => (entry ? [entry.row] : []));
}
