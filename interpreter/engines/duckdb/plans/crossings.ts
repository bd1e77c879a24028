/**
 * Rows cross from DuckDB to JavaScript with only the fields that are needed of them. Where an operator that stays in
 * JavaScript reads `orders`, it is given
 *
 *     PROJECT(TABLE(orders, {those fields}), TRANSFORM(Order, SELF := LEFT, SELF := []))
 *
 * of which DuckDB runs the TABLE. What is kept of the operator is found by its code, which so tells which fields it had.
 */
import { booleanConstant, cleared, field, lambda, list, variable } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { inputOf, withParts, type AnyOperator } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { needsOf, type Need } from '../../../ir/properties/needs.js';
import { mayBeLarge } from '../../../ir/properties/size.js';
import { mapOperands, rewrite } from '../../../ir/rewrite.js';
import { datasetType, INTEGER, recordType, type RecordType } from '../../../language/types/type.js';
import { isKept } from '../../reuse.js';
import type { Run } from '../../run.js';
import type { Eligibility } from './eligibility.js';

/** They have no plans of their own, but a plan may take their input in their place. */
const READ_BY_PLANS: readonly AnyOperator[] = [op.joinTable, op.nthRow, op.setOfColumn];

export function withNarrowCrossings(root: Node, eligibility: Eligibility, run: Run): Node {
  if (run.profile) return root;
  let needs: ReadonlyMap<Node, Need> | undefined;
  const narrowed = (original: Node, rows: Node): Node => {
    // JavaScript finds the groups itself.
    if (op.group.is(original) && op.group.is(rows))
      return op.group.with(rows, { input: narrowed(original.parts.input, rows.parts.input) });
    const { type } = original;
    if (type.kind !== 'dataset' || type.grouped) return rows;
    const need = (needs ??= needsOf(root, (node) => isKept(run.cache, node))).get(original) ?? 'all';
    if (need === 'all' || need.size === type.record.fields.length) return rows;
    const widened = throughFields(
      rows,
      type.record,
      [...need].sort((a, b) => a - b),
    );
    eligibility.reserved.add(widened);
    return widened;
  };
  const withNarrowInput = (original: Node, node: Node): Node => {
    const [input, rows] = [inputOf(original), inputOf(node)];
    const crosses = input && rows && node.kind === 'operator' && eligibility.isWanted(input);
    return crosses ? withParts(node, { input: narrowed(input, rows) }) : node;
  };
  return rewrite(root, (original, visit) => {
    if (run.engine === 'auto' && !mayBeLarge(original)) return original;
    if (original.kind !== 'operator' || !inputOf(original) || original.free.length > 0) return undefined;
    if (
      READ_BY_PLANS.includes(original.operator) ||
      eligibility.peeksAtFile(original) ||
      eligibility.isWanted(original)
    )
      return undefined;
    const node = mapOperands(original, (operand) =>
      op.joinTable.is(operand) ? withNarrowInput(operand, visit(operand)) : visit(operand),
    );
    return withNarrowInput(original, node);
  });
}

/** The same rows, with all but some of their fields cleared on the way. */
function throughFields(rows: Node, record: RecordType, indexes: readonly number[]): Node {
  const projected = (
    input: Node,
    from: RecordType,
    to: RecordType,
    fieldsOf: (row: Typed<RecordType>) => Node[],
  ): Node => {
    const [row, counter] = [variable('LEFT', from, 0), variable('COUNTER', INTEGER, 0)];
    return op.project.make(datasetType(to), { input, transform: lambda([row, counter], list(to, fieldsOf(row))) });
  };
  // A query needs some column, even if rows are only counted.
  const some = (row: Typed<RecordType>): Node[] =>
    indexes.length > 0 ? indexes.map((index) => field(row, index)) : [booleanConstant(true)];
  const narrow = recordType(some(cleared(record)).map(({ type }, index) => ({ name: `field${index}`, type })));
  const all = (row: Typed<RecordType>): Node[] =>
    record.fields.map(({ type }, index) =>
      indexes.includes(index) ? field(row, indexes.indexOf(index)) : cleared(type),
    );
  return projected(projected(rows, record, narrow, some), narrow, record, all);
}
