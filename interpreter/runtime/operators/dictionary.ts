import type { RecordType } from '../../types/type.js';
import { Dictionary } from '../../values/dictionary.js';
import type { Row } from '../../values/value.js';
import { routine } from '../routine.js';
import type { Rows } from '../rows.js';

export const makeDictionary = routine(
  'makeDictionary',
  (record: RecordType, rows: Rows) => new Dictionary(record, rows),
);

export const mergeDictionaries = routine(
  'mergeDictionaries',
  (record: RecordType, a: Dictionary, b: Dictionary) => new Dictionary(record, [...a.rows, ...b.rows]),
);

export const rowsOfDictionary = routine('rowsOfDictionary', (dictionary: Dictionary): Rows => dictionary.rows);

export const hasKey = routine('hasKey', (dictionary: Dictionary, key: Row) => dictionary.find(key) !== undefined);

export const lookUp = routine(
  'lookUp',
  (dictionary: Dictionary, key: Row, missing: Row) => dictionary.find(key) ?? missing,
);
