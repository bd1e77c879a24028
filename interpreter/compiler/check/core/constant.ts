import { evaluate } from '../../../engines/javascript/emit/evaluate.js';
import { toArray } from '../../../engines/javascript/operators/streams.js';
import { cast, constant, datum, staticValue } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { anywhere, rewrite } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { CompileError, fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { BOOLEAN, INTEGER, type ScalarType } from '../../../language/types/type.js';
import { displayText } from '../../../language/values/display.js';
import { EclError } from '../../../language/values/error.js';
import type { Scalar, Value } from '../../../language/values/value.js';
import type { Expression } from '../../syntax/tree.js';
import { checkScalar } from './expect.js';
import type { Scope } from './scope.js';
import { dependsOnParameter, NeedsArgument } from './stand-ins.js';

export function isConstant(node: Node): boolean {
  return node.free.length === 0 && !node.volatile && !node.needsWorkunit;
}

/** The value of a node that must be known before the workunit runs. */
export function constantValue(given: Node, span: Span): Value {
  const node = isConstant(given) ? given : withoutWorkunit(given);
  if (!isConstant(node)) {
    const diagnostic = {
      severity: 'error',
      code: 'not-constant',
      message: 'Expected a constant.',
      span,
      number: C.notConstant,
    } as const;
    if (dependsOnParameter(node)) throw new NeedsArgument(diagnostic);
    throw new CompileError({ ...diagnostic, hint: 'This value is known only when the workunit runs.' });
  }
  try {
    const value = evaluate(node, { divideByZero: 'zero' });
    return node.type.kind === 'dataset' ? toArray(value as Rows) : (value as Value);
  } catch (error) {
    if (error instanceof EclError) fail('constant-failed', error.message, error.span ?? span);
    throw error;
  }
}

/** A foreign function that is marked FOLD runs in the compiler only here, where its value cannot wait. */
function withoutWorkunit(root: Node): Node {
  return rewrite(root, (node, visit) => {
    if (!op.callFoldableExternal.is(node)) return undefined;
    const { external, args } = node.parts;
    return op.callExternalAtOnce.make(node.type, {
      external: datum(external),
      args: args.map(visit),
      occurrence: undefined,
    });
  });
}

/** The node's value as a constant node, when that is known without running the workunit. */
export function fold(node: Node): Node {
  if (node.kind === 'constant' || !isConstant(node)) return node;
  try {
    // What a division by zero gives is for the workunit to say.
    return constant(evaluate(node, { divideByZero: 'fail' }) as Value, node.type);
  } catch (error) {
    // It is an error only if the workunit comes to evaluate it.
    if (error instanceof EclError) return node;
    throw error;
  }
}

const hidesValue = anywhere((node) => node.type.kind === 'dataset' || op.noFold.is(node));

/** The value of an expression that the platform's compiler can work out. */
export function plainValueOf(node: Node): unknown {
  return staticValue(isConstant(node) && !hidesValue(node) ? fold(node) : node);
}

/** A constant scalar as text to be read, with BOOLEAN as 1 or 0. */
export function constantText(syntax: Expression, scope: Scope): string {
  const node = checkScalar(syntax, scope);
  const value = constantValue(node, syntax.span) as Scalar;
  return typeof value === 'boolean' ? String(Number(value)) : displayText(value, node.type satisfies ScalarType);
}

export function constantCondition(syntax: Expression, scope: Scope): boolean {
  return constantValue(cast(checkScalar(syntax, scope), BOOLEAN), syntax.span) as boolean;
}

export function constantInteger(syntax: Expression, scope: Scope): number {
  return Number(constantValue(cast(checkScalar(syntax, scope), INTEGER), syntax.span));
}

/** Whether a constant among its conditions may let the platform's compiler drop some of a node's operands. */
export function mayLoseOperands(node: Node): boolean {
  if (node.kind === 'logic') return node.operands.some(isConstant);
  return node.kind === 'choice' && node.branches.some(([test]) => isConstant(test));
}
