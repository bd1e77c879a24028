// Exact quartiles of any number of values. ECL ranks the distinct values, and gives back only those beside a quartile.
import type { Row } from '../../../interpreter/index.js';
import { toNumber } from './subject.js';

export interface Quartiles {
  readonly least: number;
  readonly lower: number;
  readonly median: number;
  readonly upper: number;
  readonly most: number;
}

/**
 * ECL that outputs the result `NAME`, for `quartilesOf`. Each of `counts` has a REAL `__x`, the number `__n` of rows
 * with that value, and the `__total` of those numbers. With a `key`, each of its values has a total and quartiles of
 * its own, and it is the last field of the result.
 */
export function defineQuartiles(name: string, counts: string, key?: string): string {
  const id = `__${name}`;
  const before = key ? `IF(LEFT.${key} = RIGHT.${key}, LEFT.__upTo, 0)` : 'LEFT.__upTo';
  const isBeside = (quarter: number): string =>
    `(__total - 1) * ${quarter} BETWEEN 4 * (__upTo - __n - 1) AND 4 * __upTo - 1`;
  return `
    ${id}_all := ${counts};
    ${id}_sorted := SORT(TABLE(${id}_all, {__x, INTEGER __n := __n, INTEGER __total := __total, INTEGER __upTo := 0${key ? `, ${key}` : ''}}), ${key ? `${key}, ` : ''}__x);
    ${id}_ranked := ITERATE(${id}_sorted, TRANSFORM(RECORDOF(${id}_sorted), SELF.__upTo := ${before} + RIGHT.__n, SELF := RIGHT));
    OUTPUT(${id}_ranked(${[0, 1, 2, 3, 4].map(isBeside).join(' OR ')}), NAMED('${name}'));`;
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
