const SO_FAR = 'ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW';

/** What a column can hold, as the SQL of a window over `rows`. Most take the rows so far, and pass over NULLs. */
export const FUNCTIONS = {
  place: (_operand, rows) => `row_number() OVER (${rows})`,
  previous: (operand, rows) => `lag(${operand}) OVER (${rows})`,
  opening: (operand, rows) => `first_value(${operand}) OVER (${rows} ${SO_FAR})`,
  first: (operand, rows) => `first_value(${operand} IGNORE NULLS) OVER (${rows} ${SO_FAR})`,
  last: (operand, rows) => `last_value(${operand} IGNORE NULLS) OVER (${rows} ${SO_FAR})`,
  sum: (operand, rows) => `sum(${operand}) OVER (${rows} ${SO_FAR})`,
  /** It is always streamed, since only then are the values added one by one, as JavaScript adds them. */
  realSum: (operand, rows) => `sum(${operand}) OVER (${rows} ${SO_FAR})`,
  min: (operand, rows) => `min(${operand}) OVER (${rows} ${SO_FAR})`,
  max: (operand, rows) => `max(${operand}) OVER (${rows} ${SO_FAR})`,
  bool_and: (operand, rows) => `bool_and(${operand}) OVER (${rows} ${SO_FAR})`,
  bool_or: (operand, rows) => `bool_or(${operand}) OVER (${rows} ${SO_FAR})`,
  string_agg: (operand, rows) => `string_agg(${operand}, '') OVER (${rows} ${SO_FAR})`,
  list: (operand, rows) => `list(${operand}) FILTER (WHERE ${operand} IS NOT NULL) OVER (${rows} ${SO_FAR})`,
  anyLater: (operand, rows) => `max(${operand}) OVER (${rows} ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)`,
} satisfies Record<string, (operand: string, rows: string) => string>;

export interface Column {
  readonly name: string;
  readonly kind: keyof typeof FUNCTIONS;
  readonly operand: string;
  /** They divide each partition further. Rows that are alike in them must be neighbours. */
  readonly keys: readonly string[];
  /** How many windows deep it is. */
  readonly depth: number;
}
