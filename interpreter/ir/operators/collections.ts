/** The operators that go between datasets and sets or dictionaries. */
import type { RecordType } from '../../language/types/type.js';
import type { Dictionary } from '../../language/values/dictionary.js';
import type { Integer, Row, Value } from '../../language/values/value.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Elements, Rows } from './meanings.js';

/** `SET(input, value)`. */
export const setOfColumn = new Operator('setOfColumn', { input: part<Rows>, value: part<(row: Row) => Value> });

/** A row of one field for each element. */
export const rowsOfElements = new Operator('rowsOfElements', { set: part<Elements> }, { title: 'DATASET' });

/** Takes the groups off each member of a set of datasets. */
export const ungroupEach = new Operator('ungroupEach', {
  set: part<Computed<readonly (readonly (readonly Row[])[])[]>>,
});

/** The members at these positions, where the first member is at `origin`. One that is out of range is empty. */
export const pickDatasets = new Operator('pickDatasets', {
  set: part<Computed<readonly (readonly unknown[])[]>>,
  positions: part<Computed<readonly Integer[]>>,
  origin: part<number>,
});

export const makeDictionary = new Operator(
  'makeDictionary',
  { record: part<RecordType>, rows: part<Rows> },
  { title: 'DICTIONARY' },
);

export const mergeDictionaries = new Operator('mergeDictionaries', {
  record: part<RecordType>,
  left: part<Computed<Dictionary>>,
  right: part<Computed<Dictionary>>,
});

export const rowsOfDictionary = new Operator(
  'rowsOfDictionary',
  { dictionary: part<Computed<Dictionary>> },
  { title: 'DATASET' },
);

export const hasKey = new Operator('hasKey', { dictionary: part<Computed<Dictionary>>, key: part<Row> });

export const lookUp = new Operator('lookUp', {
  dictionary: part<Computed<Dictionary>>,
  key: part<Row>,
  missing: part<Row>,
});
