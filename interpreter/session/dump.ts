/** What each stage makes of a cell, for those who work on the compiler. */
import { Reader } from '../compiler/check/reading/reader.js';
import { declare } from '../compiler/check/scopes/definitions.js';
import { Trace } from '../compiler/expand/trace.js';
import { describeTokens, describeTree } from '../compiler/syntax/describe.js';
import { tokenize } from '../compiler/syntax/lexer.js';
import type { Statement } from '../compiler/syntax/tree.js';
import type { Engine } from '../engines/engine.js';
import { describeGraphs } from '../ir/describe.js';
import { rootOf } from '../ir/program.js';
import { attempt } from '../language/diagnostics/diagnostic.js';
import type { CellOptions, Outcome, Stage } from './api.js';
import { expandedTokens, scratchDeclarations } from './expansion/expand.js';
import { Workspace, type CompiledProgram } from './workspace.js';

/** A cell that does not compile gives as much as its stages came to. It defines nothing. */
export function dumpCell(
  workspace: Workspace,
  code: string,
  options: CellOptions,
  stage: Stage,
  engine: Engine,
): Outcome {
  const read = stage === 'tokens' || stage === 'tree' ? readCell(workspace, code, options, stage) : undefined;
  const { diagnostics, program } = workspace.compile(code, { ...options, transient: true });
  const dump = read ?? (program && describeProgram({ ...program, ...workspace.optimised(program) }, stage, engine));
  return { status: program ? 'completed' : 'rejected', results: [], diagnostics, dump };
}

function readCell(workspace: Workspace, code: string, options: CellOptions, stage: 'tokens' | 'tree'): string {
  const [source, view, trace] = [workspace.sourceOf(code, options), workspace.view(), new Trace()];
  const reader = new Reader(source, tokenize(source), view.symbols);
  reader.expander.trace = trace;
  const declarations = scratchDeclarations(view.scope);
  const statements: Statement[] = [];
  attempt(() => {
    for (const statement of reader.statements(declarations)) {
      statements.push(statement);
      declare(statement, declarations);
    }
  });
  return stage === 'tree' ? describeTree(statements) : describeTokens(expandedTokens(trace.root));
}

function describeProgram({ checked, statements, settings }: CompiledProgram, stage: Stage, engine: Engine): string {
  if (stage === 'js' || stage === 'sql') return engine.explain(rootOf(statements), settings.semantics, stage);
  return describeGraphs((stage === 'ir' ? checked : statements).map(({ action }) => action));
}
