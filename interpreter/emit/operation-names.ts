import { bundled } from '../ir/build.js';
import type { Node } from '../ir/node.js';

/** The routines whose first word is not the ECL name. */
const NAMES: Readonly<Record<string, string>> = {
  crossTab: 'TABLE',
  generateRows: 'DATASET',
  hasRows: 'EXISTS',
  mapGroups: 'EACH GROUP',
  narrowGroups: 'EACH GROUP',
  noFold: 'NOFOLD',
  nthRow: 'ROW',
  readFile: 'READ',
  rowRange: 'CHOOSEN',
  rowsOfElements: 'DATASET',
  rowsOfSet: 'DATASET',
  topN: 'TOPN',
};

/** What to call an operator in progress reports and profiles. */
export function operationName(node: Node): string {
  if (node.kind !== 'call') return 'DATASET';
  const { name } = node.routine;
  const kind = name === 'aggregateRows' ? bundled(node.operands[1], 'kind') : undefined;
  return kind?.kind === 'constant' ? String(kind.value) : (NAMES[name] ?? name.replace(/[A-Z].*/, '').toUpperCase());
}
