import { jsonMembersWriter } from '../../formats/json-writer.js';
import { textReader } from '../../formats/markup-reader.js';
import type { Language } from '../../formats/tree-reader.js';
import { xmlRowWriter } from '../../formats/xml-writer.js';
import type { RecordType } from '../../types/type.js';
import { EclError } from '../../values/error.js';
import { decodeUtf8, toLatin1 } from '../../values/text.js';
import type { Row } from '../../values/value.js';
import { routine } from '../routine.js';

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
