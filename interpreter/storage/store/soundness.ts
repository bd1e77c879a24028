/** What a catalog must be beyond its schema. Only an edit by hand, with a new checksum, can make it otherwise. */
import * as v from 'valibot';
import { CatalogDocument, type Entry } from './schema.js';

type Unknown = Partial<Record<string, unknown>>;

/** The document that a text holds, or else what is wrong with it. */
export function parseCatalog(text: string): CatalogDocument | string {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return 'is not JSON';
  }
  const { issues } = v.safeParse(CatalogDocument, document, { abortEarly: true });
  if (issues) return `has the wrong value at ${v.getDotPath(issues[0]) ?? 'its top'}`;
  const { files } = document as CatalogDocument;
  const unlaid = files.find((file) => file.kind !== 'superfile' && 'layout' in file && !isRecord(file.layout));
  if (unlaid) return `has a malformed layout for ~${unlaid.name}`;
  const circular = firstCircular(files);
  return circular === undefined ? (document as CatalogDocument) : `has ~${circular} inside itself`;
}

/** The shapes are those of `layout.ts`. Names of types are left to those who use them, so one spoils only its own file. */
function isRecord(record: unknown): boolean {
  return isObject(record) && Array.isArray(record['fields']) && record['fields'].every(isField);
}

function isField(field: unknown): boolean {
  if (!isObject(field) || typeof field['name'] !== 'string' || !isType(field['type'])) return false;
  const isOptional = (key: string, type: string): boolean => !(key in field) || typeof field[key] === type;
  return (
    ['xpath', 'xmlDefault'].every((key) => isOptional(key, 'string')) &&
    ['maxLength', 'maxCount', 'lengthSize'].every((key) => isOptional(key, 'number')) &&
    ['presentWhen', 'storedCount', 'storedLength'].every(
      (key) => !(key in field) || field[key] === 'opaque' || isFormula(field[key]),
    )
  );
}

function isType(type: unknown): boolean {
  if (!isObject(type)) return typeof type === 'string';
  if ('set' in type) return type['set'] === null || isType(type['set']);
  return isRecord(type['record'] ?? type['dataset'] ?? type['dictionary']);
}

function isFormula(formula: unknown): boolean {
  if (!isObject(formula) || typeof formula['type'] !== 'string') return false;
  const { field, value, operator, operands } = formula;
  if ('field' in formula) return Array.isArray(field) && field.every((name) => typeof name === 'string');
  if ('value' in formula) return typeof value === 'string';
  return typeof operator === 'string' && Array.isArray(operands) && operands.every(isFormula);
}

function isObject(value: unknown): value is Unknown {
  return typeof value === 'object' && value !== null;
}

function firstCircular(files: readonly Entry[]): string | undefined {
  const unvisited = new Map(files.flatMap((file) => (file.kind === 'superfile' ? [[file.name, file.subfiles]] : [])));
  const above = new Set<string>();
  const leadsBack = (name: string): boolean => {
    if (above.has(name)) return true;
    const subfiles = unvisited.get(name) ?? [];
    unvisited.delete(name);
    above.add(name);
    const isCircular = subfiles.some(leadsBack);
    above.delete(name);
    return isCircular;
  };
  return [...unvisited.keys()].find(leadsBack);
}
