/** What every format needs to know about a field beyond its type. */
import { isScalar, STRING, UNSIGNED, type Field } from '../../language/types/type.js';
import { converter } from '../../language/values/cast.js';
import { toInteger } from '../../language/values/integer.js';
import type { Row, Value } from '../../language/values/value.js';

/** Where the bytes that a reader is given come from, for VIRTUAL fields. */
export interface Origin {
  /** The logical name. */
  readonly fileName?: string | undefined;
  /** The position of the first byte within its superfile. */
  readonly startPosition?: number | undefined;
  /** The place of the file within its superfile, from 0. */
  readonly partNumber?: number | undefined;
}

/** The platform marks a position within one part of a file by its top bit, and puts the part's number below that. */
const LOCAL_POSITION = 1n << 63n;
const PART_SHIFT = 48n;

/** For a VIRTUAL field, gives its value in the row that starts at an offset. */
export function virtualReader(field: Field, origin: Origin): ((offset: number) => Value) | undefined {
  if (!field.virtual || !isScalar(field.type)) return undefined;
  if (field.virtual === 'logicalfilename') {
    const name = converter(STRING, field.type)(origin.fileName ?? '');
    return () => name;
  }
  const cast = converter(UNSIGNED, field.type);
  const partStart = LOCAL_POSITION + (BigInt(origin.partNumber ?? 0) << PART_SHIFT);
  if (field.virtual === 'localfileposition') return (offset) => cast(toInteger(partStart + BigInt(offset)));
  return (offset) => cast((origin.startPosition ?? 0) + offset);
}

/** False for a field of an IFBLOCK whose condition does not hold. `row` need have only the fields before it. */
export function isPresent(field: Field, row: Row): boolean {
  return field.presentWhen === undefined || field.presentWhen.evaluate(row) === true;
}

/** Makes a function of a type keep its results, since building a reader or writer costs more than using it. */
export function cached<Key extends object, Result>(make: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, make(key));
    return results.get(key) as Result;
  };
}
