import { present } from '../../../language/diagnostics/diagnostic.js';
import { call, callWith, datum, isCall, isolated } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { rewrite } from '../../../ir/rewrite.js';
import { persist, persistedFile } from '../../javascript/operators/files/persist.js';
import { readFile } from '../../javascript/operators/files/read.js';
import { asArray } from '../../javascript/operators/workflow/actions.js';
import { workflowItem } from '../../javascript/operators/workflow/items.js';
import { withVirtualFields } from '../../../storage/store/layout.js';
import { STRING } from '../../../language/types/type.js';
import { mayBeLarge } from './eligibility.js';

/**
 * The value of a PERSIST is all its rows, in memory. For one that may be large, this makes the value the name of its
 * file, which is then read like any other.
 */
export function withPersistsAsFiles(root: Node): Node {
  const done = new Map<Node, Node>();
  const visit = (start: Node): Node => rewrite(start, replace, done);
  function replace(node: Node): Node | undefined {
    if (!mayBeLarge(node)) return node;
    const [body, clauses] = isCall(node, workflowItem) ? node.operands : [];
    const settled = body?.operands[0];
    const value = settled && isCall(settled, asArray) ? present(settled.operands[0]) : undefined;
    if (!clauses || !value || !isCall(value, persist) || node.type.kind !== 'dataset') return undefined;
    if (withVirtualFields(node.type.record, 'stored') !== node.type.record) return undefined;
    const refresh = isolated(callWith(persistedFile, STRING, value.operands.map(visit)));
    const name = callWith(workflowItem, STRING, [refresh, visit(clauses)]);
    return call(readFile, node.type, name, datum(node.type), { format: 'flat' });
  }
  return visit(root);
}
