import type { Builtin } from '../check/builtin.js';
import { aggregate } from './aggregate.js';
import { append } from './append.js';
import { choosen, choosenAll } from './choosen.js';
import { choosesets } from './choosesets.js';
import { cogroup } from './cogroup.js';
import { combine } from './combine.js';
import { dedup } from './dedup.js';
import { denormalize } from './denormalize.js';
import { distribute, distributed, partition } from './distribute.js';
import { distribution } from './distribution.js';
import { enth } from './enth.js';
import { graph, range, rowset } from './graph.js';
import { grouping } from './group.js';
import { having } from './having.js';
import { iterate } from './iterate.js';
import { join, matched } from './join.js';
import { limit } from './limit.js';
import { loop } from './loop.js';
import { merge } from './merge.js';
import { mergejoin } from './mergejoin.js';
import { nonempty } from './nonempty.js';
import { normalize } from './normalize.js';
import { processing } from './process.js';
import { project } from './project.js';
import { quantile } from './quantile.js';
import { regroup } from './regroup.js';
import { rollup } from './rollup.js';
import { sample } from './sample.js';
import { sort } from './sort.js';
import { sorted } from './sorted.js';
import { stepped } from './stepped.js';
import { subsort } from './subsort.js';
import { alias, table } from './table.js';
import { topn } from './topn.js';
import { trace } from './trace.js';
import { within } from './within.js';

export const datasetOperators: readonly Builtin[] = [
  aggregate,
  append,
  choosen,
  choosenAll,
  choosesets,
  cogroup,
  combine,
  dedup,
  denormalize,
  distribute,
  distributed,
  partition,
  distribution,
  enth,
  graph,
  range,
  rowset,
  ...grouping,
  having,
  iterate,
  join,
  matched,
  limit,
  loop,
  merge,
  mergejoin,
  nonempty,
  normalize,
  processing,
  project,
  quantile,
  regroup,
  rollup,
  sample,
  sort,
  sorted,
  stepped,
  subsort,
  alias,
  table,
  topn,
  trace,
  within,
];
