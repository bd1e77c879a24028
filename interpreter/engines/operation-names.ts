import { bundled } from '../ir/build.js';
import type { Node } from '../ir/node.js';

/** The routines whose first word is not the ECL name. */
const NAMES: Readonly<Record<string, string>> = {
  chooseFromSets: 'CHOOSESETS',
  chooseSets: 'CHOOSESETS',
  crossTab: 'TABLE',
  foldRows: 'AGGREGATE',
  generateRows: 'DATASET',
  groupAggregate: 'TABLE',
  hasRows: 'EXISTS',
  makeDictionary: 'DICTIONARY',
  mapGroups: 'EACH GROUP',
  mergeJoin: 'MERGEJOIN',
  narrowGroups: 'EACH GROUP',
  noFold: 'NOFOLD',
  nonEmpty: 'NONEMPTY',
  nthRow: 'ROW',
  readFile: 'READ',
  rowRange: 'CHOOSEN',
  rowsOfDictionary: 'DATASET',
  rowsOfElements: 'DATASET',
  rowsOfSet: 'DATASET',
  topN: 'TOPN',
  writeFile: 'OUTPUT',
};

/** What to call an operator in progress reports and profiles. */
export function operationName(node: Node): string {
  if (node.kind !== 'call') return node.kind === 'choice' ? 'IF' : 'DATASET';
  const { name } = node.routine;
  const kind = name === 'aggregateRows' ? bundled(node.operands[1], 'kind') : undefined;
  return kind?.kind === 'constant' ? String(kind.value) : (NAMES[name] ?? name.replace(/[A-Z].*/, '').toUpperCase());
}
