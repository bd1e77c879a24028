import { routine } from '../../../../ir/routine.js';
import type { RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { decodeUtf8, toLatin1 } from '../../../../language/values/text.js';
import type { Row } from '../../../../language/values/value.js';
import { jsonMembersWriter } from '../../../../storage/formats/markup/json-writer.js';
import { textReader } from '../../../../storage/formats/markup/markup-reader.js';
import type { Language } from '../../../../storage/formats/markup/tree-reader.js';
import { xmlRowWriter } from '../../../../storage/formats/markup/xml-writer.js';

export const rowPrinterOf = routine('rowPrinterOf', (record: RecordType, language: Language, keepBlank: boolean) => {
  const style = { naming: 'file', trim: true, omitBlank: !keepBlank } as const;
  const write = language === 'XML' ? xmlRowWriter(record, '', style) : jsonMembersWriter(record, style);
  return (row: Row) => decodeUtf8(write(row));
});

export const rowParserOf = routine('rowParserOf', (record: RecordType, language: Language, trim: boolean) =>
  textReader(record, language, { trim }),
);

export const parseOrElse = routine(
  'parseOrElse',
  (parse: (text: string) => Row, text: string, onFail: (code: number, message: string) => Row) => {
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof EclError) return onFail(error.code, toLatin1(error.message));
      throw error;
    }
  },
);
