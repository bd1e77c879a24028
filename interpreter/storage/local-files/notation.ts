/** The ways in which people write numbers, truth values and dates. */
import type { DateOrder, DecimalMark } from './options.js';

/** A leading zero marks a code, such as 00501. A plain blank groups thousands only where a fraction follows. */
function numberForm(mark: DecimalMark, group: string | undefined): RegExp {
  const groups = group ? String.raw`(?:[${group}'’\xa0\u202f]\d{3})+|[1-9]\d{0,2}(?: \d{3})+(?=[${mark}])` : '(?!)';
  const whole = String.raw`0|[1-9]\d*|[1-9]\d{0,2}${groups}|(?=[${mark}]\d)`;
  return new RegExp(String.raw`^([-+−]?)(${whole})(?:[${mark}](\d+))?([eE][-+]?\d{1,3})?$`);
}

const NUMBER_FORMS = { plain: numberForm('.', undefined), '.': numberForm('.', ','), ',': numberForm(',', '.') };
const WHOLE_NUMBER = /^-?[1-9]\d*$/;
const TELEPHONE_NUMBER = /^\+\d{7,}$/;
const NOT_FINITE = /^([-+]?)(?:(nan)|inf|infinity)$/i;

/** A number as JavaScript writes it, with all its digits. Undefined if the text is no number. */
export function plainNumber(text: string, mark: DecimalMark | undefined): string | undefined {
  if (WHOLE_NUMBER.test(text)) return text;
  const match = NUMBER_FORMS[mark ?? 'plain'].exec(text.trim());
  if (!match) {
    const special = NOT_FINITE.exec(text);
    return special ? (special[2] ? 'NaN' : `${special[1] === '-' ? '-' : ''}Infinity`) : undefined;
  }
  const [, sign, whole = '', fraction, exponent = ''] = match;
  if (sign === '+' && TELEPHONE_NUMBER.test(text)) return undefined;
  const digits = whole.length > 3 ? whole.replace(/\D/g, '') : whole || '0';
  return `${sign && sign !== '+' ? '-' : ''}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export function truthOf(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAY = String.raw`0?[1-9]|[12]\d|3[01]`;
const MONTH = '0?[1-9]|1[0-2]';
const YEAR = String.raw`[12]\d{3}`;
const TIME = String.raw` \d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?`;

/** The source of an expression for dates, which is not anchored. Those that are in ISO's form already do not match. */
export function datePattern(order: DateOrder, { capturing }: { capturing: boolean }): string {
  const part = (name: string, source: string): string => `(?${capturing ? `<${name}>` : ':'}${source})`;
  const names = capturing ? MONTHS.map((month) => `|${month}|${month.slice(0, 3)}`).join('') : '';
  const [day, month, year] = [part('day', DAY), part('month', MONTH + names), part('year', YEAR)];
  const gap = capturing ? '(?:[-/.]|[.,]? )' : '[-/.]';
  const date = { dmy: [day, month, year], mdy: [month, day, year], ymd: [`(?!\\d+-)${year}`, month, day] }[order];
  return `${date.join(gap)}${part('time', TIME)}?`;
}

const dateForm = (order: DateOrder): RegExp => new RegExp(`^${datePattern(order, { capturing: true })}$`, 'i');
const DATE_FORMS = { dmy: dateForm('dmy'), mdy: dateForm('mdy'), ymd: dateForm('ymd') };

/** `2024-01-31`, and then any time as it was written. */
export function isoDate(text: string, order: DateOrder): string | undefined {
  const parts = DATE_FORMS[order].exec(text)?.groups;
  if (!parts) return undefined;
  const { day = '', month = '', year = '', time = '' } = parts;
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  return `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}${time}`;
}

/** A spreadsheet takes text that starts like this for a formula. Apostrophes count, so that guarding can be undone. */
const FORMULA = /^'*(?: *[-=+@]|[\t\r\n])/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function isGuarded(text: string): boolean {
  return text.startsWith("'") && FORMULA.test(text);
}
