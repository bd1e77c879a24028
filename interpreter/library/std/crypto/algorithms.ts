/** Digests, ciphers and signatures on byte strings, from the OpenSSL that comes with Node.js. */
import crypto from 'node:crypto';
import { EclError } from '../../../language/values/error.js';
import { bufferOf, byteStringOf } from '../../../language/values/text.js';

export const HASHES = ['SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'];
export const CIPHERS = ['aes-256-cbc', 'aes-192-cbc', 'aes-128-cbc'];
export const SALT_SIZE = 8;

const AES_BLOCK_SIZE = 16;
/** An AES message is the size of its vector, the vector, the sizes of the plain and cipher texts, and the latter. */
const AES_HEADER_SIZE = 4 + AES_BLOCK_SIZE + 4 + 4;

function refuse(message: string): never {
  throw new EclError(message, -1);
}

/** OpenSSL's complaints are about the program's keys and data, so they fail the workunit. */
function attempt<T>(task: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof EclError) throw error;
    refuse(`Could not ${task}: ${(error as Error).message}.`);
  }
}

function pass(cipher: crypto.Cipher | crypto.Decipher, bytes: string): string {
  return byteStringOf(Buffer.concat([cipher.update(bufferOf(bytes)), cipher.final()]));
}

export function digest(bytes: string, algorithm: string): string {
  return attempt(`hash with '${algorithm}'`, () =>
    byteStringOf(crypto.createHash(algorithm).update(bufferOf(bytes)).digest()),
  );
}

export function secureHash(algorithm: string, bytes: string): string {
  if (!HASHES.includes(algorithm.toUpperCase())) refuse(`Unsupported hash algorithm '${algorithm}' specified`);
  return digest(bytes, algorithm);
}

export function cipherSizes(algorithm: string): { keySize: number; vectorSize: number } {
  const { keyLength, ivLength = 0 } = crypto.getCipherInfo(algorithm) ?? refuse(`There is no cipher '${algorithm}'.`);
  return { keySize: keyLength, vectorSize: ivLength };
}

function aesKey(algorithm: string, key: string): Buffer {
  if (!CIPHERS.includes(algorithm.toLowerCase())) refuse(`Unsupported symmetric algorithm (${algorithm}) specified`);
  const { keySize } = cipherSizes(algorithm);
  if (key.length !== keySize)
    refuse(`Invalid Key Length ${key.length} specified for algorithm ${algorithm}, try ${keySize}`);
  return bufferOf(key);
}

export function encryptAes(algorithm: string, key: string, plain: string): string {
  const vector = crypto.randomBytes(AES_BLOCK_SIZE);
  const secret = aesKey(algorithm, key);
  const body = plain && pass(crypto.createCipheriv(algorithm, secret, vector), plain);
  const header = Buffer.alloc(AES_HEADER_SIZE);
  header.writeUInt32LE(AES_BLOCK_SIZE);
  header.set(vector, 4);
  header.writeUInt32LE(plain.length, AES_HEADER_SIZE - 8);
  header.writeUInt32LE(body.length, AES_HEADER_SIZE - 4);
  return byteStringOf(header) + body;
}

export function decryptAes(algorithm: string, key: string, message: string): string {
  const secret = aesKey(algorithm, key);
  if (!message) return '';
  const bytes = bufferOf(message);
  if (bytes.length < AES_HEADER_SIZE || bytes.readUInt32LE() !== AES_BLOCK_SIZE) {
    refuse('Could not decrypt: the data did not come from Encrypt.');
  }
  const body = message.slice(AES_HEADER_SIZE, AES_HEADER_SIZE + bytes.readUInt32LE(AES_HEADER_SIZE - 4));
  const vector = bytes.subarray(4, 4 + AES_BLOCK_SIZE);
  return body && attempt('decrypt', () => pass(crypto.createDecipheriv(algorithm, secret, vector), body));
}

/** Derives the key and any missing vector from a passphrase as `openssl enc -md sha256` does. */
export function passphraseCipher(direction: 'encrypt' | 'decrypt') {
  return (bytes: string, algorithm: string, passphrase: string, vector: string, salt: string): string => {
    const { keySize, vectorSize } = cipherSizes(algorithm);
    if (!passphrase) refuse('No passphrase provided');
    if (salt && salt.length !== SALT_SIZE) refuse(`Salt value must be exactly ${SALT_SIZE} bytes in size`);
    if (!bytes) return '';
    if (vector && vector.length !== vectorSize) refuse('Supplied IV is an incorrect size');
    let [derived, block] = ['', ''];
    while (derived.length < keySize + vectorSize) derived += block = digest(block + passphrase + salt, 'sha256');
    const [key, start] = [derived.slice(0, keySize), vector || derived.slice(keySize, keySize + vectorSize)];
    const create = direction === 'encrypt' ? crypto.createCipheriv : crypto.createDecipheriv;
    return attempt(direction, () => pass(create(algorithm, bufferOf(key), bufferOf(start)), bytes));
  };
}

export function sign(bytes: string, passphrase: string, key: string, algorithm: string): string {
  return attempt('sign', () =>
    byteStringOf(crypto.sign(algorithm, bufferOf(bytes), { key, passphrase: bufferOf(passphrase) })),
  );
}

export function verify(signature: string, bytes: string, key: string, algorithm: string): boolean {
  return attempt('verify the signature', () => crypto.verify(algorithm, bufferOf(bytes), key, bufferOf(signature)));
}
