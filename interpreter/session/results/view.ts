/**
 * How a reader has sorted and filtered a result. A view is written as ECL, and that text is both what is run and what
 * the reader can copy, so the two cannot disagree:
 *
 *     SORT(athletes(height >= 1.8, REGEXFIND('nz', team, NOCASE)), -gold, name)
 */
import { isScalar, type RecordType } from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { flatFieldsOf, type FlatField } from './flat-fields.js';
import { conditionOn, searchIn } from './conditions.js';

/** Each `field` is the name of a `FlatField`. */
export interface View {
  readonly sort: readonly { readonly field: string; readonly descending: boolean }[];
  /** See `conditionOn` for what a text may say. */
  readonly filters: readonly { readonly field: string; readonly text: string }[];
  /** What to look for in every field. */
  readonly search: string;
}

export const NO_VIEW: View = { sort: [], filters: [], search: '' };

/** `dataset` must be able to take a filter as it stands. It comes back unchanged if the view does nothing. */
export function viewAsEcl(dataset: string, record: RecordType, { sort, filters, search }: View): string {
  const fields = flatFieldsOf(record);
  const named = (field: string): FlatField => {
    const found = fields.find(({ name }) => name === field);
    if (!found) throw new EclError(`The result has no field called ${field}.`);
    return found;
  };
  const conditions = filters.flatMap(({ field, text }) => (text.trim() ? conditionOn(named(field), text.trim()) : []));
  if (search.trim()) conditions.push(searchIn(fields, search.trim()));
  const keys = sort.map(({ field, descending }) => {
    if (!isScalar(named(field).type))
      throw new EclError(`${field} holds several values, so rows cannot be sorted by it.`);
    return descending ? `-${field}` : field;
  });
  const filtered = conditions.length > 0 ? `${dataset}(${conditions.join(', ')})` : dataset;
  return keys.length > 0 ? `SORT(${filtered}, ${keys.join(', ')})` : filtered;
}
