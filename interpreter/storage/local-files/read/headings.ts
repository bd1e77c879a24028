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
export function declaredSource({ columns = [] }: LocalOptions, path: string): string | number | undefined {
  return columns.find(([field]) => field.toLowerCase() === path.toLowerCase())?.[1];
}

export function declaredOrder({ dates = [] }: LocalOptions, path: string): DateOrder | undefined {
  return dates.find(([field]) => field.toLowerCase() === path.toLowerCase())?.[1];
}

/** For each field, the index of its heading, or -1. `prefix` is the path of the record, such as `address.`. */
export function matchHeadings(
  record: RecordType,
  headings: readonly string[],
  options: LocalOptions,
  prefix = '',
): number[] {
  const loose = headings.map(looseName);
  return record.fields.map(({ name, marksEmpty }, index) => {
    const source = declaredSource(options, prefix + name);
    if (typeof source === 'number') return source - 1;
    if (source !== undefined) return headings.findIndex((heading) => heading.normalize() === source.normalize());
    return options.header === false ? (marksEmpty ?? index) : loose.indexOf(looseName(name));
  });
}
