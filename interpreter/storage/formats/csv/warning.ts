import { isUnicode, type RecordType } from '../../../language/types/type.js';
import { isAscii, readableText } from '../../../language/values/text.js';
import type { CsvOptions } from './options.js';

const SAMPLE_SIZE = 4096;
const COMMON_SEPARATORS = [
  [',', 'commas', "','"],
  [';', 'semicolons', "';'"],
  ['\t', 'tabs', "'\\t'"],
  ['|', 'bars', "'|'"],
] as const;

/** Says why the start of a file, as a byte string, plainly does not fit the options. */
export function csvWarning(start: string, record: RecordType, options: CsvOptions): string | undefined {
  if (options.encoding === 'ebcdic') return undefined;
  const sample = start.slice(0, SAMPLE_SIZE);
  if (/^(?:\xff\xfe|\xfe\xff|(?:[^\0]\0){4}|(?:\0[^\0]){4})/.test(sample)) {
    return 'The file is UTF-16, but CSV reads single bytes. Save it as UTF-8, or open it with %read.';
  }
  if (!options.terminators && /\r./s.test(sample) && !sample.includes('\n')) {
    return "The file's lines end in carriage returns. Add TERMINATOR('\\r').";
  }
  return separatorWarning(sample, record, options) ?? encodingWarning(sample, record, options);
}

function separatorWarning(sample: string, record: RecordType, options: CsvOptions): string | undefined {
  const { separators = [','] } = options;
  const wanted = record.fields.filter((field) => !field.virtual).length;
  const lines = sample.split(/\r?\n/, 5).filter(Boolean);
  const columnsBy = (separator: string): number => Math.min(...lines.map((line) => line.split(separator).length));
  if (wanted < 2 || lines.length === 0 || separators.some((separator) => columnsBy(separator) > 1)) return undefined;
  const found = COMMON_SEPARATORS.find(([separator]) => columnsBy(separator) > 1);
  return found && `The file's columns seem to be separated by ${found[1]}. Add SEPARATOR(${found[2]}).`;
}

function encodingWarning(sample: string, record: RecordType, { encoding }: CsvOptions): string | undefined {
  const readsUtf8 = encoding ? encoding === 'unicode' : record.fields.some((field) => isUnicode(field.type));
  // The sample may end in the middle of a character.
  const whole = sample.replace(/[\x80-\xff]{1,4}$/, '').replace(/[\xc0-\xff][\x80-\xbf]*$/, '');
  if (!readsUtf8 || isAscii(whole) || readableText(whole) !== whole) return undefined;
  return 'The file is not UTF-8, so its accented letters will be lost. Add ASCII to read it as Latin-1, or use %read.';
}
