/** ECL's values as the cells of a file, with every digit kept. */
import {
  isScalar,
  isText,
  recordOf,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import type { Dictionary } from '../../../language/values/dictionary.js';
import { displayText } from '../../../language/values/display.js';
import { EclError } from '../../../language/values/error.js';
import { trimRight } from '../../../language/values/text.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { Numeral, type Cell } from '../cell.js';
import { UniqueNames } from '../infer/names.js';

export type ToCell = (value: Value) => Cell;

/** Text of a fixed length loses its padding. */
export function scalarText(type: ScalarType): (value: Value) => string {
  if (type.kind === 'real') return (value) => (Object.is(value, -0) ? '-0.0' : (value as number).toString());
  const isPadded = isText(type) && type.kind !== 'data' && type.length !== undefined;
  return isPadded ? (value) => trimRight(displayText(value, type)) : (value) => displayText(value, type);
}

/** `number` makes the cell for the text of a number. */
export function cellMaker(type: Type, number: (text: string) => Cell = (text) => new Numeral(text)): ToCell {
  if (type.kind === 'boolean') return (value) => value as boolean;
  if (isScalar(type)) {
    const text = scalarText(type);
    return isText(type) ? text : (value) => number(text(value));
  }
  if (type.kind === 'record') {
    const parts = type.fields.map((field) => [field.name.toLowerCase(), cellMaker(field.type, number)] as const);
    return (row) => new Map(parts.map(([name, toCell], index) => [name, toCell((row as Row)[index] as Value)]));
  }
  const element = type.kind === 'set' ? type.element : recordOf(type);
  const toCell = element ? cellMaker(element, number) : (): Cell => null;
  return (value) => {
    if (value === ALL) throw new EclError('A set that is ALL cannot be saved, since a file would have to list it.');
    return (type.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[])).map((each) =>
      toCell(each),
    );
  };
}

export interface FlatColumn {
  readonly name: string;
  readonly type: Type;
  readonly cell: (row: Row) => Cell;
}

/** For a file with no nesting, where the field `city` of the field `address` is the column `address_city`. */
export function flatColumns(record: RecordType): FlatColumn[] {
  const names = new UniqueNames();
  const columnsOf = ({ fields }: RecordType, prefix: string, part: (row: Row) => Row): FlatColumn[] =>
    fields.flatMap(({ name, type }, index) => {
      const path = prefix + name.toLowerCase();
      if (type.kind === 'record') return columnsOf(type, `${path}_`, (row) => part(row)[index] as Row);
      const toCell = cellMaker(type);
      return { name: names.take(path), type, cell: (row: Row) => toCell(part(row)[index] as Value) };
    });
  return columnsOf(record, '', (row) => row);
}
