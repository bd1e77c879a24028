import type { CsvOptions } from '../../../storage/formats/csv/options.js';
import { encodeUtf8 } from '../../../language/values/text.js';
import { routine } from '../../../ir/routine.js';

export const utf8Bytes = routine('utf8Bytes', (text: string) => encodeUtf8(text));

export const csvHeading = routine(
  'csvHeading',
  (names: readonly string[], { separators = [','], terminators = ['\n'] }: CsvOptions) =>
    names.join(separators[0] ?? '') + (terminators[0] ?? ''),
);
