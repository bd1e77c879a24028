import type { Builtin } from '../check/builtin.js';
import { choosen, choosenAll } from './choosen.js';
import { dedup } from './dedup.js';
import { denormalize } from './denormalize.js';
import { distribute, distributed } from './distribute.js';
import { grouping } from './group.js';
import { iterate } from './iterate.js';
import { join } from './join.js';
import { loop } from './loop.js';
import { mergejoin } from './mergejoin.js';
import { normalize } from './normalize.js';
import { project } from './project.js';
import { rollup } from './rollup.js';
import { sort } from './sort.js';
import { sorted } from './sorted.js';
import { table } from './table.js';
import { topn } from './topn.js';

export const datasetOperators: readonly Builtin[] = [
  choosen,
  choosenAll,
  dedup,
  denormalize,
  distribute,
  distributed,
  ...grouping,
  iterate,
  join,
  loop,
  mergejoin,
  normalize,
  project,
  rollup,
  sort,
  sorted,
  table,
  topn,
];
