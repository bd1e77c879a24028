/** Layout translation: rows that were written with one RECORD, read with another. Fields are matched by name. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { typeName } from '../../language/types/names.js';
import {
  fieldIndex,
  isNumeric,
  isScalar,
  recordOf,
  STRING,
  type Field,
  type RecordType,
  type Type,
} from '../../language/types/type.js';
import { caster } from '../../language/values/cast.js';
import { defaultValue } from '../../language/values/defaults.js';
import { Dictionary } from '../../language/values/dictionary.js';
import type { Row, Value } from '../../language/values/value.js';

export interface TranslationListener {
  /** Hears of a field that the file lacks and that has no DEFAULT. */
  missing(path: string): void;
  impossible(reason: string): never;
}

type Convert = (value: Value) => Value;

export function translator(
  from: RecordType,
  to: RecordType,
  listener: TranslationListener,
  prefix = '',
): (row: Row) => Row {
  const cleared = defaultValue(to);
  const readers = to.fields.map((field, position): ((row: Row) => Value) => {
    const index = fieldIndex(from, field.name);
    if (index === undefined) {
      if (!field.cleared) listener.missing(prefix + field.name);
      return () => cleared[position] as Value;
    }
    const convert = valueTranslator(present(from.fields[index]).type, field.type, listener, prefix + field.name);
    return (row) => convert(row[index] as Value);
  });
  const translate = (row: Row): Value[] => readers.map((read) => read(row));
  return to.fields.some(({ presentWhen }) => presentWhen)
    ? (row) => withoutAbsent(translate(row), to.fields)
    : translate;
}

function withoutAbsent(row: Value[], fields: readonly Field[]): Row {
  for (const [index, { type, presentWhen }] of fields.entries()) {
    if (presentWhen?.evaluate(row) === false) row[index] = defaultValue(type);
  }
  return row;
}

function valueTranslator(from: Type, to: Type, listener: TranslationListener, path: string): Convert {
  if (isNumeric(from) && to.kind === 'data') {
    // Unlike a cast, which pads the digits with blanks, a translation pads them as any other DATA.
    const [digits, pad] = [valueTranslator(from, STRING, listener, path), valueTranslator(STRING, to, listener, path)];
    return (value) => pad(digits(value));
  }
  if ((isScalar(from) && isScalar(to)) || (from.kind === 'set' && to.kind === 'set')) {
    return caster(from, to) ?? ((value) => value);
  }
  const [source, target] = [recordOf(from), recordOf(to)];
  if (!source || !target || (from.kind === 'record') !== (to.kind === 'record')) {
    listener.impossible(`${path} is ${typeName(from)} in the file, and ${typeName(to)} here`);
  }
  const translate = translator(source, target, listener, `${path}.`);
  if (to.kind === 'record') return (value) => translate(value as Row);
  return (value) => {
    const rows = (from.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Row[])).map(translate);
    return to.kind === 'dictionary' ? new Dictionary(target, rows) : rows;
  };
}
