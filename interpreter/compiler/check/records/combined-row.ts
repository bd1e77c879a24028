import { choice, cleared, compare, field } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { fieldIndex, recordType, type Field, type RecordType } from '../../../language/types/type.js';
import { makeRow } from '../conversions/row-literals.js';
import { layoutOf } from '../core/entity.js';
import { hasType } from '../core/expect.js';
import { rowFrom } from './transforms.js';

/** Where a field that both rows have comes from. `either` is the left value, unless that is zero or blank. */
export type Preference = 'left' | 'right' | 'either';

/** What JOIN and COMBINE give with no transform: the fields of the left row, then the other fields of the right. */
export function combinedRow(
  left: Typed<RecordType>,
  right: Typed<RecordType>,
  preference: Preference,
  span: Span,
): Typed<RecordType> {
  const extra = right.type.fields.filter(({ name }) => fieldIndex(left.type, name) === undefined);
  const layout = layoutOf(extra.length > 0 ? recordType([...left.type.fields, ...extra.map(movable)]) : left.type);
  if (preference === 'right') return rowFrom(layout, [right, left], span);
  const row = rowFrom(layout, [left, right], span);
  return preference === 'left' ? row : filledIn(row, rowFrom(layout, [right, left], span));
}

/** A field's formulas read other fields by position, so they do not hold in another record. */
function movable(source: Field): Field {
  return { ...source, presentWhen: undefined, storedCount: undefined, storedLength: undefined };
}

function filledIn(row: Typed<RecordType>, fallback: Typed<RecordType>): Typed<RecordType> {
  const values = row.type.fields.map((_, index): Node => {
    const [value, other] = [field(row, index), field(fallback, index)];
    if (value === other) return value;
    if (hasType(value, 'record') && hasType(other, 'record')) return filledIn(value, other);
    return choice([[compare('<>', value, cleared(value.type)), value]], other);
  });
  return makeRow(row.type, values);
}
