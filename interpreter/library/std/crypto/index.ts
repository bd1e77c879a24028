import { machineMember, member, nativeModule, unsupportedFor } from '../member.js';
import {
  CIPHERS,
  cipherSizes,
  decryptAes,
  digest,
  encryptAes,
  HASHES,
  passphraseCipher,
  SALT_SIZE,
  secureHash,
  sign,
  verify,
} from './algorithms.js';
import source from './crypto.ecl';

const KEY = "'0123456789abcdef'";
const NO_RSA =
  'Node.js refuses to decrypt with the RSA padding that the platform uses. To sign, use Std.OpenSSL.PublicKey.';

const lists = [
  member('SET OF STRING SupportedHashAlgorithms()', 'The names that Hashing accepts.', "()[1] // 'SHA1'", () => HASHES),
  member(
    'SET OF STRING SupportedSymmetricCipherAlgorithms()',
    'The names that SymmetricEncryption accepts.',
    "()[1] // 'aes-256-cbc'",
    () => CIPHERS,
  ),
  member(
    'SET OF STRING SupportedPublicKeyAlgorithms()',
    'The public-key algorithms that the platform accepts.',
    "() // ['RSA']",
    () => ['RSA'],
  ),
];

const symmetric = (prefix: string, keyType: string, key: string): ReturnType<typeof member>[] => [
  machineMember(
    `DATA ${prefix}Encrypt(VARSTRING algorithm, ${keyType} passphrase, DATA inputData)`,
    "Encrypts with AES. The passphrase must be as long as the algorithm's key.",
    `('aes-128-cbc', ${key}, D'Hi')`,
    encryptAes,
  ),
  machineMember(
    `DATA ${prefix}Decrypt(VARSTRING algorithm, ${keyType} passphrase, DATA encryptedData)`,
    `Undoes ${prefix}Encrypt.`,
    `('aes-128-cbc', ${key}, lib_cryptolib.CryptoLib.${prefix}Encrypt('aes-128-cbc', ${key}, D'Hi')) // D'Hi'`,
    decryptAes,
  ),
];

const cryptoLib = nativeModule(
  'lib_cryptolib.CryptoLib',
  [
    ...lists,
    machineMember(
      'DATA Hash(VARSTRING algorithm, DATA inputData)',
      'The SHA digest of some bytes.',
      "('SHA1', D'abc')[1..4] // X'A9993E36'",
      secureHash,
    ),
    ...symmetric('Symmetric', 'VARSTRING', KEY),
    ...symmetric('Sym', 'DATA', `D${KEY}`),
  ],
  {
    unsupported: unsupportedFor(
      NO_RSA,
      ['Encrypt', 'Decrypt', 'Sign', 'VerifySignature'].flatMap((verb) =>
        ['', 'LFN', 'Buff'].flatMap((from) => [verb + from, `PK${verb}${from}`]),
      ),
    ),
  },
);

const crypto = nativeModule('Std.Crypto', lists, {
  source,
  unsupported: unsupportedFor(
    NO_RSA,
    ['', 'FromLFN', 'FromBuffer'].flatMap((from) => [`PublicKeyEncryption${from}`, `PKEncryption${from}`]),
  ),
});

const digests = nativeModule('Std.OpenSSL.Digest', [
  machineMember(
    'DATASET({STRING name}) AvailableAlgorithms()',
    'The names of the digests.',
    "()(name = 'sha256')[1].name // 'sha256'",
    ({ cryptography }) => cryptography.digestNames().map((name) => [name]),
  ),
  machineMember(
    'DATA Hash(DATA indata, VARSTRING algorithm_name)',
    'The digest of some bytes.',
    "(D'abc', 'sha256')[1..4] // X'BA7816BF'",
    digest,
  ),
]);

const CIPHER_SETTINGS = "VARSTRING algorithm_name, DATA passphrase, DATA iv = D'', DATA salt = D''";

const ciphers = nativeModule('Std.OpenSSL.Ciphers', [
  machineMember(
    'DATASET({STRING name}) AvailableAlgorithms()',
    'The names of the ciphers.',
    "()(name = 'aes-256-cbc')[1].name // 'aes-256-cbc'",
    ({ cryptography }) => cryptography.cipherNames().map((name) => [name]),
  ),
  machineMember(
    'UNSIGNED2 IVSize(VARSTRING algorithm_name)',
    "How many bytes a cipher's initialization vector has.",
    "('aes-256-cbc') // 16",
    (machine, algorithm: string) => cipherSizes(machine, algorithm).vectorSize,
  ),
  member(
    'UNSIGNED2 SaltSize(VARSTRING algorithm_name)',
    'How many bytes a salt has.',
    "('aes-256-cbc') // 8",
    () => SALT_SIZE,
  ),
  machineMember(
    `DATA Encrypt(DATA plaintext, ${CIPHER_SETTINGS})`,
    'Encrypts with a key that is derived from a passphrase.',
    "(D'Hi', 'aes-256-cbc', D'secret') // X'0EA4E759672512F89B55C9ACA4A4CAAA'",
    passphraseCipher('encrypt'),
  ),
  machineMember(
    `DATA Decrypt(DATA ciphertext, ${CIPHER_SETTINGS})`,
    'Undoes Encrypt, given the same passphrase, vector and salt.',
    "(X'0EA4E759672512F89B55C9ACA4A4CAAA', 'aes-256-cbc', D'secret') // D'Hi'",
    passphraseCipher('decrypt'),
  ),
]);

const publicKey = nativeModule(
  'Std.OpenSSL.PublicKey',
  [
    machineMember(
      "DATA Sign(DATA plaintext, DATA passphrase, STRING pem_private_key, VARSTRING algorithm_name = 'sha256')",
      'Signs some bytes with a private key in PEM form.',
      "(D'Hi', D'', GETENV('PRIVATE_KEY'))",
      sign,
    ),
    machineMember(
      "BOOLEAN VerifySignature(DATA signature, DATA signedData, STRING pem_public_key, VARSTRING algorithm_name = 'sha256')",
      "Whether a signature of some bytes was made with a public key's private one.",
      "(Std.OpenSSL.PublicKey.Sign(D'Hi', D'', GETENV('PRIVATE_KEY')), D'Hi', GETENV('PUBLIC_KEY')) // TRUE",
      verify,
    ),
  ],
  { unsupported: unsupportedFor(NO_RSA, ['RSASeal', 'RSAUnseal', 'Encrypt', 'Decrypt']) },
);

export const cryptoModules = [crypto, digests, ciphers, publicKey, cryptoLib];
