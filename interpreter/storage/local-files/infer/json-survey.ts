/**
 * The shape of all the rows of a JSON file. Most rows have nothing new to show, and one expression, made from the shape
 * so far, passes over those twenty times sooner than they could be parsed.
 */
import type { OpenFile } from '../../store/parts.js';
import { asMembers, hasMembers } from '../cell.js';
import { JsonReader, type Framing } from '../read/json.js';
import { isTimeToSettle, type ColumnProfile } from './column-profile.js';
import { Shape, type Kind } from './json-shape.js';

/** A longer expression may not compile. */
const LONGEST_PATTERN = 60_000;

const SPACE = String.raw`[ \t\r\n]*`;
const ANY_NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?`;
const HEX = '[\\da-fA-F]';

export interface JsonSurvey {
  readonly shape: Shape;
  readonly rowCount: number;
  /** Where the first row starts, and where the last ends. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** Whether some row is not an object. */
  readonly hasBareRows: boolean;
  readonly framing: Framing;
}

/** `rows` is the path of the rows. */
export function surveyJson(file: OpenFile, encoding: string | undefined, rows: string | undefined): JsonSurvey {
  const [reader, shape] = [JsonReader.of(file, encoding), new Shape()];
  let [hasBareRows, firstLine, lastLine] = [false, 0, 0];
  for (const row of reader.rows(rows)) {
    firstLine ||= reader.rowLine;
    lastLine = reader.line;
    hasBareRows ||= !hasMembers(row);
    shape.add(asMembers(row), reader.rowLine);
    if (!isTimeToSettle(shape.count)) continue;
    const source = `${SPACE}${objectPattern(shape)}${SPACE}`;
    // The old one has been compiled already.
    if (source.length > LONGEST_PATTERN) reader.passOver = undefined;
    else if (source !== reader.passOver?.source) reader.passOver = new RegExp(source, 'y');
  }
  return {
    shape,
    rowCount: shape.count + reader.passedOver,
    firstLine,
    lastLine,
    hasBareRows,
    framing: reader.framing,
  };
}

function valuePattern(shape: Shape, mayBeNull: boolean): string {
  const patterns: Record<Kind, () => string> = {
    'an object': () => objectPattern(shape),
    'an array': () => arrayPattern(shape),
    text: () => textPattern(shape.scalars),
    'a number': () => numberPattern(shape),
    'true or false': () => 'true|false',
  };
  const choices = Array.from(shape.kinds.keys(), (kind) => patterns[kind]());
  return `(?:${[...choices, ...(mayBeNull ? ['null'] : [])].join('|')})`;
}

function objectPattern({ order, members, count, isCrowded }: Shape): string {
  if (isCrowded) return '(?!)';
  const patterns = order.map((name) => {
    const member = members.get(name) as Shape;
    const mayLack = member.count < count;
    const value = `${valuePattern(member, mayLack)}${SPACE}(?:,${SPACE}(?=")|(?=\\}))`;
    return `(?:${namePattern(name)}${SPACE}:${SPACE}${value})${mayLack ? '?' : ''}`;
  });
  return `\\{${SPACE}${patterns.join('')}\\}`;
}

function arrayPattern({ elements, elementCount }: Shape): string {
  const element = elements ? valuePattern(elements, elements.count < elementCount) : '(?!)';
  return `\\[${SPACE}(?:${element}${SPACE}(?:,${SPACE}(?![ \\t\\r\\n\\]])|(?=\\])))*\\]`;
}

/** As it is usually written, with or without escapes for what is not ASCII. */
function namePattern(name: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const plain = JSON.stringify(name);
  const spellings = new Set([plain, plain.replace(/[^\0-\x7f]/g, escape)]);
  return `(?:${Array.from(spellings, (spelling) => spelling.replace(/\W/g, escape)).join('|')})`;
}

function numberPattern({ kinds, scalars, hasMinusZero }: Shape): string {
  const settled = kinds.size === 1 ? scalars.settledPattern(undefined) : undefined;
  return `${hasMinusZero ? '' : '(?!-0(?![.eE]))'}${settled ?? ANY_NUMBER}`;
}

function textPattern({ isWide, hasControls, hasEdges }: ColumnProfile): string {
  const run = `[^"\\\\\\0-\\x1f${hasControls ? '' : '\\x7f'}${isWide ? '' : '\\x80-\\uffff'}]*`;
  const escapes = [`["\\\\/${hasControls ? 'bfnrt' : ''}]`, `u00(?!20|7[fF])[2-7]${HEX}`];
  if (isWide) escapes.push(`u(?!00[0-7])${HEX}{4}`);
  return `"${run}(?:\\\\(?:${escapes.join('|')})${run})*${hasEdges ? '' : '(?<! )'}"`;
}
