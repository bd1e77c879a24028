import type { Service } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkInteger, checkText, hasType } from '../../../compiler/check/core/expect.js';
import { fingerprint } from '../../../compiler/passes/fingerprints.js';
import { datasetOfRows, type Dataset } from '../../../compiler/check/binding/groups.js';
import { asWorkflowItem } from '../../../compiler/check/workflow/workflow-item.js';
import { booleanConstant, call, datum, field, isolated, list } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { onlyRow, persist as persistRoutine } from '../../../engines/javascript/operators/files/persist.js';
import { after, discard } from '../../../engines/javascript/operators/workflow/actions.js';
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
      call(persistRoutine, rows.type, isolated(rows), datum(rows.type), {
        name,
        code: fingerprint(rows),
        refreshes: refresh ? checkCondition(refresh, scope) : true,
        copies: options.has('SINGLE') ? 0 : count && checkInteger(count, scope),
        isMultiple: options.has('MULTIPLE'),
        expireDays: checkExpiry(options, scope),
      });
    return asWorkflowItem(hasType(value, 'dataset') ? keep(value) : throughRow(value, keep), definitionName, args.span);
  },
};

/** Anything but a dataset is kept as the one field of one row. An action leaves only the fact that it has run. */
function throughRow(value: Node, keep: (rows: Dataset) => Dataset): Node {
  const held = value.type === ACTION ? call(after, BOOLEAN, value, booleanConstant(true)) : value;
  const record = recordType([{ name: 'value', type: held.type }]);
  const rows = keep(datasetOfRows(record, [list(record, [held])]));
  return value.type === ACTION ? call(discard, ACTION, rows) : field(call(onlyRow, record, rows), 0);
}
