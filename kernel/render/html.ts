// Only plain inline CSS survives in an untrusted notebook, so there is no style sheet. Text keeps the theme's colour,
// and what is drawn is a translucent grey that shows on light and on dark.
import { withGaps, type Entry, type Grid, type Heading, type Line, type Placed, type Table } from './table.js';

const GREY = 'rgba(128,128,128,0.9)';
const FAINT_GREY = 'rgba(128,128,128,0.35)';
export const MUTED = 'opacity:0.7;font-weight:normal';

/** An untrusted notebook drops the positioning, and the header then scrolls with the rows. */
const STICKY = [
  'position:sticky;top:0;z-index:1',
  'background:var(--jp-layout-color0,var(--vscode-editor-background,#fff))',
  `box-shadow:0 1px ${FAINT_GREY}`,
].join(';');

/** Text that is not clipped wraps if it is longer than this. */
const WRAP_AT = 80;
const WRAPPED = 'white-space:pre-wrap;min-width:24em;overflow-wrap:anywhere';

/** These are as wide as a digit and as a point in any font, and need no CSS. */
const FIGURE_SPACE = '\u2007';
const PUNCTUATION_SPACE = '\u2008';

export function tableToHtml(table: Table): string {
  const { title, summary, columnCount, body, hints = [] } = table;
  if (columnCount === 0) return framed(title, summary, '');
  const hasFolds = body.some(({ entries }) => entries.some(({ folded }) => folded !== undefined));
  const content = `<div style="max-height:32em;overflow:auto;margin-bottom:8px">\n${grid(table, STICKY)}</div>`;
  return framed(title, summary, content + footnote([...(hasFolds ? ['Click ▸ to unfold.'] : []), ...hints]));
}

/** Sentences in small print, to stand under a table. */
export function footnote(sentences: readonly string[]): string {
  if (sentences.length === 0) return '';
  return `<div style="${MUTED};font-size:0.85em;margin-bottom:8px">${escape(sentences.join(' '))}</div>`;
}

/** Puts some HTML under a title and a summary, which are plain text. */
export function framed(title: string, summary: string, content: string): string {
  const caption = `<b>${escape(title)}</b> <span style="${MUTED}">· ${escape(summary)}</span>`;
  // The class keeps MathJax from reading `$…$` in the data as a formula.
  return `<div class="ecl-result mathjax_ignore tex2jax_ignore"><div style="margin-bottom:2px">${caption}</div>${content}</div>`;
}

function grid({ header, body, columnCount }: Grid, headerStyle = ''): string {
  const headings = header.map((line) => `<tr>${withGaps(line, columnCount).map(headingToHtml).join('')}</tr>`);
  // The theme stripes lines, which misleads once a row can take several. Rows are then ruled off instead.
  const ruled = body.some((line) => line.starts === undefined);
  return [
    '<table style="margin:0;border-collapse:collapse;table-layout:auto">',
    ...(header.length > 0 ? [`<thead style="${headerStyle}">`, ...headings, '</thead>'] : []),
    '<tbody>',
    ...body.map((line) => lineToHtml(line, columnCount, ruled)),
    '</tbody></table>',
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
  const { text, remark, folded, padding = 0 } = entry;
  const voice = remark ? [MUTED, 'font-style:italic'] : [];
  if (folded !== undefined) {
    const summary = `<summary style="${['cursor:pointer;white-space:pre', ...voice].join(';')}">${escape(text)}</summary>`;
    const rest =
      typeof folded === 'string' ? `<div style="${WRAPPED};max-width:36em">${escape(folded)}</div>` : grid(folded);
    return cell('td', entry, [], `<details>${summary}${rest}</details>`);
  }
  const wraps = entry.align === 'left' && text.split('\n').some((line) => line.length > WRAP_AT);
  const point = padding > 0 && !text.includes('.') ? PUNCTUATION_SPACE : '';
  const content = escape(text) + point.padEnd(padding, FIGURE_SPACE);
  return cell('td', entry, [wraps ? WRAPPED : 'white-space:pre', ...voice], content);
}

function cell(tag: 'th' | 'td', { span, align }: Placed, styles: readonly string[], content: string): string {
  const colspan = span > 1 ? ` colspan="${span}"` : '';
  return `<${tag}${colspan} style="${[`text-align:${align}`, ...styles].join(';')}">${content}</${tag}>`;
}

export function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
