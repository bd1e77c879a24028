import { quote, quotePath } from './quote.js';

export interface CsvReading {
  /** The SQL type of each column. They are called `c0`, `c1` and so on. */
  readonly types: readonly string[];
  readonly separator: string;
  /** Empty for none. */
  readonly quote: string;
  /** The only one in the file. With a mixture, DuckDB may give no rows and no error. */
  readonly lineEnd: string;
  readonly skip: number;
  readonly encoding: 'utf-8' | 'latin-1';
  readonly mayQuoteLineEnds: boolean;
  /** Whether a line may lack its last columns. */
  readonly isRagged?: boolean;
  /** Whether `""` is empty text, and not NULL. */
  readonly keepsQuotedEmpties?: boolean;
}

/** The table function that reads a CSV file as it is told to, and guesses nothing. An empty value is NULL. */
export function readCsv(path: string, reading: CsvReading): string {
  const settings = {
    columns: `{${reading.types.map((type, index) => `c${index}: '${type}'`).join(', ')}}`,
    delim: quote(reading.separator),
    quote: quote(reading.quote),
    escape: quote(reading.quote),
    new_line: quote(JSON.stringify(reading.lineEnd).slice(1, -1)),
    skip: reading.skip,
    encoding: quote(reading.encoding),
    null_padding: reading.isRagged ?? false,
    allow_quoted_nulls: !reading.keepsQuotedEmpties,
    // A thread that starts in the middle of the file can take a quoted line end for a real one.
    parallel: !reading.mayQuoteLineEnds,
    header: false,
    auto_detect: false,
    hive_partitioning: false,
    compression: "'none'",
  };
  const named = Object.entries(settings).map(([name, value]) => `${name} = ${String(value)}`);
  return `read_csv(${quotePath(path)}, ${named.join(', ')})`;
}
