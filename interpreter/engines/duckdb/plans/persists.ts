import { isolated, toNode } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { mayBeLarge } from '../../../ir/properties/size.js';
import { rewrite } from '../../../ir/rewrite.js';
import { STRING } from '../../../language/types/type.js';
import { withVirtualFields } from '../../../storage/store/layout.js';

/**
 * The value of a PERSIST is all its rows, in memory. For one that may be large, this makes the value the name of its
 * file, which is then read like any other.
 */
export function withPersistsAsFiles(root: Node): Node {
  return rewrite(root, (node, visit) => {
    if (!mayBeLarge(node)) return node;
    if (!op.workflowItem.is(node) || node.type.kind !== 'dataset') return undefined;
    const {
      type,
      parts: { body, clauses },
    } = node;
    const persist = op.asArray.is(body.body) ? body.body.parts.input : undefined;
    if (!op.persist.is(persist) || withVirtualFields(type.record, 'stored') !== type.record) return undefined;
    const { source, options } = persist.parts;
    const refresh = op.persistedFile.make(STRING, {
      ...persist.parts,
      source: visit(source),
      options: visit(toNode(options)),
    });
    const name = op.workflowItem.make(STRING, { body: isolated(refresh), clauses: visit(toNode(clauses)) });
    return op.readFile.make(type, { name, type, options: { format: 'flat' } });
  });
}
