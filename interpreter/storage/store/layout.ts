/** A RECORD as the catalog keeps it. Its form is fixed by docs/store.md, and owes nothing to how types are held. */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { FormulaTree } from '../../language/types/formula.js';
import { scalarTypeSpelled, typeName } from '../../language/types/names.js';
import {
  datasetType,
  dictionaryType,
  recordType,
  setType,
  type Field,
  type RecordType,
  type RowFormula,
  type Type,
} from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { compileFormula } from './formula.js';

export interface StoredRecord {
  readonly fields: readonly StoredField[];
  readonly keyCount?: number | undefined;
  readonly maxLength?: number | undefined;
}

export type StoredType =
  | string
  | { readonly set: StoredType | null }
  | { readonly record: StoredRecord }
  | { readonly dataset: StoredRecord }
  | { readonly dictionary: StoredRecord };

/** `opaque` stands for code that only the program that wrote the file has. */
export type StoredFormula = FormulaTree | 'opaque';

type Attributes = Pick<Field, 'xpath' | 'xmlDefault' | 'maxLength' | 'maxCount' | 'lengthSize' | 'blob'>;

export interface StoredField extends Attributes {
  readonly name: string;
  readonly type: StoredType;
  readonly presentWhen?: StoredFormula | undefined;
  readonly storedCount?: StoredFormula | undefined;
  readonly storedLength?: StoredFormula | undefined;
  /** Set when a TYPE structure decides the bytes. */
  readonly codec?: 'opaque' | undefined;
}

export function toStoredRecord({ fields, keyCount, maxLength }: RecordType): StoredRecord {
  return { fields: fields.map(toStoredField), keyCount, maxLength };
}

function attributesOf({ xpath, xmlDefault, maxLength, maxCount, lengthSize, blob }: Attributes): Attributes {
  return { xpath, xmlDefault, maxLength, maxCount, lengthSize, blob };
}

function toStoredField(field: Field): StoredField {
  const stored = (formula: RowFormula | undefined): StoredFormula | undefined => formula && (formula.tree ?? 'opaque');
  return {
    name: field.name.toLowerCase(),
    type: toStoredType(field.type),
    ...attributesOf(field),
    presentWhen: stored(field.presentWhen),
    storedCount: stored(field.storedCount),
    storedLength: stored(field.storedLength),
    codec: field.alien && 'opaque',
  };
}

function toStoredType(type: Type): StoredType {
  switch (type.kind) {
    case 'set':
      return { set: type.element ? toStoredType(type.element) : null };
    case 'record':
      return { record: toStoredRecord(type) };
    case 'dataset':
      return { dataset: toStoredRecord(type.record) };
    case 'dictionary':
      return { dictionary: toStoredRecord(type.record) };
    default:
      return typeName(type);
  }
}

/** Undefined when the layout depends on code that was not stored. */
export function fromStoredRecord(record: StoredRecord): RecordType | undefined {
  if (/"(presentWhen|storedCount|storedLength|codec)":"opaque"/.test(JSON.stringify(record))) return undefined;
  try {
    return revive(record);
  } catch {
    const names = record.fields
      .slice(0, 5)
      .map(({ name }) => name)
      .join(', ');
    throw new EclError(
      `The store's catalog is damaged: the layout that starts with ${names} has an unknown type or formula.`,
    );
  }
}

function revive({ fields: stored, keyCount, maxLength }: StoredRecord): RecordType {
  const fields: Field[] = [];
  const formula = (tree: StoredFormula | undefined): RowFormula | undefined =>
    typeof tree === 'object' ? compileFormula(tree, recordType([...fields])) : undefined;
  for (const field of stored) {
    fields.push({
      name: field.name,
      type: reviveType(field.type),
      ...attributesOf(field),
      presentWhen: formula(field.presentWhen),
      storedCount: formula(field.storedCount),
      storedLength: formula(field.storedLength),
    });
  }
  return recordType(fields, keyCount, maxLength);
}

function reviveType(type: StoredType): Type {
  if (typeof type === 'string') return present(scalarTypeSpelled(type));
  if ('set' in type) return setType(type.set === null ? undefined : reviveType(type.set));
  if ('record' in type) return revive(type.record);
  return 'dataset' in type ? datasetType(revive(type.dataset)) : dictionaryType(revive(type.dictionary));
}

const WITHOUT_EFFECT_ON_BYTES = new Set(['xpath', 'xmlDefault', 'maxLength', 'maxCount', 'blob', 'keyCount']);

/** Whether two layouts have the same bytes and, unless names are ignored, the same fields. */
export function sameLayout(a: StoredRecord, b: StoredRecord, { ignoresNames = false } = {}): boolean {
  const essential = (key: string, value: unknown): unknown =>
    WITHOUT_EFFECT_ON_BYTES.has(key) || (ignoresNames && key === 'name') ? undefined : value;
  return JSON.stringify(a, essential) === JSON.stringify(b, essential);
}

/** The record with each VIRTUAL field made an ordinary one, as it is when written, or else left out, as when read. */
export function withVirtualFields(record: RecordType, treatment: 'stored' | 'dropped'): RecordType {
  const kept = record.fields.filter(({ virtual }) => !virtual || treatment === 'stored');
  const fields = kept.map((field) => ({
    ...field,
    virtual: undefined,
    type: field.type.kind === 'record' ? withVirtualFields(field.type, treatment) : field.type,
  }));
  return recordType(fields, record.keyCount, record.maxLength);
}
