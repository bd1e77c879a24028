import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkInlineRows } from '../../../compiler/check/conversions/row-literals.js';
import { BuiltinCall, type Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkDataset, checkLayout } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { List } from '../../../compiler/syntax/tree.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { dictionaryType, type RecordType } from '../../../language/types/type.js';
import { checkFormat, tabulate } from '../grouping/table.js';

const NO_VALUES =
  'This layout says where each field comes from, as in DICTIONARY(rows, {key => payload}) with no types.\n' +
  'To copy fields into a RECORD by name, write DICTIONARY(PROJECT(rows, layout)).';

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
    if (first.kind === 'list') {
      const layout = checkLayout(args.next('a layout'), scope);
      reviewArrows(first, layout.type, args);
      return indexed(checkInlineRows(first, layout, scope));
    }
    const entity = check(first, scope);
    if (entity.kind === 'layout') return typeEntity(dictionaryType(entity.type), entity);
    const input = ungrouped(checkDataset(first, scope));
    const format = args.optional();
    if (!format) return indexed(input);
    const active = activate(scope, input);
    return indexed(tabulate(input, checkFormat(format, active, NO_VALUES), [], active, scope));
  },
};

function reviewArrows({ items }: List, { keyCount, fields }: RecordType, args: BuiltinCall): void {
  // The values of a nested record may be written without braces, so there the places do not correspond.
  if (fields.some(({ type }) => type.kind === 'record')) return;
  const misplaced = items.find(
    (item) => item.kind === 'record' && item.members.findIndex(({ kind }) => kind === 'payload') !== (keyCount ?? -1),
  );
  if (misplaced)
    args.refuse(
      C.misplacedArrow,
      'This row does not have => where its layout does.',
      'Write => between the keys and the rest, in both.',
      misplaced.span,
    );
}

function indexed(rows: Dataset): Node {
  const { record } = rows.type;
  return op.makeDictionary.make(dictionaryType(record), { record, rows });
}
