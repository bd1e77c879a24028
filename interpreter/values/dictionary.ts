import type { RecordType, Type } from '../types/type.js';
import { fieldsKeyer } from './compare.js';
import type { Row } from './value.js';

/** A DICTIONARY. Of the rows that share a key, it keeps the first. */
export class Dictionary {
  private readonly byKey = new Map<unknown, Row>();
  private readonly keyOf: (row: Row) => unknown;
  readonly rows: readonly Row[];

  constructor(record: RecordType, rows: Iterable<Row>) {
    this.keyOf = fieldsKeyer(keyTypes(record));
    for (const row of rows) {
      const key = this.keyOf(row);
      if (!this.byKey.has(key)) this.byKey.set(key, row);
    }
    this.rows = [...this.byKey.values()];
  }

  get count(): number {
    return this.byKey.size;
  }

  /** `key` starts with the key fields. */
  find(key: Row): Row | undefined {
    return this.byKey.get(this.keyOf(key));
  }
}

function keyTypes(record: RecordType): Type[] {
  return record.fields.slice(0, record.keyCount).map((field) => field.type);
}
