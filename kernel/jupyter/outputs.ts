import { randomUUID } from 'node:crypto';
import type { Output } from './language.js';

/** Publishes what one cell shows. */
export class CellOutputs {
  /** The display that holds the line of progress. */
  private progressId: string | undefined;
  private hasOutput = false;

  constructor(
    private readonly publish: (type: string, content: object) => void,
    private readonly executionCount: number,
  ) {}

  show(output: Output): void {
    if (output.kind === 'progress') {
      this.showProgress(output.text);
      return;
    }
    if (!this.hasOutput) this.removeProgress();
    this.hasOutput = true;
    if (output.kind === 'stream') this.publish('stream', { name: output.name, text: output.text });
    else if (output.kind === 'display') this.publish('display_data', { data: output.data, metadata: {} });
    else this.publish('execute_result', { execution_count: this.executionCount, data: output.data, metadata: {} });
  }

  /** The protocol can remove only all of a cell's outputs. Beside others, the line of progress is merely emptied. */
  removeProgress(): void {
    if (this.progressId === undefined) return;
    this.showProgress('');
    if (!this.hasOutput) this.publish('clear_output', { wait: false });
    this.progressId = undefined;
  }

  private showProgress(text: string): void {
    const type = this.progressId === undefined ? 'display_data' : 'update_display_data';
    this.progressId ??= randomUUID();
    this.publish(type, { data: { 'text/plain': text }, metadata: {}, transient: { display_id: this.progressId } });
  }
}
