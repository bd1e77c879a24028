import { cleared, deferred } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { OutputOptions } from '../../../ir/operators/actions.js';
import * as op from '../../../ir/operators/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { ACTION, datasetType, type Type } from '../../../language/types/type.js';
import { coerce, tryDataset } from '../conversions/coerce.js';
import { isNode, type Entity, type FunctionEntity, type ModuleEntity } from '../core/entity.js';
import { hasType, mismatch, neverReturns } from '../core/expect.js';
import { settled } from './workflow-item.js';

/** An action as it is, and any other value as the action that outputs it. */
export function asAction(entity: Entity, span: Span): Node {
  if (!isNode(entity)) return mismatch('an action or a value to output', entity, span);
  if (entity.type === ACTION || neverReturns(entity)) return coerce(entity, ACTION, span);
  return outputOf(entity, undefined, {});
}

export function outputOf(value: Node, name: string | undefined, options: OutputOptions): Node {
  const slot = { sequence: 0, name };
  const rows = hasType(value, 'dictionary')
    ? op.rowsOfDictionary.make(datasetType(value.type.record), { dictionary: value })
    : value.type.kind === 'set'
      ? undefined
      : tryDataset(value);
  if (!rows) return op.outputValue.make(ACTION, { slot, value, type: value.type satisfies Type, options });
  return op.outputRows.make(ACTION, { slot, input: rows, type: rows.type, options });
}

export const nothing = (): Node => cleared(ACTION);

/** The action of computing a value and doing nothing with it. */
export function evaluation(value: Node): Node {
  return value.type === ACTION ? value : op.discard.make(ACTION, { value: settled(value) });
}

export function inParallel(actions: readonly Node[]): Node {
  return op.inOrder.make(ACTION, { actions: actions.map(deferred) });
}

/** A value whose evaluation runs some actions first. A module or a function passes them on to the values it gives. */
export function withEffects<E extends Entity>(entity: E, effects: readonly Node[]): E {
  const actions = effects.filter((effect) => effect.kind !== 'constant');
  if (actions.length === 0) return entity;
  if (entity.kind === 'function') {
    const body: FunctionEntity['body'] = (scope, args) => withEffects(entity.body(scope, args), actions);
    return { ...entity, body, calls: new Map() };
  }
  if (entity.kind === 'module') {
    // As one list, the actions give their results once and not for each member.
    const once = [inParallel(actions)];
    const find: ModuleEntity['find'] = (key) => {
      const member = entity.find(key);
      return member && { ...member, value: () => withEffects(member.value(), once) };
    };
    return { ...entity, find };
  }
  if (!isNode(entity)) return entity;
  return op.after.make(entity.type, {
    action: actions.length === 1 ? present(actions[0]) : inParallel(actions),
    value: entity,
  }) as E;
}
