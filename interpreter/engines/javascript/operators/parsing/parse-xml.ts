import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows, Transformed } from '../../../../ir/operators/meanings.js';
import { bufferOf, encodeUtf8 } from '../../../../language/values/text.js';
import { readMatches } from '../../../../storage/formats/markup/tree-reader.js';
import { matchesAt } from '../../../../storage/formats/markup/xpath.js';

export function* parseXml({ input: rows, path, textOf, transform }: Parts<typeof op.parseXml>): Rows {
  for (const row of rows) {
    const text = textOf(row);
    if (text.trim() === '') continue;
    for (const match of readMatches([bufferOf(encodeUtf8(text))], 'XML', encodeUtf8(path))) {
      const result = transform(row, match);
      if (result) yield result;
    }
  }
}

export function xmlProject({ match, path, transform }: Parts<typeof op.xmlProject>): Transformed[] {
  return matchesAt(match, path)
    .map(transform)
    .filter((row) => row !== undefined);
}
