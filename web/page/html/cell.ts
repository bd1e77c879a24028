import type { SavedCell } from '../../../kernel/notebook/notebook.js';
import { escape } from '../../../kernel/render/html.js';
import { codeHtml } from './code.js';
import { outputHtml } from './outputs.js';

/** A cell of code with its outputs. `note` says why a browser cannot run it. */
export function codeCellHtml({ source, execution_count: number, outputs = [] }: SavedCell, note?: string): string {
  return [
    '<section class="cell">',
    `<div class="input"><span class="number">${number ?? ''}</span>`,
    `<pre class="source"><code>${sourceHtml(source.join(''))}</code></pre></div>`,
    note === undefined ? '' : `<p class="note">${escape(note)}</p>`,
    `<div class="outputs">${outputs.map(outputHtml).join('')}</div>`,
    '</section>',
  ].join('');
}

/** An editor shows an empty last line, which a `pre` does only if it is ended. */
export function sourceHtml(code: string): string {
  return `${codeHtml(code)}\n`;
}
