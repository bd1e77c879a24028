import { fail, present } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { bundled, call, datum, deferred, isCall, list } from '../../ir/build.js';
import type { Node, Variable } from '../../ir/node.js';
import { nodesOf } from '../../ir/rewrite.js';
import { runStatements } from '../../engines/javascript/operators/workflow/actions.js';
import { prioritised, workflowItem } from '../../engines/javascript/operators/workflow/items.js';
import { isOn } from '../../engines/javascript/workunit/workunit.js';
import { ACTION, OPAQUE } from '../../language/types/type.js';
import { withoutDeadBranches } from './dead-branches.js';
import { ABSTRACT } from '../check/scopes/definitions.js';
import { testConstantAssertions } from '../check/workflow/fallbacks.js';
import { resolveRelations } from './relations.js';
import { takeFingerprints } from './fingerprints.js';
import type { OpenRows } from '../check/core/open-rows.js';
import { numberResults } from './result-numbers.js';
import { staticOperand, type Settings } from '../check/workflow/settings.js';
import { isSkip } from '../check/binding/skip.js';
import { resolveStored } from './stored.js';

export interface TopLevelAction {
  readonly action: Node;
  readonly span: Span;
}

export interface Program {
  readonly root: Node;
  /** Its actions, made of the very nodes that definitions hold. */
  readonly written: readonly Node[];
  /** The settings that it runs under, which carry over to the next cell. */
  readonly settings: Settings;
}

const DEFAULT_PRIORITY = 50;

/** Makes one graph of a cell's actions, so that they share what they have in common. */
export function assembleProgram(
  listed: readonly TopLevelAction[],
  earlier: Settings,
  stored: ReadonlyMap<string, string>,
  openRows: OpenRows,
): Program {
  const actions = listed.map(({ action, span }) => ({ action: resolveRelations(action), span }));
  for (const { action, span } of actions) {
    const [unbound] = action.free;
    if (unbound?.dataset) openRows.report(unbound, action, span);
    if (unbound) reportUnbound(unbound, span);
  }
  const written = list(
    OPAQUE,
    actions.map(({ action }) => action),
  );
  const settings = earlier.updatedBy(written);
  const resolved = takeFingerprints(resolveStored(withoutDeadBranches(written), settings, stored), settings);
  if (isOn(settings.forWorkunit, 'checkasserts', true)) testConstantAssertions(resolved);
  const numbered = numberResults(
    resolved.operands.map((action, index) => ({
      action,
      span: present(actions[index]).span,
    })),
  );
  const statements = [...earlyItems(numbered), ...numbered.toSorted((a, b) => priorityOf(b) - priorityOf(a))].map(
    ({ action, span }) => ({ span: datum(span), run: deferred(action) }),
  );
  return { root: call(runStatements, ACTION, statements), written: written.operands, settings };
}

function priorityOf({ action }: TopLevelAction): number {
  return isCall(action, prioritised) ? Number(staticOperand(action.operands[1])) : DEFAULT_PRIORITY;
}

/** The items that ONCE marks. On the way, refuses any item that needs a row from the code around it. */
function earlyItems(statements: readonly TopLevelAction[]): TopLevelAction[] {
  const all = list(
    OPAQUE,
    statements.map(({ action }) => action),
  );
  return nodesOf(all)
    .filter((node) => isCall(node, workflowItem))
    .flatMap((item) => {
      const span = staticOperand(bundled(item.operands[1], 'span')) as Span;
      if (item.free.length > 0) {
        fail('not-global', 'A definition with this service cannot depend on the current row or COUNTER.', span, {
          hint: 'It is evaluated once for the whole workunit.',
        });
      }
      return bundled(item.operands[1], 'isEarly') ? [{ action: item, span }] : [];
    });
}

const PLACES: Partial<Record<string, string>> = {
  GROUP: 'It belongs in the record of a TABLE.',
  MATCHTEXT: 'It and the other MATCH functions belong in the result of a PARSE, or in VALIDATE.',
  XMLTEXT: 'It, XMLUNICODE and XMLPROJECT belong in the result of a PARSE with the option XML.',
};

function reportUnbound(unbound: Variable, span: Span): never {
  if (isSkip(unbound)) fail('misplaced', 'SKIP can be used only in a TRANSFORM.', span);
  if (unbound.level === ABSTRACT) {
    fail(
      'abstract-member',
      `${unbound.name} has no value: it is only declared, in an INTERFACE or a VIRTUAL module.`,
      span,
      {
        hint: 'Use a MODULE that inherits from it and defines the member.',
      },
    );
  }
  fail('misplaced', `${unbound.name} has no meaning here.`, span, { hint: PLACES[unbound.name] });
}
