/** Each case mirrors one in `values/cast.ts`. */
import { WIDEST_DECIMAL } from '../../../language/types/names.js';
import {
  BOOLEAN,
  isString,
  isText,
  isUnicode,
  type IntegerType,
  type NumericType,
  type ScalarType,
  type TextType,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { quote } from '../../../storage/database/quote.js';
import { fitDecimal, integer, magnitude, rangeOf, wholePart, wrap, type Range } from './integers.js';
import { narrow, real } from './reals.js';
import {
  GIVE_UP,
  padsWithBlanks,
  refuse,
  termOf,
  truth,
  type IntegerTerm,
  type RealTerm,
  type Term,
  type TextTerm,
} from './term.js';
import { padded, PLAIN_TEXT, requireCountable, resize, text, trimmed } from './texts.js';
import { choose, literal } from './values.js';

const WHOLE_NUMBERS: Range = { low: -(2n ** 63n), high: 2n ** 63n - 1n };
/** Up to these, a decimal's digits and its power of ten are exact as doubles, so one division gives ECL's real. */
const [EXACT_UNITS, EXACT_SCALE] = [2n ** 53n, 16];

export function cast(term: Term, from: ScalarType, to: ScalarType): Term {
  if (from === to) return term;
  switch (term.kind) {
    case 'boolean': {
      const values = [true, false].map((value) => literal(converter(BOOLEAN, to)(value), to));
      return termOf(choose([term.sql], values));
    }
    case 'set':
      return refuse('a set as a single value');
    case 'text':
      return isText(to) ? textToText(term, from as TextType, to) : fromText(term, from as TextType, to);
    case 'integer':
      if (to.kind === 'boolean') return truth(`(${term.sql} <> 0)`);
      if (from.kind === 'decimal' && to.kind === 'real') return fromExact(shortDecimal(term), to);
      if (!isText(to)) return fromExact(term, to);
      return from.kind === 'integer' ? integerToText(term, to) : refuse('a decimal as text');
    case 'real':
      if (to.kind === 'boolean') return truth(`(${term.sql} <> 0)`);
      if (to.kind === 'real') return narrow(term, to);
      // DuckDB's cast rounds. What 64 bits cannot hold fails the query.
      if (to.kind === 'integer') return wrap(integer(`trunc(${term.sql})`, WHOLE_NUMBERS), to);
      return refuse('a real as text or as a decimal');
  }
}

/** A decimal with more digits than a double holds fails the query. */
function shortDecimal(term: IntegerTerm): IntegerTerm {
  if (term.scale > EXACT_SCALE) return refuse('a long decimal as a real');
  if (magnitude(term) < EXACT_UNITS) return term;
  const checked = `(CASE WHEN abs(${term.sql}) >= ${EXACT_UNITS} THEN ${GIVE_UP} ELSE ${term.sql} END)`;
  return integer(checked, { low: -EXACT_UNITS, high: EXACT_UNITS }, term.scale);
}

function fromExact(term: IntegerTerm, to: NumericType): Term {
  if (to.kind === 'integer') return wrap(wholePart(term), to);
  if (to.kind === 'decimal')
    return to.digits === undefined || to === WIDEST_DECIMAL ? term : fitDecimal(term, { ...to, digits: to.digits });
  const whole = term.scale === 0 && magnitude(term) < EXACT_UNITS ? term : undefined;
  return narrow({ ...real(`(${term.sql}::DOUBLE${term.scale > 0 ? ` / 1e${term.scale}` : ''})`, true), whole }, to);
}

function integerToText(term: IntegerTerm, to: TextType): TextTerm {
  if (!padsWithBlanks(to)) refuse('an integer as bytes');
  const digits = `${term.sql}::VARCHAR`;
  if (to.length === undefined) return text(digits, PLAIN_TEXT);
  const fitted = `(CASE WHEN strlen(${digits}) > ${to.length} THEN repeat('*', ${to.length}) ELSE ${digits} END)`;
  return text(fitted, PLAIN_TEXT, isTerminated(to) ? undefined : to.length);
}

function isTerminated({ kind }: TextType): boolean {
  return kind === 'varstring' || kind === 'varunicode';
}

function textToText(term: TextTerm, from: TextType, to: TextType): TextTerm {
  if (!padsWithBlanks(from) || !padsWithBlanks(to)) {
    const isUnchanged = from.kind === 'data' && to.kind === 'data' && to.length === undefined;
    return isUnchanged ? term : refuse('a cast of DATA or EBCDIC');
  }
  if (to.kind === 'qstring' && from.kind !== 'qstring') refuse('a cast to QSTRING');
  if (isUnicode(from) && isString(to) && !term.isAscii) refuse('Unicode that is not ASCII as a STRING');
  if (isTerminated(to) && !term.isPrintable) refuse('text that may hold its own terminator');
  if (to.length === undefined) return term;
  if (isUnicode(from)) requireCountable(term, to);
  if (!isTerminated(to)) return resize(term, to.length);
  return text(`left(${padded(term).sql}, ${to.length})`, { ...term, isTrimmed: false });
}

function fromText(term: TextTerm, from: TextType, to: Exclude<ScalarType, TextType>): Term {
  if (!padsWithBlanks(from) || to.kind === 'decimal') return refuse('this reading of text as a number');
  if (to.kind === 'boolean') return truth(`(${trimmed(term).sql} <> '')`);
  return to.kind === 'integer' ? parseInteger(term, to) : narrow(parseReal(term), to);
}

/** ECL reads the digits that the text starts with, where DuckDB fails or rounds. Too many of them fail the query. */
function parseInteger({ sql }: TextTerm, to: IntegerType): IntegerTerm {
  const digits = `('0' || regexp_extract(${sql}, ${quote('^[ \\t+-]*([0-9]*)')}, 1))`;
  if (!to.signed) return wrap(integer(digits, rangeOf({ ...to, bits: 64 })), to);
  const sign = `CASE WHEN regexp_matches(${sql}, ${quote('^[ \\t+]*-')}) THEN -1 ELSE 1 END`;
  return wrap(integer(`${digits}::BIGINT * ${sign}`, WHOLE_NUMBERS), to);
}

/** Likewise. Infinities, NaN, hexadecimal and a start that may be white space are left to JavaScript. */
function parseReal({ sql }: TextTerm): RealTerm {
  const isUnusual = `regexp_matches(${sql}, ${quote('(?i)^ *(?:[^ -~]|[+-]?(?:inf|nan|0x))')})`;
  const number = `regexp_extract(${sql}, ${quote('^ *([+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?)')}, 1)`;
  return real(`(CASE WHEN ${isUnusual} THEN ${GIVE_UP} ELSE coalesce(nullif(${number}, ''), '0')::DOUBLE END)`);
}
