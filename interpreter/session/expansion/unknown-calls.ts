// A call of a name that is not defined expands to itself, which looks like success. This says why it was left.
import type { Scope } from '../../compiler/check/core/scope.js';
import { bindDefinition, checkAction } from '../../compiler/check/scopes/definitions.js';
import type { Expression, Name, Statement } from '../../compiler/syntax/tree.js';
import { CompileError, type Diagnostic } from '../../language/diagnostics/diagnostic.js';

const UNKNOWN = new Set(['unknown-name', 'unknown-member']);

const FAILED_CELL = 'If it is a macro, run the cell that defines it.\nA cell that does not compile defines nothing.';

/**
 * A warning, if a statement calls a name that is not defined. Only the checker can tell such a name from an option or a
 * child dataset, so a statement that may have one is checked. Its other mistakes are passed over.
 */
export function unknownCall(statement: Statement, scope: Scope): Diagnostic | undefined {
  const isKnown = ({ key }: Name): boolean => scope.compiler.builtins.has(key) || scope.find(key) !== undefined;
  const called = [...calleesIn(statement)].flatMap(namesOf).filter((name) => !isKnown(name));
  const error = called.length > 0 ? errorIn(statement, scope) : undefined;
  const name = called.find(({ span }) => span.source === error?.span.source && span.start === error.span.start);
  if (!error || !name || !UNKNOWN.has(error.code)) return undefined;
  return {
    severity: 'warning',
    code: error.code,
    message: `${name.text} is not defined, so this call is left as it was written.`,
    span: name.span,
    hint: [error.hint, FAILED_CELL].filter(Boolean).join('\n'),
  };
}

function errorIn(statement: Statement, scope: Scope): Diagnostic | undefined {
  try {
    if (statement.kind === 'definition') bindDefinition(statement, scope).value();
    else checkAction(statement, scope);
    return undefined;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostic;
    throw error;
  }
}

/** A macro with no parameters may be called by its name alone, so a whole action counts as a callee. */
function* calleesIn(tree: unknown): Generator<Expression> {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as Statement | Expression;
  if (node.kind === 'macro') return;
  if (node.kind === 'call') yield node.callee;
  else if (node.kind === 'action') yield node.value;
  for (const [key, part] of Object.entries(tree)) if (key !== 'span') yield* calleesIn(part);
}

function namesOf(callee: Expression): Name[] {
  if (callee.kind === 'member') return [...namesOf(callee.object), callee.name];
  return callee.kind === 'name' ? [callee] : [];
}
