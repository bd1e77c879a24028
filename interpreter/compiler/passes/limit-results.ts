import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { isOn } from '../../ir/settings.js';
import { ungrouped } from '../check/binding/groups.js';
import type { Pass } from './pass.js';

const DEFAULT_LIMIT = 100;

/**
 * Under the option `applyInstantEclTransformations`, a result shows only its first rows, unless it has ALL or a CHOOSEN
 * of its own. This is how the platform's IDE limits results.
 */
export const limitResults: Pass = ({ statements, settings: { forWorkunit } }) => {
  if (!isOn(forWorkunit, 'applyinstantecltransformations', false)) return {};
  const count = Number(forWorkunit.options.get('applyinstantecltransformationslimit') ?? DEFAULT_LIMIT);
  if (!(count > 0)) return {};
  return {
    statements: rewriteActions(statements, (node): Node | undefined => {
      if (!op.outputRows.is(node)) return undefined;
      const { slot, input, options } = node.parts;
      const rows = ungrouped(input);
      if (options.showsAll || op.choosen.is(rows) || op.rowsOfDictionary.is(rows)) return node;
      const first = op.choosen.make(rows.type, { input: rows, count, start: 1 });
      return op.outputRows.make(node.type, { slot, input: first, type: rows.type, options });
    }),
  };
};
