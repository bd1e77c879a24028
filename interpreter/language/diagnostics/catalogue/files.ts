import type { Subject } from './entry.js';

/** Files, indexes and results. */
export const FILES = {
  expectedIndex: [2034, 'A dataset stands where an INDEX is needed.'],
  badIndex: [
    2305,
    'An INDEX cannot be built because its fields take no values from a dataset, or BLOOM does not list keys in order. It is also given when a join names two methods, such as LOOKUP and SMART.',
  ],
  extendOnFile: [2311, 'OUTPUT cannot add to a file. Write a new file, and add it to a superfile.'],
  badIndexField: [
    2312,
    'A key of an INDEX has a type that cannot be compared byte by byte, such as REAL, a signed DECIMAL or a string of variable length. Give it another type, or move it to the payload.',
  ],
  outputOverInput: [
    2320,
    'An OUTPUT writes the file that its rows are read from. Write under another name, and then rename the file.',
  ],
  extendNeedsNamedRows: [2321, 'EXTEND adds rows to a result, so it needs a dataset and NAMED.'],
  badCsvLayout: [
    2322,
    'A layout for reading CSV has a set, a child dataset or a dictionary. Read the column as a string, and split it.',
  ],
  distributeKeyMismatch: [
    2335,
    'The condition of a DISTRIBUTE by an index must have an equality for each key of the index, and nothing else.',
  ],
  fetchNeedsFile: [4046, 'FETCH reads by position, so it needs a DATASET that reads a file.'],
  keyedAfterGap: [
    4050,
    'KEYED tests a key of an index, but an earlier key has no KEYED test. Add one, or WILD(field).',
  ],
  wildAfterGap: [4051, 'WILD names a key of an index, but an earlier key has no KEYED test. Add one, or WILD(field).'],
  keyedWithoutIndex: [
    4052,
    'KEYED or WILD filters something that is not read straight from an index. Leave it out, or filter the index first.',
  ],
  keyedLimitWithoutIndex: [
    4071,
    'LIMIT with KEYED is applied to something that is not read straight from an index. Leave out KEYED.',
  ],
  extendOnSomeOutputs: [
    4072,
    'A result is written both with and without EXTEND. Give it to every OUTPUT of that name.',
  ],
  duplicateResult: [4073, 'Two OUTPUTs have the same name. Rename one, or give both EXTEND or OVERWRITE.'],
  resultTypesDiffer: [4074, 'Two OUTPUTs of one name have different layouts. PROJECT them into one.'],
  overwriteOnSomeOutputs: [
    4075,
    'A result is written both with and without OVERWRITE. Give it to every OUTPUT of that name.',
  ],
  keyedCountOfChildren: [4093, 'COUNT with KEYED is applied to a child dataset. Leave out KEYED.'],
  keyedCountWithoutKeys: [4094, 'COUNT with KEYED needs a filter that has KEYED(...).'],
  keyedCountWithoutIndex: [
    4095,
    'COUNT with KEYED is applied to something that is not read straight from an index. Leave out KEYED.',
  ],
  keyConditionTooComplex: [
    4097,
    'The condition of a keyed join does not use the index. Compare a key of RIGHT with a value, or add ALL.',
  ],
  conditionWithoutKey: [
    4099,
    'KEYED, or the condition of a keyed join, tests no key of the index. Fields of the payload are tested outside KEYED.',
  ],
  keyedOrOfKeys: [
    4129,
    'KEYED has an OR of tests of different keys. Read the index once for each, or leave out KEYED.',
  ],
  indexRowTooLong: [
    4193,
    'A row of an index may take at most 32,767 bytes. Mark the long fields of the payload {BLOB}.',
  ],
  invalidNamespacePrefix: [4200, 'The prefix given to XMLNS is not an XML name.'],
} satisfies Subject;
