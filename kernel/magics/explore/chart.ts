import { didYouMean, isNumeric, textOf, type ScalarType, type Span } from '../../../interpreter/index.js';
import { labelOf } from '../../render/cells.js';
import { renderChart, type Look } from '../../render/chart.js';
import { refuse, type Context, type Magic, type MagicCall } from '../magic.js';
import { chartOf } from './chart-data.js';
import { CHANNELS, KINDS, OPTIONS, parseLine, refuseValue, sizeOf, titleOf, USAGE } from './chart-options.js';
import type { Kind, Option } from './chart-options.js';
import { AGGREGATES, type ChartRequest } from './chart-request.js';
import { isScalarColumn, Subject, type Column } from './subject.js';

type Channel = (typeof CHANNELS)[number];

interface Rules {
  readonly needed: readonly Channel[];
  readonly numeric: readonly Channel[];
  /** The channel that can be aggregated, and how it is by default. */
  readonly aggregated?: readonly [Channel, ChartRequest['aggregate']];
}

const RULES: Readonly<Record<Kind, Rules>> = {
  bar: { needed: ['x'], numeric: ['y'], aggregated: ['y', 'SUM'] },
  line: { needed: ['x'], numeric: ['y'], aggregated: ['y', 'AVE'] },
  scatter: { needed: ['x', 'y'], numeric: ['x', 'y'] },
  histogram: { needed: ['x'], numeric: ['x'] },
  box: { needed: ['y'], numeric: ['y'] },
  heatmap: { needed: ['x', 'y'], numeric: ['color'], aggregated: ['color', 'AVE'] },
};

/** `field` or `SUM(field)`. */
const FIELD = /^(?:(\w+)\s*\(\s*([\w.]+)\s*\)|[\w.]+)$/d;

export const chart: Magic = {
  name: '%chart',
  usage: USAGE,
  help:
    'Draws a chart of a dataset of any size. Where rows share an x, a bar is their sum and a line their average, ' +
    'unless y is SUM(field), AVE(field), MIN(field) or MAX(field). With no y, rows are counted. ' +
    'A box shows the quartiles of y. A heatmap counts the rows at each x and y, or averages color. ' +
    'Rows whose cells were empty in a file are left out. A chart that leaves rows out says so under its title.',
  check: (call, context) => void understand(call, context),
  async run(call, context) {
    const { subject, request, title, look } = understand(call, context);
    const drawn = await chartOf(subject, request);
    context.display(await renderChart({ ...drawn, title: title ?? drawn.title, look }));
  },
  complete(argument, completeEcl) {
    if (/^\w*$/.test(argument)) return KINDS.map((text) => ({ text, kind: 'keyword' }));
    const [, dataset, field] =
      /^\w+\s+(.*?[\w)\]])(?:\s+\w+=(?:"[^"]*"|'[^']*'|\S*))*\s+(?:x|y|color)=(?:\w+\()?([\w.]*)$/i.exec(argument) ??
      [];
    if (dataset !== undefined) return completeEcl(`${dataset}.${field ?? ''}`);
    if (/^\w+\s+[\w.]+(\(.*\))?(\s+\w+=("[^"]*"|'[^']*'|\S+))*\s+\w*$/.test(argument)) {
      return Object.entries(OPTIONS).map(([name, takes]) => ({ text: `${name}=`, kind: 'keyword', detail: takes }));
    }
    return completeEcl(argument.replace(/^\w+/, ''));
  },
};

interface Order {
  readonly subject: Subject;
  readonly request: ChartRequest;
  readonly title: string | undefined;
  readonly look: Look;
}

/** Finds every mistake of the line, and reads no rows. */
function understand(call: MagicCall, context: Context): Order {
  const line = parseLine(call);
  const { kind, options } = line;
  const look = sizeOf(line);
  const { needed, numeric, aggregated } = RULES[kind];
  const needless = kind === 'histogram' ? options.get('y') : undefined;
  if (needless) refuse('A histogram counts rows, so it takes no y.', needless.span);

  const subject = new Subject(line.dataset, context);
  let aggregate = aggregated?.[1] ?? 'SUM';
  const [x, y, color] = CHANNELS.map((channel) => {
    const option = options.get(channel);
    if (!option) return undefined;
    const { field, aggregator } = partsOf(option);
    if (aggregator && channel !== aggregated?.[0])
      refuse(`The ${channel} of a ${kind} chart cannot be aggregated.`, aggregator);
    if (aggregator) aggregate = aggregateNamed(aggregator, channel);
    return columnAt(field, subject, numeric.includes(channel));
  });
  const lacking = needed.find((channel) => !options.has(channel));
  if (lacking) refuse(`A ${kind} chart needs ${lacking}=field.`, call.span, listFields(subject));

  return { subject, request: { kind, x, y, color, aggregate }, title: titleOf(line), look };
}

function partsOf(option: Option): { field: Span; aggregator: Span | undefined } {
  const { value } = option;
  const match = FIELD.exec(textOf(value)) ?? refuseValue(option, 'TABLE can make a field of an expression.');
  const [, aggregator, inner] = Array.from(
    match.indices ?? [],
    (at?: [number, number]) => at && { ...value, start: value.start + at[0], end: value.start + at[1] },
  );
  return { field: inner ?? value, aggregator };
}

function columnAt(field: Span, subject: Subject, mustBeNumeric: boolean): Column<ScalarType> {
  const name = textOf(field);
  const column = subject.columns.find(({ path }) => path === name.toLowerCase());
  if (!column) {
    const paths = subject.columns.map(({ path }) => path);
    refuse(`There is no field ${name}.`, field, didYouMean(name, paths) ?? listFields(subject));
  }
  if (!isScalarColumn(column) || (mustBeNumeric && !isNumeric(column.type))) {
    const wanted = mustBeNumeric ? 'a number' : 'a single value';
    refuse(
      `This must be ${wanted}, but ${name} is of type ${labelOf(column.type)}.`,
      field,
      'TABLE can make such a field.',
    );
  }
  return column;
}

function listFields({ columns }: Subject): string {
  return `The fields are ${columns.map(({ path }) => path).join(', ')}.`;
}

function aggregateNamed(written: Span, channel: Channel): ChartRequest['aggregate'] {
  const aggregate = AGGREGATES.find((each) => each === textOf(written).toUpperCase());
  return (
    aggregate ?? refuse(`Expected one of ${AGGREGATES.join(', ')}.`, written, `To count rows, leave ${channel} out.`)
  );
}
