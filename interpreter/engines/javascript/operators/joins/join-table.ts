import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { JoinTable } from '../../../../ir/operators/joins.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row } from '../../../../language/values/value.js';
import { KeyNumbers, UNSEEN } from '../key-numbers.js';

export function joinTable({ input, keys }: Parts<typeof op.joinTable>): JoinTable {
  const numbers = new KeyNumbers(keys);
  const groups: Row[][] = [];
  for (const row of input) {
    const number = numbers.add(row);
    if (number === groups.length) groups.push([row]);
    else groups[number]?.push(row);
  }
  const find = (values: Row): readonly Row[] => {
    const number = numbers.find(values);
    return number === UNSEEN ? [] : present(groups[number]);
  };
  return { keys, find, groups: () => groups };
}
