/** Digests and random names, which are the same on any machine. Whole files are hashed by the disk, which is quicker. */
import { md5 as md5Of } from '@noble/hashes/legacy.js';
import { sha256 as sha256Of } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { bufferOf, byteStringOf } from './text.js';

export { randomBytes };

/** From a string of bytes to one of 16. */
export function md5(bytes: string): string {
  return byteStringOf(md5Of(bufferOf(bytes)));
}

/** In hexadecimal. */
export function sha256(text: string): string {
  return bytesToHex(sha256Of(Buffer.from(text)));
}

/** So many random bytes, in hexadecimal. */
export function randomName(size = 8): string {
  return bytesToHex(randomBytes(size));
}
