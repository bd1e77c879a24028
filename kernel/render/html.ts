// Only plain inline CSS survives in an untrusted notebook, so there is no style sheet. Text keeps the theme's colour,
// and what is drawn is a translucent grey that shows on light and on dark.
import { withGaps, type Entry, type Heading, type Line, type Placed, type Table } from './table.js';

const GREY = 'rgba(128,128,128,0.9)';
const FAINT_GREY = 'rgba(128,128,128,0.35)';
export const MUTED = 'opacity:0.7;font-weight:normal';

/** An untrusted notebook drops the positioning, and the header then scrolls with the rows. */
const STICKY = [
  'position:sticky;top:0;z-index:1',
  'background:var(--jp-layout-color0,var(--vscode-editor-background,#fff))',
  `box-shadow:0 1px ${FAINT_GREY}`,
].join(';');

/** Text longer than this wraps, rather than pushing the other columns out of sight. */
const WRAP_AT = 60;

export function tableToHtml(table: Table): string {
  return framed(table.title, table.summary, table.columnCount > 0 ? grid(table) : '');
}

/** Puts some HTML under a title and a summary, which are plain text. */
export function framed(title: string, summary: string, content: string): string {
  const caption = `<b>${escape(title)}</b> <span style="${MUTED}">· ${escape(summary)}</span>`;
  // The class keeps MathJax from reading `$…$` in the data as a formula.
  return `<div class="ecl-result mathjax_ignore tex2jax_ignore"><div style="margin-bottom:2px">${caption}</div>${content}</div>`;
}

function grid({ header, body, columnCount }: Table): string {
  const headings = header.map((line) => `<tr>${withGaps(line, columnCount).map(headingToHtml).join('')}</tr>`);
  // The theme stripes lines, which misleads once a row can take several. Rows are then ruled off instead.
  const ruled = body.some((line) => line.starts === undefined);
  return [
    '<div style="max-height:32em;overflow:auto;margin-bottom:8px">',
    '<table style="margin:0;border-collapse:collapse;table-layout:auto">',
    ...(header.length > 0 ? [`<thead style="${STICKY}">`, ...headings, '</thead>'] : []),
    '<tbody>',
    ...body.map((line) => lineToHtml(line, columnCount, ruled)),
    '</tbody></table></div>',
  ].join('\n');
}

function headingToHtml(heading: Heading | undefined): string {
  if (!heading) return '<th></th>';
  const type = `<span style="${MUTED};font-size:0.85em">${escape(heading.type)}</span>`;
  const label = escape(heading.name) + (heading.type && `<br>${type}`);
  // Drawn inside the cell's padding, the rule over one field's columns stands apart from its neighbour's.
  const content = heading.nests ? `<div style="border-bottom:1px solid ${GREY}">${label}</div>` : label;
  return cell('th', heading, ['white-space:nowrap'], content);
}

function lineToHtml({ starts, entries }: Line, columnCount: number, ruled: boolean): string {
  const styles = ruled ? ['background-color:transparent'] : [];
  if (starts === 'group') styles.push(`border-top:2px solid ${GREY}`);
  else if (starts === 'row' && ruled) styles.push(`border-top:1px solid ${FAINT_GREY}`);
  const style = styles.length > 0 ? ` style="${styles.join(';')}"` : '';
  return `<tr${style}>${withGaps(entries, columnCount).map(entryToHtml).join('')}</tr>`;
}

function entryToHtml(entry: Entry | undefined): string {
  if (!entry) return '<td></td>';
  const { text, remark } = entry;
  const wraps = entry.align === 'left' && text.split('\n').some((line) => line.length > WRAP_AT);
  const styles = wraps ? ['white-space:pre-wrap', 'min-width:24em', 'overflow-wrap:anywhere'] : ['white-space:pre'];
  if (remark) styles.push(MUTED, 'font-style:italic');
  return cell('td', entry, styles, escape(text));
}

function cell(tag: 'th' | 'td', { span, align }: Placed, styles: readonly string[], content: string): string {
  const colspan = span > 1 ? ` colspan="${span}"` : '';
  return `<${tag}${colspan} style="${[`text-align:${align}`, ...styles].join(';')}">${content}</${tag}>`;
}

export function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
