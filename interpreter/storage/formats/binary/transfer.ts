import { typeName } from '../../../language/types/names.js';
import { isText, type Type } from '../../../language/types/type.js';
import { bareBytes } from '../../../language/values/encode.js';
import { EclError } from '../../../language/values/error.js';
import { hasLengthPrefix, sizeRange } from '../../../language/values/layout.js';
import { bufferOf, decodeUtf8, resize } from '../../../language/values/text.js';
import type { Value } from '../../../language/values/value.js';
import { BadBytes, ByteReader, OutOfBytes } from './byte-reader.js';
import { bareDecoder } from './decode.js';

/** TRANSFER: the value of `to` that has the same bytes. */
export function transferrer(from: Type, to: Type): (value: Value) => Value {
  const [bytesOf, valueOf] = [bareBytes(from), fromBareBytes(to)];
  return (value) => valueOf(bytesOf(value));
}

/** Undoes `bareBytes`. Where the platform would read past the end, it reads zeros. */
export function fromBareBytes(type: Type): (bytes: string) => Value {
  if (type.kind === 'utf8') {
    return (bytes) => (type.length === undefined ? decodeUtf8(bytes) : resize(decodeUtf8(bytes), type.length, type));
  }
  const read = bareDecoder(type);
  const hasPrefix = type.kind === 'set' || type.kind === 'dataset' || (isText(type) && hasLengthPrefix(type));
  const padding = hasPrefix ? '' : '\0'.repeat(sizeRange(type).min + 1);
  return (bytes) => {
    try {
      return read(new ByteReader(bufferOf(bytes + padding)));
    } catch (error) {
      if (!(error instanceof OutOfBytes || error instanceof BadBytes)) throw error;
      throw new EclError(`These ${bytes.length} bytes are not a whole ${typeName(type)}.`);
    }
  };
}
