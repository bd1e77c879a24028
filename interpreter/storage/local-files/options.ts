export const LOCAL_FORMATS = ['csv', 'json', 'parquet', 'xlsx'] as const;
export type LocalFormat = (typeof LOCAL_FORMATS)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The options of `TYPE(LOCALFILE : …)`. Saved programs rely on what docs/reading-files.md says of each. */
export interface LocalOptions {
  readonly format: LocalFormat;
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
  /** Empty for none. */
  readonly quote?: string | undefined;
  /** How many lines stand above the table. */
  readonly skip?: number | undefined;
  readonly header?: boolean | undefined;
  /** How many rows at the end are not data. */
  readonly footer?: number | undefined;
  /** With a mark, thousands may be grouped too. */
  readonly decimal?: DecimalMark | undefined;
  /** What stands for an empty cell, in a field that is not text. */
  readonly missing?: string | undefined;
  /** Whether an apostrophe that keeps text from being a formula is dropped. */
  readonly guarded?: boolean | undefined;
  readonly sheet?: string | undefined;
  /** The members, joined by dots, that lead to the array of rows in JSON. */
  readonly rows?: string | undefined;
  /** The heading, or the position from 1, of a field's column. A nested field is named as in `address.city`. */
  readonly columns?: readonly (readonly [field: string, source: string | number])[] | undefined;
  readonly dates?: readonly (readonly [field: string, order: DateOrder])[] | undefined;
}

/** What a person has said of a file. Inference settles the rest. */
export interface ReadHints extends Partial<Omit<LocalOptions, 'columns' | 'dates' | 'guarded'>> {
  readonly dates?: DateOrder | 'text' | undefined;
}

const GRID_OPTIONS = ['skip', 'header', 'footer', 'missing', 'dates', 'columns'];

const OPTIONS_OF: Readonly<Record<LocalFormat, readonly string[]>> = {
  csv: [...GRID_OPTIONS, 'encoding', 'separator', 'quote', 'decimal', 'guarded'],
  xlsx: [...GRID_OPTIONS, 'sheet'],
  json: ['encoding', 'rows', 'columns'],
  parquet: ['columns'],
};

/** Says what is wrong with a set of options, if anything is. */
export function optionProblem(format: LocalFormat, options: ReadHints | LocalOptions): string | undefined {
  const given = Object.entries(options).filter(([name, value]) => name !== 'format' && value !== undefined);
  const [foreign] = given.find(([name]) => !OPTIONS_OF[format].includes(name)) ?? [];
  if (foreign !== undefined) return `The option ${foreign} has no meaning for a ${format} file.`;
  const { separator = ',', quote = '"' } = options;
  if (!/^[^\r\n]$/.test(separator)) return 'The separator must be one character.';
  if (!/^[^\r\n]?$/.test(quote) || quote === separator)
    return 'The quote must be one character, and not the separator.';
  return undefined;
}
