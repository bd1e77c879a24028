/** Every limit on what is read or matched. `npm run docs` writes the table of docs/limits.md from these records. */

export interface Limit {
  /** The reader or matcher that it guards, and what it measures there. Both are Markdown. */
  readonly subject: string;
  readonly measure: string;
  readonly most: number;
  readonly unit: string;
  /** Set if the limit is in proportion to the memory that a thread has. */
  readonly scale?: { readonly per1000Megabytes: number; readonly ceiling: number };
}

/** What JavaScript can hold in one string and in one array, rounded down. */
const [LONGEST_STRING, LONGEST_ARRAY] = [500_000_000, 100_000_000];

/** The heap belongs to the thread, so all the sessions on one have the same. */
let megabytes = 4000;

export function fitLimitsTo(heapBytes: number): void {
  megabytes = Math.round(heapBytes / 2 ** 20);
}

function fixed(most: number, unit: string, subject: string, measure: string): Limit {
  return { subject, measure, most, unit };
}

function scaled(per1000Megabytes: number, ceiling: number, unit: string, subject: string, measure: string): Limit {
  return {
    subject,
    measure,
    unit,
    scale: { per1000Megabytes, ceiling },
    get most() {
      return Math.min(ceiling, Math.floor((per1000Megabytes * megabytes) / 1000));
    },
  };
}

// prettier-ignore
export const LIMITS = {
  csvLine:          fixed(10 * 2 ** 20, 'bytes', '`CSV`', 'a row, unless `MAXLENGTH` allows more'),
  markupDepth:      fixed(1000, 'levels', '`XML`, `JSON`', 'nesting'),
  markupRow:        scaled(200_000_000, LONGEST_STRING, 'bytes', '`XML`, `JSON`', 'a row, or any tag or text'),
  markupNodes:      scaled(3_000_000, LONGEST_ARRAY, 'nodes', '`XML`, `JSON`', 'the elements and attributes of a row, and what one XPATH finds'),
  flatRow:          scaled(250_000_000, LONGEST_STRING, 'bytes', '`THOR`, indexes', 'a row'),
  flatMembers:      scaled(30_000_000, LONGEST_ARRAY, 'members', '`THOR`, indexes', 'a set or child dataset'),

  localLine:        fixed(2 ** 26, 'characters', '`%read` of CSV', 'a row'),
  localCells:       fixed(1_000_000, 'values', '`%read` of CSV', 'a row'),
  localColumns:     fixed(50_000, 'fields', '`%read`', 'the layout that it infers'),
  jsonDepth:        fixed(200, 'levels', '`%read` of JSON, Parquet', 'nesting'),
  jsonText:         scaled(200_000_000, LONGEST_STRING, 'characters', '`%read` of JSON', 'a string or number'),
  jsonValues:       scaled(4_000_000, LONGEST_ARRAY, 'values', '`%read` of JSON, Parquet', 'a row'),
  jsonMembers:      fixed(2000, 'members', '`%read` of JSON', 'a row. An inner object with more is read as text'),
  workbookBytes:    fixed(1_200_000_000, 'bytes', '`%read` of xlsx', 'the file, and each of its parts unpacked'),
  workbookPacked:   fixed(200_000_000, 'bytes', '`%read` of xlsx', 'a part that unpacks to over 200 times its size'),
  workbookStrings:  scaled(10_000_000, LONGEST_ARRAY, 'texts', '`%read` of xlsx', 'the table of shared texts'),
  workbookGaps:     fixed(200_000_000, 'empty cells', '`%read` of xlsx', 'those to the left of values, in a whole sheet'),
  sheetRows:        fixed(1_048_576, 'rows', '`%save` as xlsx', 'a sheet, with its header'),
  sheetColumns:     fixed(16_384, 'columns', '`%save` as xlsx', 'a sheet'),
  sheetCell:        fixed(32_767, 'characters', '`%save` as xlsx', 'a cell'),

  wholeFile:        fixed(LONGEST_STRING, 'bytes', 'Whole files', 'a notebook, an ECL file, `ecl-kernel.json` or the catalog of a store'),
  bundleBytes:      fixed(2_000_000_000, 'bytes', 'Bundles', 'the files of one bundle'),
  bundleFiles:      fixed(100_000, 'files', 'Bundles', 'one bundle'),
  webAnswer:        fixed(LONGEST_STRING, 'bytes', 'Web services, clusters', 'an answer, as sent and when unpacked'),
  pythonAnswer:     scaled(200_000_000, LONGEST_STRING, 'bytes', 'Python', 'what one call gives, as JSON'),
  sentRows:         fixed(10_000, 'rows', '`%connect`', 'a dataset from `%read` that is sent with a cell'),
  sentText:         fixed(1_000_000, 'characters', '`%connect`', 'the same, written out as ECL'),
  dfuRequest:       fixed(2 ** 20, 'bytes', '`%dfu`', 'a request'),

  sourceTokens:     scaled(3_000_000, LONGEST_ARRAY, 'tokens', 'ECL', 'a cell or file'),
  syntaxDepth:      fixed(250, 'levels', 'ECL', 'brackets, or block structures, inside one another'),
  expansionDepth:   fixed(200, 'levels', 'Macros', 'expansions inside one another'),
  directiveDepth:   fixed(200, 'levels', 'Macros', '`#IF`, `#LOOP` and `#FOR` inside one another'),
  loopRounds:       fixed(50_000, 'rounds', 'Macros', 'one `#LOOP`'),
  idleRounds:       fixed(100, 'rounds', 'Macros', 'those in a row that change no symbol'),
  expandedTokens:   fixed(3_000_000, 'tokens', 'Macros', 'what one cell or file expands to'),
  symbolText:       fixed(10_000_000, 'characters', 'Macros', 'one symbol'),

  regexDepth:       fixed(250, 'levels', 'Regular expressions', 'groups inside one another'),
  regexCount:       fixed(65_535, 'times', 'Regular expressions', 'the count of a repetition'),
  regexSteps:       fixed(500_000_000, 'steps', 'Regular expressions', 'the searches of one text by a plain pattern'),
  regexMemory:      fixed(500_000_000, 'bytes', 'Regular expressions', 'what they remember of the ways that they have tried'),
  regexFullSteps:   fixed(50_000_000, 'steps', 'Regular expressions', 'the searches of one text by any other pattern, with 100 more a character'),
  regexBacktracks:  fixed(10_000_000, 'ways', 'Regular expressions', 'those tried, or left open, from one place by such a pattern'),
  parseSteps:       fixed(20_000_000, 'steps', '`PARSE`', 'one text. Each character that is passed gives back 20,000'),
  tomitaReductions: fixed(100_000, 'reductions', '`PARSE` with the option `PARSE`', 'one token'),
  tomitaCount:      fixed(1000, 'times', '`PARSE` with the option `PARSE`', 'the count of a repeat'),
  tomitaCopies:     fixed(100_000, 'times', '`PARSE` with the option `PARSE`', 'the counts of repeats inside one another in a token, multiplied'),
  wildcardSteps:    fixed(500_000_000, 'steps', 'Wildcards', 'what one match takes back, in `WildMatch`, a file name, an XPATH or an event'),
  editDistance:     fixed(255, 'characters', 'Edit distances', 'what is compared of each text. The rest is ignored, as on the platform'),

  repeatedText:     fixed(LONGEST_STRING, 'characters', '`Std.Str.Repeat`', 'the result'),
  matrixCells:      fixed(LONGEST_ARRAY, 'cells', '`Std.BLAS`', 'a result'),
  events:           fixed(100_000, 'events', '`NOTIFY`', 'one workunit'),
} as const;

/** `1,000 levels`. */
export function amountOf({ most, unit }: Pick<Limit, 'most' | 'unit'>): string {
  return `${most.toLocaleString('en')} ${unit}`;
}

/** The words that end a refusal, as in "The row has more than the limit of 1,000 bytes". */
export function overLimit(limit: Limit): string {
  const canGrow = limit.scale && limit.most < limit.scale.ceiling;
  return `more than the limit of ${amountOf(limit)}${canGrow ? ', which grows with ECL_MEMORY' : ''}`;
}
