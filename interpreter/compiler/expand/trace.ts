import type { Token } from '../syntax/token.js';

/** What a text or a macro has yielded. */
export interface Yield {
  readonly pieces: (Token | MacroCall)[];
  /** The last value that it gave to each symbol. */
  readonly symbols: Map<string, { readonly name: string; readonly value: string }>;
}

export interface MacroCall extends Yield {
  readonly name: string;
  readonly nameToken: Token;
  /** The call as it stood, with its arguments. */
  readonly written: readonly Token[];
  isBracketed: boolean;
}

/** Records an expansion as a tree of macro calls, from which it can be shown to any depth. */
export class Trace {
  readonly root: Yield = { pieces: [], symbols: new Map() };
  private current = this.root;

  add(token: Token): void {
    this.current.pieces.push(token);
  }

  set(name: string, value: string): void {
    this.current.symbols.set(name.toUpperCase(), { name, value });
  }

  /** The last `pathLength` pieces selected the macro's module, and belong to the call. Returns what ends it. */
  enter(name: string, pathLength: number, nameToken: Token, list: readonly Token[]): (isBracketed: boolean) => void {
    const outer = this.current;
    const path = outer.pieces.splice(Math.max(0, outer.pieces.length - pathLength));
    const written = [...path.flatMap((piece) => ('written' in piece ? piece.written : piece)), nameToken, ...list];
    const call: MacroCall = { name, nameToken, written, pieces: [], symbols: new Map(), isBracketed: false };
    outer.pieces.push(call);
    this.current = call;
    return (isBracketed) => {
      call.isBracketed = isBracketed;
      this.current = outer;
    };
  }
}
