import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { STRING } from '../../../../interpreter/language/types/type.js';
import { crc32, fnv64, hasher, md5Hasher, type HashKind } from '../../../../interpreter/language/values/hash.js';
import { toInteger } from '../../../../interpreter/language/values/integer.js';
import { named, record, SEEDED } from '../../../support/values.js';

const KINDS: HashKind[] = ['HASH', 'HASH32', 'HASH64', 'HASHCRC'];

test('the published test vectors hold', () => {
  expect(hasher('HASH32', [STRING])(['foobar'])).toBe(0x31f0b262);
  expect(hasher('HASH64', [STRING])(['foobar'])).toBe(0x340d8765a4dda9c2n);
  expect(~crc32(~0, '123456789') >>> 0).toBe(0xcbf43926);
});

test('HASH64 of an integer is FNV-1 of its eight bytes', () => {
  const hash = hasher('HASH64', [named('INTEGER8')]);
  const agrees = fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n), (wide, shift) => {
    const bytes = new Uint8Array(BigInt64Array.of(wide >> shift).buffer);
    const expected = [...bytes].reduce(
      (total, byte) => BigInt.asUintN(64, total * 0x100000001b3n) ^ BigInt(byte),
      0xcbf29ce484222325n,
    );
    expect(hash([toInteger(wide >> shift)])).toBe(toInteger(expected));
  });
  fc.assert(agrees, SEEDED);
  expect([fnv64('', 2 ** 21 - 1, 2 ** 32 - 1), fnv64('', 2 ** 21, 0)]).toEqual([2 ** 53 - 1, 2n ** 53n]);
});

test.each(KINDS)('%s sees values and not their types', (kind) => {
  const expected = hasher(kind, [STRING, named('INTEGER')])(['a longer piece of text', 7]);
  expect(hasher(kind, [STRING, named('UNSIGNED1')])(['a longer piece of text  ', 7])).toBe(expected);
  expect(hasher(kind, [record('STRING a', 'REAL b')])([['a longer piece of text', 7.5]])).toBe(expected);
  expect(hasher(kind, [STRING, named('INTEGER')])(['a longer piece of texT', 7])).not.toBe(expected);
});

test('UNICODE and UTF8 hash alike, without the characters that comparison ignores', () => {
  expect(hasher('HASH32', [named('UTF8')])(['é\u200b '])).toBe(hasher('HASH32', [named('UNICODE')])(['é']));
});

test('HASHMD5 sees trailing blanks, and integers as eight bytes', () => {
  const expected = createHash('md5').update('a \x01\0\0\0\0\0\0\0').digest('binary');
  expect(md5Hasher([named('STRING2'), named('UNSIGNED1')])(['a ', 1])).toBe(expected);
});
