import { firstItem, variable } from '../../../ir/build.js';
import type { Dataset, Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { datasetType, setType, type RecordType, type SetType } from '../../../language/types/type.js';
import type { Expression } from '../../syntax/tree.js';
import type { BuiltinCall } from '../core/builtin.js';
import { checkValue, mismatch } from '../core/expect.js';
import type { Scope } from '../core/scope.js';
import { coerceAlike, tryDataset } from './coerce.js';

/** A SET OF DATASET. */
export interface DatasetSet {
  /** No member is grouped. */
  readonly set: Typed<SetType>;
  readonly record: RecordType;
  /** The dataset whose fields the operator's keys name: the first member, where that is known. */
  readonly first: Dataset;
}

export function checkDatasetSet(syntax: Expression, scope: Scope): DatasetSet {
  const value = checkValue(syntax, scope);
  const element = value.type.kind === 'set' ? value.type.element : undefined;
  if (element?.kind !== 'dataset') return mismatch('a set of datasets', value, syntax.span);
  const { record } = element;
  const type = setType(datasetType(record));
  const set = element.grouped ? op.ungroupEach.make(type, { set: value }) : (value as Typed<SetType>);
  const first = value.kind === 'list' ? firstItem(value) : undefined;
  return { set, record, first: (first && tryDataset(first)) ?? variable('member', datasetType(record), scope.depth) };
}

/** Datasets or rows, all in the layout of the first. They stay grouped only if every one is. */
export function checkDatasetList(
  items: readonly [Expression, ...Expression[]],
  scope: Scope,
  number = C.incompatibleTypes,
): [Dataset, ...Dataset[]] {
  const checkOne = (syntax: Expression): Dataset => {
    const value = checkValue(syntax, scope);
    return tryDataset(value) ?? mismatch('a dataset', value, syntax.span);
  };
  const [first, ...others] = items;
  const grouped = items.every((item) => checkOne(item).type.grouped);
  const type = datasetType(checkOne(first).type.record, grouped);
  const convert = (syntax: Expression): Dataset => coerceAlike(checkOne(syntax), type, syntax.span, scope, number);
  return [convert(first), ...others.map(convert)];
}

export const ROWSET = 'ROWSET(LEFT)';

/** Members count from 1, except in ROWSET(LEFT), even once it has been passed to a function. */
export function firstPosition(set: Node): number {
  if (set.kind === 'cast') return firstPosition(set.source);
  return set.kind === 'variable' && set.name === ROWSET ? 0 : 1;
}

/** All the remaining arguments but hints, as `checkDatasetList` gives them. */
export function takeDatasets(args: BuiltinCall, number = C.layoutsDiffer): [Dataset, ...Dataset[]] {
  args.options();
  return checkDatasetList([args.next('a dataset'), ...args.rest()], args.scope, number);
}
