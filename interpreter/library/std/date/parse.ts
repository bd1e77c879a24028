/** Reads a moment by the part of `strptime`'s notation that the platform knows. */
import { lowerCase } from '../text/letters.js';
import { commonPrefixLength } from '../text/search.js';
import type { Moment } from './clock.js';
import { MONTHS } from './format.js';

interface NumberField {
  readonly part: keyof Moment;
  readonly digits: RegExp;
  readonly lowest: number;
  readonly highest: number;
}

const TWO_DIGITS = /^\d\d?/;
/** A blank counts as a zero. */
const TWO_DIGITS_OR_BLANKS = /^[\d ]{1,2}/;

export const FIELDS: Readonly<Record<string, NumberField>> = {
  '%Y': { part: 'year', digits: /^\d{1,4}/, lowest: 0, highest: 9999 },
  '%y': { part: 'year', digits: TWO_DIGITS, lowest: 0, highest: 99 },
  '%m': { part: 'month', digits: TWO_DIGITS, lowest: 1, highest: 12 },
  '%d': { part: 'day', digits: TWO_DIGITS, lowest: 1, highest: 31 },
  '%e': { part: 'day', digits: TWO_DIGITS_OR_BLANKS, lowest: 1, highest: 31 },
  '%H': { part: 'hour', digits: TWO_DIGITS, lowest: 0, highest: 24 },
  '%k': { part: 'hour', digits: TWO_DIGITS_OR_BLANKS, lowest: 0, highest: 24 },
  '%M': { part: 'minute', digits: TWO_DIGITS, lowest: 0, highest: 59 },
  '%S': { part: 'second', digits: TWO_DIGITS, lowest: 0, highest: 59 },
};

export const SHORTHANDS: Readonly<Record<string, string>> = {
  '%F': '%Y-%m-%d',
  '%D': '%m/%d/%y',
  '%R': '%H:%M',
  '%T': '%H:%M:%S',
  '%t': ' ',
};

const LOWER_CASE_MONTHS = MONTHS.map(lowerCase);
export const SHORTEST_MONTH_NAME = 3;
/** A year of two digits is in the 1900s from this one on, and otherwise in the 2000s. */
export const PIVOT_YEAR = 69;

/** What the first format that fits the start of `text` reads. Parts that it lacks are those of 1 January 1900. */
export function parseMoment(text: string, formats: readonly string[], defaultDay = 1): Moment | undefined {
  for (const format of formats) {
    const moment = { year: 1900, month: 1, day: defaultDay, hour: 0, minute: 0, second: 0 };
    if (readFormat(text, format, moment) !== undefined) return moment;
  }
  return undefined;
}

/** These give the rest of the text, or undefined if it does not fit. */
function readFormat(text: string, format: string, moment: Record<keyof Moment, number>): string | undefined {
  let rest: string | undefined = text;
  for (const step of format.match(/%?[^]/g) ?? []) {
    rest = readStep(rest, step, moment);
    if (rest === undefined) break;
  }
  return rest;
}

function readStep(text: string, step: string, moment: Record<keyof Moment, number>): string | undefined {
  if (/^[\t-\r ]/.test(step)) return text.replace(/^[\t-\r ]+/, '');
  if (!step.startsWith('%')) return text.startsWith(step) ? text.slice(1) : undefined;
  const shorthand = SHORTHANDS[step];
  if (shorthand) return readFormat(text, shorthand, moment);
  if (/^%[bBh]/.test(step)) {
    const lower = lowerCase(text);
    const lengths = LOWER_CASE_MONTHS.map((name) => commonPrefixLength(name, lower));
    moment.month = lengths.findIndex((length) => length >= SHORTEST_MONTH_NAME) + 1;
    return moment.month ? text.slice(lengths[moment.month - 1]) : undefined;
  }
  const field = FIELDS[step];
  const digits = field?.digits.exec(text)?.[0];
  if (!field || !digits) return undefined;
  const value = Number(digits.replaceAll(' ', '0'));
  if (value < field.lowest || value > field.highest) return undefined;
  moment[field.part] = step === '%y' ? value + (value < PIVOT_YEAR ? 2000 : 1900) : value;
  return text.slice(digits.length);
}
