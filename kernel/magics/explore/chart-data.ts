// Reduces a dataset of any size, in ECL, to the points that a page can draw.
import type { Chart } from '../../render/chart.js';
import { counted, withCommas } from '../../render/text.js';
import { isFinite } from './bins.js';
import type { Kind } from './chart-options.js';
import { hasColorScale, type ChartRequest, type Reduction } from './chart-request.js';
import { box, heatmap, histogram } from './distributions.js';
import { bar, line, scatter } from './plots.js';
import { INPUT, onlyNumber, zerosNotes, type Column, type Find, type Subject } from './subject.js';

const REDUCTIONS: Readonly<Record<Kind, Reduction>> = { bar, line, scatter, histogram, box, heatmap };

/** With one more for all the rest, these use up the colours that can be told apart. */
const MOST_SERIES = 9;

export async function chartOf(subject: Subject, request: ChartRequest): Promise<Chart> {
  const { kind, x, y, color, aggregate } = request;
  const columns = [...new Set([x, y, color])].filter((column) => column !== undefined);
  const find = await subject.askWithEmpties(`
    __filled := ${INPUT}(${columns.flatMap(({ isEmpty }) => (isEmpty ? `NOT ${isEmpty}` : [])).join(', ')});
    ${defineRows(request)}
    ${REDUCTIONS[kind].query(request)}
    ${columns.map(countDoubtful).join('\n')}
    OUTPUT(COUNT(${INPUT}), NAMED('total'));
    OUTPUT(COUNT(__filled), NAMED('filled'));
    OUTPUT(COUNT(__rows), NAMED('usable'));`);
  const reduced = REDUCTIONS[kind].read(find, request);
  return {
    kind,
    title: subject.title,
    x: x?.path ?? '',
    y: y?.path ?? 'rows',
    color: color?.path,
    isStacked: kind === 'histogram' || !y || aggregate === 'SUM',
    ...reduced,
    notes: [...notesOnRows(find, columns), ...reduced.notes],
  };
}

/** Defines `__rows`, as a `Reduction` expects it. */
function defineRows(request: ChartRequest): string {
  const { kind, x, y, color } = request;
  const fields = [
    `${kind === 'histogram' ? 'REAL ' : ''}__x := ${x ? `__filled.${x.path}` : '0'}`,
    `__y := ${y ? `__filled.${y.path}` : '1'}`,
    `__c := ${color ? `__filled.${color.path}` : '0'}`,
  ];
  const conditions = Object.entries({ x, y, c: hasColorScale(request) ? color : undefined }).flatMap(
    ([name, column]) => (column?.type.kind === 'real' ? isFinite(`__${name}`) : []),
  );
  const all = `__all := TABLE(__filled, {${fields.join(', ')}})(${conditions.join(', ')});`;
  if (!color || hasColorScale(request))
    return `${all} __rows := TABLE(__all, {__x, __y, __s := __c, __rest := FALSE});`;
  return `${all}
    __series := SET(TOPN(TABLE(__all, {__c, __n := COUNT(GROUP)}, __c), ${MOST_SERIES}, -__n, __c), __c);
    __rows := TABLE(__all, {__x, __y, __s := IF(__c IN __series, __c, __series[1]), __rest := __c NOT IN __series});`;
}

/** Counts a field's empty cells or, where those cannot be told, the zeros that they would be among. */
function countDoubtful({ path, isEmpty, hidesEmpties }: Column, index: number): string {
  const condition = hidesEmpties === 'asZeros' ? `(REAL)${INPUT}.${path} = 0` : isEmpty;
  return condition ? `OUTPUT(COUNT(${INPUT}(${condition})), NAMED('doubtful${index}'));` : '';
}

function notesOnRows(find: Find, columns: readonly Column[]): string[] {
  const count = (name: string): number => onlyNumber(find(name));
  const [total, filled, usable] = [count('total'), count('filled'), count('usable')];
  const empties = columns.flatMap(({ path, isEmpty }, index) => {
    const cells = isEmpty ? count(`doubtful${index}`) : 0;
    return cells > 0 ? { path, cells } : [];
  });
  const where = empties.map(({ path, cells }) => (empties.length > 1 ? `${path} (${withCommas(cells)})` : path));
  return [
    counted(total, 'row'),
    ...(filled < total ? [`${withCommas(total - filled)} left out as empty in ${where.join(' or ')}`] : []),
    ...(usable < filled ? [`${withCommas(filled - usable)} left out as not finite`] : []),
    ...zerosNotes(columns, (index) => count(`doubtful${index}`) > 0),
  ];
}
