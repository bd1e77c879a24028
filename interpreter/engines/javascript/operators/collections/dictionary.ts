import type { RecordType } from '../../../../language/types/type.js';
import { Dictionary } from '../../../../language/values/dictionary.js';
import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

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
