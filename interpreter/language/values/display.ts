import { isString, type ScalarType } from '../types/type.js';
import { fromEbcdic } from './ebcdic.js';
import { realToText } from './real.js';
import { bytesToHex, readableText } from './text.js';
import type { Scalar, Value } from './value.js';

/** A scalar as text for a person to read. */
export function displayText(value: Value, type: ScalarType): string {
  if (type.kind === 'real') return realToText(value as number);
  if (type.kind === 'data') return bytesToHex(value as string);
  if (isString(type)) return type.ebcdic ? fromEbcdic(value as string) : readableText(value as string);
  return (value as Scalar).toString();
}
