// The evaluator's side of checking while typing.
import {
  outlineStatements,
  type Diagnostic,
  type Machine,
  type PortableSession,
  type SessionOptions,
  type StatementOutline,
} from '../../interpreter/index.js';
import { CellRun, newState, type Audience } from '../evaluator/cell.js';
import type { Cell } from '../jupyter/language.js';
import { MAGICS } from '../magics/index.js';
import { CellError, type NotebookState, type Platform } from '../magics/magic.js';
import { inPlace, partsOf, type Part } from '../magics/parts.js';
import { lasting } from './doubts.js';
import { findingsIn, type Finding, type Verdict } from './findings.js';
import { withFurtherErrors } from './further-errors.js';

/** A cell to compile after the first `depth` of those compiled so far. The others are undone. */
export interface Layer {
  readonly depth: number;
  readonly cell: Cell & { readonly name: string };
  /** Whether it only sets the scene for another, so that the platform's refusals do not end it. */
  readonly isContext: boolean;
}

export interface SourceFile {
  readonly path: string;
  readonly code: string;
}

/** A session apart from the notebook's, in which cells are compiled and undone again. It can run nothing. */
export class Scratch {
  private readonly state: NotebookState;
  private readonly undoings: (() => void)[] = [];
  /** By the root of the project. */
  private readonly forFiles = new Map<string, PortableSession>();

  constructor(options: SessionOptions, platform: Platform) {
    this.state = newState(options, { ...platform, machine: sealed(platform.machine) });
  }

  async checkCell(layer: Layer): Promise<Verdict> {
    const { cell, isContext } = layer;
    if (isContext) return this.compileCell(layer);
    const compile = (code: string): Promise<Verdict> => this.compileCell({ ...layer, cell: { ...cell, code } });
    const { compiles, findings } = await withFurtherErrors(cell.code, compile, outlineCell);
    return { compiles, findings: lastingWithin(cell.code, findings) };
  }

  checkFile(file: SourceFile): Promise<Verdict> {
    return withFurtherErrors(file.code, (code) => this.compileFile({ ...file, code }), outlineStatements);
  }

  private async compileCell({ depth, cell, isContext }: Layer): Promise<Verdict> {
    const { state, undoings } = this;
    for (const undo of undoings.splice(depth).reverse()) undo();
    const [before, goBack] = [{ ...state }, state.session.mark()];
    undoings.push(() => {
      goBack();
      Object.assign(state, before);
    });
    const diagnostics: Diagnostic[] = [];
    const audience: Audience = {
      overrides: isContext ? { strict: false } : {},
      diagnostic: (diagnostic) => diagnostics.push(diagnostic),
      result: () => undefined,
      notify: () => undefined,
      ask: refuseToRun,
    };
    const error = await new CellRun(state, cell, 'restore', audience).run();
    if (error) diagnostics.push(error);
    return { compiles: !error, findings: findingsIn({ name: cell.name, text: cell.code }, diagnostics) };
  }

  /**
   * A file does not say where the root of its project is, so each folder from the kernel's down to its own is tried, until
   * IMPORT finds what it names. They cannot all be roots at once, since `^` does not lead above a root.
   */
  private compileFile({ path: written, code }: SourceFile): Verdict {
    const { options, platform } = this.state;
    const { path } = platform.machine.disk;
    const top = path.resolve(options.workingFolder ?? '.');
    const file = path.resolve(top, written);
    const steps = path.relative(top, file).split(path.sep);
    // An import of the file itself reads what is on disk, under the path alone.
    const typed = { name: 'this file', text: code };
    let furthest: Verdict = { compiles: false, findings: [] };
    let reached = -1;
    for (const depth of steps.keys()) {
      const session = this.sessionAt(path.join(top, ...steps.slice(0, depth)));
      const { status, diagnostics } = session.check(code, { name: typed.name, path: file, transient: true });
      const verdict = { compiles: status === 'completed', findings: findingsIn(typed, diagnostics) };
      const error = verdict.findings.at(-1);
      if (error?.code !== 'unknown-module') return verdict;
      if (error.problem.start > reached) [furthest, reached] = [verdict, error.problem.start];
    }
    return furthest;
  }

  private sessionAt(root: string): PortableSession {
    const { options, platform } = this.state;
    const importPaths = [root, ...(options.importPaths ?? [])];
    const session = this.forFiles.get(root) ?? platform.newSession({ ...options, importPaths }, platform.machine);
    this.forFiles.set(root, session);
    return session;
  }
}

/** A magic is a statement too, which may define anything. */
function outlineCell(code: string): StatementOutline[] {
  return partsOfCell(code).flatMap(({ kind, span }) => {
    const { start, end } = span;
    if (kind === 'ecl') return outlineStatements(inPlace(span));
    return { start, end, defines: undefined, mentions: code.slice(start, end).toUpperCase().match(/\w+/g) ?? [] };
  });
}

/** The parts of a cell run in turn, so the earlier ones may supply a bundle or a file, as the cells above may. */
function lastingWithin(code: string, findings: readonly Finding[]): Finding[] {
  const parts = findings.length > 0 ? partsOfCell(code) : [];
  return findings.filter((finding) => {
    const earlier = code.slice(0, parts.findLast(({ span }) => span.start <= finding.problem.start)?.span.start ?? 0);
    const doubt = { code: earlier, verdict: { compiles: true, findings: [] } };
    return earlier.trim() === '' || lasting(findings, [doubt]).includes(finding);
  });
}

/** There are none if a magic is unknown. */
function partsOfCell(code: string): Part[] {
  try {
    return partsOf({ name: '', text: code }, MAGICS);
  } catch (error) {
    if (error instanceof CellError) return [];
    throw error;
  }
}

/** The compiler works out constants, and a constant can call a foreign function that is marked FOLD. */
function sealed(machine: Machine): Machine {
  return {
    ...machine,
    system: { ...machine.system, addressOf: refuseToRun, hostAt: refuseToRun, sleep: refuseToRun },
    web: refuseToRun,
    runCommand: refuseToRun,
    newLinker: refuseToRun,
  };
}

/** This is an internal error to the compiler, and so is not underlined. */
function refuseToRun(): never {
  throw new Error('Code that is being typed is not run.');
}
