// Keeps the paths and the credentials of the author's computer out of a page.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '../../interpreter/index.js';
import { linesOf, type Notebook, type SavedCell } from '../notebook/notebook.js';
import { PAGE_FOLDER, PAGE_HOME } from './publication.js';

const MASK = '***';
const SECRET_NAME = /(PASSW(OR)?D|PASSPHRASE|SECRET|TOKEN|CREDENTIALS?|APIKEY|(^|_)(KEY|PASS|AUTH)|_PWD|_KEY_ID)$/i;
/** A shorter value, such as `true` or `admin`, would be found where it is no secret. */
const SHORTEST_SECRET = 6;
const PASSWORD_IN_URL = /(?<=\w:\/\/)[^\s/@:,|'"<>]+:[^\s/,|'"<>]+(?=@)/;
const PICTURE = /(?<=data:image\/svg\+xml;base64,)[\w+/=]+/g;

export interface Folders {
  readonly working: string;
  readonly store: string;
  readonly imports: readonly string[];
}

/** Gives each path of this computer a place on a page's disk, and rewrites text to match. */
export class Disguise {
  /** From a real folder or file to its place. */
  private readonly places = new Map<string, string>();
  private readonly anySecret = new RegExp([PASSWORD_IN_URL.source, ...secrets().map(patternOf)].join('|'), 'g');
  private rewrite: ((text: string) => string) | undefined;
  private strangers = 0;

  constructor({ working, store, imports }: Folders) {
    this.add(working, PAGE_FOLDER);
    this.add(store, `${PAGE_FOLDER}/.ecl-store`);
    for (const [index, folder] of imports.entries()) {
      if (!this.placeWithin(folder, working)) this.add(folder, `/imports/${index + 1}`);
    }
    this.add(os.homedir(), PAGE_HOME);
    this.add(cacheFolder(), '/cache');
    for (let above = path.dirname(working), steps = 1; !isShort(above); above = path.dirname(above), steps++) {
      this.add(above, `/above/${steps}`);
    }
    if (!isShort(os.tmpdir())) this.add(os.tmpdir(), '/tmp');
    this.add(fileURLToPath(new URL('.', import.meta.url)), '/ecl-kernel');
  }

  /** Where a file or a folder of this computer is on the page's disk. */
  placeOf(file: string): string {
    const [nearest] = this.longestFirst().flatMap(([folder]) => this.placeWithin(file, folder) ?? []);
    if (nearest === undefined) {
      this.add(path.dirname(file), `/elsewhere/${++this.strangers}`);
      return this.placeOf(file);
    }
    this.add(file, nearest);
    return nearest;
  }

  text(text: string): string {
    return (this.rewrite ??= this.newRewriter())(text);
  }

  hasSecret(text: string): boolean {
    return text.search(this.anySecret) >= 0;
  }

  /** The same JSON, with each of its texts rewritten. */
  json<T>(value: T): T {
    return JSON.parse(JSON.stringify(value), (_key, each: unknown) =>
      typeof each === 'string' ? this.text(each) : each,
    ) as T;
  }

  private newRewriter(): (text: string) => string {
    const paths = this.longestFirst().filter(([real]) => !isShort(real));
    const choices = paths.map(([real]) => `(${patternOf(real)})`).join('|');
    // A colour of the terminal may stand before a path, and ends in a letter.
    const anyPath = new RegExp(String.raw`(?<=^|[^\w.~-]|\[\d+m)(?:${choices})(?![\w-])`, 'g');
    return (text) =>
      text
        .replace(this.anySecret, MASK)
        .replace(anyPath, (_all, ...groups: unknown[]) => paths[groups.findIndex(Boolean)]?.[1] ?? '')
        .replace(PICTURE, (svg) => Buffer.from(this.text(Buffer.from(svg, 'base64').toString())).toString('base64'));
  }

  private add(real: string, place: string): void {
    this.rewrite = undefined;
    const resolved = path.resolve(real);
    for (const each of [resolved, fs.existsSync(resolved) ? fs.realpathSync(resolved) : resolved]) {
      if (!this.places.has(each)) this.places.set(each, place);
    }
  }

  private longestFirst(): [real: string, place: string][] {
    return [...this.places].sort(([a], [b]) => b.length - a.length);
  }

  private placeWithin(file: string, folder: string): string | undefined {
    const relative = path.relative(folder, file);
    const steps = relative.split(path.sep);
    const isOutside = steps[0] === '..' || path.isAbsolute(relative);
    return isOutside ? undefined : path.posix.join(this.places.get(folder) ?? '', ...steps);
  }
}

/** Editors and other tools leave paths and names in a notebook's metadata. */
export function withoutMetadata(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell): SavedCell => ({
    ...cell,
    source: linesOf(cell.source.join('').replaceAll('\r\n', '\n')),
    metadata: { tags: cell.metadata.tags, private: cell.metadata.private === true || undefined },
  }));
  const kernelspec = { display_name: 'ECL', language: 'ecl', name: 'ecl' };
  return { ...notebook, cells, metadata: { kernelspec, language_info: notebook.metadata.language_info } };
}

/** A path such as /root or /data tells nothing of anyone, and is as likely to be the start of an XPATH. */
function isShort(file: string): boolean {
  return path.dirname(path.dirname(file)) === path.dirname(file);
}

/** The values of the environment's variables that are named like credentials, the longest first. */
function secrets(): string[] {
  return Object.entries(process.env)
    .flatMap(([name, value = '']) => (SECRET_NAME.test(name) ? value.split(/\r?\n/) : []))
    .filter((line) => line.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
}

/** How a character may be written in ECL, in JSON, in HTML or by Graphviz. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '\\': String.raw`(?:/|\\{1,2})`,
  '-': '(?:-|&#45;)',
  '&': '&(?:amp;)?',
  '<': '(?:<|&lt;)',
  '>': '(?:>|&gt;)',
  "'": String.raw`(?:\\?'|&#39;)`,
};

function patternOf(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, (sign) => SPELLINGS[sign] ?? `\\${sign}`);
}
