/** What a translation is tried on before anything has run. */
import type { Node } from '../../../ir/node.js';
import type { Semantics } from '../../../ir/settings.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { INTEGER4, isScalar, type RecordType, type ScalarType } from '../../../language/types/type.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Value } from '../../../language/values/value.js';
import { integer } from '../sql/integers.js';
import { ascending, position, select, type OrderKey, type Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { columnTerm, isTooWide } from '../sql/tables.js';
import { isFlat, opaque, refuse, rowOf, scalarsOf, type Shape } from '../sql/term.js';
import { PLAIN_TEXT } from '../sql/texts.js';
import { operate } from '../sql/translate.js';
import { asElement, setTerm } from '../sql/values.js';
import { memberOf } from '../tables/nested-rows.js';

/** A host that runs nothing, and takes each value that is not a constant to be cleared. */
export function rehearsalHost({ divideByZero }: Semantics, relationOf: Host['relationOf']): Host {
  const host: Host = {
    divideByZero,
    valueOf: (each) => (each.kind === 'constant' ? (each.value as Value | undefined) : defaultValue(each.type)),
    relationOf,
    isLarge: () => false,
    operate: (node, inputOf) => operate(node, inputOf, host),
    ranks: () => 'ranks',
    isRehearsal: true,
    callOut: () => '0',
    counts: () => undefined,
    stored: (relation) => relation,
    leaders: (relation) => relation,
  };
  return host;
}

/** A table of the most convenient data. */
export function standIn({ type }: Node, name = 'input'): Relation {
  if (type.kind !== 'dataset') return refuse('this input');
  return tableOf(name, type.record, type.grouped ? 'groups' : undefined);
}

/** As `standIn`, for rows that must be loaded. */
export function flatStandIn(node: Node): Relation {
  const { type } = node;
  if (type.kind === 'dataset' && type.grouped) refuse('a grouped dataset');
  if (type.kind !== 'dataset' || !isFlat(type.record)) return refuse('a field that holds a set or a dataset');
  return scalarsOf(type.record).some(isTooWide) ? refuse('a DECIMAL of this size') : standIn(node);
}

function tableOf(name: string, record: RecordType, divides: OrderKey['divides']): Relation {
  let count = 0;
  const row = rowOf(record, (type): Shape => {
    if (type.kind === 'dataset')
      return { links: [opaque(`s.c${count++}`)], rows: tableOf(name, memberOf(type), 'partitions') };
    const scalar = isScalar(type) ? type : (present(memberOf(type).fields[0]).type as ScalarType);
    // A query knows the range of a decimal that it computes, however many digits the type allows.
    const column = columnTerm(isTooWide(scalar) ? INTEGER4 : scalar, `s.c${count++}`, PLAIN_TEXT);
    const term = column.kind === 'integer' ? integer(column.sql, { low: 1n, high: 2n }, column.scale) : column;
    return isScalar(type) ? term : setTerm(term.sql, asElement(term));
  });
  if (count === 0) refuse('a record with no fields');
  const order = [...(divides ? [{ ...ascending('s.divider'), divides }] : []), position('s.rowid')];
  return { ...select(row, order, `FROM ${name} s`, true), isStored: true, isCheap: true };
}
