/** Digests, ciphers and signatures on byte strings, as the platform frames and refuses them. */
import { randomBytes } from '../../../language/values/digest.js';
import { EclError } from '../../../language/values/error.js';
import { bufferOf, byteStringOf } from '../../../language/values/text.js';
import type { Machine } from '../../../machine/machine.js';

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

export function digest({ cryptography }: Machine, bytes: string, algorithm: string): string {
  return attempt(`hash with '${algorithm}'`, () => cryptography.digest(algorithm, bytes));
}

export function secureHash(machine: Machine, algorithm: string, bytes: string): string {
  if (!HASHES.includes(algorithm.toUpperCase())) refuse(`Unsupported hash algorithm '${algorithm}' specified`);
  return digest(machine, bytes, algorithm);
}

export function cipherSizes({ cryptography }: Machine, algorithm: string): { keySize: number; vectorSize: number } {
  return cryptography.cipherSizes(algorithm) ?? refuse(`There is no cipher '${algorithm}'.`);
}

function requireAesKey(machine: Machine, algorithm: string, key: string): void {
  if (!CIPHERS.includes(algorithm.toLowerCase())) refuse(`Unsupported symmetric algorithm (${algorithm}) specified`);
  const { keySize } = cipherSizes(machine, algorithm);
  if (key.length !== keySize)
    refuse(`Invalid Key Length ${key.length} specified for algorithm ${algorithm}, try ${keySize}`);
}

export function encryptAes(machine: Machine, algorithm: string, key: string, plain: string): string {
  const vector = randomBytes(AES_BLOCK_SIZE);
  requireAesKey(machine, algorithm, key);
  const body = plain && machine.cryptography.encrypt(algorithm, key, byteStringOf(vector), plain);
  const header = Buffer.alloc(AES_HEADER_SIZE);
  header.writeUInt32LE(AES_BLOCK_SIZE);
  header.set(vector, 4);
  header.writeUInt32LE(plain.length, AES_HEADER_SIZE - 8);
  header.writeUInt32LE(body.length, AES_HEADER_SIZE - 4);
  return byteStringOf(header) + body;
}

export function decryptAes(machine: Machine, algorithm: string, key: string, message: string): string {
  requireAesKey(machine, algorithm, key);
  if (!message) return '';
  const bytes = bufferOf(message);
  if (bytes.length < AES_HEADER_SIZE || bytes.readUInt32LE() !== AES_BLOCK_SIZE) {
    refuse('Could not decrypt: the data did not come from Encrypt.');
  }
  const body = message.slice(AES_HEADER_SIZE, AES_HEADER_SIZE + bytes.readUInt32LE(AES_HEADER_SIZE - 4));
  const vector = message.slice(4, 4 + AES_BLOCK_SIZE);
  return body && attempt('decrypt', () => machine.cryptography.decrypt(algorithm, key, vector, body));
}

/** Derives the key and any missing vector from a passphrase as `openssl enc -md sha256` does. */
export function passphraseCipher(direction: 'encrypt' | 'decrypt') {
  return (
    machine: Machine,
    bytes: string,
    algorithm: string,
    passphrase: string,
    vector: string,
    salt: string,
  ): string => {
    const { keySize, vectorSize } = cipherSizes(machine, algorithm);
    if (!passphrase) refuse('No passphrase provided');
    if (salt && salt.length !== SALT_SIZE) refuse(`Salt value must be exactly ${SALT_SIZE} bytes in size`);
    if (!bytes) return '';
    if (vector && vector.length !== vectorSize) refuse('Supplied IV is an incorrect size');
    let [derived, block] = ['', ''];
    while (derived.length < keySize + vectorSize)
      derived += block = digest(machine, block + passphrase + salt, 'sha256');
    const [key, start] = [derived.slice(0, keySize), vector || derived.slice(keySize, keySize + vectorSize)];
    return attempt(direction, () => machine.cryptography[direction](algorithm, key, start, bytes));
  };
}

export function sign(
  { cryptography }: Machine,
  bytes: string,
  passphrase: string,
  key: string,
  algorithm: string,
): string {
  return attempt('sign', () => cryptography.sign(algorithm, key, passphrase, bytes));
}

export function verify(
  { cryptography }: Machine,
  signature: string,
  bytes: string,
  key: string,
  algorithm: string,
): boolean {
  return attempt('verify the signature', () => cryptography.verify(algorithm, key, signature, bytes));
}
