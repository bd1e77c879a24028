/** Digests and random names, which are the same on any machine. Whole files are hashed by the disk, which is quicker. */
/*! The build includes parts of @noble/hashes, (c) 2022 Paul Miller, under the MIT licence in that package. */
import { md5 as md5Algorithm } from '@noble/hashes/legacy.js';
import { sha256 as sha256Algorithm } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, type Hash } from '@noble/hashes/utils.js';
import { bufferOf } from './text.js';

export { randomBytes };

const [md5Of, sha256Of] = [digester(() => md5Algorithm.create()), digester(() => sha256Algorithm.create())];

/** From a string of bytes to one of 16. */
export function md5(bytes: string): string {
  return md5Of(bufferOf(bytes)).toString('latin1');
}

/** In hexadecimal. */
export function sha256(text: string): string {
  return sha256Of(Buffer.from(text)).toString('hex');
}

/** So many random bytes, in hexadecimal. */
export function randomName(size = 8): string {
  return bytesToHex(randomBytes(size));
}

/** To make a hash takes longer than to run it on a short text, so each call reuses one, and the buffer too. */
function digester<T extends Hash<T>>(create: () => T): (bytes: Uint8Array) => Buffer {
  const [fresh, hash] = [create(), create()];
  const digest = Buffer.alloc(fresh.outputLen);
  return (bytes) => {
    fresh._cloneInto(hash).update(bytes).digestInto(digest);
    return digest;
  };
}
