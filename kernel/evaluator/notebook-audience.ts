// Renders what a cell shows for a Jupyter client. Values and types cannot leave their thread, so only text does.
import type { Diagnostic, ExecuteOptions, Result } from '../../interpreter/index.js';
import type { Cell, Failure } from '../jupyter/language.js';
import type { NotebookState } from '../magics/magic.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { renderTable } from '../render/listing.js';
import { liveForm } from '../render/live-table.js';
import { layOut, notebookLimits } from '../render/table.js';
import { counted } from '../render/text.js';
import { CellRun, type Audience, type Mode } from './cell.js';
import type { Notice } from './protocol.js';

/** An ASSERT can fail on every row, and a page cannot hold that many messages. */
const MESSAGE_LIMIT = 50;

const FAILURE_NAMES: Readonly<Record<string, string>> = {
  unsupported: 'NotSupported',
  internal: 'InternalError',
  runtime: 'RuntimeError',
  magic: 'MagicError',
  host: 'ConnectionError',
};

export async function runInNotebook(
  state: NotebookState,
  cell: Cell,
  mode: Mode,
  notify: (notice: Notice) => void,
  ask: Audience['ask'],
): Promise<Failure | undefined> {
  // A cell that was accepted stays so, whatever a fresh reading of it warns of.
  const overrides = { keepsResults: !cell.isBatch, strict: mode === 'restore' ? false : undefined };
  const audience = new NotebookAudience(state, overrides, notify, ask);
  const error = await new CellRun(state, cell, mode, audience).run();
  audience.finish();
  if (!error) return undefined;
  const name = FAILURE_NAMES[error.code] ?? 'CompileError';
  return { name, message: error.message, report: renderDiagnostic(error, { color: true }) };
}

class NotebookAudience implements Audience {
  readonly seesCharts = true;
  private messages = 0;

  constructor(
    private readonly state: NotebookState,
    readonly overrides: ExecuteOptions,
    readonly notify: (notice: Notice) => void,
    readonly ask: Audience['ask'],
  ) {}

  result(result: Result): void {
    const limits = notebookLimits(this.state.rows);
    const data = { ...renderTable(layOut(result, limits)), ...liveForm(result, this.state.cluster !== undefined) };
    this.notify({ kind: 'output', output: { kind: 'result', data } });
  }

  diagnostic(diagnostic: Diagnostic): void {
    if (++this.messages <= MESSAGE_LIMIT) this.warn(renderDiagnostic(diagnostic, { color: true }));
  }

  finish(): void {
    if (this.messages > MESSAGE_LIMIT) this.warn(`… and ${counted(this.messages - MESSAGE_LIMIT, 'more message')}.`);
  }

  private warn(text: string): void {
    this.notify({ kind: 'output', output: { kind: 'stream', name: 'stderr', text: `${text}\n` } });
  }
}
