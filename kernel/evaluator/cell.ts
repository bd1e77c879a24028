// Runs a cell and renders what comes of it. Values and types cannot leave their thread, so only text does.
import type { Diagnostic, Outcome, Session } from '../../interpreter/index.js';
import type { Cell, Failure } from '../jupyter/language.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { tableToHtml } from '../render/html.js';
import { layOut, NOTEBOOK_LIMITS } from '../render/table.js';
import { counted } from '../render/text.js';
import { tableToText } from '../render/text-table.js';
import type { Notice } from './protocol.js';

/** An ASSERT can fail on every row, and a page cannot hold that many messages. */
const MESSAGE_LIMIT = 50;

const FAILURE_NAMES: Readonly<Record<string, string>> = {
  unsupported: 'NotSupported',
  internal: 'InternalError',
  runtime: 'RuntimeError',
};

export function executeCell(session: Session, cell: Cell, notify: (notice: Notice) => void): Failure | undefined {
  const messages = new Messages((text) => notify({ kind: 'output', output: { kind: 'stream', name: 'stderr', text } }));
  const outcome = session.execute(cell.code, {
    name: nameOf(cell),
    rowLimit: NOTEBOOK_LIMITS.rows,
    onAccepted: () => notify({ kind: 'accepted' }),
    onDiagnostic: (diagnostic) => messages.add(diagnostic),
    onResult: (result) => {
      messages.flush();
      const table = layOut(result, NOTEBOOK_LIMITS);
      const data = { 'text/html': tableToHtml(table), 'text/plain': tableToText(table) };
      notify({ kind: 'output', output: { kind: 'result', data } });
    },
  });
  messages.finish(fatalError(outcome));
  return failureOf(outcome);
}

export function restoreCell(session: Session, cell: Cell): Failure | undefined {
  return failureOf(session.check(cell.code, { name: nameOf(cell) }));
}

function nameOf(cell: Cell): string {
  return `Cell ${cell.number}`;
}

function fatalError({ status, diagnostics }: Outcome): Diagnostic | undefined {
  return status === 'completed' ? undefined : diagnostics.at(-1);
}

function failureOf(outcome: Outcome): Failure | undefined {
  const error = fatalError(outcome);
  if (!error) return undefined;
  const name = FAILURE_NAMES[error.code] ?? 'CompileError';
  return { name, message: error.message, report: renderDiagnostic(error, { color: true }) };
}

/** Shows the diagnostics that do not end the cell. An error is held until what follows tells whether it did. */
class Messages {
  private held: Diagnostic | undefined;
  private count = 0;

  constructor(private readonly write: (text: string) => void) {}

  add(diagnostic: Diagnostic): void {
    this.flush();
    this.held = diagnostic;
    if (diagnostic.severity !== 'error') this.flush();
  }

  flush(): void {
    if (this.held && ++this.count <= MESSAGE_LIMIT) this.write(`${renderDiagnostic(this.held, { color: true })}\n`);
    this.held = undefined;
  }

  finish(fatal: Diagnostic | undefined): void {
    if (this.held !== fatal) this.flush();
    if (this.count > MESSAGE_LIMIT) this.write(`… and ${counted(this.count - MESSAGE_LIMIT, 'more message')}.\n`);
  }
}
