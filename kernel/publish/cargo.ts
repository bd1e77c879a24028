// The files that a page carries to its readers: those that the notebook read, while they fit within a limit.
import { isUtf8 } from 'node:buffer';
import os from 'node:os';
import path from 'node:path';
import { NotebookError, parseNotebook } from '../notebook/parse.js';
import { withoutMetadata, type Disguise } from './disguise.js';
import { PAGE_FOLDER, PAGE_HOME, type CarriedFile } from './publication.js';
import type { Use } from './watched-platform.js';

/** Code and settings are rewritten as the cells are. Data is carried as it is, or not at all. */
const PROGRAM_FILE = /\.ecl(mod|lib|nb)?$|\.ipynb$|(^|[\\/])ecl-kernel\.json$/i;
const IMPORTABLE = /^([a-z_][\w$]*)(\.ecl(?:mod|lib)?)?$/i;
const STAND_IN = '// The notebook did not use this file, so the page does not carry it.\n';

export interface Item {
  /** Where it is on this computer. */
  readonly file: string;
  readonly size: number;
  readonly content: Buffer | undefined;
  /** Why it is left out, if it is. */
  readonly objection?: 'size' | 'privacy';
}

export class Cargo {
  readonly items: Item[] = [];
  private readonly listings = new Map<string, Extract<Use, { kind: 'listed' }>['entries']>();

  constructor(
    private readonly disguise: Disguise,
    private readonly workingFolder: string,
    private room: number,
  ) {}

  /** Whether `%read` may have to guess the code page of a file. */
  get hasForeignText(): boolean {
    return this.items.some(({ file, content }) => content && !/\.(xlsx|parquet)$/i.test(file) && !isUtf8(content));
  }

  /** `bytes` is absent if the file is known to be too large. */
  add(file: string, size: number, bytes: Uint8Array | undefined): Item {
    const known = this.items.find((item) => item.file === file);
    if (known) return known;
    this.disguise.placeOf(file);
    const content = bytes && size <= this.room ? Buffer.from(bytes) : undefined;
    const isPrivate = content && !PROGRAM_FILE.test(file) && this.disguise.hasSecret(content.toString());
    const item: Item = isPrivate
      ? { file, size, content: undefined, objection: 'privacy' }
      : { file, size, content, ...(content ? {} : { objection: 'size' }) };
    if (item.content) this.room -= size;
    this.items.push(item);
    return item;
  }

  noteListing({ folder, entries }: Extract<Use, { kind: 'listed' }>): void {
    this.listings.set(folder, entries);
  }

  /** The page's disk, with the items so far. `code` is that of the cells. */
  load(code: string): { files: CarriedFile[]; folders: string[] } {
    const { items } = this;
    const programs = items.flatMap(({ file, content }) => (content && PROGRAM_FILE.test(file) ? String(content) : []));
    const allCode = [code, ...programs].join('\n');
    const files = items.map(({ file, content }): CarriedFile => {
      const paths = [...new Set([this.disguise.placeOf(file), ...this.relativePlaces(file, allCode)])];
      return content ? { paths, content: this.disguised(file, content).toString('base64') } : { paths };
    });

    // What IMPORT or a directive names must be there, even if nothing is ever read from it.
    const words = new Set(
      allCode
        .match(/(\bIMPORT|#INMODULE|#ISDEFINED|#ISVALID)\b[^;]*/gi)
        ?.flatMap((each) => each.toUpperCase().split(/[^\w$]+/)),
    );
    const folders: string[] = [];
    for (const [folder, entries] of this.listings) {
      for (const { name, isFolder } of entries) {
        const [, word = '', extension] = IMPORTABLE.exec(name) ?? [];
        const file = path.join(folder, name);
        if (word === '' || !words.has(word.toUpperCase()) || items.some((item) => item.file === file)) continue;
        if (isFolder) folders.push(this.disguise.placeOf(file));
        else if (extension) files.push({ paths: [this.disguise.placeOf(file)], content: btoa(STAND_IN) });
      }
    }
    return { files, folders };
  }

  private disguised(file: string, content: Buffer): Buffer {
    if (!PROGRAM_FILE.test(file)) return content;
    const encoding = isUtf8(content) ? 'utf8' : 'latin1';
    const text = content.toString(encoding);
    return Buffer.from(this.disguise.text(/\.ipynb$/i.test(file) ? cellsAlone(file, text) : text), encoding);
  }

  /** Where names such as `../data/sales.csv` and `~/sales.csv` lead on the page's disk, if the code has them for a file. */
  private relativePlaces(file: string, code: string): string[] {
    const from = (folder: string): string => path.relative(folder, file).replaceAll(path.sep, '/');
    const [fromHere, fromHome] = [from(this.workingFolder), from(os.homedir())];
    const start = /^(\.\.\/)+[^/]+/.exec(fromHere)?.[0];
    const written = code.replace(/\\+/g, '/');
    return [
      ...(start && written.includes(start) ? [path.posix.resolve(PAGE_FOLDER, fromHere)] : []),
      ...(written.includes(`~/${fromHome}`) ? [path.posix.resolve(PAGE_HOME, fromHome)] : []),
    ];
  }
}

/** A notebook for `%run`, without its saved outputs. One that cannot be read is as unreadable when it is empty. */
function cellsAlone(file: string, text: string): string {
  try {
    return JSON.stringify(withoutMetadata(parseNotebook(file, text.replace(/^\ufeff/, ''))));
  } catch (error) {
    if (error instanceof NotebookError) return '';
    throw error;
  }
}
