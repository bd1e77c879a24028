import type { Subject } from './entry.js';

/** The operators on datasets. */
export const DATASETS = {
  notGroupedOn: [
    2168,
    'A TABLE that aggregates has a field that is neither an aggregate nor one of its keys. Add the field to the keys, or aggregate it.',
  ],
  expectedDataset: [
    2255,
    'One row stands where a dataset must, as before a filter. DATASET(row) makes a dataset of it. A parameter whose type is the name of a RECORD or of a dataset takes a row.',
  ],
  localOnGroups: [
    1026,
    'LOCAL is given to an operator on a grouped dataset, which already works within each group. Leave it out, or UNGROUP first.',
  ],
  groupingIgnored: [
    1028,
    'A TABLE with keys of its own ignores the groups of its input. Add GROUPED to summarise within each group.',
  ],
  existsOfOneValue: [
    1051,
    'EXISTS is given one value, so it is always true. Give it a dataset, as in EXISTS(ds(n > 1)).',
  ],
  countOfOneValue: [1059, 'COUNT is given one value, so it is always 1. Give it a dataset, as in COUNT(ds(n > 1)).'],
  layoutsDiffer: [
    2012,
    'Datasets that are appended, or chosen between, differ in their fields. They need the same types in the same order, down to the lengths of strings. PROJECT one into the layout of the other.',
  ],
  resultLayoutDiffers: [
    2035,
    'ITERATE, ROLLUP, DENORMALIZE, PROCESS and LOOP must give rows of the layout that they take. PROJECT the input into the wider layout first.',
  ],
  joinedNotSorted: [2091, 'JOINED needs a dataset that comes from SORT or SORTED.'],
  joinedKeyCount: [2092, 'A SORT has another number of keys than the one that it is JOINED to.'],
  joinedKeyType: [2093, 'A key of a SORT differs in type from that of the one that it is JOINED to.'],
  noSortKeys: [2096, 'SORT has no keys. To sort by every field, write RECORD.'],
  noCurrentRow: [
    2131,
    'dataset.field is used where the dataset has no current row. In a TRANSFORM or a join, write LEFT.field or RIGHT.field. Elsewhere pick a row, as in dataset[1].field, or aggregate.',
  ],
  afterVariableField: [
    2169,
    'In a TABLE that aggregates, an aggregate with a condition follows a field of variable length, or such a field follows an aggregate of variable length. Move the field to the end, or give it a size.',
  ],
  groupingDiffers: [
    2310,
    'One branch of IF, MAP, CASE or CHOOSE is grouped and another is not. UNGROUP the one, or GROUP the other.',
  ],
  onFailLayoutDiffers: [2313, 'The transform of ONFAIL gives another layout than the operator does.'],
  notGrouped: [
    2336,
    'An operator that works on groups was given a dataset that has none. Use GROUP(dataset, key) first.',
  ],
  dedupOptionsClash: [
    2359,
    'DEDUP with ALL or HASH keeps one row, so it takes no KEEP. With HASH it keeps the first, so it takes no RIGHT.',
  ],
  cogroupWithoutKeys: [2367, 'COGROUP needs GROUPBY(key, ...).'],
  subsortOfGroups: [2389, 'SUBSORT was given a grouped dataset. SORT works within each group.'],
  hashDedupCondition: [4163, 'DEDUP with HASH has a condition that is not an equality of one field. Use ALL instead.'],
  joinedSortNotRun: [
    4168,
    'The SORT that another is JOINED to is not used beside it. Leave out JOINED, or JOIN the two.',
  ],
  aggregateOutsideTable: [
    4182,
    'An aggregate of GROUP, such as COUNT(GROUP), stands outside the layout of a TABLE. Elsewhere, name the dataset.',
  ],
  distributionField: [4195, 'DISTRIBUTION was given a field of variable length. Give it a size in a TABLE first.'],
  dedupBestWithKeep: [4206, 'DEDUP with BEST keeps one row, so it takes no KEEP. Use TOPN on groups instead.'],
} satisfies Subject;
