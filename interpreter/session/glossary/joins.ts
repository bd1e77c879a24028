import { joined, PEOPLE, PETS } from './examples.js';
import type { Term } from './term.js';

export const joinOptions: readonly Term[] = [
  {
    name: 'INNER',
    kind: 'option',
    of: ['JOIN', 'MERGEJOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, INNER)'],
    help:
      'Gives a row for each pair that matches, and nothing for a row without a match. It is what JOIN does by ' +
      'default.',
    example: joined('INNER'),
  },
  {
    name: 'LEFT OUTER',
    also: ['OUTER'],
    kind: 'option',
    of: ['JOIN', 'MERGEJOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, LEFT OUTER)'],
    help: 'Gives the pairs that match, and also each left row that has no match, with a blank RIGHT.',
    example: joined('LEFT OUTER'),
  },
  {
    name: 'RIGHT OUTER',
    also: ['OUTER'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, RIGHT OUTER)'],
    help: 'Gives the pairs that match, and also each right row that has no match, with a blank LEFT.',
    example: joined('RIGHT OUTER'),
  },
  {
    name: 'FULL OUTER',
    also: ['FULL', 'OUTER'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, FULL OUTER)'],
    help:
      'Gives the pairs that match, and also the rows of either side that have no match, with the other side ' +
      'blank.',
    example: joined('FULL OUTER'),
  },
  {
    name: 'LEFT ONLY',
    also: ['ONLY'],
    kind: 'option',
    of: ['JOIN', 'MERGEJOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, LEFT ONLY)'],
    help:
      'Gives only the left rows that have no match, with a blank RIGHT. It answers "which of these are not in ' +
      'that?"',
    example: joined('LEFT ONLY'),
  },
  {
    name: 'RIGHT ONLY',
    also: ['ONLY'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, RIGHT ONLY)'],
    help: 'Gives only the right rows that have no match, with a blank LEFT.',
    example: joined('RIGHT ONLY'),
  },
  {
    name: 'FULL ONLY',
    also: ['FULL', 'ONLY'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, FULL ONLY)'],
    help: 'Gives only the rows of either side that have no match, with the other side blank.',
    example: joined('FULL ONLY'),
  },
  {
    name: 'LOOKUP',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, LOOKUP)'],
    help:
      'Holds the right side in memory, so that nothing is sorted and the left rows keep their order. Each left ' +
      'row takes only its first match, unless the option is MANY LOOKUP.',
    example: joined('LOOKUP'),
  },
  {
    name: 'MANY LOOKUP',
    also: ['MANY'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, MANY LOOKUP)'],
    help: 'As LOOKUP, but each left row takes all its matches.',
    example: joined('MANY LOOKUP'),
  },
  {
    name: 'ALL',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, ALL)'],
    help: 'Tests every pair of rows. A join needs it when its condition has no equality between the two sides.',
    example: `${PEOPLE}
JOIN(people, people, LEFT.age < RIGHT.age, ALL);`,
  },
  {
    name: 'SMART',
    also: ['HASH', 'STREAMED', 'SEQUENTIAL'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, SMART | HASH | STREAMED | SEQUENTIAL)'],
    help:
      'How a cluster brings matching rows together. HASH sends both sides to nodes by their keys, and SMART tries ' +
      'a lookup in memory first. With any of the four, the same pairs are made, though their order may differ.',
    example: joined('SMART'),
  },
  {
    name: 'KEYED',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, index, condition, KEYED)', 'JOIN(left, file, condition, KEYED(index))'],
    help:
      'Looks each left row up in an index, and so reads only the right rows that match. With a file, the index ' +
      'gives their positions in it.',
    example: `${PEOPLE}
${PETS}
byId := INDEX(people, {id}, {name}, '~help_by_id');
SEQUENTIAL(BUILD(byId, OVERWRITE), OUTPUT(JOIN(pets, byId, LEFT.id = RIGHT.id, KEYED)));`,
  },
  {
    name: 'KEEP',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, KEEP(count))'],
    help: 'Gives at most this many matches for each left row.',
    example: joined('KEEP(1)'),
  },
  {
    name: 'ATMOST',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, ATMOST([equalities,] count))'],
    help: 'Treats a left row that has more matches than this as having none.',
    example: joined('ATMOST(1), LEFT OUTER'),
  },
  {
    name: 'LIMIT',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, LIMIT(count [, SKIP | transform | FAIL(...)]))'],
    help:
      'Fails if a left row has more matches than this. With SKIP that row is left out, and with a transform it ' +
      'gives one row.',
    example: joined('LIMIT(1, SKIP), LEFT OUTER'),
  },
  {
    name: 'NOSORT',
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, NOSORT[(LEFT | RIGHT)])'],
    help: 'Promises that both sides, or the one named, are in the order of the keys already.',
    example: joined('NOSORT'),
  },
  {
    name: 'PARTITION LEFT',
    also: ['PARTITION RIGHT'],
    kind: 'option',
    of: ['JOIN', 'DENORMALIZE'],
    signatures: ['JOIN(left, right, condition, PARTITION LEFT | PARTITION RIGHT)'],
    help: 'The side whose keys decide how a cluster divides the rows among its nodes. Here it has no effect.',
    example: joined('PARTITION LEFT'),
  },
  {
    name: 'MOFN',
    kind: 'option',
    of: ['JOIN', 'MERGEJOIN'],
    signatures: ['MERGEJOIN([dataset, ...], condition, SORTED(key, ...), MOFN(least [, most]))'],
    help: 'Gives the rows whose key is in at least this many of the datasets, and in no more than the second number.',
    example: `Item := {INTEGER n};
inputs := [DATASET([1, 2], Item), DATASET([2, 3], Item), DATASET([3, 4], Item)];
MERGEJOIN(inputs, LEFT.n = RIGHT.n, SORTED(n), MOFN(2));`,
  },
  {
    name: 'GROUP',
    kind: 'option',
    of: ['DENORMALIZE', 'ROLLUP', 'COMBINE'],
    signatures: ['ROLLUP(grouped, GROUP, transform)', 'DENORMALIZE(parents, children, condition, GROUP, transform)'],
    help:
      'Calls the transform once for a whole group, whose rows are ROWS(LEFT), or ROWS(RIGHT) where there are two ' +
      'datasets.',
    example: `${PETS}
ROLLUP(GROUP(pets, id), GROUP, TRANSFORM({UNSIGNED id, UNSIGNED n}, SELF.n := COUNT(ROWS(LEFT)), SELF := LEFT));`,
  },
];
