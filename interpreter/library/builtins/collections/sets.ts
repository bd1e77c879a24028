import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkScalar } from '../../../compiler/check/core/expect.js';
import * as op from '../../../ir/operators/index.js';
import { setType } from '../../../language/types/type.js';

export const sets: readonly Builtin[] = [
  {
    name: 'SET',
    signatures: ['SET(dataset, value)'],
    help: 'A set with one value for each row.',
    example: 'ds := DATASET([{1}, {2}], {INTEGER n});\nSET(ds, n * 10);',
    check(args) {
      if (!args.hasBrackets) return typeEntity(undefined);
      const input = args.dataset();
      const active = activate(args.scope, input);
      const value = checkScalar(args.next('a value for each row'), active.scope);
      return op.setOfColumn.make(setType(value.type), { input: ungrouped(input), value: active.lambda(value) });
    },
  },
];
