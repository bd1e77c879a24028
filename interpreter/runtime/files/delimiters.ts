import type { CsvOptions } from '../../formats/csv-options.js';
import { encodeUtf8 } from '../../values/text.js';
import { routine } from '../routine.js';

export const utf8Bytes = routine('utf8Bytes', (text: string) => encodeUtf8(text));

export const csvHeading = routine(
  'csvHeading',
  (names: readonly string[], { separators = [','], terminators = ['\n'] }: CsvOptions) =>
    names.join(separators[0] ?? '') + (terminators[0] ?? ''),
);
