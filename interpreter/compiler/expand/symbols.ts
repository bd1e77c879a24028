import type { TreeNode } from '../../storage/formats/markup/tree.js';
import { EMPTY_DOCUMENT, valueAt } from './document.js';

/** A symbol that #DECLARE or #UNIQUENAME has made. */
export interface Declared {
  readonly name: string;
  readonly value: string;
  /** Tells apart the macros that declare one name. */
  readonly owner: string;
}

/** The outermost symbols at some point of reading, which a session keeps so that it can read on from there again. */
export class Symbols {
  static readonly empty = new Symbols(EMPTY_DOCUMENT, new Map(), undefined);

  /** Only the changes since an earlier point are held, so that keeping every point costs no more than the changes. */
  constructor(
    readonly node: TreeNode,
    readonly changes: ReadonlyMap<string, Declared>,
    readonly earlier: Symbols | undefined,
  ) {}
}

/** What the reference calls an XML scope: an element of a document, and the symbols declared while it is current. */
export class SymbolScope {
  private readonly declared = new Map<string, Declared>();
  private changes = new Map<string, Declared>();
  private saved: Symbols | undefined;

  constructor(
    public node: TreeNode,
    private readonly parent?: SymbolScope,
  ) {}

  static restore(symbols: Symbols): SymbolScope {
    const scope = new SymbolScope(symbols.node);
    for (let point: Symbols | undefined = symbols; point; point = point.earlier) {
      for (const [key, symbol] of point.changes) if (!scope.declared.has(key)) scope.declared.set(key, symbol);
    }
    scope.saved = symbols;
    return scope;
  }

  save(): Symbols {
    if (this.saved?.node === this.node && this.changes.size === 0) return this.saved;
    this.saved = new Symbols(this.node, this.changes, this.saved);
    this.changes = new Map();
    return this.saved;
  }

  /** The value of a symbol, or else of a tag, attribute or path, here or in the nearest scope around that has it. */
  valueOf(name: string): string | undefined {
    return this.own(name)?.value ?? valueAt(this.node, name) ?? this.parent?.valueOf(name);
  }

  own(name: string): Declared | undefined {
    return this.declared.get(name.toUpperCase());
  }

  /** The nearest scope that has declared this name. */
  holderOf(name: string): SymbolScope | undefined {
    return this.own(name) ? this : this.parent?.holderOf(name);
  }

  put(symbol: Declared): void {
    const key = symbol.name.toUpperCase();
    this.declared.set(key, symbol);
    this.changes.set(key, symbol);
  }

  names(): string[] {
    const own = [...this.declared.values(), ...this.node.children].map(({ name }) => name);
    return [...own, ...(this.parent?.names() ?? [])];
  }
}
