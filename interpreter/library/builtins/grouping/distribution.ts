import { outputOf } from '../../../compiler/check/workflow/actions.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkKeys, leaves } from '../../../compiler/check/datasets/keys.js';
import { activate } from '../../../compiler/check/binding/current-rows.js';
import { call, datum } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { distribution as distributionRoutine } from '../../../engines/javascript/operators/grouping/distribution.js';
import { STRING } from '../../../language/types/type.js';
import { isIdentityEqual } from '../../../language/values/compare.js';
import { PAIRS } from '../samples.js';

export const distribution: Builtin = {
  name: 'DISTRIBUTION',
  signatures: ["DISTRIBUTION(dataset [, field, ...] [, NAMED('name')])"],
  help: 'Outputs, as XML, how many rows have each value of each field.',
  example: `${PAIRS}DISTRIBUTION(ds, k);`,
  check(args) {
    const input = ungrouped(args.dataset());
    const name = args.options('NAMED', 'ATMOST').value('NAMED');
    const active = activate(args.scope, input);
    const listed = checkKeys(args.rest(), active).map(({ value }) => value);
    const columns = (listed.length > 0 ? listed : [active.row]).flatMap(leaves).map((value) => {
      const path = pathOf(value) ?? args.reject('DISTRIBUTION takes only fields.');
      if (!isIdentityEqual(value.type))
        mismatch(`a BOOLEAN, an INTEGER, a REAL or a STRING of fixed length for ${path}`, value, args.span);
      return { name: path, type: datum(value.type), value: active.lambda(value) };
    });
    return outputOf(call(distributionRoutine, STRING, input, columns), name && constantText(name, args.scope), {});
  },
};

function pathOf(value: Node): string | undefined {
  const [row] = value.operands;
  if (value.kind !== 'field' || !row || !hasType(row, 'record')) return undefined;
  return [pathOf(row) ?? [], row.type.fields[value.index]?.name.toLowerCase()].flat().join('.');
}
