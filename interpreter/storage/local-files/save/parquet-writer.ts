/** Parquet, which DuckDB writes from a table. What a batch cannot carry crosses as text, and is cast back. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, recordOf, UTF8, type RecordType, type Type } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Row, Scalar, Value } from '../../../language/values/value.js';
import type { Machine } from '../../../machine/machine.js';
import { BATCH_SIZE, type Batch } from '../../database/batch.js';
import { DatabaseError } from '../../database/database.js';
import { quote } from '../../database/quote.js';
import { columnOf, columnType } from '../../database/rows.js';
import { cellText } from '../cell.js';
import { cellMaker } from './saved-cells.js';

const MOST_DECIMAL_DIGITS = 38;

export function writeParquet(rows: Iterable<Row>, record: RecordType, file: string, machine: Machine): void {
  const columns = record.fields.map(({ name, type }, index) => {
    const isCarried = type.kind === 'boolean' || type.kind === 'integer' || type.kind === 'real';
    const toCell = cellMaker(type, (text) => text);
    const stored = `c${index}`;
    const value = isScalar(type) ? `${stored}::${sqlType(type)}` : `${stored}::JSON::${sqlType(type)}`;
    return {
      carrier: isCarried ? type : UTF8,
      carry: (row: Row): Scalar => (isCarried ? (row[index] as Scalar) : cellText(toCell(row[index] as Value))),
      sql: `${type.kind === 'data' ? `from_hex(${stored})` : value} AS "${name.toLowerCase()}"`,
    };
  });
  function* batches(): Iterable<Batch> {
    const held: Row[] = [];
    const batchOf = (some: readonly Row[]): Batch => ({
      size: some.length,
      columns: columns.map(({ carrier, carry }) => columnOf(some.map(carry), carrier)),
    });
    for (const row of rows) if (held.push(row) === BATCH_SIZE) yield batchOf(held.splice(0));
    if (held.length > 0) yield batchOf(held);
  }
  const database = machine.database();
  const [table, types] = [database.newName(), columns.map(({ carrier }) => columnType(carrier))];
  try {
    database.run(`CREATE TABLE ${table} (${types.map((type, index) => `c${index} ${type}`).join(', ')})`);
    database.append(table, batches());
    const query = `SELECT ${columns.map(({ sql }) => sql).join(', ')} FROM ${table}`;
    database.run(`COPY (${query}) TO (${quote(file)}) (FORMAT parquet, USE_TMP_FILE false)`);
  } catch (error) {
    if (error instanceof DatabaseError) throw new EclError(`The Parquet file could not be written: ${error.message}`);
    throw error;
  } finally {
    database.run(`DROP TABLE IF EXISTS ${table}`);
  }
}

/** A DECIMAL that is too wide for Parquet stays text. The name of a field has no character that needs escaping. */
function sqlType(type: Type): string {
  switch (type.kind) {
    case 'boolean':
    case 'integer':
      return columnType(type);
    case 'real':
      return type.size === 4 ? 'FLOAT' : 'DOUBLE';
    case 'decimal':
      return type.digits && type.digits <= MOST_DECIMAL_DIGITS ? `DECIMAL(${type.digits}, ${type.scale})` : 'VARCHAR';
    case 'record':
      return `STRUCT(${type.fields.map((field) => `"${field.name.toLowerCase()}" ${sqlType(field.type)}`).join(', ')})`;
    case 'set':
      return `${sqlType(type.element ?? UTF8)}[]`;
    default:
      return isScalar(type) ? 'VARCHAR' : `${sqlType(present(recordOf(type)))}[]`;
  }
}
