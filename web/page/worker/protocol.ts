// What a page and its worker say to each other, beyond what the kernel and its evaluator do.
import type { SessionOptions } from '../../../interpreter/index.js';
import type { Call, Report, Resumption } from '../../../kernel/evaluator/protocol.js';
import type { Packs } from '../../../kernel/publish/publication.js';

/** A file, or with no bytes a folder. It is never changed, but replaced. */
export interface Entry {
  readonly bytes: Uint8Array | undefined;
  /** In milliseconds since 1970. */
  readonly modified: number;
  readonly version: string;
}

export function newEntry(bytes?: Uint8Array): Entry {
  return { bytes, modified: Date.now(), version: crypto.getRandomValues(new Uint32Array(2)).join('-') };
}

/** By absolute path, what is there now. */
export type Changes = ReadonlyMap<string, Entry | undefined>;

export function applyChanges(entries: Map<string, Entry>, changes: Changes): void {
  for (const [path, entry] of changes) {
    if (entry) entries.set(path, entry);
    else entries.delete(path);
  }
}

export interface Start {
  readonly kind: 'start';
  readonly session: SessionOptions;
  readonly libraries: Packs;
  readonly entries: Map<string, Entry>;
}

export interface DiskNews {
  readonly kind: 'disk';
  readonly changes: Changes;
}

/** The first message is a `Start`. */
export type ToWorker = Start | DiskNews | { readonly kind: 'kernel'; readonly message: Call | Resumption };

export type FromWorker = { readonly kind: 'started' } | Report | DiskNews;
