// Exact quartiles of any number of values. To sort millions would be slow, so ECL first counts them in slices of their
// range. It then ranks the values of those slices that hold a quartile, and gives back only the values beside one.
import type { Row } from '../../../interpreter/index.js';
import { toNumber } from './subject.js';

export interface Quartiles {
  readonly least: number;
  readonly lower: number;
  readonly median: number;
  readonly upper: number;
  readonly most: number;
}

const SLICES = 1024;

/** Holds for the `__n` values that end at rank `__upTo`, if one is at or beside the least, a quartile or the greatest. */
const IS_BESIDE = [0, 1, 2, 3, 4]
  .map((quarter) => `(__total - 1) * ${quarter} BETWEEN 4 * (__upTo - __n - 1) AND 4 * __upTo - 1`)
  .join(' OR ');

/**
 * ECL that outputs the result `NAME`, for `quartilesOf`. Each of `rows` has a finite REAL `__x`, the number `__n` of times
 * that it counts, and the number of a `__box`. Each box has quartiles of its own, and is the last field of the result.
 */
export function defineQuartiles(name: string, rows: string): string {
  const id = `__${name}`;
  return `
    ${id}_rows := ${rows};
    ${id}_low := MIN(${id}_rows, __x) / 2;
    ${id}_span := MAX(MAX(${id}_rows, __x) / 2 - ${id}_low, 1.0e-300);
    ${id}_placed := TABLE(${id}_rows, {__x, __n, __box, INTEGER __slice := TRUNCATE((__x / 2 - ${id}_low) / ${id}_span * ${SLICES})});
    ${id}_slices := TABLE(${id}_placed, {__box, __slice, INTEGER __n := SUM(GROUP, __n), INTEGER __upTo := 0}, __box, __slice);
    ${id}_totals := TABLE(${id}_slices, {__box, INTEGER __total := SUM(GROUP, __n)}, __box);
    ${id}_near := JOIN(${runningTotals(`${id}_slices`, ['__box'], '__slice')}, ${id}_totals, LEFT.__box = RIGHT.__box, LOOKUP)(${IS_BESIDE});
    ${id}_kept := JOIN(${id}_placed, ${id}_near, LEFT.__box = RIGHT.__box AND LEFT.__slice = RIGHT.__slice,
      TRANSFORM({RECORDOF(${id}_placed), INTEGER __total, INTEGER __before}, SELF.__total := RIGHT.__total, SELF.__before := RIGHT.__upTo - RIGHT.__n, SELF := LEFT), LOOKUP);
    ${id}_values := TABLE(${id}_kept, {__x, __box, __total, __before, INTEGER __n := SUM(GROUP, __n), INTEGER __upTo := 0}, __box, __x, __total, __before);
    ${id}_ranked := TABLE(${runningTotals(`${id}_values`, ['__box', '__before'], '__x')}, {__x, __n, __total, INTEGER __upTo := __before + __upTo, __box});
    OUTPUT(${id}_ranked(${IS_BESIDE}), NAMED('${name}'));`;
}

/** The rows in order, with the sum of `__n` so far in `__upTo`. It starts again whenever one of the `keys` changes. */
function runningTotals(rows: string, keys: readonly string[], order: string): string {
  const goesOn = keys.map((key) => `LEFT.${key} = RIGHT.${key}`).join(' AND ');
  const step = `TRANSFORM(RECORDOF(${rows}), SELF.__upTo := IF(${goesOn}, LEFT.__upTo, 0) + RIGHT.__n, SELF := RIGHT)`;
  return `ITERATE(SORT(${rows}, ${keys.join(', ')}, ${order}), ${step})`;
}

/** A quartile that falls between two values is interpolated, as in pandas, R and spreadsheets. */
export function quartilesOf(rows: readonly Row[]): Quartiles | undefined {
  const ranked = rows.map(([value, , , upTo]) => ({ value: toNumber(value), upTo: toNumber(upTo) }));
  if (ranked.length === 0) return undefined;
  const valueAt = (rank: number): number => ranked.find(({ upTo }) => rank < upTo)?.value ?? NaN;
  const at = (share: number): number => {
    const rank = (toNumber(rows[0]?.[2]) - 1) * share;
    const [below, above, weight] = [valueAt(Math.floor(rank)), valueAt(Math.ceil(rank)), rank % 1];
    return below === above ? below : below * (1 - weight) + above * weight;
  };
  return { least: at(0), lower: at(0.25), median: at(0.5), upper: at(0.75), most: at(1) };
}
