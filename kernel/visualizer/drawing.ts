// A widget as one of our charts. Its first column has the labels, and each further column is a series.
import { isScalar, type Field, type Value } from '../../interpreter/index.js';
import { valueText } from '../render/cells.js';
import type { Chart, Look, Point } from '../render/chart.js';
import { summaryOf } from '../render/table.js';
import { counted, showControls } from '../render/text.js';
import { Undrawable, type Data } from './data.js';
import type { Widget } from './widget.js';

const KINDS = new Map<string, Chart['kind']>([
  ['chart_Column', 'bar'],
  ['chart_Bar', 'bar'],
  ['chart_Line', 'line'],
  ['chart_Step', 'line'],
  ['chart_Area', 'area'],
  ['chart_Scatter', 'scatter'],
  ['chart_Pie', 'pie'],
  ['chart_Bubble', 'bubble'],
]);

/** The names that the bundle's charts and Vega have in common. */
const CURVES = ['linear', 'step', 'step-before', 'step-after', 'basis', 'cardinal', 'monotone'];
const PALETTES = `category10 category20 category20b category20c accent dark2 paired pastel1 pastel2 set1 set2 set3
  blues greens greys oranges purples reds spectral viridis`.split(/\s+/);

export function hasChart({ kind }: Widget): boolean {
  return KINDS.has(kind);
}

export async function chartOf(widget: Widget, data: Data): Promise<Chart> {
  const kind = KINDS.get(widget.kind) ?? 'bar';
  const isRound = kind === 'pie' || kind === 'bubble';
  const [labels, ...others] = data.record.fields;
  const series = isRound ? others.slice(0, 1) : others;
  const [first] = series;
  if (!labels || !first) throw new Undrawable('A chart needs a column of labels and one of numbers.');

  const properties = new Properties(widget.properties);
  const axis = isRound || kind === 'bar' ? 'ordinal' : properties.among('xAxisType', ['ordinal', 'linear', 'time']);
  const positionOf = await positionReader(labels, axis, properties);
  const points: Point[] = [];
  const yScale = isRound ? undefined : yScaleOf(properties);
  const mustBePositive = isRound || yScale?.type === 'log';
  for (const [label, ...values] of data.rows) {
    const x = positionOf(label);
    for (const [index, field] of series.entries()) {
      const y = numberIn(values[index], field);
      if (x === undefined || y === undefined || (mustBePositive && y <= 0)) continue;
      points.push(series.length > 1 ? { x, y, color: asTitle(field.name) } : { x, y });
    }
  }
  const leftOut = data.rows.length * series.length - points.length;
  if (leftOut > 0 && points.length === 0) throw new Undrawable('None of its values can be drawn on such a chart.');

  const look: Look = {
    keepsOrder: true,
    isTimed: axis === 'time',
    isHorizontal: kind === 'bar' && isHorizontal(widget, properties),
    yScale,
    curve: properties.among('interpolate', CURVES) ?? (widget.kind === 'chart_Step' ? 'step' : undefined),
    palette: properties.among('paletteID', PALETTES),
  };
  const x = asTitle(properties.take('xAxisTitle') ?? labels.name);
  // A legend names the series, if there are several.
  const y = asTitle(properties.take('yAxisTitle') ?? (series.length > 1 ? 'value' : first.name));
  const isStacked = (kind === 'bar' || kind === 'area') && /^(1|true)$/i.test(properties.take('yAxisStacked') ?? '');
  const notes = [
    summaryOf(data),
    ...data.notes,
    ...(leftOut > 0 ? [`${counted(leftOut, 'value')} left out that this chart cannot show`] : []),
    ...(properties.unused.size > 0 ? [`ignoring ${[...properties.unused].join(', ')}`] : []),
  ];
  return { kind, title: widget.id, notes, x, y, color: series.length > 1 ? '' : undefined, isStacked, points, look };
}

/** Vega-Lite pastes a title between quotes in the expression of a tooltip, so nothing in it may end a string. */
function asTitle(text: string): string {
  return showControls(text.replace(/\s+/g, ' ')).replaceAll('"', '″').replaceAll('\\', '∖');
}

/** Keeps track of which have had no effect, so that the chart can say so. */
class Properties {
  readonly unused: Set<string>;

  constructor(private readonly values: ReadonlyMap<string, string>) {
    this.unused = new Set(values.keys());
  }

  take(name: string): string | undefined {
    this.unused.delete(name);
    return this.values.get(name);
  }

  among(name: string, choices: readonly string[]): string | undefined {
    const value = this.values.get(name)?.toLowerCase() ?? '';
    return choices.includes(value) ? this.take(name)?.toLowerCase() : undefined;
  }
}

/** The bundle's orientation is that of the axis of labels, so upright columns are `horizontal`. */
function isHorizontal({ kind }: Widget, properties: Properties): boolean {
  const orientation = properties.among('orientation', ['horizontal', 'vertical']);
  return orientation === undefined ? kind === 'chart_Bar' : orientation === 'vertical';
}

function yScaleOf(properties: Properties): Look['yScale'] {
  const type = properties.among('yAxisType', ['linear', 'pow', 'log']);
  if (type !== 'pow') return type === 'log' ? { type } : undefined;
  const exponent = Number(properties.take('yAxisTypePowExponent'));
  return { type, exponent: exponent > 0 ? exponent : 2 };
}

async function positionReader(
  field: Field,
  axis: string | undefined,
  properties: Properties,
): Promise<(label: Value | undefined) => Point['x'] | undefined> {
  const text = (label: Value | undefined): string => (label === undefined ? '' : valueText(label, field.type).trim());
  if (axis === 'linear') return (label) => numberIn(label, field);
  if (axis !== 'time') return (label) => showControls(text(label)) || '(blank)';
  const { defaultLocale } = (await import('vega')) as unknown as VegaLocales;
  const parse = defaultLocale().utcParse(properties.take('xAxisTypeTimePattern') ?? '%Y-%m-%d');
  return (label) => parse(text(label))?.toISOString();
}

/** Vega's types leave this out. Its patterns are D3's, as the bundle's are. */
interface VegaLocales {
  readonly defaultLocale: () => { utcParse(pattern: string): (text: string) => Date | null };
}

/** As in ECL Watch, text that holds a number counts as one. */
function numberIn(value: Value | undefined, { type }: Field): number | undefined {
  if (value === undefined || !isScalar(type)) return undefined;
  const text = valueText(value, type).trim();
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}
