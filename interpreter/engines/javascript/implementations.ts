/** The function that runs each operator. It has the operator's name, and a missing one does not compile. */
import type { AnyOperator, Parts } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import * as external from './foreign/call.js';
import * as pipe from './foreign/pipe.js';
import * as web from './foreign/web/call.js';
import * as datasetSet from './operators/collections/dataset-set.js';
import * as dictionary from './operators/collections/dictionary.js';
import * as set from './operators/collections/set.js';
import * as indexFile from './operators/files/index-file.js';
import * as keyPatch from './operators/files/key-patch.js';
import * as persist from './operators/files/persist.js';
import * as read from './operators/files/read.js';
import * as write from './operators/files/write.js';
import * as aggregate from './operators/grouping/aggregate.js';
import * as distribution from './operators/grouping/distribution.js';
import * as fold from './operators/grouping/fold.js';
import * as group from './operators/grouping/group.js';
import * as having from './operators/grouping/having.js';
import * as regroup from './operators/grouping/regroup.js';
import * as append from './operators/joins/append.js';
import * as combine from './operators/joins/combine.js';
import * as denormalize from './operators/joins/denormalize.js';
import * as joinTable from './operators/joins/join-table.js';
import * as join from './operators/joins/join.js';
import * as mergejoin from './operators/joins/mergejoin.js';
import * as graph from './operators/loops/graph.js';
import * as loop from './operators/loops/loop.js';
import * as merge from './operators/order/merge.js';
import * as sort from './operators/order/sort.js';
import * as sorted from './operators/order/sorted.js';
import * as topn from './operators/order/topn.js';
import * as parseXml from './operators/parsing/parse-xml.js';
import * as parse from './operators/parsing/parse.js';
import * as children from './operators/rows/children.js';
import * as dedup from './operators/rows/dedup.js';
import * as filter from './operators/rows/filter.js';
import * as iterate from './operators/rows/iterate.js';
import * as normalize from './operators/rows/normalize.js';
import * as process from './operators/rows/process.js';
import * as project from './operators/rows/project.js';
import * as rollup from './operators/rows/rollup.js';
import * as trace from './operators/rows/trace.js';
import * as choosesets from './operators/selection/choosesets.js';
import * as enth from './operators/selection/enth.js';
import * as limit from './operators/selection/limit.js';
import * as nofold from './operators/selection/nofold.js';
import * as nonempty from './operators/selection/nonempty.js';
import * as quantile from './operators/selection/quantile.js';
import * as sample from './operators/selection/sample.js';
import * as slice from './operators/selection/slice.js';
import * as actions from './operators/workflow/actions.js';
import * as catching from './operators/workflow/catching.js';
import * as environment from './operators/workflow/environment.js';
import * as events from './operators/workflow/events.js';
import * as items from './operators/workflow/items.js';
import * as output from './operators/workflow/output.js';
import * as readResult from './operators/workflow/read-result.js';
import * as triggers from './operators/workflow/triggers.js';
import type { Workunit } from './workunit/workunit.js';

type Implementation<P> = (parts: P, workunit: Workunit) => unknown;

const BY_NAME: { readonly [Name in keyof typeof op]: Implementation<Parts<(typeof op)[Name]>> } = {
  ...external,
  ...pipe,
  ...web,
  ...datasetSet,
  ...dictionary,
  ...set,
  ...indexFile,
  ...keyPatch,
  ...persist,
  ...read,
  ...write,
  ...aggregate,
  ...distribution,
  ...fold,
  ...group,
  ...having,
  ...regroup,
  ...append,
  ...combine,
  ...denormalize,
  ...joinTable,
  ...join,
  ...mergejoin,
  ...graph,
  ...loop,
  ...merge,
  ...sort,
  ...sorted,
  ...topn,
  ...parseXml,
  ...parse,
  ...children,
  ...dedup,
  ...filter,
  ...iterate,
  ...normalize,
  ...process,
  ...project,
  ...rollup,
  ...trace,
  ...choosesets,
  ...enth,
  ...limit,
  ...nofold,
  ...nonempty,
  ...quantile,
  ...sample,
  ...slice,
  ...actions,
  ...catching,
  ...environment,
  ...events,
  ...items,
  ...output,
  ...readResult,
  ...triggers,
};

const BY_OPERATOR = new Map<AnyOperator, Implementation<never>>(
  Object.entries(op).map(([name, operator]) => [operator, BY_NAME[name as keyof typeof op]]),
);

export function implementationOf(operator: AnyOperator): Implementation<never> {
  return present(BY_OPERATOR.get(operator));
}
