// The marks and encodings of each kind of chart, in Vega-Lite.
import type { Chart, Point } from './chart.js';
import { INK } from './picture.js';

export const WIDTH = 560;
const HEIGHT = 280;
const ROUND_SIZE = 320;
/** What a label takes up along the side of a chart. */
const ROW_HEIGHT = 16;
const MOST_HEIGHT = 720;
const MOST_LEGEND_ENTRIES = 10;
const CHARACTER_WIDTH = 6.5;
const ISO_DATE = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

/** What is drawn on a coloured mark has the mark behind it, whatever the theme. */
const ON_COLOR = '#1b1b1b';

/** The darkest shades would be lost on a dark page. */
const SHADES = { scheme: { name: 'viridis', extent: [0.15, 1] } };

export function sizeOf({ kind, points, look = {} }: Chart): { width: number; height: number } {
  const tall = (rows: number): number => Math.min(MOST_HEIGHT, Math.max(HEIGHT, ROW_HEIGHT * rows));
  let [width, height] = [WIDTH, HEIGHT];
  if (kind === 'pie' || kind === 'bubble') [width, height] = [ROUND_SIZE, ROUND_SIZE];
  else if (look.isHorizontal) height = tall(Math.max(distinct(points, 'x').length, points.length / 2));
  else if (kind === 'bar' || kind === 'box') width = Math.min(WIDTH, 120 + 60 * points.length);
  else if (kind === 'heatmap' && points[0]?.y2 === undefined) height = tall(distinct(points, 'y').length);
  return { width: look.width ?? width, height: look.height ?? height };
}

export function viewOf(chart: Chart): object {
  return VIEWS[chart.kind](chart);
}

const VIEWS: Readonly<Record<Chart['kind'], (chart: Chart) => object>> = {
  bar: bars,
  histogram: bars,
  line: (chart) => {
    const { points, look } = chart;
    const strokeWidth = points.length > 500 ? 1 : 2;
    return plot(chart, { type: 'line', point: points.length <= 60, strokeWidth, interpolate: look?.curve });
  },
  area: (chart) =>
    plot(
      chart,
      { type: 'area', line: { strokeWidth: 1 }, opacity: chart.isStacked ? 0.8 : 0.35, interpolate: chart.look?.curve },
      { y: { ...amountsOf(chart, true), stack: chart.isStacked ? 'zero' : null } },
    ),
  scatter: (chart) => plot(chart, { type: 'circle', size: chart.points.length > 300 ? 18 : 50 }),
  box: boxes,
  heatmap,
  pie: (chart) => ({
    transform: [{ window: [{ op: 'row_number', as: 'turn' }] }],
    mark: { type: 'arc' },
    encoding: {
      theta: { field: 'y', type: 'quantitative' },
      order: { field: 'turn', type: 'quantitative' },
      ...slicesOf(chart),
    },
  }),
  bubble: bubbles,
};

function plot(chart: Chart, mark: object, more: object = {}): object {
  const encoding = { ...horizontalOf(chart), y: amountsOf(chart, false), ...seriesOf(chart), ...more };
  return { mark: { ...mark, tooltip: true }, encoding };
}

function bars(chart: Chart): object {
  const { kind, isStacked, color, look } = chart;
  const y = { ...amountsOf(chart, true), ...(isStacked ? {} : { stack: null }) };
  const offset = kind === 'bar' && !isStacked && color !== undefined ? offsetOf(chart) : undefined;
  if (!look?.isHorizontal) return plot(chart, { type: 'bar' }, { y, xOffset: offset });
  const labels = {
    field: 'x',
    title: chart.x,
    type: 'ordinal',
    sort: null,
    axis: { ticks: false, labelOverlap: true },
  };
  return plot(chart, { type: 'bar' }, { x: y, y: labels, yOffset: offset });
}

/** The figures are worked out already, so a box is put together from plain marks. */
function boxes(chart: Chart): object {
  const { x, color } = chart;
  const at = (field: keyof Point): object => ({ ...amountsOf(chart, false), field });
  const figures = { most: 'greatest', upper: 'Q3', y: 'median', lower: 'Q1', least: 'least', rows: 'rows' };
  const tooltip = [
    ...(x === '' ? [] : [{ field: 'x', title: x }]),
    ...(color === undefined ? [] : [{ field: 'color', title: color }]),
    ...Object.entries(figures).map(([field, title]) => ({ field, title, type: 'quantitative' })),
  ];
  const width = { band: 0.7 };
  return {
    encoding: { ...horizontalOf(chart), xOffset: color === undefined ? undefined : offsetOf(chart), tooltip },
    layer: [
      { mark: { type: 'rule', color: INK }, encoding: { y: at('least'), y2: { field: 'most' } } },
      { mark: { type: 'bar', width }, encoding: { y: at('lower'), y2: { field: 'upper' }, ...seriesOf(chart) } },
      // An outline keeps the median in sight where the box has no height.
      {
        mark: { type: 'bar', width, fill: null, stroke: INK, strokeWidth: 3 },
        encoding: { y: at('y'), y2: { field: 'y' } },
      },
      {
        mark: { type: 'bar', width, fill: null, stroke: ON_COLOR, strokeWidth: 1.5 },
        encoding: { y: at('y'), y2: { field: 'y' } },
      },
    ],
  };
}

function heatmap(chart: Chart): object {
  const { points, y: title } = chart;
  const vertical =
    points[0]?.y2 === undefined
      ? { y: { field: 'y', title, type: 'ordinal', sort: sortOfSide(points), axis: { ticks: false } } }
      : {
          y: { ...numbersOf('y', title, points), bin: { binned: true } },
          y2: { field: 'y2', title: `${title} up to` },
        };
  const color = { field: 'color', title: chart.color, type: 'quantitative', scale: SHADES };
  return { mark: { type: 'rect', tooltip: true }, encoding: { ...horizontalOf(chart), ...vertical, color } };
}

/** Numbers rise up the side, while words read down it. */
function sortOfSide(points: readonly Point[]): string {
  return typeof points[0]?.y === 'number' ? 'descending' : 'ascending';
}

function bubbles(chart: Chart): object {
  const pixels = (field: string): object => ({ field, type: 'quantitative', scale: null, axis: null });
  const { color, tooltip } = slicesOf(chart);
  const diameter = 'sqrt(datum.area)';
  return {
    encoding: { x: pixels('left'), y: pixels('top'), tooltip },
    layer: [
      { mark: { type: 'circle', opacity: 1 }, encoding: { size: pixels('area'), color: { ...color, legend: null } } },
      {
        transform: [{ filter: `${diameter} > 24` }],
        mark: { type: 'text', color: ON_COLOR, limit: { expr: `${diameter} - 4` } },
        encoding: { text: { field: 'x' } },
      },
    ],
  };
}

/** For a chart with no axes, in which each label has a colour. */
function slicesOf({ x, y, points, look }: Chart): { color: object; tooltip: object } {
  const scheme = look?.palette ?? (points.length > MOST_LEGEND_ENTRIES ? 'tableau20' : 'tableau10');
  return {
    color: { field: 'x', title: x, type: 'nominal', sort: null, scale: { scheme } },
    tooltip: [
      { field: 'x', title: x },
      { field: 'y', title: y, type: 'quantitative' },
    ],
  };
}

function amountsOf({ y: title, points, look }: Chart, startsAtZero: boolean): object {
  const isCount = points.every((point) => Number.isInteger(point.y));
  const scale = { ...(startsAtZero ? {} : { zero: false }), ...look?.yScale };
  return { field: 'y', type: 'quantitative', title, scale, ...(isCount ? { axis: { tickMinStep: 1 } } : {}) };
}

function numbersOf(field: 'x' | 'y', title: string, points: readonly Point[]): object {
  // A year or an identifier reads badly with a comma in it.
  const isWhole = points.every((point) => Number.isInteger(point[field]) && Math.abs(Number(point[field])) < 1e4);
  return { field, title, type: 'quantitative', axis: isWhole ? { title, format: 'd', tickMinStep: 1 } : { title } };
}

function horizontalOf(chart: Chart): object {
  const { kind, x: title, points, look = {} } = chart;
  const values = distinct(points, 'x');
  if (points[0]?.x2 !== undefined) {
    const x = { ...numbersOf('x', title, points), bin: { binned: true } };
    return { x, x2: { field: 'x2', title: kind === 'heatmap' ? `${title} up to` : 'up to' } };
  }
  if (kind !== 'heatmap' && kind !== 'box' && values.every((value) => typeof value === 'number')) {
    return { x: { ...numbersOf('x', title, points), scale: { zero: false, nice: kind === 'scatter' } } };
  }
  if (look.isTimed ?? (kind === 'line' && values.every((value) => ISO_DATE.test(String(value))))) {
    return { x: { field: 'x', title, type: 'temporal', scale: { type: 'utc' } } };
  }
  const { width } = sizeOf(chart);
  const longest = Math.max(...values.map((value) => String(value).length));
  const fits = (longest + 1) * CHARACTER_WIDTH * values.length < width;
  const isCrowded = width / values.length < 12;
  const axis = { labelAngle: fits ? 0 : -45, labelOverlap: isCrowded, ticks: false, labelPadding: 6 };
  const sort = (look.keepsOrder ?? (kind === 'bar' || kind === 'box')) ? null : 'ascending';
  return { x: { field: 'x', title, type: 'ordinal', sort, axis } };
}

function seriesOf({ color: title, points, look = {} }: Chart): object {
  if (title === undefined) return {};
  const values = distinct(points, 'color');
  const isMany = values.length > MOST_LEGEND_ENTRIES;
  const field = { field: 'color', title };
  if (isMany && typeof values[0] === 'number') return { color: { ...field, type: 'quantitative', scale: SHADES } };
  const scheme = look.palette ?? (isMany ? 'tableau20' : undefined);
  return {
    color: { ...field, type: 'nominal', ...(look.keepsOrder && { sort: null }), ...(scheme && { scale: { scheme } }) },
  };
}

function offsetOf({ color: title, look }: Chart): object {
  return { field: 'color', title, ...(look?.keepsOrder && { sort: null }) };
}

function distinct(points: readonly Point[], field: keyof Point): unknown[] {
  return [...new Set(points.map((point) => point[field]))];
}
