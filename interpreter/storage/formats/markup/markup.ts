/** What XML and JSON output share: the names that fields go by, and the text of scalars. */
import { isString, isUnicode, type Field, type ScalarType } from '../../../language/types/type.js';
import { fromEbcdic } from '../../../language/values/ebcdic.js';
import { realToText } from '../../../language/values/real.js';
import { bytesToHex, encodeUtf8, trimRight } from '../../../language/values/text.js';
import type { Scalar, Value } from '../../../language/values/value.js';

export interface MarkupStyle {
  /** How XPATH attributes name the output. The platform reads them one way for results and another for files. */
  readonly naming?: 'result' | 'file' | 'ignoreXpath' | undefined;
  /** TRIM: drop the trailing blanks of text. */
  readonly trim?: boolean | undefined;
  /** OPT: leave out blank text. */
  readonly omitBlank?: boolean | undefined;
  /** SOAP's ENCODING: each element names its type, and DATA is in Base64. */
  readonly typed?: boolean | undefined;
}

/** A field's own tag, and for a set or dataset the tag of each member. An empty name stands for no tag. */
export interface Tags {
  readonly name: string;
  readonly item: string;
}

export function tagsOf(field: Field, { naming = 'result' }: MarkupStyle): Tags {
  const plain = { name: field.name.toLowerCase(), item: field.type.kind === 'set' ? 'Item' : 'Row' };
  if (field.xpath === undefined || naming === 'ignoreXpath') return plain;
  const steps = encodeUtf8(field.xpath).replace(/<>$/, '').replace(/\/$/, '').split('/');
  const isList = field.type.kind === 'set' || field.type.kind === 'dataset' || field.type.kind === 'dictionary';
  if (naming === 'result') {
    const [first = '', second] = steps.map((step) => step.replace(/[*[].*/s, ''));
    if (steps.length > (isList ? 2 : 1)) return plain;
    if (!isList) return { ...plain, name: first };
    return second ? { name: first, item: second } : { name: '', item: first };
  }
  const path = steps.join('/');
  if (/\[|.@/.test(path)) return plain;
  if (isList) return { name: steps.slice(0, -1).join('/'), item: steps.at(-1) ?? '' };
  return field.type.kind !== 'record' && /[/?*<>]/.test(path) ? plain : { ...plain, name: path };
}

/** Gives a scalar's bytes before escaping, with Unicode as UTF-8, or undefined when the style leaves it out. */
export function scalarPrinter(type: ScalarType, style: MarkupStyle): (value: Value) => string | undefined {
  if (type.kind === 'real') return (value) => realToText(value as number);
  if (type.kind === 'data') return (value) => bytesToHex(value as string);
  if (!isString(type) && !isUnicode(type)) return (value) => (value as Scalar).toString();
  const encode = isUnicode(type) ? encodeUtf8 : type.ebcdic ? fromEbcdic : String;
  return (value) => {
    const bytes = encode(value as string);
    if (style.omitBlank && trimRight(bytes) === '') return undefined;
    return style.trim ? trimRight(bytes) : bytes;
  };
}
