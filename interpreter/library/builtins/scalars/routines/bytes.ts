/** The routines that look at the bytes of a value. */
import { routine } from '../../../../ir/routine.js';
import type { Type } from '../../../../language/types/type.js';
import { ByteWriter } from '../../../../language/values/byte-writer.js';
import { encoder } from '../../../../language/values/encode.js';
import { hasher, md5Hasher, type HashKind } from '../../../../language/values/hash.js';
import type { Value } from '../../../../language/values/value.js';
import { transferrer } from '../../../../storage/formats/binary/transfer.js';

export const hasherOf = routine('hasherOf', (kind: HashKind | 'HASHMD5', types: readonly Type[]) =>
  kind === 'HASHMD5' ? md5Hasher(types) : hasher(kind, types),
);

export const transferrerOf = routine('transferrerOf', transferrer);

/** Gives the size of a value as a field holds it. */
export const measurerOf = routine('measurerOf', (type: Type, lengthSize: number | undefined) => {
  const [encode, output] = [encoder(type, { lengthSize }), new ByteWriter()];
  return (value: Value) => {
    output.size = 0;
    encode(value, output);
    return output.size;
  };
});
