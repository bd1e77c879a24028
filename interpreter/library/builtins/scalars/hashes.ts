import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkValue, hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { withoutBraces } from '../../../compiler/check/datasets/keys.js';
import { call, list } from '../../../ir/build.js';
import { apply } from '../../../ir/routines/scalars.js';
import { OPAQUE, stringType, UNSIGNED, UNSIGNED4, type ScalarType } from '../../../language/types/type.js';
import type { HashKind } from '../../../language/values/hash.js';
import { hasherOf } from './routines/bytes.js';

function hash(name: HashKind | 'HASHMD5', type: ScalarType, help: string): Builtin {
  return {
    name,
    signatures: [`${name}(value, ...)`],
    help,
    example: `${name}('Ada', 1815);`,
    check(args) {
      const values = [args.next('a value'), ...args.rest()].flatMap(withoutBraces).map((syntax) => {
        const value = checkValue(syntax, args.scope);
        if (value.type.kind === 'action' || value.type.kind === 'transform') mismatch('a value', value, syntax.span);
        return hasType(value, 'dataset') ? ungrouped(value) : value;
      });
      const types = values.map((value) => value.type);
      return call(apply, type, call(hasherOf, OPAQUE, name, types), list(OPAQUE, values));
    },
  };
}

export const hashes: readonly Builtin[] = [
  hash('HASH', UNSIGNED4, 'A 32-bit hash of some values. Trailing blanks do not count.'),
  hash('HASH32', UNSIGNED4, 'A 32-bit FNV hash of some values. Trailing blanks do not count.'),
  hash('HASH64', UNSIGNED, 'A 64-bit FNV hash of some values. Trailing blanks do not count.'),
  hash('HASHCRC', UNSIGNED4, 'A cyclic redundancy check of some values. Trailing blanks do not count.'),
  hash('HASHMD5', stringType('data', 16), 'The 16-byte MD5 digest of some values, with their trailing blanks.'),
];
