// What `publish` gives to the writer of a page, and through it to the page's own script.
import type { SessionOptions } from '../../interpreter/index.js';
import type { Notebook, SavedCell } from '../notebook/notebook.js';

/** The working folder and the home folder of the disk that a page keeps in memory. */
export const PAGE_FOLDER = '/notebook';
export const PAGE_HOME = '/home';

/** Scripts by name, each as a CommonJS module that is compressed with gzip and written in base64. */
export type Packs = Readonly<Record<string, string>>;

/** What the script of a live page reads from the page. */
export interface PageData {
  /** The notebook's file, without its extension. */
  readonly name: string;
  readonly notebook: Notebook;
  /** The positions of the cells that wrote or deleted files, and that a browser can run. */
  readonly writers: readonly number[];
  /** The positions of those that it cannot. */
  readonly needMachine: readonly number[];
  readonly session: SessionOptions;
  readonly files: readonly CarriedFile[];
  readonly folders: readonly string[];
}

export interface CarriedFile {
  /** A file that was named in several ways is in several places. */
  readonly paths: readonly string[];
  /** In base64. It is absent if the file is over the limit. */
  readonly content?: string;
}

export interface Page {
  readonly name: string;
  readonly notebook: Notebook;
  /** By the position of a cell, why a browser cannot run it. */
  readonly notes: ReadonlyMap<number, string>;
  /** Whether it is in a site, which has an index. */
  readonly hasIndex: boolean;
  /** Where a relative link of the Markdown leads from the page, if anywhere. */
  link(target: string): string | undefined;
  /** A picture of the Markdown as a `data:` URL, if the page can carry it. */
  picture(source: string, cell: SavedCell): string | undefined;
  /** It is absent from a static page. `data` is a `PageData`, as JSON that is packed like a script. */
  readonly live?: { readonly data: string; readonly script: Script } | undefined;
}

export type Script =
  { readonly text: string; readonly sha256: string; readonly libraries: Packs } | { readonly file: string };

export interface IndexEntry {
  readonly file: string;
  readonly name: string;
  readonly notebook: Notebook;
}

/** What `web/page/writer.ts` exports. It is built apart, with the editor's grammar and the libraries for Markdown. */
export interface Writer {
  pageHtml(page: Page): string;
  indexHtml(title: string, entries: readonly IndexEntry[]): string;
}
