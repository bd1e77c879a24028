import { tokenize } from '../compiler/syntax/lexer.js';
import type { Token } from '../compiler/syntax/token.js';
import type { Entry, Unit } from './definitions.js';
import type { MemoryFile } from './memory-folder.js';
import type { Workspace } from './workspace.js';

/** A definition, an import or a file of the session's own, as it stands at some time. */
export interface DefinitionText {
  /** The same for every definition of one name. */
  readonly key: string;
  readonly name: string;
  /** Its tokens, so that comments and layout make no difference. */
  readonly text: string;
}

/** Notes which definitions a stretch of work uses and makes, so that a result can later be told to be out of date. */
export class Watch {
  private readonly entriesBefore: ReadonlyMap<string, Entry>;
  private readonly filesBefore: ReadonlySet<MemoryFile>;
  private readonly found = new Map<string, DefinitionText>();

  constructor(private readonly workspace: Workspace) {
    this.entriesBefore = new Map(workspace.definitions.current);
    this.filesBefore = new Set(workspace.inMemory);
    workspace.definitions.onUse = (user) => this.follow(user);
  }

  /** What its actions have used, directly or not, of all that was defined before it began. */
  used(): DefinitionText[] {
    return [...this.found.values()];
  }

  defined(): DefinitionText[] {
    const { definitions, inMemory } = this.workspace;
    return [
      ...[...definitions.current].flatMap(([key, entry]) => (this.isNew(key, entry) ? textOfEntry(key, entry) : [])),
      ...inMemory.filter((file) => !this.filesBefore.has(file)).map(textOfFile),
    ];
  }

  end(): void {
    this.workspace.definitions.onUse = undefined;
  }

  /** A stale unit that is read again is a new one, but has its old source. */
  private isNew(key: string, { unit }: Entry): boolean {
    return this.entriesBefore.get(key)?.unit.source !== unit.source;
  }

  private follow(user: Pick<Unit, 'tokens' | 'uses'>): void {
    const users = new Set([user]);
    const imported = new Set<string>();
    for (const { uses } of users) {
      for (const key of uses) {
        const entry = this.workspace.definitions.current.get(key);
        if (!entry) continue;
        if (!this.isNew(key, entry) && !this.found.has(key)) this.found.set(key, textOfEntry(key, entry));
        if (entry.path) for (const step of entry.path) imported.add(step);
        else users.add(entry.unit);
      }
    }
    if (imported.size > 0) this.followFiles(imported, [...users]);
  }

  /** A file is read once for all who import it, so its users are told by their words: they have its name among them. */
  private followFiles(words: Set<string>, users: readonly Pick<Unit, 'tokens'>[]): void {
    const unreached = new Map(this.workspace.inMemory.map((file) => [keyOfFile(file), file]));
    const texts = unreached.size > 0 ? users.map(({ tokens }) => tokens) : [];
    for (const tokens of texts) {
      for (const { key } of tokens) words.add(key);
      for (const [key, file] of unreached) {
        if (!words.has(file.path.at(-1)?.toUpperCase() ?? '')) continue;
        unreached.delete(key);
        texts.push(tokenize(file.source));
        if (this.filesBefore.has(file)) this.found.set(key, textOfFile(file));
      }
    }
  }
}

function textOfEntry(key: string, { binding, unit, path }: Entry): DefinitionText {
  const name =
    binding.name.toUpperCase() === key ? binding.name : (unit.tokens.find((token) => token.key === key)?.text ?? key);
  return { key, name, text: path ? `IMPORT ${path.join('.')}` : joined(unit.tokens) };
}

/** No name starts with a dot, so a file never has the key of one. */
function keyOfFile({ path }: MemoryFile): string {
  return `.${path.join('.').toUpperCase()}`;
}

function textOfFile(file: MemoryFile): DefinitionText {
  return { key: keyOfFile(file), name: file.path.join('.'), text: joined(tokenize(file.source)) };
}

/** The last semicolon is optional. */
function joined(tokens: readonly Token[]): string {
  return tokens
    .slice(0, tokens.findLastIndex(({ key }) => key !== ';') + 1)
    .map(({ text }) => text)
    .join(' ');
}
