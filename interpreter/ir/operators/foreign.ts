/** The operators that call code in other languages, programs and web services. */
import type { ExternalFunction } from '../../language/foreign/signature.js';
import type { RecordType } from '../../language/types/type.js';
import type { Row } from '../../language/values/value.js';
import type { CsvOptions } from '../../storage/formats/csv/options.js';
import type { MarkupOptions } from '../../storage/formats/markup/markup-reader.js';
import type { XmlFileOptions } from '../../storage/formats/markup/xml-writer.js';
import { Operator, part, type PartlyComputed } from '../operator.js';
import type { ResultSlot } from './actions.js';
import type { Rows } from './meanings.js';
import type { WebCall } from './web-call.js';

/** `occurrence` keeps apart the calls of a VOLATILE function that are otherwise equal. */
const CALL = { external: part<ExternalFunction>, args: part<readonly unknown[]>, occurrence: part<object | undefined> };

// Each call needs a workunit, so that checking a cell does not run foreign code.
export const callExternal = new Operator('callExternal', CALL, { needsWorkunit: true, volatile: true });
export const callPureExternal = new Operator('callPureExternal', CALL, { needsWorkunit: true });

/** A function marked FOLD. Where a constant is required, `callExternalAtOnce` takes its place. */
export const callFoldableExternal = new Operator('callFoldableExternal', CALL, { needsWorkunit: true });
export const callExternalAtOnce = new Operator('callExternalAtOnce', CALL);

/** What SELF holds when a transform in C++ starts. AGGREGATE puts its result so far in place of this. */
export const startingRow = new Operator('startingRow', { cleared: part<Row> });

/** With neither `csv` nor `markup`, rows are bytes as in a THOR file. */
export interface PipeFormat<Markup> {
  readonly record: RecordType;
  readonly csv?: CsvOptions | undefined;
  readonly markup?: Markup | undefined;
}

export interface Pipe {
  /** With REPEAT it is a function of the row, and is run for each. */
  readonly command: string | ((row: Row) => string);
  readonly mayFail: boolean;
  readonly sent?: PipeFormat<XmlFileOptions> | undefined;
}

export type Received = PipeFormat<MarkupOptions>;

const THROUGH = { input: part<Rows>, pipe: part<PartlyComputed<Pipe>>, received: part<PartlyComputed<Received>> };

export const pipeRows = new Operator('pipeRows', THROUGH, { needsWorkunit: true });

/** A group for each run of the program. */
export const pipeGroups = new Operator('pipeGroups', THROUGH, { needsWorkunit: true });

export const writePipe = new Operator(
  'writePipe',
  { slot: part<ResultSlot>, input: part<Rows>, record: part<RecordType>, pipe: part<PartlyComputed<Pipe>> },
  { needsWorkunit: true },
);

const WEB = { input: part<Rows>, call: part<PartlyComputed<WebCall>> };

export const webRows = new Operator('webRows', WEB, { needsWorkunit: true });

/** Every request is made, though only the first row is wanted. */
export const webRow = new Operator('webRow', { ...WEB, cleared: part<Row> }, { needsWorkunit: true });

export const webAction = new Operator('webAction', WEB, { needsWorkunit: true });
