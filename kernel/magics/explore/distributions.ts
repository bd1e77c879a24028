// The charts that show how values are spread. Every row counts in them.
import type { ScalarType, Value } from '../../../interpreter/index.js';
import type { Point } from '../../render/chart.js';
import { withCommas } from '../../render/text.js';
import { defineBins, edgesOf } from './bins.js';
import { colorOf, isNumber, labelFor, MOST_LABELS, type Reduction } from './chart-request.js';
import { defineQuartiles, quartilesOf } from './quartiles.js';
import { onlyNumber, toNumber, type Column, type Find } from './subject.js';

const BINS = 40;

export const histogram: Reduction = {
  query: ({ x }) => `
    ${defineBins('bins', '__rows', BINS, x?.type.kind === 'integer')}
    __binned := TABLE(__rows, {__bin := __bins_of(__x), __s, __rest});
    OUTPUT(SORT(TABLE(__binned, {__bin, __n := COUNT(GROUP), __s, __rest}, __bin, __s, __rest), __bin, __rest, __s), NAMED('points'));`,
  read(find, request) {
    const edge = edgesOf(find('bins'));
    const points = find('points').rows.map((row) => {
      const bin = toNumber(row[0]);
      return { x: edge(bin), x2: edge(bin + 1), y: toNumber(row[1]), ...colorOf(row, request) };
    });
    return { points, notes: [] };
  },
};

export const box: Reduction = {
  query: () => `
    ${defineLabels('x')}
    __sizes := TABLE(__rows(__x IN __x_kept), {__x, UNSIGNED __total := COUNT(GROUP), __s, __rest}, __x, __s, __rest);
    __boxes := PROJECT(SORT(__sizes, __x, __rest, __s), TRANSFORM({RECORDOF(__sizes), UNSIGNED __box}, SELF.__box := COUNTER, SELF := LEFT));
    __boxed := JOIN(__rows, __boxes, LEFT.__x = RIGHT.__x AND LEFT.__s = RIGHT.__s AND LEFT.__rest = RIGHT.__rest,
      TRANSFORM({REAL __x, UNSIGNED __n, UNSIGNED __box}, SELF.__x := LEFT.__y, SELF.__n := 1, SELF := RIGHT), LOOKUP);
    ${defineQuartiles('ranks', '__boxed')}
    OUTPUT(__boxes, NAMED('boxes'));`,
  read(find, request) {
    const ranks = find('ranks').rows;
    const points = find('boxes').rows.flatMap((row): Point | [] => {
      const quartiles = quartilesOf(ranks.filter((rank) => rank.at(-1) === row.at(-1)));
      if (!quartiles) return [];
      const { median, ...others } = quartiles;
      return { x: labelFor(row[0], request.x), y: median, ...others, rows: toNumber(row[1]), ...colorOf(row, request) };
    });
    // Words have no order of their own that would help the eye.
    if (!isNumber(request.x)) points.sort((a, b) => Number(b.y) - Number(a.y));
    return { points, notes: [...labelsNote(find, 'x', request.x), 'whiskers reach the least and the greatest'] };
  },
};

export const heatmap: Reduction = {
  query({ x, y, color, aggregate }) {
    const sides = [sideOf('x', x), sideOf('y', y)] as const;
    return `
      ${sides.map(({ definitions }) => definitions).join('\n')}
      __placed := TABLE(__rows(${sides.map(({ condition }) => condition).join(', ')}), {__i := ${sides[0].place}, __j := ${sides[1].place}, __s});
      OUTPUT(SORT(TABLE(__placed, {__i, __j, REAL __v := ${color ? `${aggregate}(GROUP, (REAL)__s)` : 'COUNT(GROUP)'}}, __i, __j), __i, __j), NAMED('points'));`;
  },
  read(find, { x, y, color, aggregate }) {
    const [across, up] = [placeReader(find, 'x', x), placeReader(find, 'y', y)];
    const points = find('points').rows.map(([i, j, value]): Point => {
      const [[left, right], [bottom, top]] = [across(i), up(j)];
      const ends = { ...(right === undefined ? {} : { x2: right }), ...(top === undefined ? {} : { y2: top }) };
      return { x: left, y: bottom, ...ends, color: toNumber(value) };
    });
    const notes = [...(isNumber(x) ? [] : labelsNote(find, 'x', x)), ...(isNumber(y) ? [] : labelsNote(find, 'y', y))];
    return { points, notes, color: color ? `${aggregate}(${color.path})` : 'rows' };
  },
};

type Axis = 'x' | 'y';

/** Along a side of a heatmap, numbers go into bins, and of anything else the commonest values are kept. */
function sideOf(axis: Axis, column: Column | undefined): { definitions: string; condition: string; place: string } {
  const field = `__${axis}`;
  if (!isNumber(column)) {
    return {
      definitions: defineLabels(axis),
      condition: `${field} IN ${field}_kept`,
      place: field,
    };
  }
  const bins = defineBins(`${axis}_bins`, `${field}_values`, BINS, column?.type.kind === 'integer');
  const definitions = `${field}_values := TABLE(__rows, {REAL __x := (REAL)${field}}); ${bins}`;
  return { definitions, condition: 'TRUE', place: `${field}_bins_of((REAL)${field})` };
}

function placeReader(
  find: Find,
  axis: Axis,
  column: Column<ScalarType> | undefined,
): (place: Value | undefined) => readonly [start: number | string, end?: number] {
  if (!isNumber(column)) return (place) => [labelFor(place, column)];
  const edge = edgesOf(find(`${axis}_bins`));
  // A bin that holds one whole number is labelled with it.
  const isSingle = column?.type.kind === 'integer' && edge(1) - edge(0) === 1;
  return (place) => (isSingle ? [edge(toNumber(place))] : [edge(toNumber(place)), edge(toNumber(place) + 1)]);
}

/** Defines `__x_kept` or `__y_kept`, the set of a field's commonest values. */
function defineLabels(axis: Axis): string {
  const field = `__${axis}`;
  return `
    ${field}_labels := TABLE(__rows, {${field}, UNSIGNED __size := COUNT(GROUP)}, ${field});
    ${field}_kept := SET(TOPN(${field}_labels, ${MOST_LABELS}, -__size, ${field}), ${field});
    OUTPUT(COUNT(${field}_labels), NAMED('${axis}_labels'));`;
}

function labelsNote(find: Find, axis: Axis, column: Column | undefined): string[] {
  const count = onlyNumber(find(`${axis}_labels`));
  if (!column || count <= MOST_LABELS) return [];
  return [`showing the ${MOST_LABELS} commonest of ${withCommas(count)} values of ${column.path}`];
}
