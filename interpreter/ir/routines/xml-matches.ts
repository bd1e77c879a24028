/** What is read from the element that PARSE has found in XML. */
import type { TextType } from '../../language/types/type.js';
import { encodeUtf8 } from '../../language/values/text.js';
import type { Value } from '../../language/values/value.js';
import { markupConverter } from '../../storage/formats/markup/markup-reader.js';
import { parseXPath, textAt, type Match, type XPath } from '../../storage/formats/markup/xpath.js';
import { routine } from '../routine.js';

export const xpathOf = routine('xpathOf', (text: string) => parseXPath(encodeUtf8(text)));
export const markupConverterOf = routine('markupConverterOf', (type: TextType) => markupConverter(type));

export const xmlText = routine('xmlText', (match: Match, path: XPath, convert: (bytes: string) => Value) =>
  convert(textAt(match, path) ?? ''),
);
