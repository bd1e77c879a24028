import type { TopLevelSpec } from 'vega-lite';
import type { MimeBundle } from '../jupyter/language.js';
import { ACCENT, FAINT_INK, INK } from './picture.js';
import { shortened } from './text.js';

export const CHART_KINDS = ['bar', 'line', 'scatter', 'histogram'] as const;

export interface Chart {
  readonly kind: (typeof CHART_KINDS)[number];
  readonly title: string;
  /** How many rows there are, and what is not shown. */
  readonly notes: readonly string[];
  /** The titles of the axes and the legend. */
  readonly x: string;
  readonly y: string;
  readonly color: string | undefined;
  /** Whether the series of a bar add up. If not, they stand side by side. */
  readonly isStacked: boolean;
  readonly points: readonly Point[];
}

export interface Point {
  readonly x: number | string;
  /** Where a histogram's bin ends. */
  readonly x2?: number;
  readonly y: number;
  readonly color?: number | string;
}

const WIDTH = 560;
const HEIGHT = 280;
const MOST_LEGEND_ENTRIES = 10;
const CHARACTER_WIDTH = 6.5;
const ISO_DATE = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

const LABELS = { labelColor: INK, titleColor: INK, labelFontSize: 11, titleFontSize: 12 };

const CONFIG = {
  background: 'transparent',
  aria: false,
  view: { stroke: null },
  mark: { color: ACCENT },
  axis: { ...LABELS, gridColor: FAINT_INK, domainColor: INK, tickColor: INK, labelLimit: 140 },
  legend: LABELS,
  title: { color: INK, subtitleColor: INK, anchor: 'start', fontSize: 14, offset: 10 },
};

/** The spec keeps to version 5 of Vega-Lite, which JupyterLab draws. The SVG is for viewers that run no scripts. */
export async function renderChart(chart: Chart): Promise<MimeBundle> {
  const spec = specOf(chart);
  const [{ parse, View }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  // Vega marks the data that it is given.
  const view = new View(parse(compile(structuredClone(spec) as TopLevelSpec).spec), { renderer: 'none' });
  try {
    return {
      'application/vnd.vegalite.v5+json': { $schema: 'https://vega.github.io/schema/vega-lite/v5.json', ...spec },
      'image/svg+xml': await view.toSVG(),
      'text/plain': `${chart.title}: ${chart.kind} chart of ${chart.y} by ${chart.x}; ${chart.notes.join('; ')}`,
    };
  } finally {
    view.finalize();
  }
}

function specOf(chart: Chart): object {
  const { kind, points } = chart;
  const isBar = kind === 'bar' || kind === 'histogram';
  const y = { field: 'y', type: 'quantitative', title: chart.y, ...(isBar ? {} : { scale: { zero: false } }) };
  const isCount = points.every((point) => Number.isInteger(point.y));
  return {
    title: { text: shortened(chart.title, 70), subtitle: chart.notes.join(' · ') },
    width: kind === 'bar' ? Math.min(WIDTH, 120 + 60 * points.length) : WIDTH,
    height: HEIGHT,
    data: { values: points },
    mark: { ...markOf(chart), tooltip: true },
    encoding: { ...horizontalOf(chart), y: isCount ? { ...y, axis: { tickMinStep: 1 } } : y, ...colorOf(chart) },
    config: CONFIG,
  };
}

function markOf({ kind, points }: Chart): object {
  if (kind === 'line') return { type: 'line', point: points.length <= 60, strokeWidth: points.length > 500 ? 1 : 2 };
  return kind === 'scatter' ? { type: 'circle', size: points.length > 300 ? 18 : 50 } : { type: 'bar' };
}

function horizontalOf({ kind, x: title, points }: Chart): object {
  const x = { field: 'x', title };
  const values = [...new Set(points.map((point) => point.x))];
  if (values.every((value) => typeof value === 'number')) {
    // A year or an identifier reads badly with a comma in it.
    const isWhole = values.every((value) => Number.isInteger(value) && Math.abs(value) < 1e4);
    const numeric = { ...x, type: 'quantitative', axis: isWhole ? { title, format: 'd', tickMinStep: 1 } : { title } };
    if (kind === 'histogram') return { x: { ...numeric, bin: { binned: true } }, x2: { field: 'x2', title: 'up to' } };
    return { x: { ...numeric, scale: { zero: false, nice: kind === 'scatter' } } };
  }
  if (kind === 'line' && values.every((value) => ISO_DATE.test(String(value)))) {
    return { x: { ...x, type: 'temporal', scale: { type: 'utc' } } };
  }
  const longest = Math.max(...values.map((value) => String(value).length));
  const fits = (longest + 1) * CHARACTER_WIDTH * values.length < Math.min(WIDTH, 120 + 60 * points.length);
  const axis = { labelAngle: fits ? 0 : -45, labelOverlap: kind === 'line', ticks: false, labelPadding: 6 };
  return { x: { ...x, type: 'ordinal', sort: kind === 'bar' ? null : 'ascending', axis } };
}

function colorOf({ kind, color: title, isStacked, points }: Chart): object {
  if (title === undefined) return {};
  const values = [...new Set(points.map((point) => point.color))];
  const isScale = values.length > MOST_LEGEND_ENTRIES;
  const color = {
    field: 'color',
    title,
    ...(isScale ? { type: 'quantitative', scale: { scheme: 'viridis' } } : { type: 'nominal' }),
  };
  return kind === 'bar' && !isStacked ? { color, xOffset: { field: 'color', title } } : { color };
}
