/** The SQL forms that read and write dates, for formats that are the same for every row. */
import { naming, type SqlForm } from '../../../ir/sql-forms.js';
import { re2Members } from '../../../language/regex/re2.js';
import type { Moment } from './clock.js';
import { MONTHS, SHORTHANDS as WRITTEN_SHORTHANDS } from './format.js';
import { FIELDS, PIVOT_YEAR, SHORTEST_MONTH_NAME, SHORTHANDS } from './parse.js';
import { dateOf, packed, secondsOf, unpacked } from './sql.js';

type Fixed<T> = T | undefined;
/** Each part is SQL. */
type Parts = Record<keyof Moment, string>;

/** One step of `parse.ts`. */
interface Step {
  /** What it takes, in RE2's dialect. */
  readonly pattern: string;
  /** What it takes of a text in which every number has all its digits and is in range. */
  readonly usual?: { readonly pattern: string; readonly width: number };
  readonly part?: keyof Moment;
  /** These are given the SQL of the text that it took. */
  readonly value?: (taken: string) => string;
  readonly isValid?: (taken: string) => string;
}

const MONTH_STEP: Step = {
  pattern: `(?i:${MONTHS.map((name) => name.slice(0, SHORTEST_MONTH_NAME) + asFarAsFits(Array.from(name.slice(SHORTEST_MONTH_NAME)))).join('|')})`,
  part: 'month',
  value: (taken) => {
    const names = MONTHS.map((name) => `'${name.slice(0, SHORTEST_MONTH_NAME).toLowerCase()}'`);
    return `list_position([${names.join(', ')}], lower(left(${taken}, ${SHORTEST_MONTH_NAME})))`;
  },
};

/** It cannot fail, so no step gives back what it has taken for the sake of a later one. */
function asFarAsFits(patterns: readonly string[]): string {
  return patterns.reduceRight((rest, pattern) => `(?:${pattern}${rest})?`, '');
}

function stepsOf(format: string): Fixed<Step>[] {
  return (format.match(/%?[^]/g) ?? []).flatMap((step): Fixed<Step>[] => {
    const shorthand = SHORTHANDS[step];
    if (shorthand) return stepsOf(shorthand);
    if (/^[\t-\r ]/.test(step)) return [{ pattern: String.raw`[\t-\r ]*`, usual: { pattern: ' ', width: 1 } }];
    if (step.startsWith('%')) return [/^%[bBh]/.test(step) ? MONTH_STEP : numberStep(step)];
    const pattern = re2Members([step.charCodeAt(0)]);
    return [{ pattern, usual: { pattern, width: 1 } }];
  });
}

function numberStep(step: string): Fixed<Step> {
  const field = FIELDS[step];
  if (!field) return undefined;
  const { part, digits, lowest, highest } = field;
  const width = String(highest).length;
  const inRange = (): string[] =>
    Array.from({ length: highest - lowest + 1 }, (_, n) => String(lowest + n).padStart(2, '0'));
  const number = (taken: string): string =>
    `TRY_CAST(${digits.test(' ') ? `replace(${taken}, ' ', '0')` : taken} AS BIGINT)`;
  return {
    part,
    pattern: digits.source.slice(1),
    usual: { pattern: width > 2 ? `\\d{${width}}` : `(?:${inRange().join('|')})`, width },
    value: (taken) =>
      step === '%y' ? `((${number(taken)} + ${100 - PIVOT_YEAR}) % 100 + ${1900 + PIVOT_YEAR})` : number(taken),
    isValid: (taken) => `${number(taken)} BETWEEN ${lowest} AND ${highest}`,
  };
}

/** NULL if the first operand does not fit. Most texts have each part in a fixed place, and are read far more quickly. */
function reading(steps: readonly Step[], use: (parts: Parts) => string, day: string): string {
  const read = (takenBy: (index: number) => string): string => {
    const parts: Parts = { year: '1900', month: '1', day, hour: '0', minute: '0', second: '0' };
    for (const [index, { part, value }] of steps.entries()) if (part && value) parts[part] = value(takenBy(index));
    return use(parts);
  };
  // A character that no STRING has is put after the text, so that there is always one for the last group to take.
  const groups = [...steps.map(({ pattern }) => `(${pattern})`), '((?s).)'];
  const taken = (index: number): string => `struct_extract(taken, 'g${index}')`;
  const names = groups.map((_, index) => `'g${index}'`).join(', ');
  const tests = [
    `${taken(steps.length)} <> ''`,
    ...steps.flatMap(({ isValid }, index) => isValid?.(taken(index)) ?? []),
  ];
  const slowly = naming(
    'taken',
    `regexp_extract($1 || chr(256), '^${asFarAsFits(groups)}', [${names}])`,
    `CASE WHEN ${tests.join(' AND ')} THEN ${read(taken)} END`,
  );
  const usual = steps.flatMap((step) => step.usual ?? []);
  if (
    usual.length < steps.length ||
    usual.some(({ pattern }, index) => pattern === ' ' && usual[index + 1]?.pattern === ' ')
  )
    return slowly;
  const startOf = (index: number): number => usual.slice(0, index).reduce((sum, { width }) => sum + width, 1);
  const quickly = read((index) => `substring($1, ${startOf(index)}, ${startOf(index + 1) - startOf(index)})`);
  return `CASE WHEN regexp_matches($1, '^${usual.map(({ pattern }) => pattern).join('')}') THEN ${quickly} ELSE ${slowly} END`;
}

function readingAny(
  formats: Fixed<string | readonly string[]>,
  use: (parts: Parts) => string,
  day = '1',
): Fixed<SqlForm> {
  const all = [formats].flat().map((format) => (format === undefined ? [undefined] : stepsOf(format)));
  if (!all.every((steps): steps is Step[] => !steps.includes(undefined))) return undefined;
  return { template: `coalesce(${[...all.map((steps) => reading(steps, use, day)), '0'].join(', ')})` };
}

export function readDate(_text: unknown, formats: Fixed<string | readonly string[]>): Fixed<SqlForm> {
  return readingAny(formats, packed);
}

export function readTime(_text: unknown, formats: Fixed<string | readonly string[]>): Fixed<SqlForm> {
  return readingAny(formats, ({ hour, minute, second }) => packed({ year: hour, month: minute, day: second }));
}

export function readSeconds(_text: unknown, format: Fixed<string>, isLocal: Fixed<boolean>): Fixed<SqlForm> {
  const use = (parts: Parts): string => secondsOf(dateOf(parts), parts.hour, parts.minute, parts.second);
  return isLocal === false ? readingAny(format, use, '0') : undefined;
}

/** What DuckDB's `strftime` writes as the C library's does. */
const SHARED_FORMAT = /^(?:%[aAbBdHIjmMpS%]|[^%'$#@])*$/;
/** No format of up to this length gives a text that is too long for the platform. */
const LONGEST_FORMAT = 48;

/** DuckDB pads a year, and writes those before 1 in its own way. */
const PIECES: Readonly<Record<string, string>> = {
  '%Y': 'year(moment)::VARCHAR',
  '%y': "lpad(((year(moment) % 100 + 100) % 100)::VARCHAR, 2, '0')",
  '%e': "lpad(day(moment)::VARCHAR, 2, ' ')",
};

function writing(moment: string, format: Fixed<string>): Fixed<string> {
  const whole = format?.replace(/%([^])/g, (step, letter: string) => WRITTEN_SHORTHANDS[letter] ?? step);
  if (whole === undefined || whole.length > LONGEST_FORMAT || /[^ -~]/.test(whole)) return undefined;
  const runs = whole.match(/%[Yye]|(?:%[^Yye]|[^%])+|%/g) ?? [];
  if (!runs.every((run) => run in PIECES || SHARED_FORMAT.test(run))) return undefined;
  const pieces = runs.map((run) => (run.includes('%') ? (PIECES[run] ?? `strftime(moment, '${run}')`) : `'${run}'`));
  return naming('moment', moment, pieces.join(' || ') || "''");
}

function asText(template: Fixed<string>): Fixed<SqlForm> {
  return template === undefined ? undefined : { template, keepsCharacters: true };
}

function writingKnown(date: string, format: Fixed<string>): Fixed<string> {
  const text = writing(dateOf(unpacked(date)), format);
  return text && `CASE WHEN ${date} = 0 THEN '' ELSE ${text} END`;
}

export function formatDate(_date: unknown, format: Fixed<string>): Fixed<SqlForm> {
  return asText(writing(dateOf(unpacked('$1')), format));
}

export function formatKnownDate(_date: unknown, format: Fixed<string>): Fixed<SqlForm> {
  return asText(writingKnown('$1', format));
}

export function formatTime(_time: unknown, format: Fixed<string>): Fixed<SqlForm> {
  const { year: hour, month: minute, day: second } = unpacked('$1');
  return asText(writing(`make_timestamp(${secondsOf("DATE '1899-12-31'", hour, minute, second)} * 1000000)`, format));
}

export function formatSeconds(_seconds: unknown, format: Fixed<string>): Fixed<SqlForm> {
  return asText(writing('make_timestamp($1 * 1000000)', format));
}

export function convertDate(text: unknown, from: Fixed<string | readonly string[]>, to: Fixed<string>): Fixed<SqlForm> {
  const [read, written] = [readDate(text, from), writingKnown('packed', to)];
  return asText(read && written && naming('packed', read.template, written));
}
