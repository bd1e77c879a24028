/** Parts that hold THOR rows as Parquet, which DuckDB writes and scans on every core. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { scalarTypeSpelled } from '../../language/types/names.js';
import { recordType, type ScalarType } from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import type { Batch } from '../database/batch.js';
import { DatabaseError, type Database } from '../database/database.js';
import { flatEncoder } from '../database/flat-encoder.js';
import { hasFlatCodec } from '../database/flat-layout.js';
import { quote, quotePath } from '../database/quote.js';
import { columnType, readRows } from '../database/rows.js';
import { flatBytesOf } from '../formats/binary/flat.js';
import type { Columnar, StoredColumn } from './schema.js';

/** Whether the catalog says all that is needed of each column. */
export function isDescribed({ columns }: Columnar): boolean {
  const isWhole = ({ type, low, high }: StoredColumn): boolean => {
    const kind = scalarTypeSpelled(type)?.kind ?? '';
    return ['integer', 'decimal'].includes(kind)
      ? Boolean(low && high)
      : ['boolean', 'real', 'string', 'utf8'].includes(kind);
  };
  return columns.length > 0 && columns.every(isWhole);
}

export function typesOf({ columns }: Columnar): ScalarType[] {
  return columns.map(({ type }) => present(scalarTypeSpelled(type)));
}

/** The FROM clause for the rows of some parts, whose columns are `s.c0`, `s.c1` and so on. */
export function fromParts(paths: readonly string[]): string {
  return `FROM read_parquet([${paths.map(quotePath).join(', ')}], hive_partitioning = false) s`;
}

/** The bytes of a part's rows in the THOR layout. `name` is that of its logical file. */
export function* flatBytes(
  database: Database,
  path: string,
  columnar: Columnar,
  name: string,
): Generator<Uint8Array, void> {
  const types = typesOf(columnar);
  const columns = types.map((type, index) =>
    type.kind === 'string' && type.length !== undefined
      ? `rpad(s.c${index}, ${type.length}, ${quote(' ')})`
      : `s.c${index}::${columnType(type)}`,
  );
  const record = recordType(types.map((type, index) => ({ name: `c${index}`, type })));
  const throughRows = (batch: Batch): Uint8Array => flatBytesOf(readRows([batch], types), record);
  const encode = hasFlatCodec(record) ? flatEncoder(types) : throughRows;
  try {
    for (const batch of database.query(`SELECT ${columns.join(', ')} ${fromParts([path])}`)) yield encode(batch);
  } catch (error) {
    if (error instanceof DatabaseError)
      throw new EclError(`DuckDB could not read the file ~${name}. Restarting the kernel may help. ${error.message}`);
    throw error;
  }
}
