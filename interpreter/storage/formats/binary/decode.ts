/** Reads the byte layout that `values/encode.ts` writes. */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import {
  isText,
  type AlienType,
  type DecimalType,
  type Field,
  type IntegerType,
  type RecordType,
  type TextType,
  type Type,
} from '../../../language/types/type.js';
import { alienFunctions } from '../../../language/values/alien.js';
import { Decimal } from '../../../language/values/decimal.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { Dictionary } from '../../../language/values/dictionary.js';
import { toInteger } from '../../../language/values/integer.js';
import {
  decimalLayout,
  hasLengthPrefix,
  PREFIX_SIZE,
  sizeRange,
  slotsOf,
  textSize,
  type Slot,
} from '../../../language/values/layout.js';
import { ALL, type Integer, type Row, type Value } from '../../../language/values/value.js';
import { isPresent } from '../fields.js';
import { BadBytes, ByteReader } from './byte-reader.js';

/** For a TYPE that gives no MAXLENGTH. */
const LONGEST_ALIEN_VALUE = 2 ** 16;

/** `row` holds the fields before this one, from which a child dataset may take its count or length. */
export type Decoder = (input: ByteReader, row: Row) => Value;

export function decoder(type: Type, field: Partial<Field> = {}): Decoder {
  if (field.alien) return alienDecoder(field.alien, field.maxLength);
  if (isText(type)) return textDecoder(type, field);
  switch (type.kind) {
    case 'boolean':
      return (input) => input.count(1) !== 0;
    case 'integer':
      if (type.storage === 'packed') return packedDecoder(type);
      return (input) => input.integer(type.size, type.signed, type.storage === 'big');
    case 'real':
      if (type.size === 4) return (input) => input.buffer.readFloatLE(input.skip(4));
      return (input) => input.buffer.readDoubleLE(input.skip(8));
    case 'decimal':
      return decimalDecoder(type);
    case 'record':
      return rowDecoder(type);
    case 'set': {
      const decode = membersDecoder(type.element);
      return (input) => {
        const isAll = input.count(1) !== 0;
        const members = decode(input, input.count(PREFIX_SIZE));
        return isAll ? ALL : members;
      };
    }
    case 'dataset':
      return childRowsDecoder(type.record, field);
    case 'dictionary': {
      const decode = childRowsDecoder(type.record, field);
      return (input, row) => new Dictionary(type.record, decode(input, row) as Row[], 8);
    }
    default:
      throw new Error(`${type.kind} has no bytes`);
  }
}

/** `override` gives the decoder of a field that is not stored. */
export function rowDecoder(
  record: RecordType,
  override?: (field: Field) => Decoder | undefined,
): (input: ByteReader) => Row {
  const cleared = defaultValue(record);
  const parts = slotsOf(record).map((slot) => ({
    field: slot.field,
    fill: slotDecoder(slot, override?.(slot.field) ?? decoder(slot.field.type, slot.field)),
  }));
  return (input) => {
    const row = cleared.slice();
    for (const { field, fill } of parts) if (isPresent(field, row)) fill(input, row);
    return row;
  };
}

function slotDecoder({ index, bitfields }: Slot, decode: Decoder): (input: ByteReader, row: Value[]) => void {
  if (bitfields.length === 0) return (input, row) => (row[index] = decode(input, row));
  return (input, row) => {
    const all = BigInt(decode(input, row) as Integer);
    for (const part of bitfields) row[part.index] = toInteger(BigInt.asUintN(part.bits, all >> BigInt(part.shift)));
  };
}

function childRowsDecoder(record: RecordType, { storedCount, storedLength }: Partial<Field>): Decoder {
  if (storedCount) {
    const decode = rowDecoder(record);
    return (input, row) => {
      const rows: Row[] = [];
      const count = Number(storedCount.evaluate(row));
      if (count > LIMITS.flatMembers.most) throw tooManyMembers();
      for (let left = count; left > 0; left--) rows.push(decode(input));
      return rows;
    };
  }
  const decode = membersDecoder(record);
  return (input, row) => decode(input, storedLength ? Number(storedLength.evaluate(row)) : input.count(PREFIX_SIZE));
}

/** Reads the members that fill `size` bytes. */
function membersDecoder(type: Type | undefined): (input: ByteReader, size: number) => Value[] {
  const decode = type && decoder(type);
  const { most } = LIMITS.flatMembers;
  return (input, size) => {
    const members: Value[] = [];
    const start = input.skip(Math.max(size, 0));
    const end = input.at;
    for (input.at = start; decode && input.at < end;) {
      const before = input.at;
      if (members.push(decode(input, [])) > most) throw tooManyMembers();
      if (input.at === before) break;
    }
    if (input.at !== end) throw new BadBytes('a set or child dataset does not fill the size stored for it');
    return members;
  };
}

function tooManyMembers(): BadBytes {
  return new BadBytes(`a set or child dataset has ${overLimit(LIMITS.flatMembers)}`);
}

/** PHYSICALLENGTH is shown the bytes from the start of the field on, as far as the longest value could reach. */
function alienDecoder(alien: AlienType, maxLength = LONGEST_ALIEN_VALUE): Decoder {
  const { physical } = alien;
  const decode = bareDecoder(physical);
  const valueOf = (bytes: Buffer): Value => decode(new ByteReader(bytes));
  const { min, max } = sizeRange(physical);
  return (input, row) => {
    const [load, , physicalLength] = alienFunctions(alien, row);
    if (!physicalLength || min === max) return load(decode(input));
    const size = Number(physicalLength(valueOf(input.peek(maxLength))));
    if (size < 0) throw new BadBytes(`a PHYSICALLENGTH is ${size}`);
    return load(valueOf(input.buffer.subarray(input.skip(size), input.at)));
  };
}

/** Reads a value that has no length before it, and so takes all the bytes that there are. */
export function bareDecoder(type: Type): (input: ByteReader) => Value {
  if (isText(type) && hasLengthPrefix(type)) {
    if (type.kind === 'utf8') return (input) => input.text(input.buffer.length, 'utf8');
    const characterSize = textSize(type, 4) / 4;
    return (input) => readText(input, type, Math.floor(input.buffer.length / characterSize));
  }
  if (type.kind === 'set' || type.kind === 'dataset') {
    const decode = membersDecoder(type.kind === 'set' ? type.element : type.record);
    return (input) => decode(input, input.buffer.length);
  }
  const decode = decoder(type);
  return (input) => decode(input, []);
}

function packedDecoder({ signed }: IntegerType): Decoder {
  return (input) => {
    const first = input.count(1);
    const extra = Math.min(Math.clz32(~first << 24), 8);
    let stored = BigInt(first & (0x7f >> extra));
    for (let left = extra; left > 0; left--) stored = (stored << 8n) | BigInt(input.count(1));
    return toInteger(!signed ? stored : stored & 1n ? ~(stored >> 1n) : stored >> 1n);
  };
}

function decimalDecoder(type: DecimalType): Decoder {
  const { scale, size } = decimalLayout(type);
  return (input) => {
    const nibbles = input.text(size, 'hex');
    const digits = type.signed ? nibbles.slice(0, -1) : nibbles;
    if (/\D/.test(digits)) return Decimal.INVALID;
    return new Decimal(type.signed && /[bd]$/.test(nibbles) ? -BigInt(digits) : BigInt(digits), scale);
  };
}

function textDecoder(type: TextType, { lengthSize = PREFIX_SIZE }: Partial<Field>): Decoder {
  const { length } = type;
  if (hasLengthPrefix(type)) return (input) => readText(input, type, input.count(lengthSize));
  if (type.kind !== 'varstring' && type.kind !== 'varunicode') return (input) => readText(input, type, length ?? 0);
  const unit = textSize(type, 0);
  return (input) => {
    const start = input.at;
    if (length === undefined) while (input.count(unit) !== 0);
    else input.skip(textSize(type, length));
    const text = input.buffer.toString(unit === 1 ? 'latin1' : 'utf16le', start, input.at - unit);
    return text.split('\0', 1)[0] ?? '';
  };
}

/** Reads a number of characters of a type that has no terminator. */
function readText(input: ByteReader, type: TextType, length: number): string {
  if (type.kind === 'utf8') {
    const start = input.at;
    for (let left = length; left > 0; left--) input.skip(Math.max(Math.clz32(~input.count(1) << 24) - 1, 0) & 3);
    return input.buffer.toString('utf8', start, input.at);
  }
  const text = input.text(textSize(type, length), type.kind === 'unicode' ? 'utf16le' : 'latin1');
  return type.kind === 'qstring' ? unpackSixBits(text).slice(0, length) : text;
}

function unpackSixBits(bytes: string): string {
  let [text, pending, bits] = ['', 0, 0];
  for (let index = 0; index < bytes.length; index++) {
    pending = (pending << 8) | bytes.charCodeAt(index);
    for (bits += 8; bits >= 6;) text += String.fromCharCode(32 + ((pending >> (bits -= 6)) & 63));
  }
  return text;
}
