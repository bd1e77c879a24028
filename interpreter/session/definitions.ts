import { reportDuplicate, type Declarations } from '../compiler/check/core/name-table.js';
import type { Binding, Names, Scope } from '../compiler/check/core/scope.js';
import { Reader } from '../compiler/check/reading/reader.js';
import { checkAction, declare } from '../compiler/check/scopes/definitions.js';
import type { FileQuery } from '../compiler/check/scopes/queries.js';
import { Symbols } from '../compiler/expand/symbols.js';
import { UniqueNumbers } from '../compiler/expand/unique-names.js';
import { tokenize } from '../compiler/syntax/lexer.js';
import type { Token } from '../compiler/syntax/token.js';
import { isSetting, type Name } from '../compiler/syntax/tree.js';
import type { TopLevelAction } from '../ir/program.js';
import { CompileError, fail, present, type Note } from '../language/diagnostics/diagnostic.js';
import type { Source, Span } from '../language/diagnostics/source.js';

/**
 * The least stretch of a cell that can be read again on its own: one statement, or one macro call or #IF with all the
 * statements that it yields.
 */
export interface Unit {
  readonly source: Source;
  /** Makes the scope around the session's names, as it is now. */
  readonly outer: () => Scope;
  readonly symbols: Symbols;
  readonly numbers: UniqueNumbers;
  tokens: readonly Token[];
  /** The names that it has defined, whether or not it still has them. */
  readonly names: Set<string>;
  /** The names whose definitions it has used. */
  readonly uses: Set<string>;
  /** Whether it yields any action or directive. */
  hasActions: boolean;
  /** Set once something that it used has changed. The note says what, where that is known. */
  stale?: { readonly cause: Note | undefined } | undefined;
}

export interface Entry {
  readonly binding: Binding;
  readonly unit: Unit;
  readonly isImport: boolean;
  /** For an import, the names that lead to it. */
  readonly path?: readonly string[];
}

/** Every unit depends on this name if it has an IMPORT. */
const IMPORTS = '<imports>';

/**
 * The latest definition of each name in a session. Each unit records the names that it looks up. Defining one of them
 * again makes the unit stale, and a stale unit is read again, macros and all, when one of its own names is next used.
 */
export class Definitions {
  /** The units with the actions of the last cell that had any. */
  latestActions: readonly Unit[] = [];
  /** The units that bear on later cells without being named, such as #OPTION. */
  standing: readonly Unit[] = [];
  /** Hears of the units whose actions have been compiled, and of the names used by code that is only looked at. */
  onUse: ((user: Pick<Unit, 'tokens' | 'uses'>) => void) | undefined;
  private entries = new Map<string, Entry>();
  private symbols = Symbols.empty;
  private readonly users = new Map<string, Set<Unit>>();
  /** The names that the cell being compiled has defined or refreshed. */
  private touched = new Set<string>();
  /** Each name's place in the order in which names were first defined. */
  private readonly ranks = new Map<string, number>();

  /** `rereading` runs the reading of a unit that has had its warnings. */
  constructor(private readonly rereading: (action: () => void) => void) {}

  /** Runs `compile`, and undoes its definitions if it fails, or if it is only a trial. */
  transaction<T>(compile: () => T, { isTrial = false } = {}): T {
    const end = this.begin();
    let isKept = false;
    try {
      const result = compile();
      isKept = !isTrial;
      return result;
    } finally {
      end(isKept);
    }
  }

  /** Starts a transaction, and returns what ends it. Those that are started within it must end first. */
  begin(): (isKept: boolean) => void {
    const { symbols, latestActions, standing, touched } = this;
    const entries = new Map(this.entries);
    this.touched = new Set();
    return (isKept) => {
      if (!isKept) {
        [this.entries, this.symbols, this.latestActions, this.standing] = [entries, symbols, latestActions, standing];
        // A lazily checked definition may have seen one of those that are now gone.
        for (const key of this.touched) this.invalidate(key, undefined, () => true);
      }
      for (const key of this.touched) touched.add(key);
      this.touched = touched;
    };
  }

  /** Defines what a cell defines, and returns its actions. */
  addCell(
    source: Source,
    outer: () => Scope,
    tokens: readonly Token[] = tokenize(source),
    query?: FileQuery,
  ): TopLevelAction[] {
    const reader = new Reader(source, tokens, this.symbols);
    const { expander } = reader;
    const actions: TopLevelAction[] = [];
    const acting = new Set<Unit>();
    for (let more = true; more;) {
      const start = expander.stream.position;
      const unit = this.newUnit(source, outer, [], expander.levels.save());
      expander.uniqueNumbers = unit.numbers;
      const declarations = this.declarationsOf(unit, (name, entry) => {
        this.define(name, entry);
      });
      do {
        const { statement: written, end } = reader.readStatement(declarations.scope);
        const statement = written && query ? query.admit(written) : written;
        if (statement && !declare(statement, declarations)) {
          // A query may end in RETURN and its result.
          const action =
            statement.kind === 'return' ? ({ ...statement, kind: 'action', services: [] } as const) : statement;
          actions.push({ action: checkAction(action, declarations.scope), span: statement.span });
          unit.hasActions = true;
          if (isSetting(statement)) this.addStanding(unit);
          else acting.add(unit);
        }
        more = end !== undefined;
      } while (more && !expander.stream.settle());
      unit.tokens = tokens.slice(start, expander.stream.position);
    }
    this.symbols = expander.levels.save();
    if (acting.size > 0) this.latestActions = [...acting];
    for (const unit of acting) this.onUse?.(unit);
    return actions;
  }

  newUnit(source: Source, outer: () => Scope, tokens: readonly Token[], symbols = this.symbols): Unit {
    return {
      source,
      outer,
      symbols,
      numbers: new UniqueNumbers(),
      tokens,
      names: new Set(),
      uses: new Set(),
      hasActions: false,
    };
  }

  addStanding(unit: Unit): void {
    if (!this.standing.includes(unit)) this.standing = [...this.standing, unit];
  }

  /** Gives names to a unit that does not compile. It is read when one is used, and the error comes then. */
  addUnread(unit: Unit, names: readonly Token[], isImport: boolean): void {
    unit.stale = { cause: undefined };
    for (const token of names) {
      const value = (): never => fail('unknown-name', `${token.text} does not compile here.`, token);
      this.store(token.key, { binding: { name: token.text, span: token, visibility: 'local', value }, unit, isImport });
      this.invalidate(token.key, redefinition(token.text, token), (user) => user !== unit);
    }
  }

  /** The unit that has a name now. */
  originOf(key: string): { unit: Unit; rank: number } | undefined {
    const entry = this.entries.get(key);
    return entry && { unit: entry.unit, rank: present(this.ranks.get(key)) };
  }

  get current(): ReadonlyMap<string, Entry> {
    return this.entries;
  }

  /** The session's names and symbols, for code that is only looked at. */
  view(outer: Scope): { scope: Scope; symbols: Symbols } {
    const noteUse = (key: string): void => this.onUse?.({ tokens: [], uses: new Set([key]) });
    return { scope: outer.enter({ ...this.names(() => undefined), noteUse }), symbols: this.symbols };
  }

  private names(onLookUp: (key: string) => void): Names {
    return {
      find: (key) => {
        onLookUp(key);
        return this.find(key);
      },
      list: () =>
        [...this.entries].map(([key, { binding }]) => (binding.name.toUpperCase() === key ? binding.name : key)),
    };
  }

  /** What the cells have defined, leaving out what they have imported. */
  list(): Binding[] {
    return [...this.entries].flatMap(([key, { isImport }]) => (isImport ? [] : (this.find(key) ?? [])));
  }

  invalidateAll(): void {
    for (const { unit } of this.entries.values()) unit.stale ??= { cause: undefined };
  }

  isCurrent(key: string, unit: Unit): boolean {
    return this.entries.get(key)?.unit === unit && !unit.stale;
  }

  /** The units that have a name, each after those whose names it has used. */
  unitsInOrder(): Unit[] {
    const needs = new Map<Unit, Unit[]>();
    for (const [key, { unit: owner }] of this.entries) {
      for (const user of this.users.get(key) ?? []) needs.set(user, [...(needs.get(user) ?? []), owner]);
    }
    const [seen, ordered] = [new Set<Unit>(), [] as Unit[]];
    const visit = (unit: Unit): void => {
      if (seen.has(unit)) return;
      seen.add(unit);
      needs.get(unit)?.forEach(visit);
      ordered.push(unit);
    };
    for (const { unit } of this.entries.values()) visit(unit);
    return ordered;
  }

  invalidateImports(): void {
    this.invalidate(IMPORTS, undefined, () => true);
  }

  private declarationsOf(unit: Unit, store: (name: Name, entry: Entry) => void): Declarations {
    return {
      scope: unit
        .outer()
        .enter({ ...this.names((key) => this.recordUse(key, unit)), noteUse: (key) => unit.uses.add(key) }),
      define: (name, binding) => {
        store(name, { binding, unit, isImport: false });
      },
      import: (name, binding, { path, isWildcard }) => {
        this.recordUse(IMPORTS, unit);
        const existing = this.entries.get(name.key);
        const isRedundant = existing && !existing.unit.stale && existing.isImport && existing.binding === binding;
        if (!isRedundant && !(isWildcard && existing && !existing.isImport))
          store(name, { binding, unit, isImport: true, path });
      },
    };
  }

  private define(name: Name, entry: Entry): void {
    const { unit } = entry;
    const earlier = this.entries.get(name.key);
    if (earlier?.unit.source === unit.source && !earlier.isImport && !entry.isImport) {
      reportDuplicate(name, entry.binding, earlier.binding);
    }
    this.store(name.key, entry);
    // Within a cell, as in a file, a first definition does not reach back to the statements above it.
    const affects = (user: Unit): boolean => user !== unit && (earlier !== undefined || user.source !== unit.source);
    this.invalidate(name.key, redefinition(name.text, name.span), affects);
  }

  private store(key: string, entry: Entry): void {
    this.entries.set(key, entry);
    if (!this.ranks.has(key)) this.ranks.set(key, this.ranks.size);
    entry.unit.names.add(key);
    this.touched.add(key);
  }

  private recordUse(key: string, unit: Unit): void {
    const users = this.users.get(key);
    if (users) users.add(unit);
    else this.users.set(key, new Set([unit]));
  }

  private invalidate(key: string, cause: Note | undefined, affects: (unit: Unit) => boolean): void {
    const keys = [key];
    for (const changed of keys) {
      const users = this.users.get(changed) ?? new Set();
      for (const unit of users) {
        if (!affects(unit)) continue;
        users.delete(unit);
        if (unit.stale) continue;
        unit.stale = { cause };
        keys.push(...[...unit.names].filter((name) => this.entries.get(name)?.unit === unit));
      }
    }
  }

  /** A stale name is refreshed only when its value is wanted, since it may be looked up just to be defined again. */
  private find(key: string): Binding | undefined {
    const entry = this.entries.get(key);
    if (!entry?.unit.stale) return entry?.binding;
    const { name, span, visibility, definition } = entry.binding;
    const value = (): ReturnType<Binding['value']> => {
      if (this.entries.get(key) === entry) this.rereading(() => this.refresh(entry.unit));
      const fresh = this.entries.get(key)?.binding;
      if (fresh) return fresh.value();
      const diagnostic = { severity: 'error', code: 'unknown-name', message: `${name} is no longer defined.` } as const;
      throw withCause(
        new CompileError({ ...diagnostic, span: span ?? { source: entry.unit.source, start: 0, end: 0 } }),
        entry.unit,
      );
    };
    return { name, span, visibility, definition, value };
  }

  private refresh(stale: Unit): void {
    const owned = [...stale.names].flatMap((key) => {
      const entry = this.entries.get(key);
      return entry?.unit === stale ? [[key, entry] as const] : [];
    });
    for (const [key] of owned) this.entries.delete(key);
    const unit: Unit = { ...stale, names: new Set(), uses: new Set(), stale: undefined };
    const declarations = this.declarationsOf(unit, ({ key }, entry) => {
      if (this.entries.has(key)) unit.names.add(key);
      else this.store(key, entry);
    });
    try {
      const reader = new Reader(unit.source, unit.tokens, unit.symbols);
      reader.expander.uniqueNumbers = unit.numbers.again();
      for (const statement of reader.statements(declarations)) declare(statement, declarations);
    } catch (error) {
      for (const key of unit.names) if (this.entries.get(key)?.unit === unit) this.entries.delete(key);
      for (const [key, entry] of owned) this.entries.set(key, entry);
      throw error instanceof CompileError ? withCause(error, stale) : error;
    }
  }
}

function redefinition(name: string, span: Span): Note {
  return { message: `${name} has since been defined again, here.`, span };
}

function withCause(error: CompileError, { stale }: Unit): CompileError {
  const cause = stale?.cause;
  return cause && !error.diagnostic.notes?.includes(cause) ? error.withNote(cause) : error;
}
