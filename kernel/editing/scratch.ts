// The evaluator's side of checking while typing.
import type { Diagnostic, Machine, Session, SessionOptions, Source } from '../../interpreter/index.js';
import { CellRun, newState, type Audience } from '../evaluator/cell.js';
import type { Cell } from '../jupyter/language.js';
import type { NotebookState, Platform } from '../magics/magic.js';
import { findingIn, type Finding } from './findings.js';

/** A cell to compile after the first `depth` of those compiled so far. The others are undone. */
export interface Layer {
  readonly depth: number;
  readonly cell: Cell & { readonly name: string };
  /** Whether it only sets the scene for another, so that the platform's refusals do not end it. */
  readonly isContext: boolean;
}

export interface Verdict {
  readonly compiles: boolean;
  readonly findings: readonly Finding[];
}

export interface SourceFile {
  readonly path: string;
  readonly code: string;
}

/** A session apart from the notebook's, in which cells are compiled and undone again. It can run nothing. */
export class Scratch {
  private readonly state: NotebookState;
  private readonly undoings: (() => void)[] = [];
  private forFiles: { readonly folder: string; readonly session: Session } | undefined;

  constructor(options: SessionOptions, platform: Platform) {
    this.state = newState(options, { ...platform, machine: sealed(platform.machine) });
  }

  async checkCell({ depth, cell, isContext }: Layer): Promise<Verdict> {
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

  /** A file does not say where the root of its project is, so IMPORT looks in each folder up to the kernel's own. */
  checkFile({ path: written, code }: SourceFile): Verdict {
    const { options, platform } = this.state;
    const { path } = platform.machine.disk;
    const root = path.resolve(options.workingFolder ?? '.');
    const file = path.resolve(root, written);
    const folder = path.dirname(file);
    if (this.forFiles?.folder !== folder) {
      const steps = path.relative(root, folder).split(path.sep);
      const upwards = steps.map((_, index) => path.join(root, ...steps.slice(0, steps.length - index)));
      const importPaths = [...upwards.filter((each) => each !== root), ...(options.importPaths ?? [])];
      this.forFiles = { folder, session: platform.newSession({ ...options, importPaths }) };
    }
    // An import of the file itself reads what is on disk, under the path alone.
    const name = 'this file';
    const { status, diagnostics } = this.forFiles.session.check(code, { name, path: file, transient: true });
    return { compiles: status === 'completed', findings: findingsIn({ name, text: code }, diagnostics) };
  }
}

/** An internal error is no mistake of the user's. What `refuseToRun` throws is one too. */
function findingsIn(typed: Source, diagnostics: readonly Diagnostic[]): Finding[] {
  return diagnostics.flatMap((each) => (each.code === 'internal' ? [] : (findingIn(typed, each) ?? [])));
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

function refuseToRun(): never {
  throw new Error('Code that is being typed is not run.');
}
