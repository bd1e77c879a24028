import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { currentRow } from '../../../compiler/check/binding/current-rows.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { and, isCall } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { applied } from '../../../ir/rewrite.js';
import { filter } from '../../../engines/javascript/operators/rows/filter.js';

export const within: Builtin = {
  name: 'WITHIN',
  signatures: ['WITHIN parents(condition, ...)'],
  help: 'In a filter on a child dataset, whether the parent of the row passes the filters of the parent dataset.',
  example:
    'homes := DATASET([{1, [{10}]}, {2, [{20}]}], {INTEGER id, DATASET({INTEGER age}) people});\nhomes.people(WITHIN homes(id = 2));',
  check(args) {
    const parents = args.dataset();
    const conditions: Node[] = [];
    let source: Node = parents;
    for (; isCall(source, filter); source = present(source.operands[0]))
      conditions.unshift(present(source.operands[1]));
    const row = currentRow(source as typeof parents, args.scope);
    return and(...conditions.map((test) => applied(test, row)));
  },
};
