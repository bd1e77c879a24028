import { PEOPLE } from './examples.js';
import type { Term } from './term.js';

export const hints: readonly Term[] = [
  {
    name: 'LOCAL',
    also: ['NOLOCAL'],
    kind: 'option',
    signatures: ['operator(..., LOCAL)'],
    help:
      'Has each node of a cluster work on its own rows alone, which gives the whole answer only if DISTRIBUTE has ' +
      'put the rows that belong together on one node. Here there is one node.',
    example: `${PEOPLE}
SORT(DISTRIBUTE(people, HASH32(age)), age, name, LOCAL);`,
  },
  {
    name: 'FEW',
    also: ['MANY'],
    kind: 'option',
    signatures: ['operator(..., FEW | MANY)'],
    help:
      'Tells the platform whether to expect few groups or rows, which it can keep in memory without sorting, or ' +
      'many. The rows are the same either way, but do not rely on their order.',
    example: `${PEOPLE}
TABLE(people, {age, n := COUNT(GROUP)}, age, FEW);`,
  },
  {
    name: 'SKEW',
    also: ['THRESHOLD'],
    kind: 'option',
    signatures: ['operator(..., SKEW(limit [, target]) [, THRESHOLD(bytes)])'],
    help:
      "How unevenly rows may fall on a cluster's nodes before the job fails, and the size below which that is not " +
      'checked. Here they have no effect.',
    example: `${PEOPLE}
SORT(people, name, SKEW(0.5), THRESHOLD(1000000));`,
  },
  {
    name: 'STABLE',
    also: ['UNSTABLE', 'ALGORITHM'],
    kind: 'option',
    signatures: ["operator(..., STABLE[('algorithm')] | UNSTABLE[('algorithm')] [, ALGORITHM('name')])"],
    help:
      'Whether rows with equal keys must keep their order, and which method the platform is to use. Here they ' +
      'always keep it.',
    example: `${PEOPLE}
SORT(people, age, STABLE);`,
  },
  {
    name: 'UNORDERED',
    also: ['ORDERED'],
    kind: 'option',
    signatures: ['operator(..., UNORDERED | ORDERED[(flag)])'],
    help: "Whether the order of an operator's rows matters. If not, a cluster may pass them on as they are ready.",
    example: `${PEOPLE}
TABLE(people, {name}, UNORDERED);`,
  },
  {
    name: 'PARALLEL',
    kind: 'option',
    signatures: ['operator(..., PARALLEL[(count)])'],
    help:
      'Lets the platform run an operator on several threads. For SOAPCALL and HTTPCALL it is how many requests ' +
      'are under way at once; otherwise it has no effect here.',
    example: `${PEOPLE}
PROJECT(people, TRANSFORM({STRING name}, SELF := LEFT), PARALLEL(4));`,
  },
  {
    name: 'HINT',
    kind: 'option',
    signatures: ['operator(..., HINT(name[(value)], ...))'],
    help:
      "Passes settings to the platform's engine for one operator. Here the only one with an effect is " +
      'LAYOUTTRANSLATION, on a file.',
    example: `${PEOPLE}
SORT(people, name, HINT(spill(FALSE)));`,
  },
  {
    name: 'PULLED',
    kind: 'option',
    of: ['DISTRIBUTE'],
    signatures: ['DISTRIBUTE(dataset, value, PULLED)'],
    help: 'Has the nodes of a cluster ask for rows as they need them. Here it has no effect.',
    example: `${PEOPLE}
DISTRIBUTE(people, HASH32(id), PULLED);`,
  },
  {
    name: 'FILTERED',
    also: ['PRIORITY', 'PREFETCH'],
    kind: 'option',
    of: ['STEPPED'],
    signatures: ['STEPPED(index, key, ... [, PRIORITY(level)] [, PREFETCH(rows)] [, FILTERED])'],
    help:
      'Guides the platform in skipping through an index for a join: which input to try first, how far to read ' +
      'ahead, and that many rows fail a later filter. Here they have no effect.',
    example: `${PEOPLE}
byAge := INDEX(people, {age, id}, {name}, '~help_by_age');
SEQUENTIAL(BUILD(byAge, OVERWRITE), OUTPUT(STEPPED(byAge(age = 34), id, FILTERED)));`,
  },
];
