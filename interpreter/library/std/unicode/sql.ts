/** The SQL forms that Std.Uni does not share with Std.Str. Unless one says otherwise, it is given only ASCII. */
import { givingUpIf, type SqlForm } from '../../../ir/sql-forms.js';
import * as str from '../text/sql.js';

/** The Latin and Cyrillic letters whose other case is one character, whatever stands beside them. */
const SIMPLY_CASED = String.raw`\x00-\x{12f}\x{131}-\x{148}\x{14a}-\x{17e}\x{400}-\x{45f}\x{2010}-\x{2027}\x{20ac}`;

function inCase(name: 'upper' | 'lower', text: string): SqlForm {
  const template = givingUpIf(`regexp_matches($1, '[^${SIMPLY_CASED}]')`, `${name}(${text})`);
  return { template, plain: `${name}($1)`, unicode: 'any', keepsCharacters: true, isTrimmed: 'asOperands' };
}

/** ß is the one among them that becomes two. */
export const upper = inCase('upper', "replace($1, chr(223), 'SS')");
export const lower = inCase('lower', '$1');

export const cleanAccents: SqlForm = { template: '$1', keepsCharacters: true };

export const startsWith: SqlForm = { template: "$1 <> '' AND $2 <> '' AND starts_with($1, #2)" };
export const endsWith: SqlForm = { template: "#2 <> '' AND ends_with(#1, #2)" };

/** Collation ignores control characters. */
export function find(_text: unknown, _sought: unknown, instance: number | undefined): SqlForm | undefined {
  const plain = "CASE WHEN $2 = '' THEN 0 ELSE strpos($1, $2) END";
  return instance === 1 ? { template: givingUpIf("regexp_matches($1 || $2, '[[:cntrl:]]')", plain), plain } : undefined;
}

export function isWithinRadius(
  _left: unknown,
  _right: unknown,
  _radius: unknown,
  locale: unknown,
): SqlForm | undefined {
  return locale === '' ? str.isWithinRadius : undefined;
}
