import type { Subject } from './entry.js';

/** JOIN and DENORMALIZE. */
export const JOINS = {
  lookupJoinOption: [
    2030,
    'A LOOKUP or SMART join has an option that it cannot take. It gives no unmatched right rows, and without MANY it finds one match, so it takes no KEEP, ATMOST or LIMIT.',
  ],
  keyedJoinOption: [
    2308,
    'A keyed join cannot give unmatched right rows, or take PARTITION RIGHT. Swap the sides, or leave out KEYED.',
  ],
  joinOptionsClash: [
    2309,
    'Two options of a join exclude each other, such as KEEP and LEFT ONLY, or ATMOST and LIMIT. It is also given when the index of KEYED(index) has no file position.',
  ],
  allJoinOption: [2319, 'A join with ALL cannot give unmatched right rows, or take ATMOST, LIMIT or PARTITION RIGHT.'],
  atMostNotInCondition: [
    3130,
    'The condition of ATMOST is not a part of the join condition. Repeat it there, joined to the rest with AND.',
  ],
  atMostNeedsEqualities: [
    4067,
    'ATMOST counts matches by equalities alone, and the condition has more. Name the equalities, as in ATMOST(LEFT.id = RIGHT.id, 10).',
  ],
  atMostNeedsKeys: [
    4068,
    'ATMOST in a keyed join counts matches by the keys alone, and the condition has more. Put KEYED(...) around the tests of keys.',
  ],
  keyedJoinWithoutIndex: [
    4107,
    'A join has the option KEYED, but its right side is not an index. Leave it out, or give the index, as in KEYED(index).',
  ],
  joinWithoutEquality: [
    4162,
    'A join has no term of the form LEFT.x = RIGHT.y outside any OR, so it would compare every pair of rows. Add the option ALL to allow that.',
  ],
  keyedTermWithoutIndex: [
    4185,
    'A join condition has KEYED(...), but its right side is not an index. Leave out KEYED.',
  ],
  joinBecomesAll: [
    4531,
    'Nothing is left of a join condition by which to match rows once its constants are worked out, so every pair of rows is compared.',
  ],
} satisfies Subject;
