// Histograms whose bins start and end at round numbers.
import type { Result } from '../../../interpreter/index.js';
import { toNumber } from './subject.js';

/** A condition that fails for an infinite value, and for one that is not a number. */
export function isFinite(value: string): string {
  return `ABS(${value}) <= ${Number.MAX_VALUE.toExponential().replace('+', '')}`;
}

/**
 * ECL that divides the range of `rows.__x`, a finite REAL, into at most about `count` bins. It defines `NAME_of(x)`, the
 * number of a value's bin, and outputs the result `NAME`, from which `edgesOf` finds where each bin starts.
 */
export function defineBins(name: string, rows: string, count: number, isWhole: boolean): string {
  const id = `__${name}`;
  return `
    ${id}_low := MIN(${rows}, __x);
    ${id}_high := MAX(${rows}, __x);
    ${id}_even := IF(${id}_high > ${id}_low, ${id}_high / ${count} - ${id}_low / ${count}, 1.0e0);
    ${id}_least := MAX(${id}_even, ABS(${id}_low) / 1.0e12, ${isWhole ? '1.0e0' : '1.0e-300'});
    ${id}_unit := POWER(10, ${floor(`LOG(${id}_least)`)});
    ${id}_width := ${id}_unit * MAP(${[1, 2, 5].map((step) => `${id}_least <= ${id}_unit * ${step} => ${step}`).join(', ')}, 10);
    ${id}_first := ${floor(`${id}_low / ${id}_width`)};
    ${id}_of(REAL __value) := TRUNCATE(__value / ${id}_width - ${id}_first + 1.0e-9);
    OUTPUT(DATASET([{${id}_first, ${id}_width}], {REAL __first, REAL __width}), NAMED('${name}'));`;
}

/** Gives the lower edge of a bin by its number. */
export function edgesOf({ rows }: Result): (bin: number) => number {
  const [first = 0, width = 1] = rows[0]?.map(toNumber) ?? [];
  return (bin) => Number(((first + bin) * width).toPrecision(15));
}

function floor(value: string): string {
  return `(TRUNCATE(${value}) - IF(TRUNCATE(${value}) > ${value}, 1, 0))`;
}
