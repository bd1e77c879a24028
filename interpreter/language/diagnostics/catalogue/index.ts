// The errors and warnings that we share with the platform's compiler. A checker names one as `C.unknownName`, which is
// the number that the platform shows as C2167.
import { CALLS } from './calls.js';
import { DATASETS } from './datasets.js';
import type { Entry } from './entry.js';
import { FILES } from './files.js';
import { FOREIGN } from './foreign.js';
import { JOINS } from './joins.js';
import { MACROS } from './macros.js';
import { MODULES } from './modules.js';
import { NAMES } from './names.js';
import { PATTERNS } from './patterns.js';
import { RECORDS } from './records.js';
import { SYNTAX } from './syntax.js';
import { TYPES } from './types.js';
import { WORKFLOW } from './workflow.js';

export const CATALOGUE = {
  ...SYNTAX,
  ...CALLS,
  ...MODULES,
  ...MACROS,
  ...NAMES,
  ...RECORDS,
  ...DATASETS,
  ...WORKFLOW,
  ...FOREIGN,
  ...PATTERNS,
  ...FILES,
  ...JOINS,
  ...TYPES,
};

export const C = Object.fromEntries(Object.entries(CATALOGUE).map(([name, [number]]) => [name, number])) as Readonly<
  Record<keyof typeof CATALOGUE, number>
>;

const EXPLANATIONS = new Map(Object.values<Entry>(CATALOGUE));

export function explanationOf(number: number): string | undefined {
  return EXPLANATIONS.get(number);
}
