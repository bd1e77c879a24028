/** Actions, and the ways in which they are listed or tied to values. */
import type { Span } from '../../language/diagnostics/source.js';
import type { DatasetType, RecordType, Type } from '../../language/types/type.js';
import type { Row, Value } from '../../language/values/value.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Action, Groups, Rows } from './meanings.js';

/** The root of a program. */
export const runStatements = new Operator(
  'runStatements',
  { statements: part<readonly { span: Span; run: Action }[]> },
  { needsWorkunit: true },
);

export const inOrder = new Operator('inOrder', { actions: part<readonly Action[]> }, { listsActions: true });

/** As on the platform, the actions that are workflow items of their own run before the rest. */
export const inAnyOrder = new Operator(
  'inAnyOrder',
  { actions: part<readonly Action[]>, isItem: part<readonly boolean[]> },
  { listsActions: true },
);

/** A value that is computed once an action has run. */
export const after = new Operator('after', { action: part<unknown>, value: part<unknown> }, { isPlumbing: true });

/** A dataset with all its rows computed. */
export const asArray = new Operator('asArray', { input: part<Rows | Groups> }, { keepsRows: true, isPlumbing: true });

/** The action of computing a value. */
export const discard = new Operator('discard', { value: part<unknown> });

/** How a result may be written again under its name. */
export type WriteMode = 'once' | 'extend' | 'overwrite';

export interface ResultSlot {
  readonly sequence: number;
  readonly name: string | undefined;
  /** Whether it is written exactly once, so that it can be shown at once. */
  readonly isFinal?: boolean | undefined;
  /** Whether the workunit reads it back, and so needs all its rows. */
  readonly isRead?: boolean | undefined;
}

export interface OutputOptions {
  readonly mode?: WriteMode | undefined;
  /** Whether XML and JSON should ignore the fields' XPATH attributes. */
  readonly noXpath?: boolean | undefined;
  /** From ALL. */
  readonly showsAll?: boolean | undefined;
  /** Prefixes and URIs from XMLNS. */
  readonly namespaces?: readonly (readonly [string, string])[] | undefined;
}

export const outputRows = new Operator(
  'outputRows',
  { slot: part<ResultSlot>, input: part<Rows | Groups>, type: part<DatasetType>, options: part<OutputOptions> },
  { needsWorkunit: true },
);

export const outputValue = new Operator(
  'outputValue',
  { slot: part<ResultSlot>, value: part<Computed<Value>>, type: part<Type>, options: part<OutputOptions> },
  { needsWorkunit: true },
);

/** `DATASET(WORKUNIT(name), layout)`. As on the platform, another layout reads the same bytes. */
export const readResultRows = new Operator(
  'readResultRows',
  {
    name: part<Computed<string>>,
    record: part<RecordType>,
    span: part<Span>,
    owner: part<Computed<string> | undefined>,
  },
  { needsWorkunit: true },
);

export const readResultValue = new Operator(
  'readResultValue',
  { name: part<Computed<string>>, type: part<Type>, span: part<Span> },
  { needsWorkunit: true },
);

/** APPLY shows no result, but on the platform it takes a result's number. */
export const applyToRows = new Operator(
  'applyToRows',
  {
    slot: part<ResultSlot>,
    input: part<Rows>,
    each: part<(row: Row) => unknown>,
    before: part<Action>,
    after: part<Action>,
  },
  { needsWorkunit: true },
);

/** Passes rows on, and runs an action for each. */
export const inspectRows = new Operator(
  'inspectRows',
  { input: part<Rows>, inspect: part<(row: Row) => unknown> },
  { keepsRows: true },
);

// The forms of WHEN. The trigger, `input`, comes first in each, since its results are numbered before the action's.

export const whenBefore = new Operator(
  'whenBefore',
  { input: part<() => unknown>, action: part<Action> },
  { keepsRows: true },
);

export const whenSucceeded = new Operator('whenSucceeded', { input: part<unknown>, action: part<Action> });

/** Rows have succeeded once they have been used, which for OUTPUT is when its result is written. */
export const whenRead = new Operator(
  'whenRead',
  { input: part<Rows | Groups>, action: part<Action> },
  { keepsRows: true, needsWorkunit: true },
);

export const whenFailed = new Operator(
  'whenFailed',
  { input: part<() => unknown>, action: part<Action> },
  { keepsRows: true, needsWorkunit: true },
);
