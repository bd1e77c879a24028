import type { MimeBundle } from '../jupyter/language.js';
import { tableToHtml } from './html.js';
import type { Table } from './table.js';
import { tableToText } from './text-table.js';
import { showControls } from './text.js';

export function renderTable(table: Table): MimeBundle {
  return { 'text/html': tableToHtml(table), 'text/plain': tableToText(table) };
}

/** A table of plain text, in the style of a result. `headings` may be empty. */
export function listing(
  title: string,
  summary: string,
  headings: readonly string[],
  lines: readonly (readonly string[])[],
): MimeBundle {
  const placed = { span: 1, align: 'left' } as const;
  const header = headings.map((name, column) => ({ ...placed, column, name, type: '', nests: false }));
  return renderTable({
    title,
    summary,
    columnCount: lines[0]?.length ?? headings.length,
    header: header.length > 0 ? [header] : [],
    body: lines.map((line) => ({
      starts: 'row',
      entries: line.map((text, column) => ({ ...placed, column, text: showControls(text), remark: false })),
    })),
  });
}
