import type { Builtin } from '../check/builtin.js';
import { choosen, choosenAll } from './choosen.js';
import { dedup } from './dedup.js';
import { distribute, distributed } from './distribute.js';
import { grouping } from './group.js';
import { iterate } from './iterate.js';
import { loop } from './loop.js';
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
  distribute,
  distributed,
  ...grouping,
  iterate,
  loop,
  normalize,
  project,
  rollup,
  sort,
  sorted,
  table,
  topn,
];
