import type { MimeBundle } from '../jupyter/language.js';
import { escape, footnote, framed, MUTED } from './html.js';
import { listing } from './listing.js';
import { ACCENT } from './picture.js';
import { counted, sentence, shortened, showControls, withCommas } from './text.js';

export interface FieldProfile {
  readonly name: string;
  readonly type: string;
  /** What the histogram counts. With `size`, all the other figures are of sizes too. */
  readonly measure: 'value' | 'length' | 'size';
  /** Whether that is a whole number, so that a bin's last value is one below its end. */
  readonly isWhole: boolean;
  readonly filled: number;
  /** How many of its cells were empty in a file, if that can be told. No other figure includes them. */
  readonly empty: number | undefined;
  readonly distinct: number;
  readonly range: readonly [least: string, most: string] | undefined;
  readonly mean: number | undefined;
  readonly quartiles: readonly [lower: number, median: number, upper: number] | undefined;
  readonly commonest: readonly { readonly text: string; readonly count: number }[];
  readonly bins: readonly Bin[];
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

const HEADINGS = ['field', 'filled', 'distinct', 'range', 'commonest', 'quartiles', 'histogram'];
const VALUE_LENGTH = 24;
const BAR_HEIGHT = 30;
const BLOCKS = '▁▂▃▄▅▆▇█';

/** Each of the `notes` is a clause in lower case. */
export function renderProfile(
  title: string,
  rowCount: number,
  fields: readonly FieldProfile[],
  notes: readonly string[],
): MimeBundle {
  // Beside a note, it would be untrue to say that all are left out.
  const which = notes.length > 0 ? 'the cells that are counted as empty' : 'cells that were empty in the file';
  const leftOut = fields.some(({ empty }) => empty) ? [`${which} are left out`] : [];
  const sentences = [...leftOut, ...notes].map(sentence);
  const summary = `${counted(rowCount, 'row')}, ${counted(fields.length, 'field')}`;
  const headings = HEADINGS.map((heading, column) => `<th style="${styleOf(column)}">${heading}</th>`);
  const rows = fields.map((field) =>
    cellsOf(field, rowCount).map((cell, column) => `<td style="${styleOf(column)}">${cell}</td>`),
  );
  const table = [
    '<div style="overflow:auto;margin-bottom:8px"><table style="margin:0;table-layout:auto">',
    `<thead><tr>${headings.join('')}</tr></thead><tbody>`,
    ...rows.map((cells) => `<tr>${cells.join('')}</tr>`),
    '</tbody></table></div>',
  ];
  const lines = fields.map((field) => lineOf(field, rowCount));
  return {
    'text/html': framed(title, summary, table.join('\n') + footnote(sentences)),
    'text/plain': [listing(title, summary, HEADINGS, lines)['text/plain'], ...sentences].join('\n'),
  };
}

function styleOf(column: number): string {
  return `text-align:${column === 1 || column === 2 ? 'right' : 'left'};vertical-align:top;white-space:pre`;
}

function cellsOf(field: FieldProfile, rowCount: number): string[] {
  const muted = (text: string): string => `<span style="${MUTED}">${escape(text)}</span>`;
  const common = repeated(field).map(
    ({ text, count }) => `${escape(valueText(text))} ${muted(`× ${withCommas(count)}`)}`,
  );
  const filling = field.empty === undefined ? 'neither blank nor zero' : 'not empty';
  const [median = '', ...quartiles] = quartileTexts(field);
  return [
    `<b>${escape(field.name)}</b><br>${muted(field.type)}`,
    `<span title="${counted(field.filled, 'row')} ${filling}">${escape(share(field.filled, rowCount))}</span><br>${muted(emptyText(field))}`,
    withCommas(field.distinct),
    `${escape(rangeText(field, rangeText(field).length > VALUE_LENGTH ? '\n… ' : undefined))}<br>${muted(meanText(field))}`,
    common.join('<br>') || muted(rowCount > 0 ? 'none repeats' : ''),
    [escape(median), ...quartiles.map(muted)].join('<br>'),
    histogram(field),
  ];
}

function lineOf(field: FieldProfile, rowCount: number): string[] {
  const tallest = Math.max(...field.bins.map(({ count }) => count));
  const blocks = field.bins.map(({ count }) => BLOCKS[Math.ceil((count / tallest) * BLOCKS.length) - 1] ?? ' ');
  return [
    `${field.name} ${field.type}`,
    [share(field.filled, rowCount), emptyText(field)].filter(Boolean).join(', '),
    withCommas(field.distinct),
    [rangeText(field), meanText(field)].filter(Boolean).join(', '),
    repeated(field)
      .map(({ text, count }) => `${valueText(text)} × ${withCommas(count)}`)
      .join(', '),
    quartileTexts(field).join(', '),
    blocks.join('') + (field.measure === 'value' || blocks.length === 0 ? '' : ` of ${field.measure}s`),
  ];
}

function histogram({ bins, measure, isWhole }: FieldProfile): string {
  if (bins.length === 0) return '';
  const tallest = Math.max(...bins.map(({ count }) => count));
  const width = Math.min(14, Math.floor(128 / bins.length));
  const bars = bins.map(({ from, to, count }) => {
    const height = Math.ceil((count / tallest) * BAR_HEIGHT);
    const style = `display:inline-block;vertical-align:bottom;width:${width - 1}px;height:${height}px;margin-right:1px`;
    return `<span title="${from} to under ${to}: ${counted(count, 'row')}" style="${style};background-color:${ACCENT}"></span>`;
  });
  const [from, to] = [bins[0]?.from ?? 0, bins.at(-1)?.to ?? 0];
  const ends = [...new Set([from, isWhole ? to - 1 : to])].join(' to ');
  const caption = measure === 'value' ? ends : `${measure} ${ends}`;
  return `<div>${bars.join('')}</div><span style="${MUTED};font-size:0.85em">${escape(caption)}</span>`;
}

/** Where every value is unique, none is the commonest. */
function repeated({ commonest }: FieldProfile): FieldProfile['commonest'] {
  return commonest.some(({ count }) => count > 1) ? commonest : [];
}

function rangeText({ range, measure }: FieldProfile, between = ' … '): string {
  if (!range) return '';
  return (measure === 'size' ? 'size ' : '') + [...new Set(range)].map(valueText).join(between);
}

function meanText({ mean }: FieldProfile): string {
  if (mean === undefined) return '';
  return `mean ${Math.abs(mean) >= 1000 ? Math.round(mean) : Number(mean.toPrecision(4))}`;
}

function emptyText({ empty }: FieldProfile): string {
  return empty ? `${withCommas(empty)} empty` : '';
}

function quartileTexts({ quartiles }: FieldProfile): string[] {
  if (!quartiles) return [];
  const [lower, median, upper] = quartiles;
  return [`median ${median}`, `Q1 ${lower}`, `Q3 ${upper}`];
}

function valueText(text: string): string {
  return text.trim() === ''
    ? '(blank)'
    : showControls(shortened(text.replace(/(?<! ) +$/, ''), VALUE_LENGTH)).replaceAll('\n', '␊');
}

/** Only all is 100%, and only none is 0%. */
function share(part: number, whole: number): string {
  if (whole === 0) return '';
  const percent = Number(((100 * part) / whole).toFixed(1));
  if (percent === 100 && part < whole) return '>99.9%';
  return percent === 0 && part > 0 ? '<0.1%' : `${percent}%`;
}
