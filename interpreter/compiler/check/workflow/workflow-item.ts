import type { Span } from '../../../language/diagnostics/source.js';
import { bundled, call, datum, isCall, isolated } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { asArray } from '../../../engines/javascript/operators/workflow/actions.js';
import { workflowItem } from '../../../engines/javascript/operators/workflow/items.js';
import { resolveRelations } from '../../passes/relations.js';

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
  const [earlierBody, earlier] = isCall(value, workflowItem) ? value.operands : [];
  const joins =
    bundled(earlier, 'name') === datum(name ?? '') && !CLAUSES.some((each) => added[each] && bundled(earlier, each));
  const body = joins && earlierBody ? earlierBody : isolated(settled(resolveRelations(value)));
  const clauses = CLAUSES.map((each) => [each, added[each] ?? (joins ? bundled(earlier, each) : undefined)] as const);
  const key = [body.id, ...clauses.map(([, clause]) => clause?.id)].join();
  return call(workflowItem, value.type, body, {
    ...Object.fromEntries(clauses),
    key,
    name: name ?? '',
    span: datum(span),
  });
}

/** The value with all its rows computed, so that any failure comes at once and it can be read again. */
export function settled(value: Node): Node {
  return value.type.kind === 'dataset' ? call(asArray, value.type, value) : value;
}
