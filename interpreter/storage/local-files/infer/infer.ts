import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';
import { optionProblem, type LocalFormat, type ReadHints } from '../options.js';
import { decodeText, firstBytes, guessCodePage } from '../read/decoding.js';
import { inferParquet } from '../read/parquet.js';
import { inferDelimited, inferWorkbook } from './infer-grid.js';
import { inferJson } from './infer-json.js';
import type { Inference } from './member.js';

const UNREADABLE = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'is an old .xls workbook, or one with a password. Save it as .xlsx, with none'],
  [/^(?:\p{Cc}\x8b|BZh\d1AY|\x28\xb5\x2f\xfd|\xfd7zXZ)/u, 'is compressed. Unpack it first'],
  [/^(?:%PDF-|\x89PNG|\xff\xd8\xff|SQLite format|ARROW1)|\0\0\0\0/, 'is not CSV, JSON, Parquet or xlsx'],
  [/^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html)/i, 'is XML or HTML. DATASET(name, layout, XML(path)) reads XML'],
] as const;

/** Reads the whole of a file, to find its layout and the options that read it. */
export function inferFile(file: OpenFile, hints: ReadHints): Inference {
  if (file.size === 0) throw new EclError(`${file.name} is empty.`);
  const format = hints.format ?? formatOf(file);
  const problem = optionProblem(format, hints);
  if (problem !== undefined) throw new EclError(problem);
  if (format === 'parquet') return inferParquet(file);
  if (format === 'xlsx') return inferWorkbook(file, hints);
  const codePage = hints.encoding === undefined ? guessCodePage(file) : undefined;
  const infer = format === 'json' ? inferJson : inferDelimited;
  const inference = infer(file, { ...hints, encoding: hints.encoding ?? codePage?.encoding });
  return codePage ? { ...inference, notes: [codePage.note, ...inference.notes] } : inference;
}

/** What a file holds counts for more than what it is called. */
function formatOf(file: OpenFile): LocalFormat {
  const start = firstBytes(file);
  if (start.startsWith('PAR1') && !/\.[ct]sv$/i.test(file.name)) return 'parquet';
  if (start.startsWith('PK\x03\x04')) return 'xlsx';
  const reason = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
  if (reason !== undefined) throw new EclError(`${file.name} ${reason}.`);
  if (/\.parquet$/i.test(file.name)) return 'parquet';
  if (/\.xlsx$/i.test(file.name)) throw new EclError(`${file.name} is not a workbook. If it is text, add format=csv.`);
  const [text = ''] = decodeText(file, 'latin1');
  return /\.(?:json|jsonl|ndjson)$/i.test(file.name) || /^\s*(?:\[\s*)?\{\s*"/.test(text) ? 'json' : 'csv';
}
