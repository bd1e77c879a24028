/** Parquet, which DuckDB reads. Its columns are `s.c0`, `s.c1` and so on, so that no name from the file goes into SQL. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { DECIMAL_SIDE_DIGITS } from '../../../language/types/names.js';
import {
  BOOLEAN,
  DATA,
  decimalType,
  INTEGER,
  isScalar,
  isText,
  REAL,
  realType,
  STRING,
  UNSIGNED,
  UTF8,
  type ScalarType,
} from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { DatabaseError } from '../../database/database.js';
import { quote, quotePath } from '../../database/quote.js';
import { readRows } from '../../database/rows.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt, type Cell } from '../cell.js';
import { emptyCellsNote, type Inference, type MemberType } from '../infer/member.js';
import { JsonReader } from './json.js';

export interface ParquetColumn {
  readonly heading: string;
  readonly type: MemberType;
  /** Its value as text, or as JSON with text at the leaves, which is exact for every type. */
  readonly text: string;
  /** Whether its value has a null that deserves a note: one for a number, a BOOLEAN or an element of a list. */
  readonly hasNull: string;
}

const SCALARS: readonly (readonly [RegExp, ScalarType])[] = [
  [/^BOOLEAN$/, BOOLEAN],
  [/^UBIGINT$/, UNSIGNED],
  [/^U?(?:TINYINT|SMALLINT|INTEGER|BIGINT)$/, INTEGER],
  [/^FLOAT$/, realType(4)],
  [/^DOUBLE$/, REAL],
  [/^BLOB$/, DATA],
];

export class ParquetFile {
  readonly columns: readonly ParquetColumn[];
  /** The FROM clause. */
  readonly source: string;

  constructor(private readonly file: OpenFile) {
    const scan = `read_parquet(${pathLiteral(file)}, hive_partitioning = false)`;
    const described = [...this.query(['column_name', 'column_type'], `FROM (DESCRIBE SELECT * FROM ${scan})`)];
    this.source = `FROM ${scan} s(${described.map((_, index) => `c${index}`).join(', ')})`;
    this.columns = described.map(([heading = '', type = ''], index) => ({
      heading,
      ...describe(type.match(/"(?:[^"]|"")*"|\[\d*\]|[(),]|[^\s(),["]+/g) ?? [], `s.c${index}`, 0),
    }));
  }

  /** Each row has a cell for each of these columns. */
  *rows(columns: readonly ParquetColumn[]): Iterable<readonly Cell[]> {
    const areNested = columns.map(({ type }) => isNested(type));
    for (const row of this.query(
      columns.map(({ text }) => text),
      this.source,
    )) {
      yield areNested.includes(true)
        ? row.map((text, index) =>
            areNested[index] ? new JsonReader([text || 'null'].values(), this.file.name).value() : text,
          )
        : row;
    }
  }

  /** The values of some aggregates over the whole file, as text. */
  measure(aggregates: readonly string[]): readonly string[] {
    return present(
      [
        ...this.query(
          aggregates.map((sql) => `(${sql})::VARCHAR`),
          this.source,
        ),
      ][0],
    );
  }

  private *query(texts: readonly string[], source: string): Iterable<readonly string[]> {
    try {
      const batches = this.file.database().query(`SELECT ${texts.join(', ')} ${source}`);
      yield* readRows(
        batches,
        texts.map(() => UTF8),
      ) as Iterable<readonly string[]>;
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      throw new EclError(`${this.file.name} could not be read as Parquet: ${error.message.replace(/\n[^]*/, '')}`);
    }
  }
}

export function inferParquet(file: OpenFile): Inference {
  const parquet = new ParquetFile(file);
  const tests = parquet.columns.map(({ type, text, hasNull }) =>
    type === UTF8 ? `bool_or(strlen(${text}) <> length(${text}))` : `bool_or(${hasNull})`,
  );
  const [count, ...found] = parquet.measure(['count(*)', ...tests]);
  const withBlanks = parquet.columns.filter(({ type }, index) => type !== UTF8 && found[index] === 'true');
  const headings = (areNested: boolean): string[] =>
    withBlanks.filter(({ type }) => isNested(type) === areNested).map(({ heading }) => excerpt(heading));
  return {
    members: parquet.columns.map(({ heading, type }, index) => ({
      heading,
      position: index + 1,
      type: type === UTF8 && found[index] !== 'true' ? STRING : type,
    })),
    options: { format: 'parquet' },
    rowCount: Number(count),
    notes: [
      ...emptyCellsNote(headings(false)),
      ...headings(true).map((heading) => `ECL has no null, so those inside ${heading} are read as 0, FALSE or blank.`),
    ],
  };
}

/** A file's path in SQL, where DuckDB would take some characters for a pattern. */
export function pathLiteral(file: OpenFile): string {
  return quotePath(present(file.paths[0]));
}

export function isNested(type: MemberType): type is Exclude<MemberType, ScalarType> {
  return 'members' in type || type.kind === 'set' || !isScalar(type);
}

type Described = Omit<ParquetColumn, 'heading'>;

/** Takes one of DuckDB's type names, such as `STRUCT(a INTEGER)[]`, from the front of `tokens`. */
function describe(tokens: string[], value: string, depth: number): Described {
  const own = tokens.splice(0, endOfType(tokens));
  const element = `e${depth}`;
  if (own.at(-1)?.startsWith('[')) return listOf(describe(own.slice(0, -1), element, depth + 1), value, element);
  const inner = own.slice(2, -1);
  if (own[0] === 'MAP') {
    const entry = ['STRUCT', '(', 'key', ...inner.splice(0, endOfType(inner) + 1), 'value', ...inner, ')'];
    return listOf(describe(entry, element, depth + 1), `map_entries(${value})`, element);
  }
  if (own[0] !== 'STRUCT') {
    const scalar = describeScalar(own, value);
    return { ...scalar, hasNull: isText(scalar.type) ? 'false' : `${value} IS NULL` };
  }
  const members: ParquetColumn[] = [];
  for (; inner.length > 0; inner.shift()) {
    const heading = present(inner.shift())
      .replace(/^"(.*)"$/s, '$1')
      .replaceAll('""', '"');
    members.push({ heading, ...describe(inner, `struct_extract_at(${value}, ${members.length + 1})`, depth) });
  }
  const pairs = members.map(({ heading, text }) => `${quote(heading)}, ${text}`);
  return {
    type: { kind: 'record', members },
    text: `json_object(${pairs.join(', ')})`,
    hasNull: members.map(({ hasNull }) => hasNull).join(' OR '),
  };
}

function endOfType(tokens: readonly string[]): number {
  let depth = 0;
  const end = tokens.findIndex(
    (token) => (depth += Number(token === '(') - Number(token === ')')) === 0 && token === ',',
  );
  return end < 0 ? tokens.length : end;
}

function listOf({ type, text, hasNull }: Described, list: string, element: string): Described {
  const members = type.kind === 'record' ? type.members : [{ heading: 'value', type }];
  return {
    type: isNested(type) ? { kind: 'dataset', members } : { kind: 'set', element: type },
    text: `to_json(list_transform(${list}, lambda ${element}: ${text}))`,
    hasNull: `list_bool_or(list_transform(${list}, lambda ${element}: ${element} IS NULL OR ${hasNull}))`,
  };
}

function describeScalar([name = '', ...rest]: readonly string[], value: string): { type: ScalarType; text: string } {
  if (name === 'BLOB') return { type: DATA, text: `hex(${value})` };
  const text = `${value}::VARCHAR`;
  if (name === 'TIMESTAMP' && rest.includes('ZONE')) {
    // The zone in which DuckDB would show it is the machine's.
    const inUtc = `make_timestamp(epoch_us(${value}))::VARCHAR || 'Z'`;
    return { type: STRING, text: `(CASE WHEN isfinite(${value}) THEN ${inUtc} ELSE ${text} END)` };
  }
  if (name !== 'DECIMAL') return { type: SCALARS.find(([names]) => names.test(name))?.[1] ?? UTF8, text };
  const [digits, scale] = [Number(rest[1]), Number(rest[3])];
  const type = decimalType(Math.min(digits - scale, DECIMAL_SIDE_DIGITS) + scale, scale);
  return { type: scale > DECIMAL_SIDE_DIGITS ? STRING : type, text };
}
