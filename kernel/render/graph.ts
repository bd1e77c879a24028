import type { FlowStep } from '../../interpreter/index.js';
import type { MimeBundle } from '../jupyter/language.js';
import { escape } from './html.js';
import { INK } from './picture.js';
import { counted, duration, shortened, showControls } from './text.js';

const DETAIL_LENGTH = 36;

/** Each box has a fill of its own, so its text reads on any page. */
const FILLS = { source: '#dcefdc', operator: '#e1edf9', action: '#fbebd3' };

export async function renderGraph(steps: readonly FlowStep[]): Promise<MimeBundle> {
  const { Graphviz } = await import('@hpcc-js/wasm-graphviz');
  const file = (await Graphviz.load()).dot(toDot(steps));
  const svg = file.slice(file.indexOf('<svg')).replace(/<!--.*?-->\n/g, '');
  // JupyterLab shows an untrusted notebook's SVG only as the source of an image.
  const address = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  return {
    'text/html': `<img alt="A dataflow of ${counted(steps.length, 'step')}" src="${address}">`,
    'image/svg+xml': svg,
    'text/plain': steps.map(toLine).join('\n'),
  };
}

function toDot(steps: readonly FlowStep[]): string {
  const edges = steps.flatMap(({ inputs }, index) => inputs.map((input) => `${input} -> ${index}`));
  return [
    'digraph dataflow {',
    'graph [bgcolor=transparent, nodesep=0.3, ranksep=0.28, ordering=in]',
    `node [shape=box, style="rounded,filled", color="${INK}", fontname=Helvetica, fontsize=10, height=0.3, margin="0.16,0.05"]`,
    `edge [color="${INK}", arrowsize=0.7]`,
    ...steps.map((step, index) => `${index} [fillcolor="${fillOf(step)}", label=<${labelOf(step)}>]`),
    ...edges,
    '}',
  ].join('\n');
}

function fillOf({ isAction, inputs }: FlowStep): string {
  return FILLS[isAction ? 'action' : inputs.length === 0 ? 'source' : 'operator'];
}

function labelOf(step: FlowStep): string {
  // Graphviz gives a backslash a meaning even here.
  const small = (text: string): string =>
    `<font point-size="9" color="#555555">${escape(text).replaceAll('\\', '\\\\')}</font>`;
  const lines = [`<b>${escape(headingOf(step))}</b>`, ...detailsOf(step).map(small)];
  return `<table border="0" cellspacing="0" cellpadding="1">${lines.map((line) => `<tr><td>${line}</td></tr>`).join('')}</table>`;
}

function toLine(step: FlowStep, index: number): string {
  const inputs = step.inputs.length > 0 ? ` of ${step.inputs.map((input) => input + 1).join(', ')}` : '';
  return [`${index + 1}. ${headingOf(step)}${inputs}`, ...detailsOf(step)].join('; ');
}

function headingOf({ name, operation, isPerGroup }: FlowStep): string {
  return `${name === undefined ? '' : `${name} := `}${operation}${isPerGroup ? ' in each group' : ''}`;
}

function detailsOf({ file, reads, gives, isGrouped, measurement }: FlowStep): string[] {
  const listed = (names: readonly string[]): string => shortened(names.join(', '), DETAIL_LENGTH);
  const details: string[] = [];
  if (file !== undefined) details.push(`'${showControls(file)}'`);
  if (reads.length > 0) details.push(`by ${listed(reads)}`);
  if (gives.length > 0) details.push(`{${listed(gives)}}`);
  if (measurement) {
    const { rows, seconds, path } = measurement;
    details.push(
      `${counted(rows, isGrouped ? 'group' : 'row')} · ${duration(seconds * 1000)} · ${path === 'duckdb' ? 'DuckDB' : 'JavaScript'}`,
    );
  }
  return details;
}
