import type { Subject } from './entry.js';

/** Records and transforms. */
export const RECORDS = {
  duplicateField: [2112, 'A record has two fields of one name. Rename one, or leave it out.'],
  recordMismatch: [
    2006,
    'A row or record does not fit the record that is wanted, or a single value is assigned to a nested record. Convert the row with ROW or PROJECT.',
  ],
  selfOutOfPlace: [
    2025,
    'SELF is used outside a TRANSFORM, or one of its fields is read before it is assigned. Assign the field first.',
  ],
  assignedTwice: [
    2110,
    'A TRANSFORM gives a field two values. SELF := LEFT and SELF := [] assign every field that is left, so they come after the single assignments.',
  ],
  fieldNotAssigned: [
    2111,
    'A TRANSFORM gives a field no value. Assign it, or end with SELF := LEFT to copy the rest or SELF := [] to clear them.',
  ],
  transformNeedsRecord: [2113, 'A TRANSFORM lacks the RECORD of its result, which is written before its name.'],
  selfNeedsRow: [
    2114,
    'SELF is assigned something that is not a row. Name a field, as in SELF.n := 1, or give a row such as LEFT.',
  ],
  fieldWithoutValue: [
    2170,
    'The layout of a TABLE, an OUTPUT or a DICTIONARY has a field with no value. Write dataset.field or give it a value with :=, or use PROJECT, which copies fields by name.',
  ],
  emptyTransform: [2193, 'A TRANSFORM has no assignments. To clear every field, write SELF := [].'],
  typeWithoutLoad: [2220, 'A TYPE structure has no LOAD function, which turns the stored bytes into a value.'],
  typeWithoutStore: [2221, 'A TYPE structure has no STORE function, which turns a value into the stored bytes.'],
  typeWithoutLength: [
    2222,
    'A TYPE structure whose stored form varies in length has no PHYSICALLENGTH to say where it ends.',
  ],
  typeNotInverse: [
    2223,
    'The STORE of a TYPE structure does not take what its LOAD gives, or does not give what LOAD takes.',
  ],
  setNeedsOneField: [
    2306,
    'A DATASET of single values has a layout of several fields. Put each row in braces, as in [{1, 2}, {3, 4}].',
  ],
  setDoesNotFitField: [
    2307,
    'A DATASET of single values has a field to which they do not convert. Change its type, or put each value in braces.',
  ],
  invalidXpath: [2315, 'The text of an XPATH cannot be read. Check its brackets and quotes.'],
  badFieldAttribute: [
    2316,
    'A field has an attribute or a default that it cannot take, such as VIRTUAL on a child dataset, or a default that reads SELF.',
  ],
  badFieldType: [2317, 'LENGTHSIZE must be 1, 2 or 4, and applies only to text of variable length.'],
  emptyRecord: [2318, 'The fields of a record take no bytes at all. Give it a field that has a size.'],
  skipInNestedRecord: [
    2358,
    'SKIP is used in the value of a field of a nested record. Write SKIP(condition) after TRANSFORM instead.',
  ],
  assignedWithinChild: [
    2368,
    'A TRANSFORM assigns to a part of a child dataset or a set. Assign the whole field, with PROJECT if need be.',
  ],
  defaultOnVirtualField: [2404, 'A VIRTUAL or BLOB field has a DEFAULT. Leave it out.'],
  skipOutOfPlace: [3005, 'SKIP is used outside a TRANSFORM. To leave rows out of a dataset, filter it.'],
  tooFewValues: [
    3121,
    'A row of an inline dataset has fewer values than its layout has fields. Add them, or give the fields defaults with :=.',
  ],
  tooManyValues: [
    3122,
    'A row of an inline dataset, or the key of a dictionary, has more values than there are fields.',
  ],
  valueDoesNotFitField: [
    3123,
    'A value in a row of an inline dataset, or in the key of a dictionary, does not fit its field. Check the order of the values.',
  ],
  misplacedArrow: [3127, 'A row of an inline dictionary has its => in another place than the layout has.'],
  skipInRow: [
    4134,
    'SKIP is used in a TRANSFORM that makes one row, which cannot be left out. PROJECT a dataset instead.',
  ],
  maxLengthTooSmall: [
    4188,
    'The MAXLENGTH of a record is less than its fields always take. Raise it, or leave it out.',
  ],
  childDatasetDefault: [4211, 'The DEFAULT of a child dataset has rows. Give the rows with := instead.'],
} satisfies Subject;
