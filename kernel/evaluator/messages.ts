import type { Diagnostic } from '../../interpreter/index.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { counted } from '../render/text.js';

/** An ASSERT can fail on every row, and a page cannot hold that many messages. */
const MESSAGE_LIMIT = 50;

/** Shows the diagnostics that do not end the cell. An error is held until what follows tells whether it did. */
export class Messages {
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
