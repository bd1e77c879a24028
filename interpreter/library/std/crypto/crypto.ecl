IMPORT lib_cryptolib.CryptoLib;

/**
 * A module whose Hash gives the digest of some bytes, by SHA1, SHA224, SHA256, SHA384 or SHA512.
 * @example Std.Crypto.Hashing('SHA256').Hash(D'abc')[1..4] // X'BA7816BF'
 */
EXPORT Hashing(VARSTRING hashAlgorithm) := MODULE
  /** The digest of some bytes. */
  EXPORT DATA Hash(DATA inputData) := CryptoLib.Hash(hashAlgorithm, inputData);
END;

/**
 * A module whose Encrypt and Decrypt use AES. The passphrase must be as long as the algorithm's key.
 * @example LENGTH(Std.Crypto.SymmEncryption('aes-128-cbc', D'0123456789abcdef').Encrypt(D'Hi')) // 44
 */
EXPORT SymmEncryption(VARSTRING algorithm, DATA passphrase) := MODULE
  /** Encrypts some bytes, differently each time. */
  EXPORT DATA Encrypt(DATA inputData) := CryptoLib.SymEncrypt(algorithm, passphrase, inputData);
  /** Undoes Encrypt. */
  EXPORT DATA Decrypt(DATA encryptedData) := CryptoLib.SymDecrypt(algorithm, passphrase, encryptedData);
END;

/**
 * As SymmEncryption, with a passphrase that is text.
 * @example LENGTH(Std.Crypto.SymmetricEncryption('aes-128-cbc', '0123456789abcdef').Encrypt(D'Hi')) // 44
 */
EXPORT SymmetricEncryption(VARSTRING algorithm, VARSTRING passphrase) := SymmEncryption(algorithm, (DATA)passphrase);
