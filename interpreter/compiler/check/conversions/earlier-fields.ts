/** A field's default may read the fields before it, as in `{INTEGER low, INTEGER high := SELF.low + 10}`. */
import { variable } from '../../../ir/build.js';
import type { Node, Variable } from '../../../ir/node.js';
import { substitute } from '../../../ir/rewrite.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Field } from '../../../language/types/type.js';
import { knownBinding, type Column, type ModuleEntity } from '../core/entity.js';

/** The level of the variables that stand for those fields. Only an inline row gives them values. */
const EARLIER_FIELD = -4;

function standIn({ name, type }: Field): Variable {
  return variable(`SELF.${name}`, type, EARLIER_FIELD);
}

/** What SELF is in a default. */
export function earlierFields(columns: readonly Column[]): ModuleEntity {
  const find: ModuleEntity['find'] = (key) => {
    const found = columns.find(({ field }) => field.name.toUpperCase() === key);
    return found && knownBinding(found.field.name, standIn(found.field));
  };
  return { kind: 'module', find, list: () => columns.map(({ field }) => field.name) };
}

export function readsEarlierField({ free }: Node): boolean {
  return free.some(({ level }) => level === EARLIER_FIELD);
}

/** A default for a row whose first fields have these values. */
export function withEarlierFields(fallback: Node, fields: readonly Field[], values: readonly Node[]): Node {
  if (!readsEarlierField(fallback)) return fallback;
  return substitute(fallback, new Map(values.map((value, index) => [standIn(present(fields[index])), value])));
}
