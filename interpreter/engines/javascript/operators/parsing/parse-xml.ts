import { markupConverter } from '../../../../storage/formats/markup/markup-reader.js';
import { readMatches } from '../../../../storage/formats/markup/tree-reader.js';
import { matchesAt, parseXPath, textAt, type Match, type XPath } from '../../../../storage/formats/markup/xpath.js';
import type { TextType } from '../../../../language/types/type.js';
import { bufferOf, encodeUtf8 } from '../../../../language/values/text.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

export const parseXml = routine(
  'parseXml',
  function* (
    rows: Rows,
    path: string,
    textOf: (row: Row) => string,
    transform: (row: Row, match: Match) => Transformed,
  ) {
    for (const row of rows) {
      const text = textOf(row);
      if (text.trim() === '') continue;
      for (const match of readMatches([bufferOf(encodeUtf8(text))], 'XML', encodeUtf8(path))) {
        const result = transform(row, match);
        if (result) yield result;
      }
    }
  },
);

export const xpathOf = routine('xpathOf', (text: string) => parseXPath(encodeUtf8(text)));
export const markupConverterOf = routine('markupConverterOf', (type: TextType) => markupConverter(type));

export const xmlText = routine('xmlText', (match: Match, path: XPath, convert: (bytes: string) => Value) =>
  convert(textAt(match, path) ?? ''),
);

export const xmlProject = routine('xmlProject', (match: Match, path: XPath, transform: (match: Match) => Transformed) =>
  matchesAt(match, path)
    .map(transform)
    .filter((row) => row !== undefined),
);
