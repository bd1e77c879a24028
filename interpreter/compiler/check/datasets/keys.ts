import { field } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import type { Keys } from '../../../ir/properties/order.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { fieldIndex, type RecordType } from '../../../language/types/type.js';
import { isWord, type Expression } from '../../syntax/tree.js';
import type { ActiveDataset } from '../binding/current-rows.js';
import { checkValue, hasType, mismatch } from '../core/expect.js';

export interface KeyExpression {
  readonly value: Node;
  readonly descending: boolean;
}

/**
 * The list that SORT, GROUP, DEDUP and others take: expressions, each perhaps with a minus for descending order; RECORD
 * for all fields; and EXCEPT for all but some. The values are in terms of `active.row`.
 */
export function checkKeys(args: readonly Expression[], active: ActiveDataset): KeyExpression[] {
  const keys: KeyExpression[] = [];
  const excluded = new Set<Node>();
  const valueOf = (syntax: Expression): Node => active.close(checkValue(syntax, active.scope));
  const everyField = (): KeyExpression[] => leaves(active.row).map((value) => ({ value, descending: false }));
  for (const argument of args.flatMap(withoutBraces)) {
    if (argument.kind === 'except') {
      for (const leaf of leaves(valueOf(argument.operand))) excluded.add(leaf);
    } else if (isWord(argument, 'RECORD')) {
      keys.push(...everyField());
    } else {
      const hasSign = argument.kind === 'unary' && (argument.operator === '-' || argument.operator === '+');
      const descending = hasSign && argument.operator === '-';
      const value = valueOf(hasSign ? argument.operand : argument);
      if (value.type.kind === 'action' || value.type.kind === 'transform')
        mismatch('a value to compare', value, argument.span);
      warnIfQuotedField(argument, active);
      if (value === active.dataset) keys.push(...everyField());
      else keys.push({ value, descending });
    }
  }
  const listed = keys.length === 0 && excluded.size > 0 ? everyField() : keys;
  return listed.filter(({ value }) => !excluded.has(value));
}

function warnIfQuotedField(key: Expression, { row, scope }: ActiveDataset): void {
  const name = key.kind === 'string' ? key.text.slice(1, -1) : '';
  if (fieldIndex(row.type, name) === undefined) return;
  const message = 'This key is a string, which is the same for every row.';
  const hint = `For the field, write ${name} without quotes.`;
  scope.compiler.warn({ severity: 'warning', code: 'constant-key', message, hint, span: key.span });
}

/** The keys as an operator's part. */
export function keysOperand(keys: readonly KeyExpression[], active: Pick<ActiveDataset, 'lambda'>): Keys {
  return keys.map(({ value, descending }) => ({ value: active.lambda(value), type: value.type, descending }));
}

export function withoutBraces(syntax: Expression): Expression[] {
  if (syntax.kind !== 'record') return [syntax];
  return syntax.members.map((member) =>
    member.kind === 'field' && member.value && !member.name
      ? member.value
      : fail('syntax', 'Expected an expression.', member.span),
  );
}

/** The fields of a row, with those of nested records in their place. */
export function leaves(value: Node): Node[] {
  if (!hasType(value, 'record')) return [value];
  return value.type.fields.flatMap((_, index) => leaves(field(value satisfies Typed<RecordType>, index)));
}
