import { currentRow } from '../../../compiler/check/binding/current-rows.js';
import { checkAs, coerce } from '../../../compiler/check/conversions/coerce.js';
import { rowOfLayout } from '../../../compiler/check/conversions/row-literals.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkLayout, checkRow, hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { projectRow } from './project.js';

export const row: Builtin = {
  name: 'ROW',
  signatures: [
    'ROW({value, ...}, layout)',
    'ROW([], layout)',
    'ROW(layout)',
    'ROW(transform)',
    'ROW(row, layout | transform)',
  ],
  help: 'A single row.',
  example: "ROW({1, 'one'}, {INTEGER n, STRING name});",
  check(args) {
    if (!args.hasBrackets) return typeEntity(undefined);
    const { scope } = args;
    const [first, second] = [args.next('values, a row or a TRANSFORM'), args.optional()];
    if (second) {
      if (first.kind !== 'record' && first.kind !== 'list') return projectRow(checkRow(first, scope), second, scope);
      const layout = checkLayout(second, scope);
      return checkAs(first, layout.type, scope, layout);
    }
    const entity = check(first, scope);
    if (entity.kind === 'layout')
      return { ...typeEntity(entity.type, entity), value: attempt(() => rowOfLayout(entity, first.span)) };
    if (hasType(entity, 'transform')) return coerce(entity, entity.type.record, first.span);
    if (hasType(entity, 'dataset')) return currentRow(entity, scope);
    return hasType(entity, 'record') ? entity : mismatch('a TRANSFORM', entity, first.span);
  },
};
