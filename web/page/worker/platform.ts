// What cells run on in a browser. Whatever needs a computer is refused by name.
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { EclError, PortableSession, type Disk, type Machine, type Span } from '../../../interpreter/index.js';
import { refuse, type Platform } from '../../../kernel/magics/magic.js';
import { refusalOf, type Facility } from '../../../kernel/publish/facilities.js';

/** A browser does not tell how much memory a page may have. This only decides how many results are kept. */
const MEMORY_LIMIT = 2 ** 29;

const DIGESTS = new Map<string, (bytes: Uint8Array) => Uint8Array>(
  Object.entries({
    md5,
    ripemd160,
    sha1,
    sha224,
    sha256,
    sha384,
    sha512,
    'sha512-224': sha512_224,
    'sha512-256': sha512_256,
  }),
);

function lack(facility: Facility, span?: Span): never {
  throw new EclError(refusalOf(facility), 0, span);
}

export function browserPlatform(disk: Disk): Platform {
  return {
    machine: browserMachine(disk),
    newSession: (options, machine) => new PortableSession(options, machine),
    manageBundles: ({ span }) => refuse(refusalOf('bundle'), span),
  };
}

function browserMachine(disk: Disk): Machine {
  const ciphers = (): never => lack('ciphers');
  return {
    disk,
    system: {
      name: 'linux',
      unicodeVersion: '',
      userName: () => '',
      variable: () => undefined,
      addressOf: () => lack('hosts'),
      hostAt: (address) => (address === '' ? 'localhost' : lack('hosts')),
      nanoseconds: () => BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n,
      sleep(milliseconds) {
        // Only a page that a server has isolated can block a thread.
        for (const end = performance.now() + milliseconds; performance.now() < end;);
      },
      memoryLimit: () => MEMORY_LIMIT,
    },
    cryptography: {
      digestNames: () => [...DIGESTS.keys()],
      cipherNames: () => [],
      digest(algorithm, bytes) {
        const digest = DIGESTS.get(algorithm.toLowerCase());
        if (!digest) throw new Error(`a browser has only ${[...DIGESTS.keys()].join(', ')}`);
        return Buffer.from(digest(Buffer.from(bytes, 'latin1'))).toString('latin1');
      },
      cipherSizes: ciphers,
      encrypt: ciphers,
      decrypt: ciphers,
      sign: ciphers,
      verify: ciphers,
    },
    database: () => lack('duckdb'),
    web: () => lack('web'),
    runCommand: () => lack('pipe'),
    // JavaScript is refused too, since a link could otherwise run a script of its own on the site that hosts the page.
    newLinker: () => (external) => lack(external.target.kind, external.span),
  };
}
