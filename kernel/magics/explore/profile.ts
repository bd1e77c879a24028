import { isNumeric, isScalar, isText, textOf, type Result, type Type, type Value } from '../../../interpreter/index.js';
import { renderProfile, type Bin, type FieldProfile } from '../../render/profile.js';
import { labelOf, scalarText } from '../../render/cells.js';
import { refuse, type Context, type Magic, type MagicCall } from '../magic.js';
import { defineBins, edgesOf, isFinite } from './bins.js';
import { defineQuartiles, quartilesOf } from './quartiles.js';
import { INPUT, onlyNumber, Subject, toNumber, zerosNotes, type Column, type Find } from './subject.js';

const COMMONEST = 3;
const BINS = 16;

export const profile: Magic = {
  name: '%profile',
  usage: '%profile dataset',
  help:
    'Sums up each field: how often it is filled, its distinct values, range, commonest values, quartiles and histogram. ' +
    'Cells that were empty in a file are counted and left out. Where that cannot be told, a value is filled unless it is blank or zero. ' +
    'Text has a histogram of its lengths. A set or child dataset is summed up by its size.',
  check: (call, context) => void subjectOf(call, context),
  async run(call, context) {
    const subject = subjectOf(call, context);
    const queries = subject.columns.map((column, index) => queryFor(column, `f${index}`));
    const find = await subject.askWithEmpties(`OUTPUT(COUNT(${INPUT}), NAMED('total'));${queries.join('')}`);
    const total = onlyNumber(find('total'));
    const fields = subject.columns.map((column, index) =>
      profileOf(column, total, (part) => find(`f${index}_${part}`)),
    );
    const notes = zerosNotes(subject.columns, (index) => onlyNumber(find(`f${index}_zeros`)) > 0);
    context.display(renderProfile(subject.title, total, fields, notes));
  },
};

function subjectOf({ span, argument }: MagicCall, context: Context): Subject {
  if (textOf(argument) === '') refuse('%profile needs a dataset.', span);
  return new Subject(argument, context);
}

/** One pass over the rows counts each value. All else is worked out from those counts. */
function queryFor({ path, type, isEmpty, hidesEmpties }: Column, name: string): string {
  const value = isScalar(type) ? `${INPUT}.${path}` : `COUNT(${INPUT}.${path})`;
  const [counts, filled, measured] = ['counts', 'filled', 'measured'].map((part) => `__${name}_${part}`) as [
    string,
    string,
    string,
  ];
  const length = type.kind === 'data' ? 'LENGTH(__v)' : 'LENGTH(TRIM(__v))';
  const isFilled =
    type.kind === 'boolean' || (isEmpty && !isText(type)) ? 'TRUE' : isText(type) ? `${length} > 0` : '__v <> 0';
  // Zero is part of a range of numbers, but a blank is no part of a range of words.
  const ranged = isText(type) ? filled : counts;
  const output = (part: string, what: string): string => `OUTPUT(${what}, NAMED('${name}_${part}'));`;
  return `
    ${counts} := TABLE(${INPUT}(${isEmpty ? `NOT ${isEmpty}` : ''}), {__v := ${value}, UNSIGNED __n := COUNT(GROUP)}, ${value});
    ${filled} := ${counts}(${isFilled});
    ${measured} := TABLE(${counts}, {REAL __x := ${isText(type) ? length : '(REAL)__v'}, __n})(${isFinite('__x')});
    ${defineBins(`${name}_bins`, measured, BINS, isWhole(type))}
    ${output('distinct', `COUNT(${counts})`)}
    ${isEmpty ? output('present', `SUM(${counts}, __n)`) : ''}
    ${hidesEmpties === 'asZeros' ? output('zeros', `COUNT(${counts}((REAL)__v = 0))`) : ''}
    ${hasAmounts(type) ? defineQuartiles(`${name}_ranks`, `TABLE(${measured}, {__x, __n, __box := 1})`) : ''}
    ${output('filled', `SUM(${filled}, __n)`)}
    ${output('least', `TOPN(${ranged}, 1, __v)`)}
    ${output('most', `TOPN(${ranged}, 1, -__v)`)}
    ${output('mean', `SUM(${measured}, __x * __n) / SUM(${measured}, __n)`)}
    ${output('commonest', `TOPN(${counts}, ${COMMONEST}, -__n, __v)`)}
    ${output('histogram', `TABLE(TABLE(${measured}, {__bin := __${name}_bins_of(__x), __n}), {__bin, __total := SUM(GROUP, __n)}, __bin)`)}`;
}

/** Whether what its histogram counts is a whole number, as a length or a size always is. */
function isWhole(type: Type): boolean {
  return type.kind !== 'real' && !(type.kind === 'decimal' && (type.scale > 0 || type.digits === undefined));
}

/** Whether its values, or else its sizes, have a mean and quartiles. */
function hasAmounts(type: Type): boolean {
  return isNumeric(type) || !isScalar(type);
}

function profileOf({ path, type, isEmpty }: Column, total: number, find: Find): FieldProfile {
  const textOfValue = (value: Value | undefined): string => {
    if (value === undefined) return '';
    if (!isScalar(type)) return String(toNumber(value));
    if (type.kind === 'decimal' && type.digits === undefined) return String(rounded(toNumber(value)));
    return scalarText(type.kind === 'real' ? rounded(toNumber(value)) : value, type);
  };
  const [least, most] = [find('least').rows[0], find('most').rows[0]];
  const quartiles = hasAmounts(type) ? quartilesOf(find('ranks').rows) : undefined;
  return {
    name: path,
    type: labelOf(type),
    measure: isText(type) ? 'length' : isScalar(type) ? 'value' : 'size',
    isWhole: isWhole(type),
    filled: onlyNumber(find('filled')),
    empty: isEmpty === undefined ? undefined : total - onlyNumber(find('present')),
    distinct: onlyNumber(find('distinct')),
    range: least && most && [textOfValue(least[0]), textOfValue(most[0])],
    mean: least && hasAmounts(type) ? onlyNumber(find('mean')) : undefined,
    quartiles: quartiles && [rounded(quartiles.lower), rounded(quartiles.median), rounded(quartiles.upper)],
    commonest: find('commonest').rows.map(([value, count]) => ({ text: textOfValue(value), count: toNumber(count) })),
    bins: type.kind === 'boolean' ? [] : binsOf(find('histogram'), edgesOf(find('bins'))),
  };
}

/** All the digits of a REAL, or of a quotient of DECIMALs, would crowd out the other columns. */
function rounded(value: number): number {
  return Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(6));
}

function binsOf({ rows }: Result, edge: (bin: number) => number): Bin[] {
  const counts = new Map(rows.map(([bin, count]) => [toNumber(bin), toNumber(count)]));
  const length = Math.max(-1, ...counts.keys()) + 1;
  return Array.from({ length }, (_, bin) => ({ from: edge(bin), to: edge(bin + 1), count: counts.get(bin) ?? 0 }));
}
