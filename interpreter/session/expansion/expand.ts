import type { Declarations } from '../../compiler/check/core/name-table.js';
import type { Binding, Scope } from '../../compiler/check/core/scope.js';
import { Reader } from '../../compiler/check/reading/reader.js';
import { declare } from '../../compiler/check/scopes/definitions.js';
import { Trace, type MacroCall, type Yield } from '../../compiler/expand/trace.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import { makeToken, type Token } from '../../compiler/syntax/token.js';
import type { Statement } from '../../compiler/syntax/tree.js';
import type { Diagnostic } from '../../language/diagnostics/diagnostic.js';
import type { Source } from '../../language/diagnostics/source.js';
import type { CellOptions } from '../api.js';
import type { SessionView } from '../assist/cursor.js';
import { diagnosticOf } from '../failures.js';
import { layOut, type CodeLine } from './layout.js';
import { unknownCall } from './unknown-calls.js';

export interface ExpandOptions extends Pick<CellOptions, 'name'> {
  /** How many levels of macro calls to expand. With 0, only the cell's own directives are carried out. */
  readonly depth?: number | undefined;
  /** Whether to give each level in turn, and not only the last. */
  readonly steps?: boolean | undefined;
}

export interface ExpandedCell {
  /** When a cell is `rejected`, its steps show what it came to before the error. */
  readonly status: 'completed' | 'rejected';
  readonly steps: readonly ExpansionStep[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ExpansionStep {
  readonly depth: number;
  /** The names of the macros that this step expanded. */
  readonly macros: readonly string[];
  /** The definitions of macros are left out. */
  readonly lines: readonly CodeLine[];
  /** The last value that each call of this step gave to each symbol. It is empty unless steps were asked for. */
  readonly symbols: readonly SymbolValue[];
}

export interface SymbolValue {
  /** Undefined for a symbol that the cell set itself. */
  readonly macro: string | undefined;
  readonly name: string;
  readonly value: string;
}

/**
 * Reads a cell as if to run it, but keeps its definitions apart and checks only those that a directive needs. Code that
 * would not compile can therefore still be looked at. `diagnostics` already collects the warnings.
 */
export function expandCell(
  source: Source,
  options: ExpandOptions,
  view: SessionView,
  diagnostics: Diagnostic[],
): ExpandedCell {
  const trace = new Trace();
  const warnOfUnknownCall = (statement: Statement, scope: Scope): void => {
    const count = diagnostics.length;
    const unknown = unknownCall(statement, scope);
    // What else the checker said on the way has nothing to do with the expansion.
    diagnostics.length = count;
    // A call in a member is found again when the block that holds it is checked.
    const isRepeated = ({ message, span }: Diagnostic): boolean =>
      message === unknown?.message && span.source === unknown.span.source && span.start === unknown.span.start;
    if (unknown && !diagnostics.some(isRepeated)) diagnostics.push(unknown);
  };
  const reader = new Reader(source, tokenize(source), view.symbols, { onMember: warnOfUnknownCall });
  reader.expander.trace = trace;
  const declarations = scratchDeclarations(view.scope);
  let problem: Diagnostic | undefined;
  try {
    for (const statement of reader.statements(declarations)) {
      warnOfUnknownCall(statement, declarations.scope);
      declare(statement, declarations);
    }
  } catch (error) {
    diagnostics.push((problem = diagnosticOf(error, { source, start: 0, end: 0 })));
  }
  const isRunaway = problem?.code === 'expansion-limit' || problem?.code === 'too-deep';
  const steps = isRunaway ? [] : stepsOf(trace.root, options, view.scope);
  return { status: problem ? 'rejected' : 'completed', steps, diagnostics };
}

/** As in a cell, and unlike in a file, EXPORT ends no scope. */
export function scratchDeclarations(outer: Scope): Declarations {
  const bindings = new Map<string, Binding>();
  return {
    scope: outer.enter({
      find: (key) => bindings.get(key),
      list: () => [...bindings.values()].map(({ name }) => name),
    }),
    define: (name, binding) => bindings.set(name.key, binding),
    import: (name, binding, { isWildcard }) => {
      if (!isWildcard || !bindings.has(name.key)) bindings.set(name.key, binding);
    },
  };
}

function stepsOf(
  root: Yield,
  { depth: limit = Infinity, steps = false }: ExpandOptions,
  scope: Scope,
): ExpansionStep[] {
  const levels: (Yield | MacroCall)[][] = [[root]];
  for (let calls = callsIn([root]); calls.length > 0 && levels.length <= limit; calls = callsIn(calls))
    levels.push(calls);
  const isShown = (depth: number): boolean =>
    depth === levels.length - 1 || (steps && (depth > 0 || root.symbols.size > 0));
  return levels.flatMap((level, depth) => {
    if (!isShown(depth)) return [];
    const [tokens, unexpanded] = [[] as Token[], new Set<Token>()];
    flatten(root, depth, tokens, unexpanded);
    const nameOf = (call: Yield | MacroCall): string | undefined => ('name' in call ? call.name : undefined);
    const symbols = (steps ? level : []).flatMap((call) =>
      Array.from(call.symbols.values(), (symbol) => ({ macro: nameOf(call), ...symbol })),
    );
    const macros = [...new Set(level.flatMap((call) => nameOf(call) ?? []))];
    return { depth, macros, symbols, lines: layOut(tokens, { unexpanded, builtins: scope.compiler.builtins }) };
  });
}

function callsIn(level: readonly Yield[]): MacroCall[] {
  return level.flatMap(({ pieces }) => pieces.filter((piece) => 'pieces' in piece));
}

/** All that has been yielded so far, with every macro call expanded and every macro's body spelled out. */
export function expandedTokens(root: Yield): Token[] {
  const tokens: Token[] = [];
  flatten(root, Infinity, tokens, new Set());
  return tokens.flatMap((token) =>
    token.tree?.kind === 'macro'
      ? [makeToken('word', token.text, token), ...token.tree.body, makeToken('word', 'ENDMACRO', token)]
      : token,
  );
}

/** Adds to `tokens` what was yielded, and to `unexpanded` the name in each call that is left as written. */
function flatten({ pieces }: Yield, depth: number, tokens: Token[], unexpanded: Set<Token>): void {
  for (const piece of pieces) {
    if (!('pieces' in piece)) {
      tokens.push(piece);
      continue;
    }
    const add = (mark: string): number => tokens.push(makeToken('punctuation', mark, piece.nameToken));
    if (depth === 0) {
      for (const token of piece.written) tokens.push(token);
      unexpanded.add(piece.nameToken);
      if (lastOf(piece)?.key === ';') add(';');
    } else {
      if (piece.isBracketed) add('(');
      flatten(piece, depth - 1, tokens, unexpanded);
      if (piece.isBracketed) add(')');
    }
  }
}

function lastOf({ pieces }: Yield): Token | undefined {
  const last = pieces.at(-1);
  return last && 'pieces' in last ? lastOf(last) : last;
}
