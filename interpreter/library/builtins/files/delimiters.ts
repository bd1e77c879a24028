import { routine } from '../../../ir/routine.js';
import type { CsvOptions } from '../../../storage/formats/csv/options.js';

export const csvHeading = routine(
  'csvHeading',
  (names: readonly string[], { separators = [','], terminators = ['\n'] }: CsvOptions) =>
    names.join(separators[0] ?? '') + (terminators[0] ?? ''),
);
