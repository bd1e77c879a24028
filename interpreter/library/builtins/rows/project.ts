import { bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { coerce } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkDataset, checkTransformValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { rowFrom, toTransform } from '../../../compiler/check/records/transforms.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType, INTEGER, type RecordType, type TransformType } from '../../../language/types/type.js';
import { projectModule } from '../language/modules.js';

export const project: Builtin = {
  name: 'PROJECT',
  signatures: [
    'PROJECT(dataset, transform)',
    'PROJECT(dataset, layout)',
    'PROJECT(row, transform)',
    'PROJECT(module, interface [, OPT | member, ...])',
  ],
  help: 'A new row for each row, made by a transform of LEFT or by copying the fields of a layout by name.',
  example:
    'ds := DATASET([{1}, {2}], {INTEGER n});\nPROJECT(ds, TRANSFORM({INTEGER n, INTEGER square}, SELF.square := LEFT.n * LEFT.n, SELF := LEFT));',
  check(args) {
    const [source, target] = [args.next('a dataset'), args.next('a TRANSFORM or a layout')];
    args.options('KEYED', 'PREFETCH');
    const entity = check(source, args.scope);
    if (entity.kind === 'module') return projectModule(entity, target, args);
    if (hasType(entity, 'record')) return projectRow(entity, target, args.scope);
    const input = checkDataset(source, args.scope);
    const binder = bind(args.scope, { LEFT: input.type.record, COUNTER: INTEGER });
    const transform = checkProjection(target, binder.variables.LEFT, binder.scope);
    return perGroup(input, args.scope, (rows) =>
      op.project.make(datasetType(transform.type.record), { input: rows, transform: binder.lambda(transform) }),
    );
  },
};

/** A transform, or a layout to fill from the fields of `source`. */
export function checkProjection(syntax: Expression, source: Typed<RecordType>, scope: Scope): Typed<TransformType> {
  const entity = check(syntax, scope);
  return entity.kind === 'layout'
    ? toTransform(rowFrom(entity, [source], syntax.span, scope))
    : checkTransformValue(syntax, scope);
}

export function projectRow(source: Typed<RecordType>, target: Expression, scope: Scope): Node {
  const transform = checkProjection(target, source, scope.binding([['LEFT', source]]));
  return coerce(transform, transform.type.record, target.span);
}
