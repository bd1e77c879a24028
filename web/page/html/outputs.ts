// What a cell has shown, as HTML. It is the same whether `publish` ran the cell or the reader did.
import Anser from 'anser';
import type { Lines, SavedOutput } from '../../../kernel/notebook/notebook.js';
import { escape } from '../../../kernel/render/html.js';
import { attribute } from './code.js';
import { markdownHtml } from './markdown.js';

/** A line of a diagnostic that quotes the code, or has the carets under it. */
const QUOTED_CODE = /^ +<span[^>]*>[\d ]+\|</;

export function outputHtml(output: SavedOutput): string {
  if (output.output_type === 'error') return terminalHtml('error', output.traceback.join('\n'));
  if (output.output_type === 'stream')
    return terminalHtml(output.name === 'stderr' ? 'warning' : 'text', output.text.join('').trimEnd());
  return bundleHtml(output.data);
}

/** The HTML of a bundle is the kernel's own, in which every text is escaped. Outputs in the notebook's file are not read. */
export function bundleHtml(data: Readonly<Record<string, unknown>>): string {
  const form = (type: string): string | undefined => (data[type] ? [data[type] as Lines].flat().join('') : undefined);
  const [html, markdown, svg, text = ''] = ['text/html', 'text/markdown', 'image/svg+xml', 'text/plain'].map(form);
  if (html !== undefined) return `<div class="output">${html}</div>`;
  if (markdown !== undefined) return `<div class="output help">${markdownHtml(markdown)}</div>`;
  if (svg === undefined) return terminalHtml('text', text);
  // As the source of an image, a picture can run no script.
  const source = `data:image/svg+xml,${svg.replace(/[%#\n\r\t]/g, encodeURIComponent)}`;
  return `<div class="output"><img alt="${attribute(text)}" src='${escape(source).replaceAll("'", '%27')}'></div>`;
}

function terminalHtml(kind: 'text' | 'warning' | 'error', text: string): string {
  const spans = Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map(
    ({ content, fg, decorations }) => {
      const classes = [fg, decorations.includes('bold') && 'ansi-bold'].filter(Boolean).join(' ');
      return classes
        ? escape(content).replace(/.+/g, `<span class="${attribute(classes)}">$&</span>`)
        : escape(content);
    },
  );
  const lines = spans.join('').split('\n');
  const html = lines.map((line) => (QUOTED_CODE.test(line) ? `<span class="quoted">${line}</span>` : line)).join('\n');
  return `<pre class="output ${kind}"><samp>${html}</samp></pre>`;
}
