// How one value reads in a table, and where it stands in its column.
import {
  ALL,
  displayText,
  isNumeric,
  isScalar,
  isText,
  recordOf,
  typeName,
  type Dictionary,
  type ScalarType,
  type Type,
  type Value,
} from '../../interpreter/index.js';
import { withCommas } from './text.js';

export type Alignment = 'left' | 'right';

export function alignmentOf(type: Type): Alignment {
  return isNumeric(type) ? 'right' : 'left';
}

/** The characters of a number from its point on. Numbers line up once each is padded to the most in their column. */
export function fractionLength(number: string): number {
  const point = number.indexOf('.');
  return point < 0 ? 0 : number.length - point;
}

/** A layout is not spelled out, since its fields have headings of their own. */
export function labelOf(type: Type): string {
  return recordOf(type) ? type.kind.toUpperCase() : typeName(type);
}

/** Any value as exact text. A set, and whatever is within one, reads much as ECL would write it. */
export function valueText(value: Value, type: Type, mostElements = Infinity): string {
  return isScalar(type) ? scalarText(value, type) : literal(value, type, mostElements);
}

export function scalarText(value: Value, type: ScalarType): string {
  const text = displayText(value, type);
  if (type.kind === 'decimal') return withScale(text, type.scale);
  // The platform prints 16 digits, so 8.3 is 8.300000000000001. The shortest form stands for the same double.
  const shortest = type.kind === 'real' && Number(text) === value ? String(value) : '';
  if (/^-?\d+\.\d+$/.test(shortest)) return shortest;
  if (!isText(type) || type.length === undefined) return text;
  // The blanks that pad a text to its fixed length are no part of what it says.
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function withScale(number: string, scale: number): string {
  // Bytes that are no DECIMAL read as ####.
  if (scale === 0 || !/\d$/.test(number)) return number;
  const [whole = '', fraction = ''] = number.split('.');
  return `${whole}.${fraction.padEnd(scale, '0')}`;
}

function literal(value: Value, type: Type | undefined, mostElements: number): string {
  if (type && isScalar(type)) {
    const text = scalarText(value, type);
    if (type.kind === 'data') return `x'${text}'`;
    return isText(type) ? `'${text.replace(/['\\]/g, '\\$&')}'` : text;
  }
  if (value === ALL) return 'ALL';
  const items = type?.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
  if (type?.kind === 'record') {
    return `{${items.map((item, index) => literal(item, type.fields[index]?.type, mostElements)).join(', ')}}`;
  }
  const element = type?.kind === 'set' ? type.element : type && recordOf(type);
  const shown = items.slice(0, mostElements).map((item) => literal(item, element, mostElements));
  if (shown.length < items.length) shown.push(`… ${withCommas(items.length - shown.length)} more`);
  return `[${shown.join(', ')}]`;
}
