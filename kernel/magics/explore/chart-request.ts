// What `%chart` has been asked for, and the terms in which each kind of chart answers.
import { isNumeric, type Row, type ScalarType, type Value } from '../../../interpreter/index.js';
import { scalarText } from '../../render/cells.js';
import type { Chart, Point } from '../../render/chart.js';
import { showControls } from '../../render/text.js';
import type { Kind } from './chart-options.js';
import { toNumber, type Column, type Find } from './subject.js';

export const AGGREGATES = ['SUM', 'AVE', 'MIN', 'MAX'] as const;

/** More labels than these cannot be read along an axis. */
export const MOST_LABELS = 40;

export interface ChartRequest {
  readonly kind: Kind;
  readonly x: Column<ScalarType> | undefined;
  readonly y: Column<ScalarType> | undefined;
  readonly color: Column<ScalarType> | undefined;
  readonly aggregate: (typeof AGGREGATES)[number];
}

/** How one kind of chart reduces rows to points. */
export interface Reduction {
  /** ECL on `__rows`, whose fields are `__x`, `__y`, the series `__s`, and `__rest` if the series is one of the rest. */
  query(request: ChartRequest): string;
  /** The points, what they leave out, and any title that is not simply its field's name. */
  read(find: Find, request: ChartRequest): Pick<Chart, 'points' | 'notes'> & Partial<Pick<Chart, 'y' | 'color'>>;
}

/** Scattered points and the cells of a heatmap can take any shade, so a number need not be one of a few series. */
export function hasColorScale({ kind, color }: ChartRequest): boolean {
  return (kind === 'scatter' || kind === 'heatmap') && color !== undefined && isNumeric(color.type);
}

/** For a row whose third and fourth fields are `__s` and `__rest`. */
export function colorOf([, , series, isRest]: Row, request: ChartRequest): Pick<Point, 'color'> {
  if (!request.color) return {};
  if (hasColorScale(request)) return { color: toNumber(series) };
  return { color: isRest === true ? '(all others)' : labelFor(series, request.color) };
}

export function labelFor(value: Value | undefined, column: Column<ScalarType> | undefined): string {
  if (!column) return '';
  const text = value === undefined ? '' : scalarText(value, column.type).replace(/(?<! ) +$/, '');
  return text === '' ? '(blank)' : showControls(text);
}

export function isNumber(column: Column | undefined): boolean {
  return column !== undefined && isNumeric(column.type);
}
