import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkDataset, checkLayout } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/checker.js';
import { ungrouped, type Dataset } from '../../../compiler/check/binding/groups.js';
import { checkInlineRows } from '../../../compiler/check/conversions/row-literals.js';
import { activate } from '../../../compiler/check/binding/current-rows.js';
import { call, datum } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { makeDictionary } from '../../../engines/javascript/operators/collections/dictionary.js';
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
  return call(makeDictionary, dictionaryType(record), datum(record), rows);
}
