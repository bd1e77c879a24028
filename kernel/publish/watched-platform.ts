// The platform of an evaluator that runs a notebook for `publish`. It tells what each cell takes from this computer.
import type { Cryptography, Disk, Machine } from '../../interpreter/index.js';
import type { Platform } from '../magics/magic.js';
import type { Facility } from './facilities.js';

export type Use =
  | { readonly kind: 'facility'; readonly facility: Facility }
  | { readonly kind: 'variable'; readonly name: string }
  /** A file that the run did not make. It comes with its `content` the first time, unless it is over the limit. */
  | { readonly kind: 'read'; readonly file: string; readonly size: number; readonly content: Uint8Array | undefined }
  /** IMPORT has looked into a folder. */
  | { readonly kind: 'listed'; readonly folder: string; readonly entries: ReturnType<Disk['entries']> }
  | { readonly kind: 'changed' };

/** As in a browser, ECL learns nothing of the user, of the host's name or of the environment's variables. */
export function watchedPlatform(platform: Platform, byteLimit: number, tell: (use: Use) => void): Platform {
  const { machine } = platform;
  const { system, cryptography } = machine;
  const using = <A extends unknown[], R>(facility: Facility, action: (...args: A) => R): ((...args: A) => R) => {
    return (...args) => {
      tell({ kind: 'facility', facility });
      return action(...args);
    };
  };
  const ciphers: Partial<Cryptography> = {
    cipherSizes: using('ciphers', cryptography.cipherSizes.bind(cryptography)),
    sign: using('ciphers', cryptography.sign.bind(cryptography)),
    verify: using('ciphers', cryptography.verify.bind(cryptography)),
  };
  const watched: Machine = {
    disk: watchedDisk(machine.disk, byteLimit, tell),
    system: {
      ...system,
      userName: () => '',
      variable(name) {
        tell({ kind: 'variable', name });
        return undefined;
      },
      addressOf: using('hosts', system.addressOf.bind(system)),
      hostAt: (address) => (address === '' ? 'localhost' : using('hosts', () => system.hostAt(address))()),
    },
    cryptography: { ...cryptography, ...ciphers },
    database: using('duckdb', machine.database.bind(machine)),
    web: using('web', machine.web.bind(machine)),
    runCommand: using('pipe', machine.runCommand.bind(machine)),
    newLinker() {
      const link = machine.newLinker();
      return (external) => using(external.target.kind, link)(external);
    },
  };
  return { ...platform, machine: watched, manageBundles: using('bundle', platform.manageBundles.bind(platform)) };
}

function watchedDisk(disk: Disk, byteLimit: number, tell: (use: Use) => void): Disk {
  /** The files and folders that are the run's own work. */
  const made = new Set<string>();
  const sent = new Set<string>();
  const isMade = (file: string): boolean =>
    made.has(file) || (disk.path.dirname(file) !== file && isMade(disk.path.dirname(file)));
  const reading = (file: string): string => {
    const status = isMade(file) ? undefined : disk.status(file);
    if (status?.kind !== 'file') return file;
    // It is read now, since a later cell may change it.
    const content = status.size > byteLimit || sent.has(file) ? undefined : disk.read(file);
    sent.add(file);
    tell({ kind: 'read', file, size: status.size, content });
    return file;
  };
  const making = (file: string): string => {
    made.add(file);
    tell({ kind: 'changed' });
    return file;
  };
  return {
    ...disk,
    read: (file) => disk.read(reading(file)),
    open: (file) => disk.open(reading(file)),
    entries(folder) {
      const entries = disk.entries(folder);
      tell({ kind: 'listed', folder, entries });
      return entries;
    },
    create: (file, mode) => disk.create(making(file), mode),
    writeDurably: (file, chunks, mode) => disk.writeDurably(making(file), chunks, mode),
    rename: (from, to) => disk.rename(reading(from), making(to)),
    removeFile: (file) => disk.removeFile(making(file)),
  };
}
