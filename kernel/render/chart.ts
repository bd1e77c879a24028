import type { Spec, View } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import type { MimeBundle } from '../jupyter/language.js';
import { sizeOf, viewOf, WIDTH } from './chart-views.js';
import { ACCENT, FAINT_INK, INK } from './picture.js';
import { shortened, showControls } from './text.js';

export interface Chart {
  readonly kind: 'bar' | 'line' | 'area' | 'scatter' | 'histogram' | 'box' | 'heatmap' | 'pie' | 'bubble';
  readonly title: string;
  /** How many rows there are, and what is not shown. */
  readonly notes: readonly string[];
  /** The titles of the axes and the legend. */
  readonly x: string;
  readonly y: string;
  readonly color: string | undefined;
  /** Whether the series of bars or areas add up. If not, bars stand side by side. */
  readonly isStacked: boolean;
  readonly points: readonly Point[];
  readonly look?: Look | undefined;
}

/** Whatever is not given follows from the kind of chart and its points. */
export interface Look {
  /** Of the area within the axes, in pixels. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** For bars: `x` runs down the side. */
  readonly isHorizontal?: boolean | undefined;
  /** Labels and series stay in the order of the points. */
  readonly keepsOrder?: boolean | undefined;
  /** Each `x` is a time in ISO 8601. */
  readonly isTimed?: boolean | undefined;
  readonly yScale?: { readonly type: 'log' } | { readonly type: 'pow'; readonly exponent: number } | undefined;
  /** Vega's names for an interpolation and a colour scheme. */
  readonly curve?: string | undefined;
  readonly palette?: string | undefined;
}

export interface Point {
  readonly x: number | string;
  /** For a box, its median. Only a heatmap has labels here. */
  readonly y: number | string;
  /** Where a bin ends. */
  readonly x2?: number;
  readonly y2?: number;
  readonly color?: number | string;
  /** The rest of a box: its ends, the ends of its whiskers, and how many rows it stands for. */
  readonly lower?: number;
  readonly upper?: number;
  readonly least?: number;
  readonly most?: number;
  readonly rows?: number;
}

const LABELS = { labelColor: INK, titleColor: INK, labelFontSize: 11, titleFontSize: 12 };
const NOTE_CHARACTER_WIDTH = 5.5;
const SEPARATOR = ' · ';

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
  const size = sizeOf(chart);
  const spec = {
    // An SVG with a control character in it is not well formed.
    title: {
      text: showControls(shortened(chart.title, 90)),
      subtitle: subtitleOf(chart.notes.map(showControls), Math.max(size.width, WIDTH)),
    },
    ...size,
    data: { values: chart.kind === 'bubble' ? await packed(chart.points, size) : chart.points },
    ...viewOf(chart),
    config: CONFIG,
  };
  const { compile } = await import('vega-lite');
  // Vega marks the data that it is given.
  const svg = await withView(compile(structuredClone(spec) as TopLevelSpec).spec, (view) => view.toSVG());
  const subject = chart.x === '' ? chart.y : `${chart.y} by ${chart.x}`;
  return {
    'application/vnd.vegalite.v5+json': { $schema: 'https://vega.github.io/schema/vega-lite/v5.json', ...spec },
    'image/svg+xml': svg,
    'text/plain': `${chart.title}: ${chart.kind} chart of ${subject}; ${chart.notes.join('; ')}`,
  };
}

/** Vega wraps no text, and would widen the picture for a long line. */
function subtitleOf(notes: readonly string[], width: number): string | string[] {
  const lines: string[] = [];
  for (const note of notes) {
    const joined = [...lines.slice(-1), note].join(SEPARATOR);
    if (joined.length * NOTE_CHARACTER_WIDTH > width) lines.push(note);
    else lines.splice(-1, 1, joined);
  }
  return lines.length > 1 ? lines : lines.join('');
}

/** Vega-Lite cannot pack circles, so Vega gives each its centre and radius beforehand. */
async function packed(points: readonly Point[], { width, height }: ReturnType<typeof sizeOf>): Promise<object[]> {
  const values = [{ id: 0 }, ...points.map(({ y }, index) => ({ id: index + 1, parent: 0, y }))];
  const spec: Spec = {
    data: [
      {
        name: 'circles',
        values,
        transform: [
          { type: 'stratify', key: 'id', parentKey: 'parent' },
          {
            type: 'pack',
            field: 'y',
            padding: 3,
            size: [width, height],
            as: ['left', 'top', 'r', 'depth', 'children'],
          },
        ],
      },
    ],
  };
  const circles = await withView(
    spec,
    async (view) => (await view.runAsync()).data('circles') as Record<string, number>[],
  );
  return circles.slice(1).map(({ left, top, r = 0 }, index) => ({ ...points[index], left, top, area: 4 * r * r }));
}

async function withView<T>(spec: Spec, use: (view: View) => Promise<T>): Promise<T> {
  const vega = await import('vega');
  const view = new vega.View(vega.parse(spec), { renderer: 'none' });
  try {
    return await use(view);
  } finally {
    view.finalize();
  }
}
