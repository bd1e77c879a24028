import type { Scope } from '../../compiler/check/core/scope.js';
import { Reader } from '../../compiler/check/reading/reader.js';
import { declare } from '../../compiler/check/scopes/definitions.js';
import { Trace } from '../../compiler/expand/trace.js';
import type { Token } from '../../compiler/syntax/token.js';
import type { Statement } from '../../compiler/syntax/tree.js';
import type { Unit } from '../definitions.js';
import { expandedTokens, scratchDeclarations } from './expand.js';

export interface Reread {
  /** Each statement, with the tokens that it has once its macros are expanded. */
  readonly read: readonly { readonly statement: Statement; readonly tokens: readonly Token[] }[];
  readonly trace: Trace;
}

/** What a unit comes to now. It defines nothing, and `forgives` passes over statements that do not parse. */
export function reread(unit: Unit, scope: Scope, { forgives = false } = {}): Reread {
  const reader = new Reader(unit.source, unit.tokens, unit.symbols, { forgives });
  const trace = (reader.expander.trace = new Trace());
  reader.expander.uniqueNumbers = unit.numbers.again();
  const declarations = scratchDeclarations(scope.with({ isEager: false }));
  const read: Reread['read'][number][] = [];
  let done = 0;
  for (const statement of reader.statements(declarations)) {
    declare(statement, declarations);
    const tokens = expandedTokens(trace.root).slice(done);
    read.push({ statement, tokens });
    done += tokens.length;
  }
  return { read, trace };
}
