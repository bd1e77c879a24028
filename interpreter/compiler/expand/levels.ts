/**
 * Which template symbols are in force. As on the platform, a scope is made by the first directive that needs one, and
 * belongs to the text where that happens. A macro therefore shares its caller's symbols if the caller has any, and
 * otherwise has its own, which end with it.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { Expansion } from '../../language/diagnostics/source.js';
import type { TreeNode } from '../../storage/formats/markup/tree.js';
import type { Token } from '../syntax/token.js';
import { EMPTY_DOCUMENT } from './document.js';
import { Symbols, SymbolScope } from './symbols.js';

/** A call of a macro, while its body is being read. */
export interface Invocation {
  readonly expansion: Expansion;
  readonly body: readonly Token[];
  /** How many tokens had been yielded when it began. */
  readonly start: number;
}

interface Level {
  readonly kind: 'text' | 'macro' | 'round' | 'argument';
  /** The level whose symbols this one can see. */
  readonly parent?: Level | undefined;
  readonly invocation?: Invocation | undefined;
  scope?: SymbolScope | undefined;
  /** Puts back the symbols that a macro has hidden. */
  readonly undo?: (() => void)[] | undefined;
}

/** Returns to the level before. */
export type Leave = () => void;

export class Levels {
  /** Counts the changes to symbols, so that a loop can tell whether it is getting anywhere. */
  changes = 0;
  private readonly text: Level;
  private current: Level;
  /** The symbols that this text has declared in each scope. */
  private readonly declared = new WeakMap<SymbolScope, Set<string>>();
  /** The scope of earlier cells, until this text would have had to make one. */
  private borrowed: SymbolScope | undefined;

  constructor(symbols: Symbols) {
    this.text = { kind: 'text', scope: symbols === Symbols.empty ? undefined : SymbolScope.restore(symbols) };
    this.current = this.text;
    this.borrowed = this.text.scope;
  }

  save(): Symbols {
    return this.text.scope?.save() ?? Symbols.empty;
  }

  /** The symbols that can be seen at the point of reading, which in a macro may be its own. */
  saveVisible(): Symbols {
    return this.visible?.save() ?? Symbols.empty;
  }

  get invocation(): Invocation | undefined {
    return this.current.invocation;
  }

  /** False in the text of a loop or of a directive's argument, which already has the macro's arguments in it. */
  get isInMacroBody(): boolean {
    return this.current.kind === 'macro';
  }

  /** Whether the macro that is being read was called from its own text. A directive's argument is a text apart. */
  get isRecursive(): boolean {
    for (let level = this.current.parent; level && level.kind !== 'argument'; level = level.parent) {
      if (level.kind === 'macro' && level.invocation?.body === this.invocation?.body) return true;
    }
    return false;
  }

  get scope(): SymbolScope {
    if (this.current === this.text) this.borrowed = undefined;
    return this.visible ?? (this.current.scope = new SymbolScope(EMPTY_DOCUMENT));
  }

  private get visible(): SymbolScope | undefined {
    for (let level: Level | undefined = this.current; level; level = level.parent) if (level.scope) return level.scope;
    return undefined;
  }

  /**
   * `origin` is where the call's text came from. A call that arrives in an argument or in generated text sees no
   * symbols, so in `Outer(Inner(x))` the two cannot disturb each other. The text of a loop or of a directive's
   * argument already has the arguments in it, and calls there count as its own.
   */
  enterMacro(invocation: Invocation, origin: Expansion | undefined): Leave {
    const { current } = this;
    const isFlattened = current.kind === 'argument' || (current.kind === 'round' && origin?.name !== '#EXPAND');
    const shares = isFlattened || origin === current.invocation?.expansion;
    return this.enter({ kind: 'macro', parent: shares ? current : undefined, invocation, undo: [] });
  }

  enterRound(scope: SymbolScope): Leave {
    return this.enter({ kind: 'round', parent: this.current, invocation: this.invocation, scope });
  }

  enterArgument(): Leave {
    return this.enter({ kind: 'argument', parent: this.current, invocation: this.invocation });
  }

  valueOf(name: string): string | undefined {
    let value = this.scope.valueOf(name);
    for (let level = this.current.parent; level && value === undefined; level = level.parent) {
      value = level.scope?.valueOf(name);
    }
    return value;
  }

  /**
   * The platform refuses to declare a name twice in a scope, but here a cell can be run again, so the symbol is
   * emptied. If it belongs to a caller, it is only hidden until the macro ends. Returns whether this text has
   * declared it there before.
   */
  declare(name: string): boolean {
    const { scope, invocation } = this;
    const owner = invocation ? `${invocation.expansion.name} ${invocation.expansion.depth}` : '';
    const earlier = scope.own(name);
    if (earlier && earlier.owner !== owner) this.nearest('macro')?.undo?.push(() => scope.put(earlier));
    scope.put({ name, value: '', owner });
    if (scope === this.borrowed) return false;
    const keys = this.declared.get(scope) ?? new Set();
    const isRepeated = keys.has(name.toUpperCase());
    this.declared.set(scope, keys.add(name.toUpperCase()));
    return isRepeated;
  }

  /** Returns the new value, or undefined when no such symbol has been declared. */
  update(name: string, change: (value: string) => string): string | undefined {
    const holder = this.scope.holderOf(name);
    if (!holder) return undefined;
    const symbol = present(holder.own(name));
    const value = change(symbol.value);
    if (value !== symbol.value) this.changes++;
    holder.put({ ...symbol, value });
    return value;
  }

  /** Starts the outermost scope afresh on a document. Returns false if a nearer scope hides it from #FOR. */
  load(document: TreeNode): boolean {
    let level = this.current;
    while (level.parent && level.kind !== 'argument') level = level.parent;
    level.scope = new SymbolScope(document);
    return this.scope === level.scope;
  }

  private nearest(kind: Level['kind']): Level | undefined {
    let level: Level | undefined = this.current;
    while (level && level.kind !== kind) level = level.parent;
    return level;
  }

  private enter(level: Level): Leave {
    const outer = this.current;
    this.current = level;
    return () => {
      for (const undo of level.undo?.toReversed() ?? []) undo();
      this.current = outer;
    };
  }
}
