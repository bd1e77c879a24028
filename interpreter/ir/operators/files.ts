/** The operators that read and write logical files and indexes. */
import type { DatasetType, RecordType } from '../../language/types/type.js';
import type { Row } from '../../language/values/value.js';
import type { CsvOptions } from '../../storage/formats/csv/options.js';
import type { MarkupOptions } from '../../storage/formats/markup/markup-reader.js';
import type { XmlFileOptions } from '../../storage/formats/markup/xml-writer.js';
import type { LocalOptions } from '../../storage/local-files/options.js';
import type { WriteMode } from '../../storage/store/catalog.js';
import type { DataFile } from '../../storage/store/schema.js';
import { Operator, part, type Computed, type PartlyComputed } from '../operator.js';
import type { ResultSlot } from './actions.js';
import type { Count, Groups, Key, Rows, Transformed } from './meanings.js';

export type Format = 'flat' | 'csv' | 'xml' | 'json' | 'local';

export interface SourceOptions {
  /** For an index: its last field is read from the last that is stored, whatever their names. */
  readonly endsInPosition?: boolean | undefined;
  /** From OPT: a file that does not exist has no rows. */
  readonly isOptional?: boolean | undefined;
  /** A value of the layoutTranslation option that overrides the workunit's. */
  readonly translation?: string | undefined;
  /** From TYPE(LOCALFILE). Only with this can a name be a path. */
  readonly local?: PartlyComputed<LocalOptions> | undefined;
}

export interface ReadOptions extends SourceOptions {
  readonly format: Format;
  readonly csv?: PartlyComputed<CsvOptions> | undefined;
  readonly markup?: PartlyComputed<MarkupOptions> | undefined;
}

/** `DATASET(name, layout, format)`. */
export const readFile = new Operator(
  'readFile',
  { name: part<Computed<string>>, type: part<DatasetType>, options: part<ReadOptions> },
  { needsWorkunit: true },
);

export interface WriteOptions {
  readonly format: DataFile['kind'];
  readonly mode: WriteMode;
  readonly csv?: PartlyComputed<CsvOptions> | undefined;
  readonly markup?: PartlyComputed<XmlFileOptions> | undefined;
  /** For an index, how many of its fields are keys. */
  readonly keyCount?: number | undefined;
  readonly expireDays?: Count | undefined;
  /** For UPDATE and PERSIST, a fingerprint of the code. The file is kept if that and its inputs are unchanged. */
  readonly code?: Computed<string> | undefined;
  readonly isPersist?: boolean | undefined;
}

/** OUTPUT to a file, and BUILD. The rows are not computed if UPDATE finds the file current. */
export const writeFile = new Operator(
  'writeFile',
  {
    slot: part<ResultSlot>,
    name: part<Computed<string>>,
    source: part<() => Rows | Groups>,
    type: part<DatasetType>,
    options: part<WriteOptions>,
  },
  { needsWorkunit: true, title: 'OUTPUT' },
);

export interface PersistOptions {
  readonly name: Computed<string>;
  readonly code: Computed<string>;
  /** False for REFRESH(FALSE), which keeps whatever file there is. */
  readonly refreshes: Computed<boolean> | true;
  /** How many versions of the code keep a file each: 0 for SINGLE, and -1 for no limit. #OPTION gives the default. */
  readonly copies?: Count | 0 | undefined;
  readonly isMultiple: boolean;
  readonly expireDays?: Count | undefined;
}

const PERSISTED = { source: part<() => Rows | Groups>, type: part<DatasetType>, options: part<PersistOptions> };

/** The rows of a PERSIST, whose file is written first unless it is up to date. */
export const persist = new Operator('persist', PERSISTED, { needsWorkunit: true, volatile: false });

/** As `persist`, but it gives the name of the file. */
export const persistedFile = new Operator('persistedFile', PERSISTED, { needsWorkunit: true, volatile: false });

/** Stands for a fingerprint of some code, until the pass that takes it. */
export const fingerprintOf = new Operator('fingerprintOf', { code: part<() => unknown> }, { needsWorkunit: true });

/** What the checker remembers of how an index was declared. */
export interface IndexDeclaration {
  readonly keyCount: number;
}

/** An index is read as a flat file whose rows are in order of its first `keyCount` fields. */
export const readIndex = new Operator(
  'readIndex',
  {
    name: part<Computed<string>>,
    record: part<RecordType>,
    keyCount: part<number>,
    options: part<SourceOptions>,
    definition: part<IndexDeclaration>,
  },
  { needsWorkunit: true },
);

export interface IndexOrder {
  readonly keyCount: number;
  /** From SORT KEYED or SORT ALL. #OPTION gives the default. */
  readonly sortsPayload?: boolean | undefined;
  /** From SORTED: rows with equal keys stay in the order in which they came. */
  readonly isSorted: boolean;
  readonly dedups: boolean;
}

export type Lookup = (values: Row) => readonly Row[];

export type Positions = (position: Count) => Row;

/** The rows as BUILD writes them. */
export const inIndexOrder = new Operator(
  'inIndexOrder',
  { input: part<Rows>, record: part<RecordType>, order: part<IndexOrder> },
  { needsWorkunit: true, isPlumbing: true },
);

/** Marks a condition of a filter or a join that the keys of an index answer. */
export const keyed = new Operator('keyed', { condition: part<Computed<boolean>>, isOptional: part<boolean> });

/** Marks a key that may have any value. It is always true. */
export const wild = new Operator('wild', { field: part<unknown> });

/** Finds the rows whose keys have given values. It is a node of its own, so a loop of lookups builds it once. */
export const lookupTable = new Operator('lookupTable', { input: part<Rows>, keys: part<readonly Key[]> });

/** The rows of a `lookupTable` that have these keys. `input` only tells the checker whose rows they are. */
export const lookUpInIndex = new Operator(
  'lookUp',
  { input: part<Rows>, table: part<Computed<Lookup>>, values: part<readonly unknown[]> },
  { keepsRows: true },
);

/** The last two fields of each row are its position in the whole file, and in its own part. */
export const rowsByPosition = new Operator('rowsByPosition', { input: part<Rows>, name: part<Computed<string>> });

export const fetchRows = new Operator('fetchRows', {
  input: part<Rows>,
  fetch: part<(right: Row) => Row>,
  transform: part<(left: Row, right: Row) => Transformed>,
});

/** KEYDIFF: the rows that an index gains or loses, each followed by a BOOLEAN that says which. */
export const differences = new Operator('differences', {
  input: part<Rows>,
  after: part<Rows>,
  record: part<RecordType>,
});

/** KEYPATCH: an index, with what `differences` gave. */
export const patched = new Operator('patched', { input: part<Rows>, patch: part<Rows>, record: part<RecordType> });
