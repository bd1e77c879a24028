// Runs a cell and renders what comes of it. Values and types cannot leave their thread, so only text does.
import {
  type Diagnostic,
  diagnosticOf,
  type Outcome,
  type ProgressReport,
  type Result,
  Session,
  type Span,
} from '../../interpreter/index.js';
import { withEnvironment } from '../environment.js';
import type { Cell, Failure, MimeBundle, Output } from '../jupyter/language.js';
import { MAGICS } from '../magics/index.js';
import { CellError, type Context, type NotebookState } from '../magics/magic.js';
import { inPlace, partsOf } from '../magics/parts.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { renderTable } from '../render/listing.js';
import { layOut, NOTEBOOK_LIMITS } from '../render/table.js';
import { counted } from '../render/text.js';
import { Messages } from './messages.js';
import type { Notice } from './protocol.js';

const FAILURE_NAMES: Readonly<Record<string, string>> = {
  unsupported: 'NotSupported',
  internal: 'InternalError',
  runtime: 'RuntimeError',
  magic: 'MagicError',
};

/** The name of code that a magic has written. */
const QUERY = 'a query';

export function newState(): NotebookState {
  return { session: new Session(withEnvironment({})), rows: NOTEBOOK_LIMITS.rows };
}

/** One run of a cell. In `restore` mode its ECL is compiled but not run, and only `replayed` magics are obeyed. */
export class CellRun implements Context {
  readonly magics = MAGICS;
  private readonly endings: (() => void)[] = [];

  constructor(
    readonly state: NotebookState,
    private readonly cell: Cell,
    private readonly mode: 'execute' | 'restore',
    private readonly notify: (notice: Notice) => void,
  ) {}

  async run(): Promise<Failure | undefined> {
    const source = { name: `Cell ${this.cell.number}`, text: this.cell.code };
    let place: Span = { source, start: 0, end: 0 };
    this.notify({ kind: 'progress' });
    try {
      for (const part of partsOf(source, MAGICS)) {
        place = part.span;
        if (part.kind === 'ecl') this.execute(part.span);
        else if (this.mode === 'execute' || part.magic.replayed) await part.magic.run(part.call, this);
        if (part.kind === 'magic' && part.magic.replayed) this.accept(part.span);
      }
      return undefined;
    } catch (error) {
      return failureOf(error instanceof CellError ? error.diagnostic : diagnosticOf(error, place));
    } finally {
      for (const ending of this.endings) ending();
    }
  }

  execute(code: Span): void {
    const { session, rows } = this.state;
    const { name } = code.source;
    if (this.mode === 'restore') {
      this.conclude(session.check(inPlace(code), { name }));
      return;
    }
    const messages = this.messages();
    const outcome = session.execute(inPlace(code), {
      name,
      rowLimit: rows,
      onAccepted: () => this.accept(code),
      onProgress: (report) => this.showProgress(report),
      onDiagnostic: (diagnostic) => messages.add(diagnostic),
      onResult: (result) => {
        messages.flush();
        this.showResult(result);
      },
    });
    finish(outcome, messages);
  }

  query(code: string, blamed: Span): readonly Result[] {
    const { status, results, diagnostics } = this.state.session.execute(code, {
      name: QUERY,
      transient: true,
      onProgress: (report) => this.showProgress(report),
    });
    const placed = (diagnostic: Diagnostic): Diagnostic =>
      diagnostic.span.source.name === QUERY ? { ...diagnostic, span: blamed } : diagnostic;
    // The user's own part of the query has been checked already, and has had its warnings.
    const news = diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'runtime');
    this.conclude({ status, diagnostics: news.map(placed) });
    return results;
  }

  showProgress({ operation, rows }: ProgressReport): void {
    this.notify({ kind: 'progress', activity: `${operation} · ${counted(rows, 'row')}` });
  }

  conclude(outcome: Pick<Outcome, 'status' | 'diagnostics'>): void {
    const messages = this.messages();
    for (const diagnostic of outcome.diagnostics) messages.add(diagnostic);
    finish(outcome, messages);
  }

  showResult(result: Result): void {
    // The room for text grows with the rows that the user has asked for.
    const scale = Math.max(1, this.state.rows / NOTEBOOK_LIMITS.rows);
    const { lines, characters } = NOTEBOOK_LIMITS;
    const limits = { ...NOTEBOOK_LIMITS, lines: lines * scale, characters: characters * scale };
    this.show({ kind: 'result', data: renderTable(layOut(result, limits)) });
  }

  display(data: MimeBundle): void {
    this.show({ kind: 'display', data });
  }

  print(text: string): void {
    this.show({ kind: 'stream', name: 'stdout', text: `${text}\n` });
  }

  atEnd(action: () => void): void {
    this.endings.push(action);
  }

  reset(): void {
    Object.assign(this.state, newState());
    this.notify({ kind: 'reset' });
  }

  private accept(span: Span): void {
    this.notify({ kind: 'accepted', cell: { number: this.cell.number, code: inPlace(span) } });
  }

  private messages(): Messages {
    return new Messages((text) => this.show({ kind: 'stream', name: 'stderr', text }));
  }

  private show(output: Output): void {
    this.notify({ kind: 'output', output });
  }
}

function finish({ status, diagnostics }: Pick<Outcome, 'status' | 'diagnostics'>, messages: Messages): void {
  const fatal = status === 'completed' ? undefined : diagnostics.at(-1);
  messages.finish(fatal);
  if (fatal) throw new CellError(fatal);
}

function failureOf(error: Diagnostic): Failure {
  const name = FAILURE_NAMES[error.code] ?? 'CompileError';
  return { name, message: error.message, report: renderDiagnostic(error, { color: true }) };
}
