import type { Failure, MimeBundle, Output } from '../jupyter/language.js';
import { TABLE_MEDIA_TYPE } from '../services/table-protocol.js';
import { linesOf, type SavedOutput } from './notebook.js';

/** Collects what one cell shows, in the form in which JupyterLab would save it. */
export class SavedOutputs {
  readonly list: SavedOutput[] = [];

  constructor(readonly executionCount: number) {}

  show(output: Output): void {
    if (output.kind === 'progress') return;
    if (output.kind === 'stream') {
      this.print(output.name, output.text);
      return;
    }
    const shown = { data: savedForms(output.data), metadata: {} };
    if (output.kind === 'display') this.list.push({ output_type: 'display_data', ...shown });
    else this.list.push({ output_type: 'execute_result', execution_count: this.executionCount, ...shown });
  }

  fail({ name, message, report }: Failure): void {
    this.list.push({ output_type: 'error', ename: name, evalue: message, traceback: report.split('\n') });
  }

  /** Text that follows other text of its stream joins it. */
  private print(name: string, text: string): void {
    const last = this.list.at(-1);
    const earlier = last?.output_type === 'stream' && last.name === name ? last.text : undefined;
    if (earlier) this.list.pop();
    this.list.push({ output_type: 'stream', name, text: linesOf((earlier?.join('') ?? '') + text) });
  }
}

/** A table's handle is left out, since it ends with the session and would differ from run to run. */
function savedForms(data: MimeBundle): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(data)
      .filter(([mediaType]) => mediaType !== TABLE_MEDIA_TYPE)
      .map(([mediaType, form]) => [mediaType, typeof form === 'string' ? linesOf(form) : form]),
  );
}
