import path from 'node:path';
import { families, services } from '../builtins/index.js';
import type { Compiler } from '../check/compiler.js';
import { OpenRows } from '../check/open-rows.js';
import { assembleProgram, type Program } from '../check/program.js';
import { Scope } from '../check/scope.js';
import { Settings } from '../check/settings.js';
import { CompileError, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';
import { Engine } from '../engine/engine.js';
import { Profile } from '../engine/profile.js';
import type { ReadHints } from '../exchange/options.js';
import { forgetNodes } from '../ir/intern.js';
import { ExternalCalls } from '../runtime/external/call.js';
import { filesOf } from '../runtime/files/workunit-files.js';
import { Results } from '../runtime/results.js';
import { Workunit, type Environment } from '../runtime/workunit.js';
import type { Token } from '../syntax/token.js';
import type { Type } from '../types/type.js';
import type { CellOptions, DataflowOptions, ExecuteOptions, FileListing, Outcome, SessionOptions } from './api.js';
import { complete, type Completions } from './assist/complete.js';
import { Cursor, type SessionView } from './assist/cursor.js';
import { helpOnBinding, inspect, type Help } from './assist/inspect.js';
import { adoptCell } from './cluster/adopt.js';
import { archiveOf, type Archive } from './cluster/archive.js';
import { dataflowOf, typeOfOutput, type FlowStep } from './dataflow.js';
import type { Piece } from './cluster/pieces.js';
import { Definitions } from './definitions.js';
import { expandCell, type ExpandedCell, type ExpandOptions } from './expansion/expand.js';
import { exportProgram, type ExportedProgram } from './export.js';
import { diagnosticOf } from './failures.js';
import { describeFile, type FileDetails } from './file-details.js';
import { FileLayouts, fileNames, listFiles } from './files.js';
import { declareFile, fileSink, type FileDeclaration } from './local-files.js';
import { fileProblem, type MemoryFile } from './memory-folder.js';
import { constantFile, Repository } from './repository.js';

const BUILTINS = new Map(Object.values(families).flatMap((family) => family.map((builtin) => [builtin.name, builtin])));
const SERVICES = new Map(services.map((service) => [service.name, service]));

interface Compiled {
  readonly diagnostics: Diagnostic[];
  /** Absent if the cell was rejected. */
  readonly program?: Program;
  readonly span: Span;
}

/** One ECL program that grows a cell at a time. It is made of the latest definition of each name. */
export class Session {
  private readonly definitions = new Definitions();
  private readonly environment: Environment;
  private readonly compiler: Compiler;
  private readonly engine: Engine;
  private readonly fileLayouts: FileLayouts;
  private repository: Repository;
  private inMemory: readonly MemoryFile[];
  private report: (diagnostic: Diagnostic) => void = () => undefined;
  private settings = Settings.none;
  private cells = 0;
  private uniqueNumbers = 0;

  constructor(private readonly options: SessionOptions = {}) {
    const workingFolder = path.resolve(options.workingFolder ?? '.');
    this.environment = {
      workingFolder,
      storeFolder: path.resolve(workingFolder, options.store ?? '.ecl-store'),
      stored: new Map(Object.entries(options.stored ?? {}).map(([name, text]) => [name.toLowerCase(), text])),
    };
    this.inMemory = Object.entries(options.constants ?? {}).map(([name, value]) => constantFile(name, value));
    this.fileLayouts = new FileLayouts(this.environment);
    this.engine = new Engine(options);
    this.repository = this.openRepository();
    const repository = (): Repository => this.repository;
    this.compiler = {
      builtins: BUILTINS,
      services: SERVICES,
      workingFolder,
      get root() {
        return repository().root;
      },
      get imported() {
        return repository().imported;
      },
      openRows: new OpenRows(),
      uniqueNumber: () => ++this.uniqueNumbers,
      fileLayout: (name) => this.fileLayouts.find(name),
      warn: (diagnostic) => {
        this.report(diagnostic);
      },
    };
  }

  /** Compiles a cell, keeps its definitions, and runs its actions as one workunit. */
  execute(code: string, options: ExecuteOptions = {}): Outcome {
    return this.run(
      this.compile(code, options, options.onDiagnostic),
      options,
      options.profile ? new Profile() : undefined,
    );
  }

  /** The type of the one value that some code would output. It defines and runs nothing. */
  typeOf(code: string, options: CellOptions = {}): Outcome & { readonly type: Type | undefined } {
    const { diagnostics, program } = this.compile(code, { ...options, transient: true });
    return {
      status: program ? 'completed' : 'rejected',
      results: [],
      diagnostics,
      type: program && typeOfOutput(program),
    };
  }

  /** The steps by which some code's actions get their rows. It defines nothing. */
  dataflow(code: string, options: DataflowOptions = {}): Outcome & { readonly steps: readonly FlowStep[] } {
    const compiled = this.compile(code, { ...options, transient: true });
    const { diagnostics, program } = compiled;
    if (!program) return { status: 'rejected', results: [], diagnostics, steps: [] };
    const profile = options.run ? new Profile() : undefined;
    const outcome: Outcome = profile
      ? this.run(compiled, { ...options, rowLimit: 0 }, profile)
      : { status: 'completed', results: [], diagnostics };
    this.collectDiagnostics(undefined);
    return { ...outcome, steps: dataflowOf(program, this.definitions.list(), profile) };
  }

  /** Compiles a cell and keeps its definitions, but runs nothing. */
  check(code: string, options: CellOptions = {}): Outcome {
    const { diagnostics, program } = this.compile(code, options);
    return { status: program ? 'completed' : 'rejected', results: [], diagnostics };
  }

  /** The archive with which a cluster can run a cell, unless it has no code. It defines nothing. */
  archive(code: string, options: Pick<CellOptions, 'name'> = {}): Archive | undefined {
    const { definitions, settings } = this;
    const { symbols } = this.view();
    const { source, outer } = this.begin(code, options);
    // A call of a built-in defines nothing, and may take long to compile.
    const isAction = ({ kind, tokens: [{ key }] }: Piece): boolean =>
      kind === 'other' && !key.startsWith('#') && BUILTINS.has(key) && !definitions.originOf(key);
    const build = (): Archive | undefined => {
      adoptCell(source, outer, definitions, (piece) => isAction(piece) || this.commit(source, outer, piece.tokens));
      return archiveOf(source, definitions, symbols, this.repository.own);
    };
    try {
      return definitions.transaction(build, { isTrial: true });
    } finally {
      this.settings = settings;
    }
  }

  /** Keeps the definitions of a cell that a cluster has compiled. One that does not compile here fails when used. */
  adopt(code: string, options: Pick<CellOptions, 'name'> = {}): void {
    this.collectDiagnostics(undefined);
    const { source, outer } = this.begin(code, options);
    adoptCell(source, outer, this.definitions, ({ tokens }) => this.commit(source, outer, tokens));
  }

  /**
   * Makes `code` the source file for a dotted name such as `UT.MAC_BuildCase`, for this session. It may import files
   * that are yet to be given, so a mistake other than one of syntax is only a warning.
   */
  defineFile(name: string, code: string, options: Pick<CellOptions, 'name'> = {}): Outcome {
    const source: Source = { name: options.name ?? name, text: code };
    const before = this.inMemory;
    const diagnostics = this.collectDiagnostics(undefined);
    this.useFiles([...before, { path: name.split('.'), source }]);
    const problem = fileProblem(name, source, this.compiler);
    if (problem) this.report(problem);
    if (problem?.severity === 'error') this.useFiles(before);
    return { status: problem?.severity === 'error' ? 'rejected' : 'completed', results: [], diagnostics };
  }

  /** What could be typed at a UTF-16 offset in a cell, which need not be finished. */
  complete(code: string, offset: number): Completions {
    return complete(this.cursor(code, offset), () => fileNames(this.environment));
  }

  inspect(code: string, offset: number): Help | undefined {
    return inspect(this.cursor(code, offset));
  }

  /** The ECL that a cell's macros and templates come to. It defines and runs nothing. */
  expand(code: string, options: ExpandOptions = {}): ExpandedCell {
    const view = this.view();
    const source: Source = { name: options.name ?? `Cell ${this.cells + 1}`, text: code };
    return expandCell(source, options, view, this.collectDiagnostics(undefined));
  }

  /** The current definitions, in the order in which their names were first defined. */
  describeDefinitions(): Help[] {
    this.view();
    return this.definitions.list().map(helpOnBinding);
  }

  /** The session as one plain program. */
  export(): ExportedProgram {
    this.view();
    return exportProgram(this.definitions, this.settings.spans, this.inMemory);
  }

  /** The logical files of the store, in order of name. It throws if the store is damaged or too new. */
  files(): FileListing[] {
    return listFiles(this.environment);
  }

  /** What the platform's WsDfu service would tell of a logical file. The name is whole, with or without `~`. */
  describeFile(name: string): FileDetails | undefined {
    return describeFile(this.environment, name);
  }

  private run(
    { diagnostics, program, span }: Compiled,
    options: ExecuteOptions,
    profile: Profile | undefined,
  ): Outcome {
    if (!program) return { status: 'rejected', results: [], diagnostics };
    options.onAccepted?.();
    const results = new Results(options.rowLimit ?? Infinity, (result) => options.onResult?.(result));
    if (options.save) results.sinks.set(options.save.result, fileSink(this.environment, options.save.path));
    const workunit = new Workunit(this.environment, results, this.report, span, program.settings.forWorkunit);
    workunit.progress.listener = options.onProgress;
    try {
      this.engine.run(program.root, program.settings.forEmitter, workunit, options, profile);
      filesOf(workunit).finish();
      workunit.state(ExternalCalls).reportTimes(workunit);
      return { status: 'completed', results: results.finish(), diagnostics, operators: profile?.report() };
    } catch (error) {
      const finished = results.finish();
      this.report(diagnosticOf(error, workunit.span));
      return { status: 'failed', results: finished, diagnostics, operators: profile?.report() };
    }
  }

  /** The ECL that reads a CSV, JSON, Parquet or xlsx file. It defines nothing, and throws if the file cannot be read. */
  declareFile(file: string, name?: string, hints: ReadHints = {}): FileDeclaration {
    return declareFile(this.environment, file, name, hints);
  }

  private cursor(code: string, offset: number): Cursor {
    return new Cursor(code, offset, this.view());
  }

  private view(): SessionView {
    this.collectDiagnostics(undefined);
    if (this.repository.hasChanged) this.useFiles(this.inMemory);
    return this.definitions.view(Scope.root(this.compiler, this.repository.root, false));
  }

  /** Forgets all that has been imported, so that it is read again. */
  private useFiles(inMemory: readonly MemoryFile[]): void {
    this.inMemory = inMemory;
    this.repository = this.openRepository();
    this.definitions.invalidateImports();
  }

  private compile(code: string, options: CellOptions, listener?: (diagnostic: Diagnostic) => void): Compiled {
    const diagnostics = this.collectDiagnostics(listener);
    const { source, outer } = this.begin(code, options);
    const span = { source, start: 0, end: 0 };
    try {
      return { diagnostics, program: this.commit(source, outer, undefined, options.transient), span };
    } catch (error) {
      this.report(diagnosticOf(error, span));
      return { diagnostics, span };
    }
  }

  /** Catches up with what has changed on disk since the last cell. */
  private begin(code: string, options: CellOptions): { source: Source; outer: () => Scope } {
    const source: Source = { name: options.name ?? `Cell ${this.cells + 1}`, text: code };
    this.cells++;
    forgetNodes();
    if (this.fileLayouts.expire()) {
      this.useFiles(this.inMemory);
      this.definitions.invalidateAll();
    }
    if (this.repository.hasChanged) this.useFiles(this.inMemory);
    const { workingFolder } = this.environment;
    const directory =
      options.path === undefined ? workingFolder : path.dirname(path.resolve(workingFolder, options.path));
    return { source, outer: () => Scope.root(this.compiler, this.repository.folderAt(directory), true) };
  }

  private commit(source: Source, outer: () => Scope, tokens?: readonly Token[], isTrial = false): Program {
    const program = this.definitions.transaction(() => this.assemble(source, outer, tokens), { isTrial });
    if (!isTrial) this.settings = program.settings;
    return program;
  }

  /** Warnings are held until the whole cell is read, since #ONWARNING applies wherever it stands. */
  private assemble(source: Source, outer: () => Scope, tokens?: readonly Token[]): Program {
    const { report } = this;
    const held: Diagnostic[] = [];
    this.report = (diagnostic) => held.push(diagnostic);
    let program: Program | undefined;
    let promoted: Diagnostic | undefined;
    try {
      program = assembleProgram(
        this.definitions.addCell(source, outer, tokens),
        this.settings,
        this.environment.stored,
        this.compiler.openRows,
      );
    } finally {
      const settings = program?.settings ?? this.settings;
      const reviewed = held.flatMap((diagnostic) => settings.review(diagnostic) ?? []);
      promoted = program && reviewed.findLast(({ severity }) => severity === 'error');
      for (const diagnostic of reviewed) if (diagnostic !== promoted) report(diagnostic);
      this.report = report;
    }
    if (promoted) throw new CompileError(promoted);
    return program;
  }

  /** A function is checked once for each call, but its warnings are given once. */
  private collectDiagnostics(listener: ((diagnostic: Diagnostic) => void) | undefined): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    const warned = new Set<string>();
    this.report = (diagnostic) => {
      const { severity, code, message, span } = diagnostic;
      const key = `${span.source.name} ${span.start} ${message}`;
      if (severity === 'warning' && code !== 'runtime' && warned.has(key)) return;
      warned.add(key);
      diagnostics.push(diagnostic);
      listener?.(diagnostic);
    };
    return diagnostics;
  }

  private openRepository(): Repository {
    const { workingFolder } = this.environment;
    const importPaths = (this.options.importPaths ?? []).map((directory) => path.resolve(workingFolder, directory));
    return new Repository([workingFolder, ...importPaths], this.inMemory);
  }
}
