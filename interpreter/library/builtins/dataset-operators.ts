import type { Builtin } from '../../compiler/check/core/builtin.js';
import { aggregate } from './grouping/aggregate.js';
import { distribution } from './grouping/distribution.js';
import { grouping } from './grouping/group.js';
import { having } from './grouping/having.js';
import { regroup } from './grouping/regroup.js';
import { alias, table } from './grouping/table.js';
import { append } from './joins/append.js';
import { cogroup } from './joins/cogroup.js';
import { combine } from './joins/combine.js';
import { denormalize } from './joins/denormalize.js';
import { join, matched } from './joins/join.js';
import { mergejoin } from './joins/mergejoin.js';
import { graph, range, rowset } from './loops/graph.js';
import { loop } from './loops/loop.js';
import { distribute, distributed, partition } from './order/distribute.js';
import { merge } from './order/merge.js';
import { sort } from './order/sort.js';
import { sorted } from './order/sorted.js';
import { stepped } from './order/stepped.js';
import { subsort } from './order/subsort.js';
import { topn } from './order/topn.js';
import { dedup } from './rows/dedup.js';
import { iterate } from './rows/iterate.js';
import { normalize } from './rows/normalize.js';
import { processing } from './rows/process.js';
import { project } from './rows/project.js';
import { rollup } from './rows/rollup.js';
import { trace } from './rows/trace.js';
import { choosen, choosenAll } from './selection/choosen.js';
import { choosesets } from './selection/choosesets.js';
import { enth } from './selection/enth.js';
import { limit } from './selection/limit.js';
import { nonempty } from './selection/nonempty.js';
import { quantile } from './selection/quantile.js';
import { sample } from './selection/sample.js';
import { within } from './selection/within.js';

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
