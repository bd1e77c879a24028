/** The OpenSSL that comes with Node.js. */
import crypto from 'node:crypto';
import { bufferOf, byteStringOf } from '../language/values/text.js';
import type { Cryptography } from './machine.js';

export const nodeCryptography: Cryptography = {
  digestNames: () => crypto.getHashes(),
  cipherNames: () => crypto.getCiphers(),
  digest: (algorithm, bytes) => byteStringOf(crypto.createHash(algorithm).update(bufferOf(bytes)).digest()),
  cipherSizes(algorithm) {
    const cipher = crypto.getCipherInfo(algorithm);
    return cipher && { keySize: cipher.keyLength, vectorSize: cipher.ivLength ?? 0 };
  },
  encrypt: (algorithm, key, vector, bytes) =>
    pass(crypto.createCipheriv(algorithm, bufferOf(key), bufferOf(vector)), bytes),
  decrypt: (algorithm, key, vector, bytes) =>
    pass(crypto.createDecipheriv(algorithm, bufferOf(key), bufferOf(vector)), bytes),
  sign: (algorithm, key, passphrase, bytes) =>
    byteStringOf(crypto.sign(algorithm, bufferOf(bytes), { key, passphrase: bufferOf(passphrase) })),
  verify: (algorithm, key, signature, bytes) => crypto.verify(algorithm, bufferOf(bytes), key, bufferOf(signature)),
};

function pass(cipher: crypto.Cipher | crypto.Decipher, bytes: string): string {
  return byteStringOf(Buffer.concat([cipher.update(bufferOf(bytes)), cipher.final()]));
}
