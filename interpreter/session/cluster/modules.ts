// Finds the source files that a query may need, by the words in it and in them. It errs on the side of more.
import type { Folder } from '../../compiler/check/core/compiler.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import type { Token } from '../../compiler/syntax/token.js';
import type { Source } from '../../language/diagnostics/source.js';

export interface ImportedFolder {
  readonly folder: Folder;
  readonly path: readonly string[];
  readonly parent: ImportedFolder | undefined;
  /** By name, without an extension. */
  readonly files: Map<string, Source>;
}

/** A folder that is not under `root`, such as Std, is left for the cluster to find. */
export function importedBy(query: string, root: Folder): ImportedFolder[] {
  const search = new ModuleSearch(root);
  search.scan({ name: '', text: query }, search.top);
  while (search.widen());
  return [...search.folders.values()];
}

class ModuleSearch {
  readonly top: ImportedFolder;
  readonly folders = new Map<Folder, ImportedFolder>();
  /** Words in IMPORT statements. Only these can name what is at the top, unless `$` leads there. */
  private readonly imported = new Set<string>();
  /** Words that follow a dot. */
  private readonly members = new Set<string>();
  /** Words with no dot after them. A folder that is named so is used whole, as in `EVALUATE(Tests)`. */
  private readonly whole = new Set<string>();
  private readonly aliases: (readonly [alias: string, name: string])[] = [];
  private isTopOpen = false;

  constructor(root: Folder) {
    this.top = { folder: root, path: [], parent: undefined, files: new Map() };
    this.folders.set(root, this.top);
  }

  scan(source: Source, home: ImportedFolder): void {
    const tokens = tokenize(source);
    const words = tokens.filter(({ kind }) => kind === 'word');
    let inImport = false;
    for (const [index, token] of tokens.entries()) {
      const [previous, next] = [tokens[index - 1], tokens[index + 1]];
      inImport = token.key === 'IMPORT' || (inImport && token.key !== ';');
      if (token.key.endsWith('$') && token.kind !== 'word' && home === this.top) this.isTopOpen = true;
      if (inImport) this.scanImport(token, previous, next, words);
      else if (token.kind === 'word') {
        if (previous?.key === '.') this.members.add(token.key);
        if (next?.key !== '.') this.whole.add(token.key);
      }
    }
  }

  private scanImport(
    token: Token,
    previous: Token | undefined,
    next: Token | undefined,
    words: readonly Token[],
  ): void {
    if (token.key === 'AS' && previous && next) this.aliases.push([next.key, previous.key]);
    else if (token.key === '^') this.isTopOpen = true;
    else if (token.key === '*') for (const { key } of words) this.members.add(key);
    else if (token.kind === 'word') this.imported.add(token.key);
  }

  /** Takes in what the words so far lead to, and says whether there was any. */
  widen(): boolean {
    let hasGrown = false;
    for (const place of this.folders.values()) {
      for (const name of place.folder.list()) {
        const key = name.toUpperCase();
        const entry = this.wants(place, key) && !place.files.has(name) ? place.folder.open(key) : undefined;
        if (entry?.kind === 'folder' && !this.folders.has(entry)) {
          this.folders.set(entry, { folder: entry, path: [...place.path, name], parent: place, files: new Map() });
        } else if (entry?.kind === 'file' && ![...place.files.keys()].some((each) => each.toUpperCase() === key)) {
          const source = entry.read();
          place.files.set(name, source);
          this.scan(source, place);
        } else continue;
        hasGrown = true;
      }
    }
    return hasGrown;
  }

  private wants(place: ImportedFolder, key: string): boolean {
    if (this.imported.has(key)) return true;
    return place === this.top ? this.isTopOpen && this.members.has(key) : this.members.has(key) || this.isWhole(place);
  }

  private isWhole({ path, parent }: ImportedFolder): boolean {
    const key = path.at(-1)?.toUpperCase();
    if (key === undefined || !parent) return false;
    const isNamed = this.whole.has(key) || this.aliases.some(([alias, name]) => name === key && this.whole.has(alias));
    return isNamed || this.isWhole(parent);
  }
}
