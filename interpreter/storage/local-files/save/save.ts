import type { RecordType } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Row } from '../../../language/values/value.js';
import type { Machine } from '../../../machine/machine.js';
import type { LocalFile } from '../../store/local-file.js';
import { writeParquet } from './parquet-writer.js';
import { delimitedLines, inBlocks, jsonArray, jsonLines } from './text-writers.js';
import { workbookBlocks } from './workbook-writer.js';

type Writer = (rows: Iterable<Row>, record: RecordType, file: string, machine: Machine) => void;

type Blocks = (rows: Iterable<Row>, record: RecordType) => Iterable<Uint8Array>;

/** The formats that a table can be downloaded in, which need no file. */
export const DOWNLOADS = {
  csv: (rows, record) => inBlocks(delimitedLines(rows, record, ',')),
  xlsx: workbookBlocks,
} as const satisfies Record<string, Blocks>;

function blockWriter(blocks: Blocks): Writer {
  return (rows, record, file, { disk }) => disk.append(file, blocks(rows, record));
}

const WRITERS = new Map<string, Writer>([
  ['.csv', blockWriter(DOWNLOADS.csv)],
  ['.tsv', blockWriter((rows, record) => inBlocks(delimitedLines(rows, record, '\t')))],
  ['.json', blockWriter((rows, record) => inBlocks(jsonArray(rows, record)))],
  ['.jsonl', blockWriter((rows, record) => inBlocks(jsonLines(rows, record)))],
  ['.parquet', writeParquet],
  ['.xlsx', blockWriter(DOWNLOADS.xlsx)],
]);

export const SAVED_EXTENSIONS: readonly string[] = [...WRITERS.keys()];

/** Writes all the rows, or else leaves the file as it was. Its extension says in what format. */
export function saveRows(rows: Iterable<Row>, record: RecordType, file: LocalFile): void {
  const write = WRITERS.get(file.machine.disk.path.extname(file.path).toLowerCase());
  if (!write) throw new EclError(`${file.written} must end in one of ${SAVED_EXTENSIONS.join(', ')}.`);
  if (record.fields.length === 0) throw new EclError('A dataset with no fields cannot be saved.');
  file.replace((draft) => write(rows, record, draft, file.machine));
}
