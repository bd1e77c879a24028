// Reduces a dataset of any size, in ECL, to the points that a page can draw.
import { isNumeric, type Row, type ScalarType, type Value } from '../../../interpreter/index.js';
import type { Chart, Point } from '../../render/chart.js';
import { scalarText } from '../../render/cells.js';
import { counted, showControls, withCommas } from '../../render/text.js';
import { defineBins, edgesOf, isFinite } from './bins.js';
import { INPUT, onlyNumber, toNumber, type Column, type Subject } from './subject.js';

export const AGGREGATES = ['SUM', 'AVE', 'MIN', 'MAX'] as const;

export interface ChartRequest {
  readonly kind: Chart['kind'];
  readonly x: Column<ScalarType>;
  readonly y: Column<ScalarType> | undefined;
  readonly color: Column<ScalarType> | undefined;
  readonly aggregate: (typeof AGGREGATES)[number];
}

const MOST_BARS = 40;
const MOST_POINTS = 2000;
const BINS = 40;
/** With one more for all the rest, these use up the colours that can be told apart. */
const MOST_SERIES = 9;

export async function chartOf(subject: Subject, request: ChartRequest): Promise<Chart> {
  const { kind, x, y, color, aggregate } = request;
  const find = await subject.ask(`
    ${defineRows(request)}
    ${QUERIES[kind](request)}
    OUTPUT(COUNT(${INPUT}), NAMED('total'));
    OUTPUT(COUNT(__rows), NAMED('usable'));`);
  const [total, usable, marks] = ['total', 'usable', 'marks'].map((name) => onlyNumber(find(name))) as [
    number,
    number,
    number,
  ];
  const { rows } = find('points');
  const points =
    kind === 'histogram'
      ? binnedPoints(rows, request, edgesOf(find('bins')))
      : rows.map((row) => pointOf(row, request));

  const isAggregated = (kind === 'bar' || kind === 'line') && onlyNumber(find('groups')) < usable;
  const shown = kind === 'bar' ? Math.min(marks, MOST_BARS) : kind === 'histogram' ? marks : points.length;
  const choice =
    kind === 'bar'
      ? `the ${shown} largest of ${counted(marks, 'bar')}`
      : `an even sample of ${withCommas(shown)} of ${counted(marks, 'point')}`;
  const notes = [counted(total, 'row')];
  if (usable < total) notes.push(`${withCommas(total - usable)} left out as not finite`);
  if (shown < marks) notes.push(`showing ${choice}`);
  return {
    kind,
    title: subject.title,
    notes,
    x: x.path,
    y: y ? (isAggregated ? `${aggregate}(${y.path})` : y.path) : 'rows',
    color: color?.path,
    isStacked: kind === 'histogram' || !y || aggregate === 'SUM',
    points,
  };
}

/** Defines `__rows`, whose fields are `__x`, `__y`, the series `__s`, and whether the series is one of the rest. */
function defineRows(request: ChartRequest): string {
  const { kind, x, y, color } = request;
  const fields = [
    `${kind === 'histogram' ? 'REAL ' : ''}__x := ${INPUT}.${x.path}`,
    `__y := ${y ? `${INPUT}.${y.path}` : '1'}`,
    `__c := ${color ? `${INPUT}.${color.path}` : '0'}`,
  ];
  const conditions = Object.entries({ x, y }).flatMap(([name, column]) =>
    column?.type.kind === 'real' ? isFinite(`__${name}`) : [],
  );
  const all = `__all := TABLE(${INPUT}, {${fields.join(', ')}})(${conditions.join(', ')});`;
  if (!color || hasColorScale(request))
    return `${all} __rows := TABLE(__all, {__x, __y, __s := __c, __rest := FALSE});`;
  return `${all}
    __series := SET(TOPN(TABLE(__all, {__c, __n := COUNT(GROUP)}, __c), ${MOST_SERIES}, -__n, __c), __c);
    __rows := TABLE(__all, {__x, __y, __s := IF(__c IN __series, __c, __series[1]), __rest := __c NOT IN __series});`;
}

/** Each outputs `points`, with the fields of `__rows`, and `marks`, the number of bars or points there would be in all. */
const QUERIES: Readonly<Record<Chart['kind'], (request: ChartRequest) => string>> = {
  // Rows that are already one to a bar keep the order that the user gave them.
  bar: ({ x, aggregate }) => `
    ${defineGroups(aggregate)}
    __bars := TABLE(__groups, {__x, __size := ${aggregate === 'SUM' ? 'SUM' : 'MAX'}(GROUP, __y)}, __x);
    __largest := TABLE(TOPN(__bars, ${MOST_BARS}, -ABS(__size), __x), {__x, __size});
    __chosen := JOIN(SORT(__largest, ${isNumeric(x.type) ? '__x' : '-__size, __x'}), __groups, LEFT.__x = RIGHT.__x, TRANSFORM(RIGHT), MANY LOOKUP);
    __asGiven := PROJECT(__rows, RECORDOF(__groups));
    OUTPUT(IF(COUNT(__groups) = COUNT(__rows) AND COUNT(__bars) <= ${MOST_BARS}, __asGiven, __chosen), NAMED('points'));
    OUTPUT(COUNT(__bars), NAMED('marks'));`,
  line: ({ aggregate }) =>
    `${defineGroups(aggregate)} ${sample('SORT(__groups, __rest, __s, __x)', `ENTH(__marks, ${MOST_POINTS})`)}`,
  // Every nth row could fall in step with a cycle in the data. Multiples of the golden ratio fall in step with none.
  scatter: () => `
    __ranked := PROJECT(__rows, TRANSFORM({RECORDOF(__rows), UNSIGNED __turn}, SELF.__turn := COUNTER * 2654435769 % 4294967296, SELF := LEFT));
    ${sample('__ranked', `TOPN(__marks, ${MOST_POINTS}, __turn)`)}`,
  histogram: ({ x }) => `
    ${defineBins('bins', '__rows', BINS, x.type.kind === 'integer')}
    __binned := TABLE(__rows, {__bin := __bins_of(__x), __s, __rest});
    OUTPUT(SORT(TABLE(__binned, {__bin, __n := COUNT(GROUP), __s, __rest}, __bin, __s, __rest), __bin, __rest, __s), NAMED('points'));
    OUTPUT(0, NAMED('marks'));`,
};

function defineGroups(aggregate: string): string {
  return `
    __groups := TABLE(__rows, {__x, REAL __y := ${aggregate}(GROUP, (REAL)__y), __s, __rest}, __x, __s, __rest);
    OUTPUT(COUNT(__groups), NAMED('groups'));`;
}

function sample(rows: string, chosen: string): string {
  return `
    __marks := ${rows};
    OUTPUT(IF(COUNT(__marks) > ${MOST_POINTS}, ${chosen}, __marks), NAMED('points'));
    OUTPUT(COUNT(__marks), NAMED('marks'));`;
}

/** Scattered points can take any shade, so a number need not be one of a few series. */
function hasColorScale({ kind, color }: ChartRequest): boolean {
  return kind === 'scatter' && color !== undefined && isNumeric(color.type);
}

function pointOf(row: Row, request: ChartRequest): Point {
  const { kind, x } = request;
  const position = kind !== 'bar' && isNumeric(x.type) ? toNumber(row[0]) : labelOf(row[0], x.type);
  return { x: position, y: toNumber(row[1]), ...colorOf(row, request) };
}

function binnedPoints(rows: readonly Row[], request: ChartRequest, edge: (bin: number) => number): Point[] {
  return rows.map((row) => {
    const bin = toNumber(row[0]);
    return { x: edge(bin), x2: edge(bin + 1), y: toNumber(row[1]), ...colorOf(row, request) };
  });
}

function colorOf([, , series, isRest]: Row, request: ChartRequest): Pick<Point, 'color'> {
  if (!request.color) return {};
  if (hasColorScale(request)) return { color: toNumber(series) };
  return { color: isRest === true ? '(all others)' : labelOf(series, request.color.type) };
}

function labelOf(value: Value | undefined, type: ScalarType): string {
  const text = value === undefined ? '' : scalarText(value, type).replace(/ +$/, '');
  return text === '' ? '(blank)' : showControls(text);
}
