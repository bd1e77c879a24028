import { currentRow } from '../../../compiler/check/binding/current-rows.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { and } from '../../../ir/build.js';
import type { Lambda, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { applied } from '../../../ir/rewrite.js';

export const within: Builtin = {
  name: 'WITHIN',
  signatures: ['WITHIN parents(condition, ...)'],
  help: 'In a filter on a child dataset, whether the parent of the row passes the filters of the parent dataset.',
  example:
    'homes := DATASET([{1, [{10}]}, {2, [{20}]}], {INTEGER id, DATASET({INTEGER age}) people});\nhomes.people(WITHIN homes(id = 2));',
  check(args) {
    const parents = args.dataset();
    const conditions: Lambda[] = [];
    let source: Node = parents;
    for (; op.filter.is(source); source = source.parts.input) conditions.unshift(source.parts.test);
    const row = currentRow(source as typeof parents, args.scope);
    return and(...conditions.map((test) => applied(test, row)));
  },
};
