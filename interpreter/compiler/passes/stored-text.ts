/** Reads the text that was given for a STORED name from outside, as with `-Xname=value`. */
import { constant } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { datasetType, isScalar, recordType, UTF8, type ScalarType, type Type } from '../../language/types/type.js';
import { converter } from '../../language/values/cast.js';
import { EclError } from '../../language/values/error.js';
import { hexToBytes } from '../../language/values/text.js';
import type { Value } from '../../language/values/value.js';
import { textReader } from '../../storage/formats/markup/markup-reader.js';
import { MarkupError } from '../../storage/formats/markup/tree.js';
import { describeType } from '../check/core/entity.js';

const INTEGER_TEXT = /^\s*[+-]?\d+\s*$/;
const NUMBER_TEXT = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
const DECIMAL_TEXT = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;
const BOOLEAN_TEXT = /^\s*(?:(true|t|yes|y|on|1)|false|f|no|n|off|0)\s*$/i;

export function readGiven(text: string, type: Type, name: string, span: Span): Node {
  const value = isScalar(type) ? readScalar(text, type) : readStructure(text, type);
  if (value !== undefined) return constant(value, type);
  const example = type.kind === 'set' ? '<Item>1</Item>, or as JSON: [1]' : '<Row><id>1</id></Row>, or as JSON';
  fail('bad-stored-value', `The value given for ${name}, '${text}', is not ${describeType(type)}.`, span, {
    hint: isScalar(type) ? undefined : `Write it as XML, such as ${example}.`,
  });
}

function readScalar(text: string, type: ScalarType): Value | undefined {
  const convert = converter(UTF8, type);
  switch (type.kind) {
    case 'boolean': {
      const match = BOOLEAN_TEXT.exec(text);
      return match ? match[1] !== undefined : undefined;
    }
    case 'integer': {
      const value = convert(text.trim());
      return INTEGER_TEXT.test(text) && BigInt(text) === BigInt(value as number) ? value : undefined;
    }
    case 'real':
      return NUMBER_TEXT.test(text) ? convert(text.trim()) : undefined;
    case 'decimal':
      return DECIMAL_TEXT.test(text) ? convert(text.trim()) : undefined;
    case 'data':
      return /^([\da-f]{2})*$/i.test(text) ? convert(hexToBytes(text)) : undefined;
    default:
      return convert(text);
  }
}

/** A set, a row, a dataset or a dictionary, in the XML that OUTPUT writes for it or in JSON. */
function readStructure(text: string, type: Type): Value | undefined {
  const isJson = /^\s*[[{]/.test(text);
  if (!(isJson || /^\s*(<|$)/.test(text)) || (type.kind === 'dataset' && type.grouped)) return undefined;
  const item = type.kind === 'set' ? 'Item' : 'Row';
  const field = { name: 'value', type: type.kind === 'record' ? datasetType(type) : type, xpath: `value/${item}` };
  const read = textReader(recordType([field]), isJson ? 'JSON' : 'XML');
  try {
    const [value] = read(isJson ? `{"value": {"${item}": ${text}}}` : `<Row><value>${text}</value></Row>`);
    const isMisread = !isJson && text.trim() !== '' && !text.includes(`<${item}`) && !text.includes('<All');
    if (isMisread) return undefined;
    return type.kind === 'record' ? (value as readonly Value[])[0] : value;
  } catch (error) {
    if (error instanceof MarkupError || error instanceof EclError) return undefined;
    throw error;
  }
}
