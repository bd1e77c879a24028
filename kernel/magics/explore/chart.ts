import { didYouMean, isNumeric, textOf, type ScalarType, type Span } from '../../../interpreter/index.js';
import { CHART_KINDS, renderChart } from '../../render/chart.js';
import { labelOf } from '../../render/cells.js';
import { refuse, type Magic, type MagicCall } from '../magic.js';
import { AGGREGATES, chartOf, type ChartRequest } from './chart-data.js';
import { isScalarColumn, Subject, type Column } from './subject.js';

const CHANNELS = ['x', 'y', 'color'];

const USAGE = `%chart ${CHART_KINDS.join('|')} dataset x=field [y=field] [color=field]`;

/** `x=field` or `y=SUM(field)`, at the end of the text. A condition within the dataset ends in a bracket of its own. */
const LAST_OPTION = /[\s,]+(\w+)\s*=\s*(?:(\w+)\(\s*([\w.]+)\s*\)|([\w.]+))$/d;

interface Option {
  readonly field: Span;
  readonly aggregate: Span | undefined;
}

export const chart: Magic = {
  name: '%chart',
  usage: USAGE,
  help:
    'Draws a chart of a dataset of any size. Where rows share an x, a bar is their sum and a line their average, ' +
    'unless y is SUM(field), AVE(field), MIN(field) or MAX(field). With no y, rows are counted. ' +
    'A chart that leaves rows out says so under its title.',
  async run(call, context) {
    const { kind, dataset, options } = parse(call);
    const subject = new Subject(dataset, context);
    const [x, y, color] = CHANNELS.map((channel) => {
      const option = options.get(channel);
      const mustBeNumeric = channel === 'y' || (channel === 'x' && (kind === 'scatter' || kind === 'histogram'));
      return option && columnAt(option.field, subject, mustBeNumeric);
    });
    const fields = `The fields are ${subject.columns.map(({ path }) => path).join(', ')}.`;
    if (!x) refuse('%chart needs x=field.', call.span, fields);
    if (!y && kind === 'scatter') refuse('A scatter chart needs y=field.', call.span, fields);
    if (y && kind === 'histogram') refuse('A histogram counts rows, so it takes no y.', call.span);
    const drawn = await chartOf(subject, { kind, x, y, color, aggregate: aggregateOf(kind, options) });
    context.display(await renderChart(drawn));
  },
  complete(argument, completeEcl) {
    if (/^\w*$/.test(argument)) return CHART_KINDS.map((text) => ({ text, kind: 'keyword' }));
    const [, dataset, field] =
      /^\w+\s+(.*?[\w)\]])(?:\s+(?:x|y|color)=\S*)*\s+(?:x|y|color)=(?:\w+\()?([\w.]*)$/i.exec(argument) ?? [];
    if (dataset !== undefined) return completeEcl(`${dataset}.${field ?? ''}`);
    if (/^\w+\s+[\w.]+(\(.*\))?(\s+\w+=\S+)*\s+\w*$/.test(argument)) {
      return CHANNELS.map((channel) => ({ text: `${channel}=`, kind: 'keyword' }));
    }
    return completeEcl(argument.replace(/^\w+/, ''));
  },
};

function parse({ span, argument }: MagicCall): {
  kind: ChartRequest['kind'];
  dataset: Span;
  options: Map<string, Option>;
} {
  const within = ([start, end]: readonly [number, number]): Span => ({
    ...argument,
    start: argument.start + start,
    end: argument.start + end,
  });
  let text = textOf(argument);
  const [lead = '', word = ''] = /^(\w*)\s*/.exec(text) ?? [];
  const kind = CHART_KINDS.find((each) => each === word.toLowerCase());
  if (!kind) {
    const place = word === '' ? span : within([0, word.length]);
    refuse(`Expected a kind of chart: ${CHART_KINDS.join(', ')}.`, place, didYouMean(word, CHART_KINDS) ?? USAGE);
  }

  const options = new Map<string, Option>();
  for (let match = LAST_OPTION.exec(text); match; match = LAST_OPTION.exec(text)) {
    const [, name = span, aggregate, inner, plain] = Array.from(
      match.indices ?? [],
      (at?: [number, number]) => at && within(at),
    );
    const channel = textOf(name).toLowerCase();
    if (!CHANNELS.includes(channel))
      refuse(`%chart has no option ${channel}.`, name, didYouMean(channel, CHANNELS) ?? USAGE);
    if (options.has(channel)) refuse(`${channel} is given twice.`, name);
    options.set(channel, { field: inner ?? plain ?? name, aggregate });
    text = text.slice(0, match.index);
  }
  if (text.length <= lead.length) refuse('%chart needs a dataset.', span, USAGE);
  return { kind, dataset: within([lead.length, text.length]), options };
}

function columnAt(field: Span, { columns }: Subject, mustBeNumeric: boolean): Column<ScalarType> {
  const name = textOf(field);
  const column = columns.find(({ path }) => path === name.toLowerCase());
  if (!column) {
    const paths = columns.map(({ path }) => path);
    refuse(`There is no field ${name}.`, field, didYouMean(name, paths) ?? `The fields are ${paths.join(', ')}.`);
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

function aggregateOf(kind: ChartRequest['kind'], options: ReadonlyMap<string, Option>): ChartRequest['aggregate'] {
  for (const [channel, { aggregate }] of options) {
    if (aggregate && (channel !== 'y' || kind === 'scatter'))
      refuse('Only the y of bars and lines can be aggregated.', aggregate);
  }
  const written = options.get('y')?.aggregate;
  if (!written) return kind === 'line' ? 'AVE' : 'SUM';
  const aggregate = AGGREGATES.find((each) => each === textOf(written).toUpperCase());
  return aggregate ?? refuse(`Expected one of ${AGGREGATES.join(', ')}.`, written, 'To count rows, leave y out.');
}
