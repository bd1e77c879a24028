import type { Builtin } from '../check/builtin.js';
import { typeEntity } from '../check/entity.js';
import { checkScalar } from '../check/expect.js';
import { ungrouped } from '../check/groups.js';
import { activate } from '../check/rows.js';
import { call } from '../ir/build.js';
import { setOfColumn } from '../runtime/operators/set.js';
import { setType } from '../types/type.js';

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
      return call(setOfColumn, setType(value.type), ungrouped(input), active.lambda(value));
    },
  },
];
