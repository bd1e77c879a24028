/** What a reader types into a filter or a search box, as an ECL condition. What was typed gets in only as a literal. */
import { typeName } from '../../language/types/names.js';
import {
  isNumeric,
  isScalar,
  isText,
  isUnicode,
  recordOf,
  STRING,
  UTF8,
  type NumericType,
  type ScalarType,
  type TextType,
} from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { wrapper } from '../../language/values/integer.js';
import { encodeUtf8, isAscii, toLatin1 } from '../../language/values/text.js';
import { flatFieldsOf, type FlatField } from './flat-fields.js';
import { readableLiteral } from './inline.js';

type Named = Pick<FlatField, 'name' | 'type'>;

const COMPARISON = /^(<=|>=|<>|!=|=|<|>)\s*(.*)$/s;
const RANGE = /^(\S+?)\s*\.\.\s*(\S+)$/;
/** A DECIMAL holds no more digits than these on each side of its point. */
const PLAIN_NUMBER = /^-?(\d{1,32}|\d{0,32}\.\d{1,32})$/;
const SCIENTIFIC_NUMBER = /^-?(\d+|\d*\.\d+)e[+-]?\d+$/i;

/**
 * `= x`, `<> x`, `< x`, `<= x`, `> x` and `>= x` compare, and `1..5` is a range of numbers. Anything else is a value that
 * a number or a BOOLEAN must equal, or that a text, a set or a child dataset must contain.
 */
export function conditionOn(field: FlatField, text: string): string {
  const { name, type } = field;
  if (!isScalar(type)) return searchIn([field], text);
  const literal = (typed: string): string => literalFor(typed, type) ?? refuseValue(typed, name, type);
  const [, sign, operand = ''] = COMPARISON.exec(text) ?? [];
  const [, low, high = ''] = (isNumeric(type) && !sign ? RANGE.exec(text) : undefined) ?? [];
  if (low) return `${name} BETWEEN ${literal(low)} AND ${literal(high)}`;
  if (!sign) return isText(type) && type.kind !== 'data' ? contains(name, type, text) : `${name} = ${literal(text)}`;
  const operator = sign === '!=' ? '<>' : sign;
  const spellings = isText(type) && !isUnicode(type) && type.kind !== 'data' ? bytesFor(operand) : [];
  if (spellings.length < 2 || (operator !== '=' && operator !== '<>')) return `${name} ${operator} ${literal(operand)}`;
  return `${name} ${operator === '=' ? 'IN' : 'NOT IN'} [${spellings.map((each) => readableLiteral(each, STRING)).join(', ')}]`;
}

/** Whether any text or integer contains `text`, or any other value equals it. */
export function searchIn(fields: readonly Named[], text: string): string {
  return testsFor(fields, text).join(' OR ') || 'FALSE';
}

function testsFor(fields: readonly Named[], text: string): string[] {
  return fields.flatMap(({ name, type }): string | string[] => {
    if (isText(type) && type.kind !== 'data') return contains(name, type, text);
    if (type.kind === 'integer') return /^-?\d+$/.test(text) ? contains(`(STRING)${name}`, STRING, text) : [];
    if (isScalar(type)) return [literalFor(text, type) ?? []].flat().map((literal) => `${name} = ${literal}`);
    const exists = (rows: string, inner: readonly Named[]): string[] => {
      const tests = testsFor(inner, text);
      return tests.length > 0 ? [`EXISTS(${rows}(${tests.join(' OR ')}))`] : [];
    };
    const record = recordOf(type);
    if (record) return exists(type.kind === 'dictionary' ? `DATASET(${name})` : name, flatFieldsOf(record));
    if (type.kind !== 'set' || !type.element || !isScalar(type.element)) return [];
    const members = `DATASET(${name}, {${typeName(type.element)} member})`;
    const member = { name: 'member', type: type.element };
    return exists(members, [member]).map((test) => `(${name} <> ALL AND ${test})`);
  });
}

/** Case is ignored. A pattern for a STRING knows only the cases of ASCII, so it spells out those of other letters. */
function contains(value: string, type: TextType, text: string): string {
  const escaped = (plain: string): string => plain.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
  const inBytes = (character: string): string => {
    if (isAscii(character)) return escaped(character);
    const cases = [character, character.toLowerCase(), character.toUpperCase()].filter((each) => !isAscii(each));
    return `(${[...new Set(cases.flatMap(bytesFor))].join('|')})`;
  };
  const pattern = isUnicode(type)
    ? readableLiteral(escaped(text), UTF8)
    : readableLiteral(Array.from(text, inBytes).join(''), STRING);
  return `REGEXFIND(${pattern}, ${value}, NOCASE)`;
}

/** The bytes of a STRING that would be shown as this text: it may hold Latin-1 or UTF-8. */
function bytesFor(text: string): string[] {
  return [...new Set([...(toLatin1(text) === text ? [text] : []), encodeUtf8(text)])];
}

/** Undefined if no value of the type is written so. */
function literalFor(text: string, type: ScalarType): string | undefined {
  if (isNumeric(type)) return numberFor(text, type);
  if (type.kind === 'boolean') return /^(true|false)$/i.test(text) ? text.toUpperCase() : undefined;
  if (type.kind === 'data') return /^([\da-f]{2})*$/i.test(text) ? `x'${text}'` : undefined;
  return isUnicode(type) ? readableLiteral(text, UTF8) : readableLiteral(bytesFor(text)[0] ?? '', STRING);
}

/** A number is compared as it was typed, and so is a decimal wherever the field's own type would change it. */
function numberFor(text: string, type: NumericType): string | undefined {
  if (type.kind === 'real') {
    if (!(PLAIN_NUMBER.test(text) || SCIENTIFIC_NUMBER.test(text)) || !Number.isFinite(Number(text))) return undefined;
    const literal = /^-?\d{1,15}$/.test(text) || /[.e]/i.test(text) ? text : `${text}.0`;
    return type.size === 4 ? `(REAL4)${literal}` : literal;
  }
  if (!PLAIN_NUMBER.test(text)) return undefined;
  if (type.kind !== 'integer' || !/^-?\d{1,15}$/.test(text) || wrapper(type)(BigInt(text)) !== Number(text))
    return `${text}D`;
  // Beside a signed number, the upper half of an UNSIGNED8 would count as negative.
  return type.size === 8 && !type.signed ? `${text}U` : text;
}

function refuseValue(text: string, name: string, type: ScalarType): never {
  const expected = isNumeric(type)
    ? 'a number, as in 5, >= 5 or 1..5'
    : type.kind === 'boolean'
      ? 'true or false'
      : 'pairs of hexadecimal digits';
  throw new EclError(`The filter on ${name} needs ${expected}${text ? `, and not ${text}` : ''}.`);
}
