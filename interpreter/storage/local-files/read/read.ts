/** The rows of `DATASET(path, layout, TYPE(LOCALFILE : …))`. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { RecordType } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Row } from '../../../language/values/value.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt, type GridRow } from '../cell.js';
import type { LocalOptions } from '../options.js';
import { fieldConverter, Misfit, objectConverter } from './convert.js';
import { DelimitedReader } from './delimited.js';
import { Grid, placeIn } from './grid.js';
import { declaredSource, matchHeadings } from './headings.js';
import { JsonReader } from './json.js';
import { ParquetFile } from './parquet.js';
import { Workbook } from './workbook.js';

const ADVICE = 'If the file has changed, %read it again.';

interface Position {
  line: number;
}

export function* readLocalFile(file: OpenFile, record: RecordType, options: LocalOptions): Iterable<Row> {
  const position = { line: 0 };
  try {
    if (options.format === 'json') yield* readJson(file, record, options, position);
    else if (options.format === 'parquet') yield* readParquet(file, record, options, position);
    else yield* readGrid(file, record, options, position);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    throw new EclError(`In ${file.name}, ${placeIn(options.format)} ${position.line} has ${error.message}. ${ADVICE}`);
  }
}

function* readGrid(file: OpenFile, record: RecordType, options: LocalOptions, position: Position): Iterable<Row> {
  const grid = new Grid(gridRows(file, options), file.name, options);
  const indexes = requireColumns(file, record, grid.headings, options);
  const converters = record.fields.map((field) => fieldConverter(field, options));
  for (const { cells, line } of grid.rows()) {
    position.line = line;
    yield converters.map((convert, index) => convert(cells[indexes[index] ?? -1] ?? null));
  }
}

function gridRows(file: OpenFile, options: LocalOptions): Generator<GridRow, void> {
  if (options.format === 'csv') return new DelimitedReader(file, options).rows();
  const workbook = new Workbook(file);
  return workbook.rows(workbook.sheet(options.sheet));
}

function* readJson(file: OpenFile, record: RecordType, options: LocalOptions, position: Position): Iterable<Row> {
  const [reader, convert] = [JsonReader.of(file, options.encoding), objectConverter(record, options)];
  for (const cell of reader.rows(options.rows)) {
    position.line = reader.rowLine;
    yield convert(cell);
  }
}

function* readParquet(file: OpenFile, record: RecordType, options: LocalOptions, position: Position): Iterable<Row> {
  const parquet = new ParquetFile(file);
  const indexes = requireColumns(
    file,
    record,
    parquet.columns.map(({ heading }) => heading),
    options,
  );
  if (indexes.some((index) => index >= parquet.columns.length)) {
    throw new EclError(`${file.name} has only ${parquet.columns.length} columns. ${ADVICE}`);
  }
  const converters = record.fields.map((field) => fieldConverter(field, options));
  for (const cells of parquet.rows(indexes.map((index) => present(parquet.columns[index])))) {
    position.line++;
    yield converters.map((convert, index) => convert(cells[index] ?? null));
  }
}

function requireColumns(
  file: OpenFile,
  record: RecordType,
  headings: readonly string[],
  options: LocalOptions,
): number[] {
  const indexes = matchHeadings(record, headings, options);
  const lacking = record.fields[indexes.indexOf(-1)]?.name;
  if (lacking === undefined) return indexes;
  const wanted = excerpt(String(declaredSource(options, lacking) ?? lacking));
  const present =
    headings.length > 0 ? `Its columns are ${headings.slice(0, 30).map(excerpt).join(', ')}.` : 'It is empty.';
  throw new EclError(`${file.name} has no column ${wanted}. ${present} ${ADVICE}`);
}
