import { Engine, type SqlEngine } from '../engines/engine.js';
import { ExternalCalls } from '../engines/javascript/foreign/call.js';
import { filesOf } from '../engines/javascript/operators/files/workunit-files.js';
import { Results } from '../engines/javascript/workunit/results.js';
import { Workunit, type Environment } from '../engines/javascript/workunit/workunit.js';
import { Profile } from '../engines/profile.js';
import * as op from '../ir/operators/index.js';
import { rootOf } from '../ir/program.js';
import { fitLimitsTo } from '../language/diagnostics/limits.js';
import type { Type } from '../language/types/type.js';
import type { Machine } from '../machine/machine.js';
import type { ReadHints } from '../storage/local-files/options.js';
import type {
  CellOptions,
  CheckOptions,
  DataflowOptions,
  ExecuteOptions,
  FileListing,
  Outcome,
  SessionOptions,
  UnusedOption,
} from './api.js';
import { complete, type Completions } from './assist/complete.js';
import { Cursor } from './assist/cursor.js';
import { helpOnBinding, helpOnPhrase, inspect, type Help } from './assist/inspect.js';
import type { Archive } from './cluster/archive.js';
import { archiveCell, keepCell } from './cluster/cells.js';
import { dataflowOf, typeOfOutput, type FlowStep } from './dataflow.js';
import { dumpCell } from './dump.js';
import { markEmptyCells, type MarkedDataset } from './empty-cells/trace.js';
import { expandCell, type ExpandedCell, type ExpandOptions } from './expansion/expand.js';
import { exportProgram, type ExportedProgram } from './export.js';
import { diagnosticOf } from './failures.js';
import { describeFile, type FileDetails } from './file-details.js';
import { fileNames, listFiles } from './files.js';
import type { Glossary } from './glossary/term.js';
import { declareFile, fileSink, type FileDeclaration } from './local-files.js';
import { ResultReader, type KeptResult } from './results/reader.js';
import { NO_VIEW, type View } from './results/view.js';
import { Watch } from './watch.js';
import { Workspace, type Compiled } from './workspace.js';

/**
 * One ECL program that grows a cell at a time. It is made of the latest definition of each name. It is handed all that
 * it needs of a computer, and so runs in a browser too.
 */
export class PortableSession {
  private readonly environment: Environment;
  private readonly workspace: Workspace;
  private readonly engine: Engine;
  private readonly keptResults: ResultReader;

  constructor(options: SessionOptions, machine: Machine, sql?: SqlEngine) {
    const { path } = machine.disk;
    const workingFolder = path.resolve(options.workingFolder ?? '.');
    this.environment = {
      machine,
      workingFolder,
      storeFolder: path.resolve(workingFolder, options.store ?? '.ecl-store'),
    };
    fitLimitsTo(machine.system.memoryLimit());
    this.engine = new Engine(options, machine.system.memoryLimit(), sql);
    this.workspace = new Workspace(this.environment, options, this.engine.isKept);
    this.keptResults = new ResultReader(this.engine, this.environment, this.workspace);
  }

  /** Whether the platform's refusals are errors in the cells to come. */
  get isStrict(): boolean {
    return this.workspace.isStrict;
  }

  set isStrict(isStrict: boolean) {
    this.workspace.isStrict = isStrict;
  }

  /** Compiles a cell, keeps its definitions, and runs its actions as one workunit. */
  execute(code: string, options: ExecuteOptions = {}): Outcome {
    return this.run(
      this.workspace.compile(code, { ...options, willRun: true }, options.onDiagnostic),
      options,
      options.profile ? new Profile() : undefined,
    );
  }

  /** All the rows of a result, by the `handle` that `keepsResults` gave it. */
  keptResult(handle: string, view: View = NO_VIEW): KeptResult {
    return this.keptResults.open(handle, view);
  }

  /** The type of the one value that some code would output. It defines and runs nothing. */
  typeOf(code: string, options: CellOptions = {}): Outcome & { readonly type: Type | undefined } {
    const { diagnostics, program } = this.workspace.compile(code, { ...options, transient: true });
    return {
      status: program ? 'completed' : 'rejected',
      results: [],
      diagnostics,
      type: program && typeOfOutput(program),
    };
  }

  /** As `typeOf`, and for a dataset, which of its values come from cells that were empty in a file. */
  markEmptyCells(
    code: string,
    options: CellOptions = {},
  ): Outcome & { readonly type: Type | undefined; readonly marked: MarkedDataset | undefined } {
    const { diagnostics, program } = this.workspace.compile(code, { ...options, transient: true });
    const type = program && typeOfOutput(program);
    const action = program?.checked[0]?.action;
    const marked = type && op.outputRows.is(action) ? markEmptyCells(action.parts.input) : undefined;
    return { status: program ? 'completed' : 'rejected', results: [], diagnostics, type, marked };
  }

  /** The steps by which some code's actions get their rows. It defines nothing. */
  dataflow(code: string, options: DataflowOptions = {}): Outcome & { readonly steps: readonly FlowStep[] } {
    const compiled = this.workspace.compile(code, { ...options, transient: true });
    const { diagnostics, program } = compiled;
    if (!program) return { status: 'rejected', results: [], diagnostics, steps: [] };
    const profile = options.run ? new Profile() : undefined;
    const outcome: Outcome = profile
      ? this.run(compiled, { ...options, rowLimit: 0 }, profile)
      : { status: 'completed', results: [], diagnostics };
    this.workspace.reporter.collect();
    return { ...outcome, steps: dataflowOf(program, this.workspace.definitions.list(), profile) };
  }

  /** Compiles a cell and keeps its definitions, but runs nothing. */
  check(code: string, options: CheckOptions = {}): Outcome {
    if (options.dump) return dumpCell(this.workspace, code, options, options.dump, this.engine);
    const { diagnostics, program } = this.workspace.compile(code, options);
    return { status: program ? 'completed' : 'rejected', results: [], diagnostics };
  }

  /** The archive with which a cluster can run a cell, unless it has no code. It defines nothing. */
  archive(code: string, options: Pick<CellOptions, 'name' | 'path'> = {}): Archive | undefined {
    return archiveCell(this.workspace, code, options, (query) =>
      this.execute(query, { ...options, transient: true, strict: false }),
    );
  }

  /** Keeps the definitions of a cell that a cluster has compiled. One that does not compile here fails when used. */
  adopt(code: string, options: Pick<CellOptions, 'name'> = {}): void {
    keepCell(this.workspace, code, options);
  }

  /**
   * Makes `code` the source file for a dotted name such as `UT.MAC_BuildCase`, for this session. It may import files
   * that are yet to be given, so a mistake other than one of syntax is only a warning.
   */
  defineFile(name: string, code: string, options: Pick<CellOptions, 'name'> = {}): Outcome {
    return this.workspace.defineFile(name, { name: options.name ?? name, text: code });
  }

  /** Returns what takes the session back to how it is now. Of several marks, the latest must be gone back to first. */
  mark(): () => void {
    return this.workspace.mark();
  }

  /** Starts to note which definitions are used and made, in place of any earlier watch. */
  watch(): Watch {
    return new Watch(this.workspace);
  }

  /** What could be typed at a UTF-16 offset in a cell, which need not be finished. A glossary adds the options of calls. */
  complete(code: string, offset: number, glossary?: Glossary): Completions {
    return complete(this.cursor(code, offset), () => fileNames(this.environment), glossary);
  }

  /** Only with the answer of `loadGlossary` does it know the structures, keywords and options. */
  inspect(code: string, offset: number, glossary?: Glossary): Help | undefined {
    return inspect(this.cursor(code, offset), glossary);
  }

  /** Help on a name or a phrase that stands alone. One of the standard library need not have been imported. */
  explain(name: string, glossary: Glossary): Help | undefined {
    const code = /^std\b/i.test(name) ? `IMPORT Std; ${name}` : name;
    return helpOnPhrase(name, this.workspace.view().scope, glossary) ?? this.inspect(code, code.length, glossary);
  }

  /** The ECL that a cell's macros and templates come to. It defines and runs nothing. */
  expand(code: string, options: ExpandOptions = {}): ExpandedCell {
    const { workspace } = this;
    const view = workspace.view();
    return expandCell(workspace.sourceOf(code, options), options, view, workspace.reporter.collect());
  }

  /** The current definitions, in the order in which their names were first defined. */
  describeDefinitions(): Help[] {
    this.workspace.view();
    return this.workspace.definitions.list().map(helpOnBinding);
  }

  /** The constants and STORED values of the session's options that no cell so far has used. */
  unusedOptions(): UnusedOption[] {
    return this.workspace.given.unused();
  }

  /** The session as one plain program. */
  export(): ExportedProgram {
    this.workspace.view();
    return exportProgram(this.workspace.definitions, this.workspace.settings.spans, this.workspace.inMemory);
  }

  /** The logical files of the store, in order of name. It throws if the store is damaged or too new. */
  files(): FileListing[] {
    return listFiles(this.environment);
  }

  /** What the platform's WsDfu service would tell of a logical file. The name is whole, with or without `~`. */
  describeFile(name: string): FileDetails | undefined {
    return describeFile(this.environment, name);
  }

  /** The ECL that reads a CSV, JSON, Parquet or xlsx file. It defines nothing, and throws if the file cannot be read. */
  declareFile(file: string, name?: string, hints: ReadHints = {}): FileDeclaration {
    return declareFile(this.environment, file, name, hints);
  }

  private run(
    { diagnostics, program, span }: Compiled,
    options: ExecuteOptions,
    profile: Profile | undefined,
  ): Outcome {
    if (!program) return { status: 'rejected', results: [], diagnostics };
    options.onAccepted?.();
    if (options.keepsResults) this.keptResults.note(program.checked);
    const results = new Results(options.rowLimit ?? Infinity, (result) => options.onResult?.(result));
    if (options.save) results.sinks.set(options.save.result, fileSink(this.environment, options.save.path));
    const workunit = new Workunit(
      this.environment,
      results,
      this.workspace.reporter.report,
      span,
      program.settings.forWorkunit,
    );
    workunit.progress.listener = options.onProgress;
    try {
      const { statements } = profile ? program : this.workspace.optimised(program);
      this.engine.run(rootOf(statements), program.settings.semantics, workunit, options, profile);
      filesOf(workunit).finish();
      workunit.state(ExternalCalls).reportTimes(workunit);
      return { status: 'completed', results: results.finish(), diagnostics, operators: profile?.report() };
    } catch (error) {
      const finished = results.finish();
      this.workspace.reporter.report(diagnosticOf(error, workunit.span));
      return { status: 'failed', results: finished, diagnostics, operators: profile?.report() };
    }
  }

  private cursor(code: string, offset: number): Cursor {
    return new Cursor(code, offset, this.workspace.view());
  }
}
