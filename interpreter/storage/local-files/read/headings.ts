/** Which column of a file fills each field. Saved programs rely on these rules, so they cannot change. */
import type { RecordType } from '../../../language/types/type.js';
import type { DateOrder, LocalOptions } from '../options.js';

/** What a heading and a field's name must share: their letters and digits, whatever their case and accents. */
export function looseName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** What COLUMN says of a field, given its path. */
export function declaredSource({ columns }: LocalOptions, path: string): string | number | undefined {
  return columns?.[indexOfField(columns, path)]?.[1];
}

export function declaredOrder({ dates }: LocalOptions, path: string): DateOrder | undefined {
  return dates?.[indexOfField(dates, path)]?.[1];
}

const fieldIndexes = new WeakMap<object, ReadonlyMap<string, number>>();

function indexOfField(settings: readonly (readonly [field: string, value: unknown])[], path: string): number {
  const indexes = fieldIndexes.get(settings) ?? firstIndexes(settings.map(([field]) => field.toLowerCase()));
  fieldIndexes.set(settings, indexes);
  return indexes.get(path.toLowerCase()) ?? -1;
}

/** Where each text first stands. A file may have so many columns that searching for each would be slow. */
export function firstIndexes(texts: readonly string[]): ReadonlyMap<string, number> {
  return new Map(texts.map((text, index) => [text, index] as const).reverse());
}

/** For each field, the index of its heading, or -1. `prefix` is the path of the record, such as `address.`. */
export function matchHeadings(
  record: RecordType,
  headings: readonly string[],
  options: LocalOptions,
  prefix = '',
): number[] {
  const loose = firstIndexes(headings.map(looseName));
  const exact = firstIndexes(options.columns?.length ? headings.map((heading) => heading.normalize()) : []);
  return record.fields.map(({ name, marksEmpty }, index) => {
    const source = declaredSource(options, prefix + name);
    if (typeof source === 'number') return source - 1;
    if (source !== undefined) return exact.get(source.normalize()) ?? -1;
    return options.header === false ? (marksEmpty ?? index) : (loose.get(looseName(name)) ?? -1);
  });
}
