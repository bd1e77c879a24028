import type { RecordType, Type } from '../../../language/types/type.js';
import { compile } from '../../../language/values/compile.js';
import type { Row, Scalar } from '../../../language/values/value.js';

export type RowBuilder = (columns: readonly ArrayLike<Scalar>[], count: number) => Row[];

/** Turns columns into the rows of a record, whose nested records take several. An array literal is the quickest way. */
export function rowBuilder(record: RecordType): RowBuilder {
  const names: string[] = [];
  const code = (type: Type): string =>
    type.kind === 'record'
      ? `[${type.fields.map((field) => code(field.type)).join(', ')}]`
      : `c${names.push(`c${names.length}`) - 1}[index]`;
  const row = code(record);
  const body = `const [${names.join(', ')}] = columns, rows = new Array(count);
    for (let index = 0; index < count; index++) rows[index] = ${row};
    return rows;`;
  return compile(['columns', 'count'], body) as RowBuilder;
}
