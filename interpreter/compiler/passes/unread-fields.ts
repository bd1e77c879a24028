import { cleared } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { graphOf, rewriteActions } from '../../ir/program.js';
import { isAlwaysComputed, isNeeded, needsOf } from '../../ir/properties/needs.js';
import { hasAction } from '../../ir/properties/purity.js';
import { mapOperands } from '../../ir/rewrite.js';
import type { Pass } from './pass.js';

/**
 * Clears the fields that nothing reads, as the platform's optimiser drops them. They cost no time, and an ERROR or a
 * LIMIT in one does not fail: `COUNT(PROJECT(ds, TRANSFORM(r, SELF.x := 1 + f(LEFT.y))))` never calls f.
 * Every type stays as it is.
 */
export const dropUnreadFields: Pass = ({ statements }, { isKept }) => {
  const needs = needsOf(graphOf(statements), isKept);
  return {
    statements: rewriteActions(statements, (node, visit) => {
      const need = needs.get(node);
      if (node.type.kind !== 'record' || need === undefined || need === 'all') return undefined;
      // A row that is made all at once, as by FROMXML, can be dropped only as a whole.
      if (node.kind === 'call' && need.size === 0 && !hasAction(node)) return cleared(node.type);
      if (node.kind !== 'list') return undefined;
      const isDropped = (value: Node, index: number): boolean =>
        !isNeeded(need, index) && !isFree(value) && !isAlwaysComputed(value);
      return mapOperands(node, (value, index) => (isDropped(value, index) ? cleared(value.type) : visit(value)));
    }),
  };
};

/** A copied field costs nothing. To leave it keeps the graph the same from cell to cell, and so what is kept of it. */
function isFree(value: Node): boolean {
  if (value.kind === 'variable') return value.level >= 0;
  return value.kind === 'constant' || (value.kind === 'field' && isFree(value.row));
}
