import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { unifyBranches } from '../../../compiler/check/conversions/branches.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { isConstant } from '../../../compiler/check/core/constant.js';
import {
  checkCondition,
  checkNumber,
  checkScalar,
  checkSet,
  checkValue,
  hasType,
  mismatch,
} from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { keyedCountFault } from '../../../compiler/check/datasets/key-refusals.js';
import { isWord, type Expression } from '../../../compiler/syntax/tree.js';
import { arithmetic, call, cast, constant, field, lambda, list, or, variable } from '../../../ir/build.js';
import { UNBOUND, type Dataset, type Node, type Typed } from '../../../ir/node.js';
import type { AggregateKind } from '../../../ir/operators/grouping.js';
import * as op from '../../../ir/operators/index.js';
import { isAll } from '../../../ir/routines/sets.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { sumType } from '../../../language/types/promotion.js';
import {
  BOOLEAN,
  datasetType,
  INTEGER,
  isNumeric,
  isScalar,
  OPAQUE,
  REAL,
  recordType,
  setType,
  type ScalarType,
  type SetType,
} from '../../../language/types/type.js';

/** How many values each takes for a row. */
const ARITY: Readonly<Record<AggregateKind, number>> = {
  COUNT: 0,
  EXISTS: 0,
  SUM: 1,
  MIN: 1,
  MAX: 1,
  AVE: 1,
  VARIANCE: 1,
  COVARIANCE: 2,
  CORRELATION: 2,
};

function resultType(kind: AggregateKind, value: ScalarType | undefined): ScalarType {
  if (!value) return kind === 'COUNT' ? INTEGER : BOOLEAN;
  if (kind === 'MIN' || kind === 'MAX') return value;
  return kind === 'SUM' ? sumType(value) : REAL;
}

/** What an aggregate takes of each row. */
interface Operands {
  readonly values: readonly Typed<ScalarType>[];
  readonly filter?: Node | undefined;
}

/** Makes one aggregate of the rows in question. Its values have been cast to `type`. */
type Maker = (kind: AggregateKind, type: ScalarType, values: readonly Node[]) => Node;

function aggregateOf(kind: AggregateKind, values: Operands['values'], make: Maker): Node {
  const type = resultType(kind, values[0]?.type);
  if (kind !== 'AVE' || values[0]?.type.kind !== 'decimal') {
    return make(
      kind,
      type,
      values.map((value) => cast(value, type)),
    );
  }
  // Decimals are added exactly, and only their total becomes a real.
  const [total, count] = [aggregateOf('SUM', values, make), aggregateOf('COUNT', [], make)];
  return arithmetic('/', REAL, cast(total, REAL), cast(count, REAL));
}

function checkOperands(kind: AggregateKind, args: BuiltinCall, scope: Scope): Operands {
  const checkOne = (syntax: Expression): Typed<ScalarType> =>
    kind === 'MIN' || kind === 'MAX'
      ? checkScalar(syntax, scope)
      : checkNumber(syntax, scope, kind === 'SUM' ? C.cannotSum : C.expectedNumber);
  const values = Array.from({ length: ARITY[kind] }, () => checkOne(args.next('a value for each row')));
  args.options('KEYED', 'PREFETCH');
  const filter = args.optional();
  return { values, filter: filter && checkCondition(filter, scope) };
}

function overGroup(wanted: AggregateKind, args: BuiltinCall): Node {
  const { values, filter } = checkOperands(wanted, args, args.scope);
  const group = variable('GROUP', OPAQUE, UNBOUND);
  return aggregateOf(wanted, values, (kind, type, [value, second]) =>
    op.groupAggregate.make(type, { group, aggregate: { kind, type, value, second, filter } }),
  );
}

function overDataset(wanted: AggregateKind, args: BuiltinCall, dataset: Dataset): Node {
  const active = activate(args.scope, dataset);
  const isKeyed = args.flags('KEYED').has('KEYED') && !isConstant(dataset);
  const { values, filter } = checkOperands(wanted, args, active.scope);
  const input = ungrouped(dataset);
  return aggregateOf(wanted, values, (kind, type, operands) => {
    if (kind === 'EXISTS' && !filter) return op.hasRows.make(type, { input });
    if (kind === 'COUNT' && !filter)
      return args.refuseIfUsed(
        op.countRows.make(type, { input }),
        isKeyed && wanted === kind ? keyedCountFault(dataset) : undefined,
      );
    const [value, second] = operands.map((each) => active.lambda(each));
    return op.aggregateRows.make(type, {
      input,
      aggregate: { kind, type, value, second, filter: filter && active.lambda(filter) },
    });
  });
}

function overSet(wanted: AggregateKind, args: BuiltinCall, set: Typed<SetType>): Node {
  // Counting `[ds.a, ds.b]` reads neither field, so it needs no row of ds.
  if (ARITY[wanted] === 0 && set.kind === 'list' && set.free.some(({ level }) => level === UNBOUND))
    return wanted === 'COUNT' ? constant(set.operands.length, INTEGER) : constant(true, BOOLEAN);
  const element = set.type.element ?? INTEGER;
  const record = recordType([{ name: 'element', type: element }]);
  const input = op.rowsOfElements.make(datasetType(record), { set });
  const count = op.countRows.make(INTEGER, { input });
  if (wanted === 'COUNT') return count;
  if (wanted === 'EXISTS') return or(call(isAll, BOOLEAN, set), op.hasRows.make(BOOLEAN, { input }));
  const fits = isScalar(element) && (wanted === 'MIN' || wanted === 'MAX' || isNumeric(element));
  if (!fits || ARITY[wanted] > 1) return mismatch('a dataset or a set of numbers', set, args.span);
  const row = variable('element', record, args.scope.depth);
  return aggregateOf(wanted, [cast(field(row, 0), element)], (kind, type, [value]) =>
    value ? op.aggregateRows.make(type, { input, aggregate: { kind, type, value: lambda([row], value) } }) : count,
  );
}

function checkAggregate(kind: AggregateKind, args: BuiltinCall): Node {
  if (kind === 'COUNT' && !args.hasBrackets)
    return checkValue({ kind: 'name', text: 'COUNTER', key: 'COUNTER', span: args.span }, args.scope);
  const syntax = args.next('a dataset, GROUP or a list of values');
  if (isWord(syntax, 'GROUP')) return overGroup(kind, args);
  const source = checkValue(syntax, args.scope);
  if (hasType(source, 'dataset')) return overDataset(kind, args, source);
  if (hasType(source, 'dictionary'))
    return overDataset(kind, args, op.rowsOfDictionary.make(datasetType(source.type.record), { dictionary: source }));
  if (hasType(source, 'set') && args.remaining === 0) return overSet(kind, args, source);
  const items: Expression[] = [syntax, ...args.rest()];
  if (items.length === 1 && (kind === 'COUNT' || kind === 'EXISTS') && args.scope.isEager) {
    const number = kind === 'COUNT' ? C.countOfOneValue : C.existsOfOneValue;
    args.refuse(
      number,
      `This is one value, so its ${kind} is always the same.`,
      `Give ${kind} a dataset or a set, or use LENGTH for a string.`,
    );
  }
  if (items.some((item) => hasType(check(item, args.scope), 'set')))
    return overSet(kind, args, checkSet({ kind: 'list', items, span: args.span }, args.scope));
  const values = unifyBranches(
    items.map((item) => checkScalar(item, args.scope)),
    items,
    args.scope,
    false,
  );
  return overSet(kind, args, list(setType(present(values[0]).type), values));
}

function aggregate(name: AggregateKind, help: string): Builtin {
  const values = ['', ', value', ', x, y'][ARITY[name]] ?? '';
  const overList = ARITY[name] < 2 && name !== 'VARIANCE' ? [`${name}(set)`, `${name}(value, ...)`] : [];
  return {
    name,
    signatures: [`${name}(dataset${values})`, `${name}(GROUP${values} [, condition])`, ...overList],
    help,
    example: `ds := DATASET([{1, 2}, {3, 8}], {INTEGER x, INTEGER y});\n${name}(ds${values.replace('value', 'x')});`,
    check: (args) => checkAggregate(name, args),
  };
}

export const aggregates: readonly Builtin[] = [
  aggregate('COUNT', 'The number of rows or values.'),
  aggregate('EXISTS', 'Whether there is any row or value.'),
  aggregate('SUM', 'The total of the values.'),
  aggregate('MIN', 'The least value, or zero or blank when there is none.'),
  aggregate('MAX', 'The greatest value, or zero or blank when there is none.'),
  aggregate('AVE', 'The mean of the values.'),
  aggregate('VARIANCE', 'The population variance of the values.'),
  aggregate('COVARIANCE', 'The population covariance of two values.'),
  aggregate('CORRELATION', "Pearson's correlation coefficient of two values."),
];
