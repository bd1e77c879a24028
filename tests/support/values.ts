import fc from 'fast-check';
import { scalarTypeNamed } from '../../interpreter/language/types/names.js';
import {
  datasetType,
  dictionaryType,
  integerType,
  isScalar,
  recordType,
  setType,
  STRING,
  stringType,
  UNICODE,
  UTF8,
  INTEGER,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../interpreter/language/types/type.js';
import { converter } from '../../interpreter/language/values/cast.js';
import { Dictionary } from '../../interpreter/language/values/dictionary.js';
import { toInteger } from '../../interpreter/language/values/integer.js';
import { ALL, type Row, type Value } from '../../interpreter/language/values/value.js';

export const SEEDED = { seed: 20_240_229, numRuns: 200 };

/** The type of a word such as `DECIMAL5_2`. */
export function named(word: string): ScalarType {
  const type = scalarTypeNamed(word);
  if (!type) throw new Error(`${word} is not a type`);
  return type;
}

/** A record from fields written as `STRING5 name`, or given whole. */
export function record(...fields: (string | RecordType['fields'][number])[]): RecordType {
  return recordType(
    fields.map((field) =>
      typeof field === 'string' ? { type: named(field.split(' ')[0]), name: field.split(' ')[1] } : field,
    ),
  );
}

/** The value that a text casts to. */
export function valueOf(word: string, text: string): Value {
  return converter(UTF8, named(word))(text);
}

/** The bytes of some byte strings, in chunks of one size. */
export function chunksOf(pieces: Iterable<string>, size = Infinity): Buffer[] {
  const bytes = Buffer.from([...pieces].join(''), 'latin1');
  const chunks = [];
  for (let start = 0; start < bytes.length; start += size) chunks.push(bytes.subarray(start, start + size));
  return chunks;
}

const WORDS = `BOOLEAN INTEGER1 INTEGER3 INTEGER7 INTEGER8 UNSIGNED2 UNSIGNED6 UNSIGNED8 BITFIELD3_1 BITFIELD6_1 BITFIELD60
  REAL4 REAL8 DECIMAL9_2 DECIMAL10 UDECIMAL5_5 DECIMAL STRING STRING4 VARSTRING VARSTRING3 QSTRING QSTRING5 DATA DATA3
  UNICODE UNICODE12 VARUNICODE VARUNICODE12 UTF8 UTF8_3`;

export const anyScalarType: fc.Arbitrary<ScalarType> = fc.constantFrom(
  ...WORDS.split(/\s+/).map(named),
  integerType(8, true, 'packed'),
  integerType(8, false, 'packed'),
  integerType(3, true, 'big'),
  integerType(7, false, 'big'),
  stringType('string', 4, true),
);

export function anyRecordOf(types: fc.Arbitrary<Type>): fc.Arbitrary<RecordType> {
  return fc
    .array(types, { minLength: 1, maxLength: 5 })
    .map((chosen) => recordType(chosen.map((type, index) => ({ name: `f${index}`, type }))));
}

/** Records that nest sets, rows, datasets and dictionaries. */
export function anyRecord(depth = 2): fc.Arbitrary<RecordType> {
  if (depth === 0) return anyRecordOf(anyScalarType);
  const child = anyRecord(depth - 1);
  const dictionary = child.map(({ fields }) =>
    dictionaryType(recordType([{ name: 'k', type: INTEGER }, ...fields], 1)),
  );
  const compound = fc.oneof(
    anyScalarType.map(setType),
    child,
    child.map((type) => datasetType(type)),
    dictionary,
  );
  return anyRecordOf(fc.oneof({ arbitrary: anyScalarType, weight: 3 }, compound));
}

/** Text starts and ends with a letter, since CSV keeps no blanks there. */
const anyText = fc
  .array(fc.constantFrom(...'aZ0 ,"\'<&\\\n\té€😀'), { maxLength: 4 })
  .map((characters) => (characters.length > 0 ? `a${characters.join('')}z` : ''));

export function anyValue(type: Type): fc.Arbitrary<Value> {
  if (isScalar(type)) return anyScalar(type);
  switch (type.kind) {
    case 'set':
      return fc.oneof(fc.constant(ALL), fc.array(anyValue(type.element ?? STRING), { maxLength: 3 }));
    case 'record':
      return fc.tuple(...type.fields.map((field) => anyValue(field.type)));
    case 'dataset':
      return anyRows(type.record);
    case 'dictionary':
      // One row at most, since the order of several depends on the order in which they were added.
      return anyRows(type.record).map((rows) => new Dictionary(type.record, rows.slice(0, 1)));
    default:
      throw new Error(`${type.kind} has no values`);
  }
}

function anyScalar(type: ScalarType): fc.Arbitrary<Value> {
  const integers = fc.oneof(
    fc.integer({ min: -300, max: 300 }),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toInteger),
  );
  if (type.kind === 'boolean') return fc.boolean();
  if (type.kind === 'integer') return integers.map(converter(INTEGER, type));
  if (type.kind === 'real') return fc.integer({ min: -9999, max: 9999 }).map((eighths) => eighths / 8);
  if (type.kind === 'decimal')
    return fc.tuple(integers, fc.nat()).map((parts) => converter(STRING, type)(parts.join('.')));
  return anyText.map(converter(UNICODE, type));
}

export function anyRows(type: RecordType): fc.Arbitrary<Row[]> {
  return fc.array(anyValue(type) as fc.Arbitrary<Row>, { maxLength: 3 });
}

/** A layout with some rows of it. */
export function anyTable(records: fc.Arbitrary<RecordType>): fc.Arbitrary<{ record: RecordType; rows: Row[] }> {
  return records.chain((type) => anyRows(type).map((rows) => ({ record: type, rows })));
}
