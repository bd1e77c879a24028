/**
 * What the catalog holds, in the format that docs/store.md describes. Objects are loose: a member that a
 * later release adds is kept, so only a change that would mislead this release needs a new version.
 */
import * as v from 'valibot';
import type { StoredRecord } from './layout.js';

/** A plain name, so that no catalog can point outside the folder of data. */
const PartName = v.pipe(v.string(), v.regex(/^\w[\w.-]*$/));

const Whole = v.optional(v.pipe(v.string(), v.regex(/^-?\d+$/)));
const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Fact = v.optional(v.boolean());

const StoredColumn = v.looseObject({
  type: v.string(),
  low: Whole,
  high: Whole,
  isAscii: Fact,
  isPrintable: Fact,
  isTrimmed: Fact,
});

const Columnar = v.looseObject({ rowCount: Count, flatSize: Count, columns: v.array(StoredColumn) });

const Part = v.looseObject({
  file: PartName,
  size: Count,
  checksums: v.array(v.string()),
  columnar: v.optional(Columnar),
});

const Recipe = v.looseObject({ code: v.string(), inputs: v.array(v.tuple([v.string(), v.string()])) });

const common = { name: v.string(), modified: v.string(), attributes: v.record(v.string(), v.string()) };

const DataFile = v.looseObject({
  ...common,
  kind: v.picklist(['flat', 'csv', 'xml', 'json', 'index']),
  parts: v.array(Part),
  rowCount: v.optional(Count),
  layout: v.optional(v.custom<StoredRecord>((layout) => typeof layout === 'object')),
  grouped: v.optional(v.boolean()),
  keyCount: v.optional(Count),
  recipe: v.optional(Recipe),
});

const Superfile = v.looseObject({ ...common, kind: v.literal('superfile'), subfiles: v.array(v.string()) });

const Relationship = v.looseObject({
  primary: v.string(),
  secondary: v.string(),
  primaryFields: v.string(),
  secondaryFields: v.string(),
  kind: v.string(),
  cardinality: v.string(),
  payload: v.boolean(),
  description: v.string(),
});

export const CatalogDocument = v.looseObject({
  files: v.array(v.variant('kind', [DataFile, Superfile])),
  relationships: v.array(Relationship),
  discarded: v.array(PartName),
});

/** Without the index signature that a loose object has. */
type Known<Schema extends v.GenericSchema, T = v.InferOutput<Schema>> = {
  readonly [Key in keyof T as string extends Key ? never : Key]: T[Key];
};

export type StoredColumn = Known<typeof StoredColumn>;
/** What is known of a part that is held as Parquet. */
export type Columnar = Known<typeof Columnar>;
export type Part = Known<typeof Part>;
/** The code and the versions of the files that a file was made from, for PERSIST and UPDATE. */
export type Recipe = Known<typeof Recipe>;
export type DataFile = Known<typeof DataFile>;
export type Superfile = Known<typeof Superfile>;
export type Entry = DataFile | Superfile;
export type Relationship = Known<typeof Relationship>;
export type CatalogDocument = Known<typeof CatalogDocument>;
