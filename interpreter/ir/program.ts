/** A cell's actions, as the passes and the engines see them. */
import { present } from '../language/diagnostics/diagnostic.js';
import type { Span } from '../language/diagnostics/source.js';
import { ACTION, OPAQUE } from '../language/types/type.js';
import { deferred, list } from './build.js';
import type { Node } from './node.js';
import * as op from './operators/index.js';
import { rewrite } from './rewrite.js';

export interface TopLevelAction {
  readonly action: Node;
  readonly span: Span;
}

/** One graph of all the actions, so that they share what they have in common. */
export function graphOf(statements: readonly TopLevelAction[]): Node {
  return list(
    OPAQUE,
    statements.map(({ action }) => action),
  );
}

/** The action that runs them all in turn. */
export function rootOf(statements: readonly TopLevelAction[]): Node {
  return op.runStatements.make(ACTION, {
    statements: statements.map(({ action, span }) => ({ span, run: deferred(action) })),
  });
}

/** `rewrite`, for all the actions at once. */
export function rewriteActions(
  statements: readonly TopLevelAction[],
  replace: Parameters<typeof rewrite>[1],
): TopLevelAction[] {
  const all = graphOf(statements);
  const { operands } = rewrite(all, (node, visit) => (node === all ? undefined : replace(node, visit)));
  return operands.map((action, index) => ({ action, span: present(statements[index]).span }));
}
