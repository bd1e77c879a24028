/** The routines by which generated code makes plans and reads them. */
import type { Parts } from '../../../ir/operator.js';
import type { ReadOptions } from '../../../ir/operators/files.js';
import * as op from '../../../ir/operators/index.js';
import { routine, type Routine } from '../../../ir/routine.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { EclError } from '../../../language/values/error.js';
import { readFile } from '../../javascript/operators/files/read.js';
import type { BulkRows } from '../../javascript/operators/streams.js';
import { Workunit } from '../../javascript/workunit/workunit.js';
import type { Subject } from '../../run.js';
import { FilePlan } from './file-plan.js';
import { LoopPlan, type Rounds } from './loop-plan.js';
import { OperatorPlan, type Parameter } from './operator-plan.js';
import type { Plan } from './plan.js';
import { RowsPlan } from './rows-plan.js';

type Thunk = () => unknown;

export const planFile = routine(
  'planFile',
  ({ run, node }: Subject, inJavaScript: Thunk, name: string, options: ReadOptions) =>
    new FilePlan(run, node, inJavaScript, name, options),
);

export const planRows = routine(
  'planRows',
  ({ run, node }: Subject, inJavaScript: Thunk) => new RowsPlan(run, node, inJavaScript),
);

/** A choice is planned sooner than JavaScript would make it, so a condition that fails waits until rows are wanted. */
export const planChoice = routine(
  'planChoice',
  ({ run, node }: Subject, choose: () => Plan) =>
    unlessThrown(choose, EclError) ?? new RowsPlan(run, node, () => choose().rows()),
);

export const planOperator = routine(
  'planOperator',
  (
    { run, node, parameters }: Subject,
    inJavaScript: Thunk,
    inputs: readonly Plan[],
    values: readonly Thunk[],
    tables: readonly (Plan | undefined)[],
  ) => {
    const known = parameters.map(
      (parameter, index) => ({ node: parameter, value: values[index], rows: tables[index] }) as Parameter,
    );
    return new OperatorPlan(run, node, inJavaScript, inputs, known);
  },
);

export const planLoop = routine(
  'planLoop',
  ({ run, node }: Subject, inJavaScript: Thunk, input: Plan, rounds: Rounds) =>
    new LoopPlan(run, node, inJavaScript, input, rounds),
);

export const rowsOfPlan = routine('rowsOfPlan', (plan: Plan) => plan.rows());

/** A node apart from `rowsOfPlan`, which would be kept in memory if an operator's JavaScript counted as a second use. */
export const inputOfPlan = routine('inputOfPlan', (plan: Plan) => plan.rows());

export const valueOfPlan = routine('valueOfPlan', (plan: Plan) => plan.value());

export const resultOfPlan = routine('resultOfPlan', (plan: Plan): BulkRows => ({
  [Symbol.iterator]: () => plan.rows()[Symbol.iterator](),
  head: (limit) => plan.head(limit),
  hold: (count) => plan.holding(count),
  flatBlocks: () => plan.flatBlocks(),
  writeColumnar: (file) => plan.writeColumnar(file),
}));

/** As the operator `readFile`, for a use that must stream and so not be shared. */
export const rowsOfFile: Routine = {
  name: 'rowsOfFile',
  needsWorkunit: true,
  run: (workunit: Workunit, parts: Parts<typeof op.readFile>) => readFile(parts, workunit),
};
