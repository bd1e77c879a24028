// The platform gives the argument of a directive to a parser of its own, and then to its constant folder.
import { evaluate } from '../../../../engines/javascript/emit/evaluate.js';
import type { Node } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { CompileError, refusal } from '../../../../language/diagnostics/diagnostic.js';
import { textOf, type Span } from '../../../../language/diagnostics/source.js';
import { unlessThrown } from '../../../../language/diagnostics/unless-thrown.js';
import { isScalar } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import type { Expression } from '../../../syntax/tree.js';
import { isConstant } from '../../core/constant.js';
import { check } from '../../core/recursion.js';
import { NO_ROWS, type Scope } from '../../core/scope.js';

/** That parser knows no LEFT, RIGHT or SELF. It knows the fields of the active dataset only if `seesFields`. */
export function reviewRowUse(syntax: Expression, scope: Scope, { seesFields = false } = {}): void {
  const { bound, active } = scope.rows;
  if (bound.size === 0 && active.length === 0) return;
  const rows = seesFields ? { ...NO_ROWS, active } : NO_ROWS;
  try {
    check(syntax, scope.with({ rows: () => rows }));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { span, number = C.unknownName } = error.diagnostic;
    scope.compiler.warn(
      refusal(
        'row-in-directive',
        `A directive cannot see ${textOf(span)}, which the operator around it provides.`,
        span,
        {
          number,
          hint: 'Name the dataset or its RECORD instead, as in people.age.',
        },
      ),
    );
  }
}

/** `value` is a constant here. */
export function reviewFolding(value: Node, span: Span, scope: Scope): void {
  const obstacle = dividesByZero(value) ? 'divide by zero' : unfoldedPart(value);
  if (obstacle === undefined) return;
  scope.compiler.warn(
    refusal('not-constant', `A directive needs a constant, and the compiler does not ${obstacle}.`, span, {
      number: C.notConstant,
      hint: 'Compute it from literals, sets of literals and functions of text or numbers.',
    }),
  );
}

function dividesByZero(value: Node): boolean {
  const hasDivision = (node: Node): boolean => node.kind === 'arithmetic' && ['/', '%', 'DIV'].includes(node.operator);
  if (!isConstant(value) || !alwaysEvaluated(value).some(hasDivision)) return false;
  return unlessThrown(() => evaluate(value, { divideByZero: 'fail' }), EclError) === undefined;
}

function unfoldedPart(value: Node): string | undefined {
  for (const node of alwaysEvaluated(value)) {
    const readsRows = node.operands.some(isWrittenDataset);
    const isSum = op.aggregateRows.is(node) && !['COUNT', 'EXISTS'].includes(node.parts.aggregate.kind);
    // The compiler can count the rows of an inline dataset, but looks at none of their fields.
    if (readsRows && (isSum || (!isScalar(node.type) && node.type.kind !== 'dataset')))
      return 'read the rows of a dataset';
    if (node.kind === 'call' && /^(?!.*REGEX).*\bSET OF /i.test(node.routine.name))
      return 'call a library function that takes or gives a set';
  }
  return undefined;
}

/** `MAX(1, 2)` and `SUM(set)` take their values as rows here, but on the platform they involve no dataset. */
function isWrittenDataset(node: Node): boolean {
  return node.type.kind === 'dataset' && !op.rowsOfElements.is(node);
}

/** The parts of a value that no condition can rule out. */
function alwaysEvaluated(value: Node): Node[] {
  const nodes = new Set([value]);
  for (const node of nodes) {
    const isConditional = node.kind === 'choice' || (node.kind === 'logic' && node.operator !== 'NOT');
    if (isConditional || node.kind === 'lambda' || isWrittenDataset(node)) continue;
    for (const operand of node.operands) nodes.add(operand);
  }
  return [...nodes];
}
