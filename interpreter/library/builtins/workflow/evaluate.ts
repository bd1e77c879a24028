import { currentRow } from '../../../compiler/check/binding/current-rows.js';
import { datasetOfRows } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import type { ModuleEntity } from '../../../compiler/check/core/entity.js';
import { checkValue, expectValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { evaluation, inParallel } from '../../../compiler/check/workflow/actions.js';
import { isWord, type Expression } from '../../../compiler/syntax/tree.js';
import { UNBOUND, type Node, type Typed } from '../../../ir/node.js';
import { substitute } from '../../../ir/rewrite.js';
import { ACTION, isScalar, isText, type RecordType } from '../../../language/types/type.js';
import { valuesOf } from './module-values.js';

export const evaluate: Builtin = {
  name: 'EVALUATE',
  signatures: [
    'EVALUATE(expression)',
    'EVALUATE(module [, member])',
    'EVALUATE(row, expression)',
    "EVALUATE(ECLAGENT | 'cluster', expression)",
  ],
  help: "Computes a value for its side effects, runs a module's actions, or computes an expression for one row.",
  example:
    "tests := MODULE\n  EXPORT sums := ASSERT(1 + 1 = 2);\n  EXPORT done := OUTPUT('done');\nEND;\nEVALUATE(tests);",
  check(args) {
    const { scope } = args;
    const [first, second] = [args.next('something to evaluate'), args.optional()];
    if (second && isWord(first, 'ECLAGENT')) return check(second, scope);
    const entity = check(first, scope);
    if (entity.kind === 'module') return evaluateModule(entity, second, args);
    const value = expectValue(entity, first.span);
    if (!second) return evaluation(value);
    if (hasType(value, 'record')) return inRow(value, second, scope);
    if (hasType(value, 'dataset')) return inRow(currentRow(value, scope), second, scope);
    return isText(value.type) ? check(second, scope) : args.reject('Expected a row or a module.', first.span);
  },
};

/** An expression in which the fields of a row can be named, alone or after any dataset of its layout. */
function inRow(row: Typed<RecordType>, syntax: Expression, outer: Scope): Node {
  const dataset = row.kind === 'variable' && row.dataset ? row.dataset : datasetOfRows(row.type, [row]);
  const rows = { ...outer.rows, active: [...outer.rows.active, { dataset, row }] };
  const value = checkValue(syntax, outer.with({ rows: () => rows }));
  const cursors = value.free.filter(({ level, type }) => level === UNBOUND && type === row.type);
  return substitute(value, new Map(cursors.map((cursor) => [cursor, row])));
}

function evaluateModule(module: ModuleEntity, wanted: Expression | undefined, args: BuiltinCall): Node {
  if (wanted && wanted.kind !== 'name') args.reject('Expected the name of a member.', wanted.span);
  const actions = valuesOf(module, args)
    .filter(({ path }) => !wanted || wanted.key === path.at(-1)?.toUpperCase())
    .filter(({ value: { type } }) => type === ACTION || type.kind === 'set' || isScalar(type))
    .map(({ value }) => evaluation(value));
  if (wanted && actions.length === 0) args.reject(`The module exports no action or value ${wanted.text}.`, wanted.span);
  return inParallel(actions);
}
