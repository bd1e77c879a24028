/** The smallest type that holds a column's values, by the platform's measures. */
import { platformName } from '../../../compiler/expand/platform-types.js';
import { isNumeric, type Type } from '../../../language/types/type.js';
import { isAscii } from '../../../language/values/text.js';
import type { Entry } from './tally.js';

export interface BestType {
  readonly name: string;
  readonly isNumeric: boolean;
}

/** The most characters that a whole number may have, to be given each size from 1 to 7 bytes. */
const INTEGER_WIDTHS = [2, 4, 6, 8, 10, 13, 15];

/** Text keeps a variable length if its longest value is this many times its shortest. */
const WASTEFUL_RATIO = 1000;

/** Digits after a leading zero make a code, which a number would spoil. */
const CODE = /^0\d{1,18}$/;
const WHOLE = String.raw`-\d{1,19}|\+?\d{1,20}`;
const FRACTION = String.raw`[-+]?\d{0,15}\.\d{1,15}`;

/** Ways to write a number, from the best. A column takes the first that all its values have. */
const NOTATIONS: readonly (readonly [RegExp, name: (longest: number) => string])[] = [
  [/^\+?\d{1,20}$/, (longest) => `unsigned${integerSize(longest)}`],
  [/^-?\d{1,19}$/, (longest) => `integer${integerSize(longest)}`],
  [new RegExp(`^(?:${WHOLE}|${FRACTION})$`), (longest) => (longest < 8 ? 'real4' : 'real8')],
  [new RegExp(String.raw`^(?:${WHOLE}|${FRACTION}|[-+]?\d\.\d{1,6}[eE]-\d{1,3})$`), () => 'real8'],
];

/** A BITFIELD is not taken for a number until its values have been seen. */
export function isDeclaredNumber(type: Type): boolean {
  return isNumeric(type) && !(type.kind === 'integer' && type.storage === 'bitfield');
}

export function bestType(type: Type, entries: readonly Entry[]): BestType {
  const given = platformName(type);
  if (entries.length === 0 || isDeclaredNumber(type) || type.kind === 'boolean' || type.kind === 'set') {
    return { name: given, isNumeric: isDeclaredNumber(type) };
  }
  const { shortest, longest } = lengthRange(entries);
  const notation = NOTATIONS.find(([form]) => entries.every(({ text }) => form.test(text) && !CODE.test(text)));
  if (notation && type.kind !== 'data') return { name: notation[1](longest), isNumeric: true };
  const family = given.replace(/_?\d+$/, '');
  const size = longest < shortest * WASTEFUL_RATIO ? String(longest) : '';
  if (type.kind !== 'utf8') return { name: family + size, isNumeric: false };
  const isPlain = entries.every(({ text }) => isAscii(text));
  return { name: isPlain ? `string${size}` : given.replace(/_\d+$/, ''), isNumeric: false };
}

/** Both are 0 if there are no values. */
export function lengthRange(entries: readonly Entry[]): { shortest: number; longest: number } {
  const longest = entries.reduce((most, { length }) => Math.max(most, length), 0);
  return { shortest: entries.reduce((least, { length }) => Math.min(least, length), longest), longest };
}

function integerSize(width: number): number {
  return 1 + INTEGER_WIDTHS.filter((most) => width > most).length;
}
