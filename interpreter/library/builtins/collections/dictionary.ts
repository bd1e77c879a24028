import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkInlineRows } from '../../../compiler/check/conversions/row-literals.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkDataset, checkLayout } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { dictionaryType } from '../../../language/types/type.js';
import { checkFormat, tabulate } from '../grouping/table.js';

export const dictionary: Builtin = {
  name: 'DICTIONARY',
  signatures: [
    'DICTIONARY(dataset [, {key, ... => payload, ...}])',
    'DICTIONARY([{key => payload}, ...], layout)',
    'DICTIONARY(layout)',
  ],
  help: 'Rows with distinct keys, to look up with [key] or test with IN.',
  example: "names := DICTIONARY([{1 => 'one'}, {2 => 'two'}], {INTEGER n => STRING name});\nnames[2].name;",
  check(args) {
    if (!args.hasBrackets) return typeEntity(undefined);
    const { scope } = args;
    const first = args.next('a dataset or a layout');
    if (first.kind === 'list') return indexed(checkInlineRows(first, checkLayout(args.next('a layout'), scope), scope));
    const entity = check(first, scope);
    if (entity.kind === 'layout') return typeEntity(dictionaryType(entity.type), entity);
    const input = ungrouped(checkDataset(first, scope));
    const format = args.optional();
    if (!format) return indexed(input);
    const active = activate(scope, input);
    return indexed(tabulate(input, checkFormat(format, active), [], active, scope));
  },
};

function indexed(rows: Dataset): Node {
  const { record } = rows.type;
  return op.makeDictionary.make(dictionaryType(record), { record, rows });
}
