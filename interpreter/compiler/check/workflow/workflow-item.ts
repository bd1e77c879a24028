import { isolated } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { STRING } from '../../../language/types/type.js';
import { resolveRelations } from '../binding/relations.js';

/** The clauses of a workflow item as they are checked. */
export interface ItemClauses {
  readonly isEarly?: Node | undefined;
  readonly success?: Node | undefined;
  readonly failure?: Node | undefined;
  readonly recovery?: Node | undefined;
  readonly attempts?: Node | undefined;
}

const CLAUSES = ['isEarly', 'success', 'failure', 'recovery', 'attempts'] as const;

/**
 * A value that is evaluated once in a workunit, apart from the code around it. All the services of one definition make
 * one item, so that RECOVERY comes before FAILURE whichever is written first.
 */
export function asWorkflowItem(value: Node, name: string | undefined, span: Span, added: ItemClauses = {}): Node {
  const { body: earlierBody, clauses: earlier } = op.workflowItem.is(value) ? value.parts : {};
  const joins = earlier?.name === (name ?? '') && !CLAUSES.some((each) => added[each] && earlier[each]);
  const body = joins && earlierBody ? earlierBody : isolated(settled(resolveRelations(value)));
  const clauses = CLAUSES.map((each) => [each, added[each] ?? (joins ? earlier[each] : undefined)] as const);
  const key = [body.id, ...clauses.map(([, clause]) => clause?.id)].join();
  return op.workflowItem.make(value.type, {
    body,
    clauses: {
      ...Object.fromEntries(clauses),
      key,
      name: name ?? '',
      span,
    },
  });
}

/** The value with all its rows computed, so that any failure comes at once and it can be read again. */
export function settled(value: Node): Node {
  return value.type.kind === 'dataset' ? op.asArray.make(value.type, { input: value }) : value;
}

/** A value that can be set from outside. */
export function asStored(fallback: Node, name: string, span: Span): Node {
  return op.storedValue.make(fallback.type, { fallback: resolveRelations(fallback), name: name.toLowerCase(), span });
}

/** A STRING that is the same, in any session, for as long as the code is. */
export function fingerprint(code: Node): Node {
  return op.fingerprintOf.make(STRING, { code: isolated(code) });
}
