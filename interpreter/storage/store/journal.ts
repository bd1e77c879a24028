/**
 * A document that several processes can replace without a lock, so that none can die holding one.
 *
 * Each version is a folder named by its number. A writer who read version 7 prepares a folder and renames it to `8`,
 * which fails if another got there first, since a folder cannot be renamed onto one that has files in it.
 */
import { randomName } from '../../language/values/digest.js';
import { EclError } from '../../language/values/error.js';
import { checksumOf, type Disk, ifPossible, readWhole, unlessMissing } from '../disk.js';

const DOCUMENT = 'catalog.json';
const CHECKSUM = 'catalog.sha256';
const VERSIONS_KEPT = 3;
const MISMATCH = 'does not match its checksum';

export interface Version<T> {
  readonly number: number;
  readonly content: T;
}

export class Journal<T extends object> {
  private known: { readonly checksum: string; readonly content: T } | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
    /** Gives what is wrong with a text that does not hold a T. */
    private readonly parse: (text: string) => T | string,
  ) {}

  /** -1 before the first version. */
  latestNumber(): number {
    return Math.max(-1, ...this.disk.list(this.folder).flatMap((name) => (/^\d+$/.test(name) ? [Number(name)] : [])));
  }

  latest(): Version<T> {
    for (;;) {
      const number = this.latestNumber();
      if (number < 0) throw new EclError(`The store is damaged: ${this.folder} is missing or empty.`);
      const content = unlessMissing(() => this.read(number)) ?? MISMATCH;
      if (typeof content !== 'string') return { number, content };
      // A version that has been replaced may vanish while it is read.
      if (this.latestNumber() !== number) continue;
      const damaged = this.pathTo(String(number));
      const advice = 'Restore it from a copy, or remove that folder to go back to the state before the last change.';
      throw new EclError(`The store's catalog is damaged: ${damaged} ${content}. ${advice}`);
    }
  }

  /** Makes `content` the version with this number. Returns false if another writer has taken the number. */
  append(number: number, content: T): boolean {
    const bytes = Buffer.from(`${JSON.stringify(content)}\n`);
    const checksum = checksumOf(this.disk, bytes);
    const draft = this.pathTo(`${number}.${randomName()}`);
    const isNext = (): boolean => this.latestNumber() === number - 1;
    try {
      this.disk.makeFolder(draft);
      this.disk.writeDurably(this.disk.path.join(draft, DOCUMENT), [bytes]);
      this.disk.writeDurably(this.disk.path.join(draft, CHECKSUM), [Buffer.from(`${checksum}  ${DOCUMENT}\n`)]);
      this.disk.syncFolder(draft);
      // The number may have been used and pruned already. From here on, `prune` removes the draft before it frees it.
      if (!isNext()) return false;
      this.disk.rename(draft, this.pathTo(String(number)));
    } catch (error) {
      if (isNext()) throw error;
      return false;
    } finally {
      ifPossible(() => this.disk.removeFolder(draft));
    }
    this.disk.syncFolder(this.folder);
    this.known = { checksum, content };
    ifPossible(() => this.prune(number));
    return true;
  }

  private read(number: number): T | string {
    const fileNamed = (name: string): Buffer => readWhole(this.disk, this.pathTo(String(number), name));
    const checksum = fileNamed(CHECKSUM).toString().slice(0, 64);
    if (this.known?.checksum === checksum) return this.known.content;
    const bytes = fileNamed(DOCUMENT);
    const content = checksumOf(this.disk, bytes) === checksum ? this.parse(bytes.toString()) : MISMATCH;
    if (typeof content !== 'string') this.known = { checksum, content };
    return content;
  }

  private pathTo(...names: string[]): string {
    return this.disk.path.join(this.folder, ...names);
  }

  /** Drafts go first, so that a stalled writer can never rename one to a number that has been freed. */
  private prune(latest: number): void {
    const names = this.disk.list(this.folder);
    const drafts = names.filter((name) => /^\d+\.\w+$/.test(name) && parseInt(name) <= latest);
    const old = names.filter((name) => /^\d+$/.test(name) && Number(name) <= latest - VERSIONS_KEPT);
    for (const name of [...drafts, ...old]) this.disk.removeFolder(this.pathTo(name));
  }
}
