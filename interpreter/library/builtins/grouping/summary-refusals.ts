// The platform keeps the totals of a TABLE in the row that it is making, so they need places that do not move.
import type { BuiltinCall } from '../../../compiler/check/core/builtin.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { uncast } from '../../../ir/properties/origin.js';
import { anywhere } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isText, type RecordType } from '../../../language/types/type.js';

const aggregates = anywhere((node) => op.groupAggregate.is(node));
const hasCondition = anywhere((node) => op.groupAggregate.is(node) && node.parts.aggregate.filter !== undefined);
const isVariable = ({ type }: Node): boolean => isText(type) && type.length === undefined;

export function reviewSummary(row: Typed<RecordType>, hasKeys: boolean, span: Span, args: BuiltinCall): void {
  const { fields } = row.type;
  if (hasKeys && fields.some(({ presentWhen }) => presentWhen))
    args.refuse(
      C.notGroupedOn,
      'A TABLE with keys cannot have an IFBLOCK.',
      'PROJECT its result into that layout.',
      span,
    );
  if (row.kind !== 'list' || !aggregates(row)) return;
  let variable: string | undefined;
  let variableTotal: string | undefined;
  for (const [index, value] of row.operands.entries()) {
    const name = fields[index]?.name ?? '';
    const blocker = (isVariable(value) ? variableTotal : undefined) ?? (hasCondition(value) ? variable : undefined);
    if (blocker !== undefined) {
      const what = hasCondition(value) ? 'an aggregate with a condition' : 'of variable length';
      const hint = `Give ${blocker} a size, as in STRING20, or move it to the end.`;
      args.refuse(
        C.afterVariableField,
        `${name} is ${what}, so it cannot follow ${blocker}, whose length varies.`,
        hint,
        span,
      );
      return;
    }
    if (isVariable(value)) variable = name;
    if (isVariable(value) && op.groupAggregate.is(uncast(value))) variableTotal = name;
  }
}
