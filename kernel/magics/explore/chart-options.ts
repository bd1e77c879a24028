// The line of `%chart`: a kind, a dataset, and then options.
import { didYouMean, textOf, type Span } from '../../../interpreter/index.js';
import type { Look } from '../../render/chart.js';
import { refuse, type MagicCall } from '../magic.js';
import { unquote } from '../words.js';

export const KINDS = ['bar', 'line', 'scatter', 'histogram', 'box', 'heatmap'] as const;
export const CHANNELS = ['x', 'y', 'color'] as const;

export type Kind = (typeof KINDS)[number];

export const USAGE = `%chart ${KINDS.join('|')} dataset x=field [y=field] [color=field] [title=text] [size=WIDTHxHEIGHT]`;

const [FEWEST_PIXELS, MOST_PIXELS] = [50, 4000];
const PIXELS = `a number of pixels from ${FEWEST_PIXELS} to ${MOST_PIXELS}`;

/** Each completes "x= takes …". */
export const OPTIONS = {
  x: 'a field',
  y: 'a field, or an aggregate such as AVE(field)',
  color: 'a field',
  title: 'some text',
  size: `a width and a height such as 800x400, each ${PIXELS}`,
  width: PIXELS,
  height: PIXELS,
};

type OptionName = keyof typeof OPTIONS;

export interface Option {
  readonly name: OptionName;
  /** The name and the value. */
  readonly span: Span;
  readonly value: Span;
}

export interface ChartLine {
  readonly kind: Kind;
  readonly dataset: Span;
  readonly options: ReadonlyMap<OptionName, Option>;
}

/** A string, a comment, a bracket, or the start of an option. A dataset has equals signs only within the first three. */
const LANDMARK = /'(?:[^'\\]|\\.)*'|"[^"]*"|“[^”]*”|\/\*.*?\*\/|[([{]|[)\]}]|(?<=[\s,])(\w+)\s*=/g;

export function parseLine({ span, argument }: MagicCall): ChartLine {
  const text = textOf(argument).replace(/;$/, '');
  const within = (start: number, end: number): Span => {
    const part = text.slice(start, end).replace(/[\s,]+$/, '');
    const first = argument.start + start;
    return { ...argument, start: first + part.length - part.trimStart().length, end: first + part.length };
  };
  const [word = ''] = /^\w*/.exec(text) ?? [];
  const kind = KINDS.find((each) => each === word.toLowerCase());
  if (!kind) {
    const place = word === '' ? span : within(0, word.length);
    refuse(`Expected a kind of chart: ${KINDS.join(', ')}.`, place, didYouMean(word, KINDS) ?? USAGE);
  }

  const starts = optionStarts(text);
  const options = new Map<OptionName, Option>();
  for (const [index, { index: start, 0: lead, 1: written = '' }] of starts.entries()) {
    const end = starts[index + 1]?.index ?? text.length;
    const name = optionNamed(within(start, start + written.length));
    const option = { name, span: within(start, end), value: within(start + lead.length, end) };
    if (options.has(name)) refuse(`${name} is given twice.`, option.span);
    if (textOf(option.value) === '') refuseValue(option);
    options.set(name, option);
  }
  const dataset = within(word.length, starts[0]?.index ?? text.length);
  if (textOf(dataset) === '') refuse('%chart needs a dataset.', span, USAGE);
  return { kind, dataset, options };
}

export function refuseValue({ name, span }: Option, hint?: string): never {
  refuse(`${name}= takes ${OPTIONS[name]}.`, span, hint);
}

export function titleOf({ options }: ChartLine): string | undefined {
  const title = options.get('title');
  return title && unquote(textOf(title.value));
}

export function sizeOf({ options }: ChartLine): Look {
  const size = options.get('size');
  const sides = size && (/^(\d+)\s*[x×]\s*(\d+)$/i.exec(textOf(size.value)) ?? refuseValue(size)).slice(1);
  const [width, height] = (['width', 'height'] as const).map((name, index) => {
    const own = options.get(name);
    if (own && size) refuse(`size= gives the ${name} already.`, own.span);
    const option = own ?? size;
    if (!option) return undefined;
    const text = sides?.[index] ?? textOf(option.value);
    const isInRange = /^\d+$/.test(text) && Number(text) >= FEWEST_PIXELS && Number(text) <= MOST_PIXELS;
    return isInRange ? Number(text) : refuseValue(option);
  });
  return { width, height };
}

function optionStarts(text: string): RegExpExecArray[] {
  let depth = 0;
  return [...text.matchAll(LANDMARK)].filter(([landmark, name]) => {
    if (/^[([{]$/.test(landmark)) depth++;
    else if (/^[)\]}]$/.test(landmark)) depth = Math.max(0, depth - 1);
    return name !== undefined && depth === 0;
  });
}

function optionNamed(span: Span): OptionName {
  const [name, names] = [textOf(span).toLowerCase(), Object.keys(OPTIONS) as OptionName[]];
  return (
    names.find((each) => each === name) ??
    refuse(`%chart has no option ${name}.`, span, didYouMean(name, names) ?? `Its options are ${names.join(', ')}.`)
  );
}
