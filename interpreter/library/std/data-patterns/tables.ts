/** A layout seen as flat tables: one of its own rows, and one for each child dataset at any depth. */
import { enth } from '../../../engines/javascript/operators/selection/enth.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { isScalar, type Field, type RecordType, type Type } from '../../../language/types/type.js';
import type { Integer, Row, Value } from '../../../language/values/value.js';

/** A field that holds a scalar or a set. */
export interface Column {
  /** In lower case, from the table's own row, such as `home.town`. */
  readonly name: string;
  readonly type: Type;
  readonly read: (row: Row) => Value;
}

export interface Table {
  /** What stands before the name of a column in a report, such as `children.`. It is empty for the top table. */
  readonly prefix: string;
  /** Where its field stands in the list that #EXPORTXML gives, from 1. It is 0 for the top table. */
  readonly position: number;
  readonly columns: readonly Column[];
  /** Its rows in one row of the top table. */
  readonly rowsIn: (top: Row) => readonly Row[];
}

/** The top table comes first. `indexes` says which of the record's own fields to take, and in what order. */
export function tablesOf(record: RecordType, indexes: Iterable<number> = record.fields.keys()): Table[] {
  const tables: Table[] = [];
  let position = 0;
  const addTable = (prefix: string, rowsIn: Table['rowsIn'], fields: Iterable<readonly [number, Field]>): void => {
    const columns: Column[] = [];
    tables.push({ prefix, position, columns, rowsIn });
    const addField = (name: string, type: Type, read: Column['read']): void => {
      position++;
      if (isScalar(type) || type.kind === 'set') columns.push({ name, type, read });
      if (type.kind === 'record') {
        for (const [index, field] of type.fields.entries()) {
          addField(`${name}.${field.name.toLowerCase()}`, field.type, (row) => (read(row) as Row)[index] as Value);
        }
      } else if (type.kind === 'dataset') {
        const childrenIn = (top: Row): Row[] => rowsIn(top).flatMap((row) => read(row) as readonly Row[]);
        addTable(`${prefix}${name}.`, childrenIn, type.record.fields.entries());
      } else return;
      // The end of a nested layout has a position of its own.
      position++;
    };
    for (const [index, { name, type }] of fields) addField(name.toLowerCase(), type, (row) => row[index] as Value);
  };
  addTable(
    '',
    (top) => [top],
    Array.from(indexes, (index) => [index, record.fields[index] as Field]),
  );
  return tables;
}

/** An evenly spread share of the rows, from 1 to 100 per cent. */
export function sampleOf(input: Rows, percent: Integer): Rows {
  return percent >= 100 ? input : enth({ input, numerator: Math.max(Number(percent), 1), denominator: 100, which: 1 });
}
