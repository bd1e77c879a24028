import { and, booleanConstant, cleared, integerConstant, lambda, variable } from '../../../ir/build.js';
import type { Dataset, Node, Variable } from '../../../ir/node.js';
import type { Given } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { Matching } from '../../../ir/operators/joins.js';
import { isInOrderOf, type Keys } from '../../../ir/properties/order.js';
import { hasFewRows } from '../../../ir/properties/size.js';
import { substitute } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { BOOLEAN, OPAQUE, type RecordType } from '../../../language/types/type.js';
import { isWord, type Expression } from '../../syntax/tree.js';
import { activate, bind, type Binder } from '../binding/current-rows.js';
import { perGroup, sortedGroups, ungrouped } from '../binding/groups.js';
import { BuiltinCall } from '../core/builtin.js';
import { fold } from '../core/constant.js';
import { checkCondition, checkDataset, checkInteger } from '../core/expect.js';
import { simplify, type Sides } from '../expressions/equalities.js';
import { checkTransformTo } from '../records/transforms.js';
import { asIndex, indexBehind } from './indexes.js';
import { checkJoinCondition, isPrefix, type JoinCondition } from './join-condition.js';
import { reviewKeyedOptions, type JoinOptions } from './join-options.js';
import { keyedJoinFault, unkeyedJoinFault } from './join-refusals.js';
import { hasKeyedTerm, rowsThroughIndex } from './keyed-reads.js';
import { checkKeys, keysOperand } from './keys.js';
import { bindFailure, checkLimit } from './limits.js';

/** What a transform can ask with MATCHED. These are its last parameters. */
export const MATCHED = { 'MATCHED(LEFT)': BOOLEAN, 'MATCHED(RIGHT)': BOOLEAN };

/** The parameter that goes with LEFT or RIGHT. It is found from the row, which may have been passed to a function. */
export function matchedFlag({ name, level }: Variable): Variable {
  return variable(`MATCHED(${name === 'ROWS(RIGHT)' ? 'RIGHT' : name})`, BOOLEAN, level);
}

/** What JOIN and DENORMALIZE have in common. */
export interface JoinCall {
  readonly args: BuiltinCall;
  readonly left: Dataset;
  readonly right: Dataset;
  readonly condition: Expression;
  readonly options: JoinOptions;
  readonly result: RecordType;
}

/**
 * Arranges both sides as hthor would, and has `make` join them. Every join looks its left rows up in a table of the
 * right. The platform's other method, a merge, differs only in giving key order, so it is a sort and then a lookup.
 */
export function planJoin(
  join: JoinCall,
  make: (left: Dataset, table: Node, matching: Given<Matching>) => Dataset,
): Dataset {
  const { args, left, right, options } = join;
  const { given, kind } = options;
  const sides = bind(args.scope, { LEFT: left.type.record, RIGHT: right.type.record });
  const { LEFT, RIGHT } = sides.variables;
  const indexSyntax = given.arguments('KEYED')?.[0];
  const index = indexSyntax && checkDataset(indexSyntax, args.scope);
  const condition = checkCondition(join.condition, sides.scope);
  const keyed = isKeyed(join, condition);
  const counted = keyed && (given.has('ATMOST') || given.has('LIMIT')) ? indexBehind(index ?? right) : undefined;
  const parts = checkJoinCondition(join.condition, given.arguments('ATMOST')?.slice(0, -1), sides, counted);
  const { equalities, optional } = parts;
  if (optional.length > 0 && (options.isLookup || keyed))
    args.reject('ATMOST cannot match on a prefix or optional fields in a lookup or keyed join.', join.condition.span);
  if (keyed || (hasKeyedTerm(condition) && !options.isLookup)) reviewKeyedOptions(args, options, index);
  const fault = keyed
    ? keyedJoinFault(join, simplify(condition, sides.scope), sides.variables, index)
    : unkeyedJoinFault(join, parts, sides.variables);
  if (
    !fault &&
    equalities.length + optional.length === 0 &&
    parts.residue.some(usesBoth(sides)) &&
    !keyed &&
    !given.has('ALL')
  ) {
    const message = `This ${args.name} has no equality of LEFT and RIGHT, so it tries every pair. The platform needs ALL for that, unless it can simplify the condition.`;
    args.warn('join-too-complex', message, join.condition.span, C.joinBecomesAll);
  }

  const keysOf = (side: 'left' | 'right', row: Variable, from = equalities): Keys =>
    keysOperand(
      from.map((each) => ({ value: each[side], descending: false })),
      { lambda: (body) => lambda([row], body) },
    );
  const sorted = (rows: Dataset, side: 'left' | 'right', row: Variable): Dataset =>
    op.sort.make(rows.type, { input: rows, keys: keysOf(side, row, [...equalities, ...optional]) });
  const isSorted = (side: string): boolean =>
    given.all('NOSORT').some(([which]) => which === undefined || isWord(which, side));

  const needsOrder = kind.givesLoneRight || optional.length > 0;
  const source = index ? rowsThroughIndex(right, index, args.scope, indexSyntax.span) : ungrouped(right);
  const rightRows = needsOrder ? sorted(source, 'right', RIGHT) : source;
  const table = op.joinTable.make(OPAQUE, { input: rightRows, keys: keysOf('right', RIGHT) });
  const matching = { keys: keysOf('left', LEFT), ...kind, ...conditionsOf(parts, sides), ...boundsOf(join) };
  const joined = (rows: Dataset): Dataset => args.refuseIfUsed(make(rows, table, matching), fault);
  if (options.isLookup || keyed) return perGroup(withGroupOption(join), args.scope, joined);
  const isInOrder =
    isSorted('LEFT') ||
    isInOrderOf(
      left,
      equalities.map((each) => each.left),
      LEFT,
    );
  const keepsOrder = !needsOrder && (isInOrder || becomesLookup(join, parts, sides.variables));
  return joined(keepsOrder ? ungrouped(left) : sorted(ungrouped(left), 'left', LEFT));
}

const usesBoth =
  ({ variables: { LEFT, RIGHT } }: Binder<Sides>) =>
  ({ free }: Node): boolean =>
    free.includes(LEFT) && free.includes(RIGHT);

/** A keyed join looks each left row up in an index, so it keeps the order and the groups of the left side. */
function isKeyed({ right, options: { given, kind, isLookup } }: JoinCall, condition: Node): boolean {
  if (given.has('KEYED')) return true;
  const readsIndex = asIndex(right) !== undefined || hasKeyedTerm(condition);
  return readsIndex && !isLookup && !kind.givesLoneRight && !given.has('SMART') && !given.has('STREAMED');
}

/** The platform's compiler turns a JOIN with a small right side into a lookup, unless it joins a dataset to itself. */
function becomesLookup(
  { args, left, right, options }: JoinCall,
  parts: JoinCondition,
  { LEFT, RIGHT }: Sides,
): boolean {
  if (args.name !== 'JOIN' || options.given.has('STREAMED') || options.given.has('PARTITION RIGHT')) return false;
  const isSelfJoin =
    left === right && parts.equalities.every((each) => substitute(each.right, new Map([[RIGHT, LEFT]])) === each.left);
  return !isSelfJoin && hasFewRows(right, fold);
}

/** `GROUP(LEFT.key, …)` sorts and groups the left side, and so the result. */
function withGroupOption({ args, left, options }: JoinCall): Dataset {
  const criteria = options.given.arguments('GROUP');
  if (!criteria) return left;
  const rows = ungrouped(left);
  const active = activate(args.scope, rows);
  const keys = keysOperand(
    checkKeys(criteria, { ...active, scope: active.scope.binding([['LEFT', active.row]]) }),
    active,
  );
  return sortedGroups(rows, keys);
}

type MatchingPart<Name extends keyof Matching> = { readonly [Each in Name]: Given<Matching[Each]> };

function conditionsOf(
  { optional, screen, residue }: JoinCondition,
  sides: Binder<Sides>,
): MatchingPart<'screen' | 'condition' | 'optional'> {
  const { LEFT, RIGHT } = sides.variables;
  const test = (terms: readonly Node[]): Node | undefined =>
    terms.length > 0 ? sides.lambda(and(...terms)) : undefined;
  const steps = optional.map(({ left, right }) => ({
    left: lambda([LEFT], left),
    right: lambda([RIGHT], right),
    type: left.type,
    byCharacter: isPrefix(left),
  }));
  return { screen: test(screen), condition: test(residue), optional: steps.length > 0 ? steps : undefined };
}

const LIMIT = { name: 'LIMIT', signatures: ['LIMIT(count [, SKIP | FAIL(message) | transform])'] };

function boundsOf(
  join: JoinCall,
): MatchingPart<'keep' | 'atMost' | 'limit' | 'onFail' | 'clearedLeft' | 'clearedRight'> {
  const { args, left, right, options } = join;
  const { scope } = args;
  const { given } = options;
  const [clearedLeft, clearedRight] = [cleared(left.type.record), cleared(right.type.record)];
  const count = (syntax: Expression | undefined): Node | undefined => syntax && checkInteger(syntax, scope);
  const option = given.find('LIMIT');
  const [limit, fallback] = option
    ? BuiltinCall.run(LIMIT, option, scope, (inner) => [checkLimit(inner), inner.optional()] as const)
    : [];
  const onFail = fallback ?? given.value('ONFAIL');
  const failure = bindFailure(scope, { LEFT: left.type.record });
  const hasLeft = new Map([[matchedFlag(failure.variables.LEFT), booleanConstant(true)]]);
  const recovery =
    onFail &&
    checkTransformTo(onFail, join.result, failure.scope.binding([['RIGHT', clearedRight]]), C.onFailLayoutDiffers);
  return {
    keep: options.isSingle ? integerConstant(1) : count(given.value('KEEP')),
    atMost: count(given.value('ATMOST') && given.arguments('ATMOST')?.at(-1)),
    limit,
    onFail: recovery && failure.lambda(substitute(recovery, hasLeft)),
    clearedLeft,
    clearedRight,
  };
}
