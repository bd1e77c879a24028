// The charts that have a mark for each row, or for each x.
import type { Row } from '../../../interpreter/index.js';
import type { Chart, Point } from '../../render/chart.js';
import { counted, withCommas } from '../../render/text.js';
import { colorOf, isNumber, labelFor, MOST_LABELS, type ChartRequest, type Reduction } from './chart-request.js';
import { onlyNumber, toNumber, type Find } from './subject.js';

const MOST_POINTS = 2000;

export const bar: Reduction = {
  // Rows that are already one to a bar keep the order that the user gave them.
  query: ({ x, aggregate }) => `
    ${defineGroups(aggregate)}
    __bars := TABLE(__groups, {__x, __size := ${aggregate === 'SUM' ? 'SUM' : 'MAX'}(GROUP, __y)}, __x);
    __largest := TABLE(TOPN(__bars, ${MOST_LABELS}, -ABS(__size), __x), {__x, __size});
    __chosen := JOIN(SORT(__largest, ${isNumber(x) ? '__x' : '-__size, __x'}), __groups, LEFT.__x = RIGHT.__x, TRANSFORM(RIGHT), MANY LOOKUP);
    __asGiven := PROJECT(__rows, RECORDOF(__groups));
    OUTPUT(IF(COUNT(__groups) = COUNT(__rows) AND COUNT(__bars) <= ${MOST_LABELS}, __asGiven, __chosen), NAMED('points'));
    OUTPUT(COUNT(__bars), NAMED('marks'));`,
  read(find, request) {
    const marks = onlyNumber(find('marks'));
    return {
      points: find('points').rows.map((row) => pointOf(row, request)),
      notes: marks > MOST_LABELS ? [`showing the ${MOST_LABELS} largest of ${counted(marks, 'bar')}`] : [],
      y: heightsTitle(find, request),
    };
  },
};

export const line: Reduction = {
  query: ({ aggregate }) =>
    `${defineGroups(aggregate)} ${sample('SORT(__groups, __rest, __s, __x)', `ENTH(__marks, ${MOST_POINTS})`)}`,
  read: (find, request) => ({ ...readSample(find, request), y: heightsTitle(find, request) }),
};

export const scatter: Reduction = {
  // Every nth row could fall in step with a cycle in the data. Multiples of the golden ratio fall in step with none.
  query: () => `
    __ranked := PROJECT(__rows, TRANSFORM({RECORDOF(__rows), UNSIGNED __turn}, SELF.__turn := COUNTER * 2654435769 % 4294967296, SELF := LEFT));
    ${sample('__ranked', `TOPN(__marks, ${MOST_POINTS}, __turn)`)}`,
  read: readSample,
};

function defineGroups(aggregate: string): string {
  return `
    __groups := TABLE(__rows, {__x, REAL __y := ${aggregate}(GROUP, (REAL)__y), __s, __rest}, __x, __s, __rest);
    OUTPUT(COUNT(__groups), NAMED('groups'));`;
}

function heightsTitle(find: Find, { y, aggregate }: ChartRequest): string {
  if (!y) return 'rows';
  return onlyNumber(find('groups')) < onlyNumber(find('usable')) ? `${aggregate}(${y.path})` : y.path;
}

function sample(rows: string, chosen: string): string {
  return `
    __marks := ${rows};
    OUTPUT(IF(COUNT(__marks) > ${MOST_POINTS}, ${chosen}, __marks), NAMED('points'));
    OUTPUT(COUNT(__marks), NAMED('marks'));`;
}

function readSample(find: Find, request: ChartRequest): Pick<Chart, 'points' | 'notes'> {
  const points = find('points').rows.map((row) => pointOf(row, request));
  const marks = onlyNumber(find('marks'));
  const note = `showing an even sample of ${withCommas(points.length)} of ${counted(marks, 'point')}`;
  return { points, notes: points.length < marks ? [note] : [] };
}

function pointOf(row: Row, request: ChartRequest): Point {
  const { kind, x } = request;
  const position = kind !== 'bar' && isNumber(x) ? toNumber(row[0]) : labelFor(row[0], x);
  return { x: position, y: toNumber(row[1]), ...colorOf(row, request) };
}
