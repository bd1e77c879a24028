import {
  DATE_ORDERS,
  didYouMean,
  isFreeName,
  LOCAL_FORMATS,
  textOf,
  type FileDeclaration,
  type ReadHints,
  type Span,
} from '../../interpreter/index.js';
import { renderCode } from '../render/code.js';
import { counted, showControls } from '../render/text.js';
import { refuse, type Context, type Magic, type MagicCall } from './magic.js';
import { keywords, QUOTED, unquote } from './words.js';

const PREVIEW_ROWS = 5;

interface Option<T> {
  /** Completes "separator= takes …". */
  readonly takes: string;
  /** The values that completion offers. */
  readonly words?: readonly string[];
  readonly parse: (text: string) => T | undefined;
}

function among<const T>(choices: Readonly<Record<string, T>>): Option<T> {
  const known = new Map(Object.entries(choices));
  const words = [...known.keys()].filter((key) => /^\w+$/.test(key));
  return { takes: `one of: ${[...known.keys()].join('  ')}`, words, parse: (text) => known.get(text.toLowerCase()) };
}

function character(names: Readonly<Record<string, string>>): Option<string> {
  const { takes, words, parse } = among(names);
  return { takes: `a character, or ${takes}`, words, parse: (text) => (text.length === 1 ? text : parse(text)) };
}

const named = <T extends string>(words: readonly T[]): Record<string, T> =>
  Object.fromEntries(words.map((word) => [word, word]));
const TEXT: Option<string> = { takes: 'a value', parse: (text) => text || undefined };
const COUNT: Option<number> = {
  takes: 'a whole number',
  parse: (text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined),
};

const OPTIONS: { readonly [Name in keyof ReadHints]-?: Option<NonNullable<ReadHints[Name]>> } = {
  format: among({ ...named(LOCAL_FORMATS), tsv: 'csv', jsonl: 'json' }),
  encoding: TEXT,
  separator: character({ tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' }),
  quote: character({ none: '' }),
  skip: COUNT,
  header: among({ yes: true, no: false, true: true, false: false }),
  footer: COUNT,
  decimal: among({ point: '.', comma: ',', '.': '.', ',': ',' }),
  dates: among(named([...DATE_ORDERS, 'text'])),
  missing: TEXT,
  sheet: TEXT,
  rows: { takes: 'the names of members, joined by dots', parse: (text) => text },
};

/** What may follow the path. They are taken from the end of the line, so that the path can have blanks in it. */
const LAST_CLAUSE = new RegExp(
  String.raw`\s+(?:AS\s+(?<name>[^\s./\\]+)|(?<option>[a-z]+)=(?<value>${QUOTED}|\S*))$`,
  'i',
);

export const read: Magic = {
  name: '%read',
  usage: '%read PATH [AS name] [option=value]...',
  help:
    'Defines a dataset for a CSV, TSV, JSON, JSON Lines, Parquet or xlsx file, and shows the ECL that it stands for. ' +
    `The layout is inferred from the whole file. These options overrule what it finds: ${Object.keys(OPTIONS).join(', ')}.`,
  path: {},
  complete(argument) {
    const [, option = ''] = /\s([a-z]+)=[\w-]*$/i.exec(argument) ?? [];
    const options: [string, Option<unknown>][] = Object.entries(OPTIONS);
    if (option !== '') return keywords(...(new Map(options).get(option.toLowerCase())?.words ?? []));
    if (!/\S\s+\w*$/.test(argument) || /\sAS\s+\w*$/i.test(argument)) return [];
    return [
      ...keywords('AS'),
      ...options.map(([name, { takes }]) => ({ text: `${name}=`, kind: 'keyword', detail: takes })),
    ];
  },
  isLocal: true,
  async check(call, context) {
    await define(call, context);
  },
  async run(call, context) {
    const { path, name, ecl, rowCount, notes } = await define(call, context);
    context.display(renderCode(name, `${counted(rowCount, 'row')} from ${path}`, ecl));
    if (notes.length > 0) context.print(notes.map((note) => `Note: ${showControls(note)}`).join('\n'));
    const options = { rowLimit: Math.min(PREVIEW_ROWS, context.state.rows), keepsResults: true, knownCount: rowCount };
    const [preview] = await context.query(`${name};`, call.argument, options);
    if (preview) context.showResult({ ...preview, name });
  },
};

async function define({ span, argument }: MagicCall, context: Context): Promise<FileDeclaration & { path: string }> {
  const { path, name, hints } = parse(argument);
  if (path === '') refuse('%read takes the path of a file.', span, 'For example: %read sales.csv AS sales');
  const declaration = context.state.session.declareFile(path, name, hints);
  const text = declaration.ecl;
  // The ECL is kept as a cell's would be, so an evaluator that takes this one's place need not infer it again.
  await context.execute({ source: { name: span.source.name, text }, start: 0, end: text.length });
  return { ...declaration, path };
}

function parse(argument: Span): { path: string; name: string | undefined; hints: ReadHints } {
  let rest = textOf(argument).replace(/(?<!=);$/, '');
  let name: string | undefined;
  const hints = new Map<string, unknown>();
  for (let clause; unquote(rest) === rest && (clause = LAST_CLAUSE.exec(rest)); rest = rest.slice(0, clause.index)) {
    const place = {
      ...argument,
      start: argument.start + clause.index + clause[0].search(/\S/),
      end: argument.start + rest.length,
    };
    const { option, value = '', name: wanted = '' } = clause.groups ?? {};
    if (option === undefined ? name !== undefined : hints.has(option.toLowerCase()))
      refuse(`${option ?? 'AS'} is given twice.`, place);
    if (option !== undefined) hints.set(option.toLowerCase(), optionValue(option.toLowerCase(), unquote(value), place));
    else if (isFreeName(wanted)) name = wanted;
    else
      refuse(
        `${wanted} cannot be the name of a dataset.`,
        place,
        'Use letters, digits and underscores, and no keyword of ECL.',
      );
  }
  return { path: unquote(rest), name, hints: Object.fromEntries(hints) };
}

function optionValue(name: string, text: string, place: Span): unknown {
  const names = Object.keys(OPTIONS);
  if (!names.includes(name)) {
    refuse(`%read has no option ${name}.`, place, didYouMean(name, names) ?? `Its options are ${names.join(', ')}.`);
  }
  const option: Option<unknown> = OPTIONS[name as keyof ReadHints];
  return option.parse(text) ?? refuse(`${name}= takes ${option.takes}`, place);
}
