import type { Builtin } from '../check/builtin.js';
import { checkAs, coerce } from '../check/coerce.js';
import { typeEntity } from '../check/entity.js';
import { checkLayout, checkRow, hasType, mismatch } from '../check/expect.js';
import { check } from '../check/expression.js';
import { currentRow } from '../check/rows.js';
import { projectRow } from './project.js';

export const row: Builtin = {
  name: 'ROW',
  signatures: ['ROW({value, ...}, layout)', 'ROW([], layout)', 'ROW(transform)', 'ROW(row, layout | transform)'],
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
    if (entity.kind === 'layout') return typeEntity(entity.type, entity);
    if (hasType(entity, 'transform')) return coerce(entity, entity.type.record, first.span);
    if (hasType(entity, 'dataset')) return currentRow(entity, scope);
    return hasType(entity, 'record') ? entity : mismatch('a TRANSFORM', entity, first.span);
  },
};
