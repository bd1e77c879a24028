import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { mismatch } from '../../../compiler/check/core/expect.js';
import { checkKeys, leaves } from '../../../compiler/check/datasets/keys.js';
import { outputOf } from '../../../compiler/check/workflow/actions.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { STRING, type ScalarType } from '../../../language/types/type.js';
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
        mismatch(
          `a BOOLEAN, an INTEGER, a REAL or a STRING of fixed length for ${path}`,
          value,
          args.span,
          undefined,
          C.distributionField,
        );
      return { name: path, type: value.type as ScalarType, value: active.lambda(value) };
    });
    return outputOf(op.distribution.make(STRING, { input, columns }), name && constantText(name, args.scope), {});
  },
};

function pathOf(value: Node): string | undefined {
  if (value.kind !== 'field') return undefined;
  return [pathOf(value.row) ?? [], declarationOf(value).name.toLowerCase()].flat().join('.');
}
