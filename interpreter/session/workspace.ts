import { checker } from '../compiler/check/checker.js';
import type { Compiler } from '../compiler/check/core/compiler.js';
import { LateRefusals } from '../compiler/check/core/late-refusals.js';
import { Lineage } from '../compiler/check/core/lineage.js';
import { OpenRows } from '../compiler/check/core/open-rows.js';
import { Scope, type Binding, type Names } from '../compiler/check/core/scope.js';
import { FileQuery } from '../compiler/check/scopes/queries.js';
import { Settings } from '../compiler/check/workflow/settings.js';
import { OPTIMISATIONS, runPasses } from '../compiler/passes/index.js';
import type { PassContext, Program } from '../compiler/passes/pass.js';
import type { Token } from '../compiler/syntax/token.js';
import type { Environment } from '../engines/javascript/workunit/workunit.js';
import { forgetNodes } from '../ir/intern.js';
import type { TopLevelAction } from '../ir/program.js';
import { CompileError, type Diagnostic } from '../language/diagnostics/diagnostic.js';
import type { Source, Span } from '../language/diagnostics/source.js';
import { families, services } from '../library/builtins/index.js';
import type { CellOptions, Outcome, SessionOptions } from './api.js';
import type { SessionView } from './assist/cursor.js';
import { isArchive, unpackArchive } from './cluster/unpack.js';
import { Definitions } from './definitions.js';
import { diagnosticOf } from './failures.js';
import { FileLayouts } from './files.js';
import { GivenValues } from './given.js';
import { fileProblem, type MemoryFile } from './memory-folder.js';
import { Reporter } from './reporter.js';
import { Repository } from './repository.js';

const BUILTINS = new Map(Object.values(families).flatMap((family) => family.map((builtin) => [builtin.name, builtin])));
const SERVICES = new Map(services.map((service) => [service.name, service]));

export interface Cell {
  readonly source: Source;
  /** Makes the scope around the session's names. */
  readonly outer: () => Scope;
  readonly isStrict?: boolean | undefined;
  /** The name of the file that it came from, without its extension. */
  readonly fileName?: string | undefined;
  /** Whether it is about to run, and so runs what its file exports. */
  readonly willRun?: boolean | undefined;
  readonly mayOnlyDefine?: boolean | undefined;
}

export interface CompiledProgram extends Program {
  /** Its actions before the passes, made of the very nodes that definitions hold. */
  readonly checked: readonly TopLevelAction[];
}

export interface Compiled {
  readonly diagnostics: Diagnostic[];
  /** Absent if the cell was rejected. */
  readonly program?: CompiledProgram;
  readonly span: Span;
}

/** The compiler's side of a session: its definitions, settings and imports. It runs nothing. */
export class Workspace {
  readonly reporter = new Reporter();
  readonly definitions = new Definitions((action) => this.reporter.withoutRefusals(action));
  readonly compiler: Compiler;
  readonly given: GivenValues;
  settings = Settings.none;
  isStrict: boolean;
  repository: Repository;
  inMemory: readonly MemoryFile[];
  private readonly directories: readonly [string, ...string[]];
  private readonly fileLayouts: FileLayouts;
  private cells = 0;

  constructor(
    private readonly environment: Environment,
    options: SessionOptions,
    private readonly isKept: PassContext['isKept'],
  ) {
    const { importPaths = [], strict = false } = options;
    const { machine, workingFolder } = environment;
    const { path } = machine.disk;
    this.isStrict = strict;
    this.directories = [workingFolder, ...importPaths.map((directory) => path.resolve(workingFolder, directory))];
    this.given = new GivenValues(options);
    this.inMemory = this.given.constantFiles;
    this.fileLayouts = new FileLayouts(environment);
    this.repository = new Repository(this.environment.machine.disk, this.directories, this.inMemory);
    const repository = (): Repository => this.repository;
    let uniqueNumbers = 0;
    this.compiler = {
      checker,
      builtins: BUILTINS,
      services: SERVICES,
      machine,
      workingFolder,
      get root() {
        return repository().root;
      },
      get imported() {
        return repository().imported;
      },
      openRows: new OpenRows(),
      lineage: new Lineage(),
      lateRefusals: new LateRefusals(),
      uniqueNumber: () => ++uniqueNumbers,
      fileLayout: (name) => this.fileLayouts.find(name),
      warn: this.reporter.report,
    };
  }

  sourceOf(code: string, { name }: CellOptions): Source {
    return { name: name ?? `Cell ${this.cells + 1}`, text: code };
  }

  compile(
    code: string,
    options: CellOptions & Pick<Cell, 'willRun' | 'mayOnlyDefine'>,
    listener?: (diagnostic: Diagnostic) => void,
  ): Compiled {
    const diagnostics = this.reporter.collect(listener);
    let cell = { ...this.begin(code, options), willRun: options.willRun, mayOnlyDefine: options.mayOnlyDefine };
    const span = { source: cell.source, start: 0, end: 0 };
    try {
      if (options.path !== undefined && isArchive(code)) {
        const { query, files } = unpackArchive(code);
        this.useFiles([...this.inMemory, ...files]);
        const outer = (): Scope => Scope.root(this.compiler, this.repository.root, true);
        cell = { ...cell, source: { name: `the query of ${cell.source.name}`, text: query }, outer };
      }
      const program = options.transient ? this.trial(() => this.assemble(cell)) : this.commit(cell);
      return { diagnostics, program, span };
    } catch (error) {
      this.reporter.report(diagnosticOf(error, span));
      return { diagnostics, span };
    }
  }

  optimised(program: Program): Program {
    return runPasses(program, this.passContext, OPTIMISATIONS);
  }

  private get passContext(): PassContext {
    return {
      stored: this.given.stored,
      openRows: this.compiler.openRows,
      lateRefusals: this.compiler.lateRefusals,
      warn: this.reporter.report,
      isKept: this.isKept,
    };
  }

  /** Starts a cell, and catches up with what has changed on disk since the last. */
  begin(code: string, options: CellOptions): Cell {
    const source = this.sourceOf(code, options);
    this.cells++;
    forgetNodes();
    if (this.fileLayouts.expire()) this.forgetChecks();
    if (this.repository.hasChanged) this.useFiles(this.inMemory);
    const { machine, workingFolder } = this.environment;
    const { path } = machine.disk;
    const directory =
      options.path === undefined ? workingFolder : path.dirname(path.resolve(workingFolder, options.path));
    const fileName = options.path?.replace(/^.*[\\/]|\.\w*$/g, '');
    return {
      source,
      fileName,
      isStrict: options.strict,
      outer: () => {
        const root = Scope.root(this.compiler, this.repository.folderAt(directory), true);
        return options.marked ? root.enter(namesFor(options.marked)) : root;
      },
    };
  }

  /** Adds a cell, or just these of its tokens, whole or not at all. */
  commit(cell: Cell, tokens?: readonly Token[]): CompiledProgram {
    const program = this.definitions.transaction(() => this.assemble(cell, tokens));
    this.settings = program.settings;
    return program;
  }

  /** Runs `action`, and then undoes whatever it defined or set. */
  trial<T>(action: () => T): T {
    const { settings } = this;
    try {
      return this.definitions.transaction(action, { isTrial: true });
    } finally {
      this.settings = settings;
    }
  }

  /** Returns what undoes all that is defined or set from now on. Later marks must be gone back to first. */
  mark(): () => void {
    const { settings, inMemory, isStrict } = this;
    const end = this.definitions.begin();
    return () => {
      end(false);
      [this.settings, this.isStrict] = [settings, isStrict];
      if (this.inMemory !== inMemory) this.useFiles(inMemory);
    };
  }

  /** Starts a request that only looks at the session. Its warnings go nowhere. */
  view(): SessionView {
    this.reporter.collect();
    if (this.repository.hasChanged) this.useFiles(this.inMemory);
    return this.definitions.view(Scope.root(this.compiler, this.repository.root, false));
  }

  defineFile(name: string, source: Source): Outcome {
    const before = this.inMemory;
    const diagnostics = this.reporter.collect();
    this.useFiles([...before, { path: name.split('.'), source }]);
    const held: Diagnostic[] = [];
    const problem = this.reporter.holding(held, () => fileProblem(name, source, this.compiler));
    const reviewed = [...review(held, this.settings, this.isStrict), ...(problem ? [problem] : [])];
    const fatal = reviewed.findLast(({ severity }) => severity === 'error');
    for (const diagnostic of reviewed) if (diagnostic !== fatal) this.reporter.report(diagnostic);
    if (!fatal) return { status: 'completed', results: [], diagnostics };
    this.reporter.report(fatal);
    this.useFiles(before);
    return { status: 'rejected', results: [], diagnostics };
  }

  private forgetChecks(): void {
    this.useFiles(this.inMemory);
    this.definitions.invalidateAll();
  }

  /** Forgets all that has been imported, so that it is read again. */
  private useFiles(inMemory: readonly MemoryFile[]): void {
    this.inMemory = inMemory;
    this.repository = new Repository(this.environment.machine.disk, this.directories, inMemory);
    this.definitions.invalidateImports();
  }

  /** Warnings are held until the whole cell is read, since #ONWARNING applies wherever it stands. */
  private assemble(
    { source, outer, fileName, willRun, mayOnlyDefine, isStrict = this.isStrict }: Cell,
    tokens?: readonly Token[],
  ): CompiledProgram {
    const held: Diagnostic[] = [];
    let program: CompiledProgram | undefined;
    let promoted: Diagnostic | undefined;
    try {
      program = this.reporter.holding(held, () => {
        const query = fileName === undefined ? undefined : new FileQuery(fileName);
        const checked = this.definitions.addCell(source, outer, tokens, query);
        if (query && willRun) checked.push(...query.actions(this.definitions.view(outer()).scope, mayOnlyDefine));
        return { ...runPasses({ statements: checked, settings: this.settings }, this.passContext), checked };
      });
    } finally {
      const reviewed = review(held, program?.settings ?? this.settings, isStrict);
      // Files and calls are checked once, so the cell would pass on a second try if they were remembered.
      if (reviewed.some(({ isRefusal, severity }) => isRefusal && severity === 'error')) this.forgetChecks();
      promoted = program && reviewed.findLast(({ severity }) => severity === 'error');
      for (const diagnostic of reviewed) if (diagnostic !== promoted) this.reporter.report(diagnostic);
    }
    if (promoted) throw new CompileError(promoted);
    return program;
  }
}

function namesFor({ name, dataset }: NonNullable<CellOptions['marked']>): Names {
  const binding: Binding = { name, visibility: 'local', value: () => dataset.rows };
  return { find: (key) => (key === name.toUpperCase() ? binding : undefined), list: () => [] };
}

/** Diagnostics as #ONWARNING would have them. Strictness makes an error of each refusal that it says nothing of. */
function review(diagnostics: readonly Diagnostic[], settings: Settings, isStrict: boolean): Diagnostic[] {
  return diagnostics.flatMap((diagnostic): Diagnostic | [] => {
    const treated = settings.review(diagnostic);
    const isRefused = isStrict && treated === diagnostic && treated.isRefusal && treated.severity === 'warning';
    return isRefused ? { ...diagnostic, severity: 'error' } : (treated ?? []);
  });
}
