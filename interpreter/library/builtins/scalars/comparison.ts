import { unify } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { fold } from '../../../compiler/check/core/constant.js';
import { checkNumber, checkRow, checkSet, hasType } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { call, cast, compare, datum, field } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { uncast } from '../../../ir/properties/origin.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { fieldIndex, INTEGER, OPAQUE, STRING, UNSIGNED4, type RecordType } from '../../../language/types/type.js';
import * as routines from './routines/comparison.js';

function ranking(name: 'RANK' | 'RANKED', help: string): Builtin {
  return {
    name,
    signatures: [`${name}(position, set [, DESCEND])`],
    help,
    example: `${name}(1, [30, 10, 20]);`,
    check(args) {
      const index = cast(checkNumber(args.next('a position'), args.scope), UNSIGNED4);
      const set = checkSet(args.next('a set'), args.scope);
      const options = args.options('DESC', 'DESCEND');
      const descending = options.has('DESC') || options.has('DESCEND');
      const positions = call(routines.sortedPositions, OPAQUE, set, datum(set.type.element ?? INTEGER), descending);
      const result = call(name === 'RANK' ? routines.rank : routines.ranked, UNSIGNED4, positions, index);
      return args.refuseIfUsed(result, rankingFault(fold(index), uncast(set)));
    },
  };
}

function rankingFault(position: Node, set: Node): Fault | undefined {
  if (op.storedValue.is(set) || op.setOfColumn.is(set)) {
    const hint = 'Write the set out in brackets, or SORT a dataset and number its rows with COUNTER.';
    return {
      number: C.rankOfComputedSet,
      reason: 'The elements of this set are not known until it is computed.',
      hint,
    };
  }
  const at = position.kind === 'constant' ? Number(position.value) : undefined;
  if (set.kind !== 'list' || at === undefined || (at >= 1 && at <= set.operands.length)) return undefined;
  return { number: C.rankOutOfRange, reason: `The set has no element ${at}.`, hint: 'Positions count from 1.' };
}

/** For each field that both rows have, its path and whether its values differ. */
function differences(left: Typed<RecordType>, right: Typed<RecordType>, span: Span): { path: string; differs: Node }[] {
  return left.type.fields.flatMap(({ name, type }, index) => {
    const other = fieldIndex(right.type, name);
    if (other === undefined) return [];
    const [a, b] = [field(left, index), field(right, other)];
    if (hasType(a, 'record') && hasType(b, 'record')) {
      return differences(a, b, span).map((inner) => ({ ...inner, path: `${name.toLowerCase()}.${inner.path}` }));
    }
    if (type.kind === 'dataset' || type.kind === 'dictionary') {
      fail('type-mismatch', `ROWDIFF cannot compare the field ${name}, which is a ${type.kind}.`, span);
    }
    const [first, second] = unify([a, b], [{ span }, { span }], { padText: false });
    return [{ path: name, differs: compare('<>', present(first), present(second)) }];
  });
}

export const comparisons: readonly Builtin[] = [
  ranking('RANK', 'The position that a member of a set would have if the set were sorted.'),
  ranking('RANKED', 'The position in a set of the member that would have this position if the set were sorted.'),
  {
    name: 'ROWDIFF',
    signatures: ['ROWDIFF(left, right [, COUNT])'],
    help: 'The names of the fields in which two rows differ. With COUNT, a 1 or a 0 for each field.',
    example: 'Point := {INTEGER x, INTEGER y};\nROWDIFF(ROW({1, 2}, Point), ROW({1, 3}, Point));',
    check(args) {
      const [left, right] = [checkRow(args.next('two rows'), args.scope), checkRow(args.next('two rows'), args.scope)];
      const fields = differences(left, right, args.span);
      const [differs, paths] = [fields.map((each) => each.differs), fields.map((each) => each.path)];
      if (args.options('COUNT').has('COUNT')) return call(routines.differenceFlags, STRING, differs);
      return call(routines.differingNames, STRING, differs, paths);
    },
  },
];
