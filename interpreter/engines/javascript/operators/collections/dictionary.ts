import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { Dictionary } from '../../../../language/values/dictionary.js';
import type { Row } from '../../../../language/values/value.js';

export function makeDictionary({ record, rows }: Parts<typeof op.makeDictionary>): Dictionary {
  return new Dictionary(record, rows);
}

export function mergeDictionaries({ record, left: a, right: b }: Parts<typeof op.mergeDictionaries>): Dictionary {
  return new Dictionary(record, [...a.rows, ...b.rows]);
}

export function rowsOfDictionary({ dictionary }: Parts<typeof op.rowsOfDictionary>): Rows {
  return dictionary.rows;
}

export function hasKey({ dictionary, key }: Parts<typeof op.hasKey>): boolean {
  return dictionary.find(key) !== undefined;
}

export function lookUp({ dictionary, key, missing }: Parts<typeof op.lookUp>): Row {
  return dictionary.find(key) ?? missing;
}
