import { datasetOfRows } from '../../../compiler/check/binding/groups.js';
import type { Service } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkInteger, checkText, hasType } from '../../../compiler/check/core/expect.js';
import { asWorkflowItem, fingerprint } from '../../../compiler/check/workflow/workflow-item.js';
import { booleanConstant, field, isolated, list } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { ACTION, BOOLEAN, recordType } from '../../../language/types/type.js';
import { checkFileName } from './file-formats.js';
import { checkExpiry } from './file-output.js';

export const persist: Service = {
  name: 'PERSIST',
  signatures: ["PERSIST('name' [, 'cluster'] [, SINGLE | MULTIPLE[(count)]] [, REFRESH(flag)] [, EXPIRE(days)])"],
  help: 'Keeps a value in the store, and computes it again only when its code or the files that it reads have changed.',
  example:
    "squares := DATASET(3, TRANSFORM({INTEGER n}, SELF.n := COUNTER * COUNTER)) : PERSIST('~example::squares');\nsquares;",
  apply(value, args, definitionName) {
    const { scope } = args;
    const name = checkFileName(args.next('a file name'), scope);
    const options = args.options('SINGLE', 'MULTIPLE', 'REFRESH', 'EXPIRE', 'PLANE', 'CLUSTER', 'LABEL');
    const cluster = args.optional();
    if (cluster) checkText(cluster, scope);
    const [refresh, [count] = []] = [options.value('REFRESH'), options.arguments('MULTIPLE')];
    const keep = (rows: Dataset): Dataset =>
      op.persist.make(rows.type, {
        source: isolated(rows),
        type: rows.type,
        options: {
          name,
          code: fingerprint(rows),
          refreshes: refresh ? checkCondition(refresh, scope) : true,
          copies: options.has('SINGLE') ? 0 : count && checkInteger(count, scope),
          isMultiple: options.has('MULTIPLE'),
          expireDays: checkExpiry(options, scope),
        },
      });
    return asWorkflowItem(hasType(value, 'dataset') ? keep(value) : throughRow(value, keep), definitionName, args.span);
  },
};

/** Anything but a dataset is kept as the one field of one row. An action leaves only the fact that it has run. */
function throughRow(value: Node, keep: (rows: Dataset) => Dataset): Node {
  const held = value.type === ACTION ? op.after.make(BOOLEAN, { action: value, value: booleanConstant(true) }) : value;
  const record = recordType([{ name: 'value', type: held.type }]);
  const rows = keep(datasetOfRows(record, [list(record, [held])]));
  return value.type === ACTION
    ? op.discard.make(ACTION, { value: rows })
    : field(op.onlyRow.make(record, { input: rows }), 0);
}
