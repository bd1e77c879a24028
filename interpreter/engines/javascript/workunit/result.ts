import type { RecordType } from '../../../language/types/type.js';
import type { Row } from '../../../language/values/value.js';

/** What one OUTPUT gave. */
export interface Result {
  /** Its place among the workunit's results, from 1. Results can be finished in another order. */
  readonly sequence: number;
  /** `Result 2`, or the name given with NAMED. */
  readonly name: string;
  /** A `value` is one row of one field named after the result. A `file` went to a logical file and has no rows here. */
  readonly kind: 'dataset' | 'value' | 'file';
  readonly record: RecordType;
  /** The first rows, up to the limit that the caller set. */
  readonly rows: readonly Row[];
  /** The number of rows in the whole result. */
  readonly count: number;
  /** With `keepsResults`, the name by which `Session.keptResult` finds all the rows of a `dataset`. */
  readonly handle?: string | undefined;
  /** Whether a cluster may have stopped at `count` rows, so that the whole result could have more. */
  readonly mayHaveMore?: boolean | undefined;
  /** For a grouped dataset, the indexes in `rows` at which a group starts. */
  readonly groupStarts?: readonly number[] | undefined;
  /** The logical name, for a `file`. */
  readonly file?: string | undefined;
  /** For a `file` that UPDATE has left as it was. The platform has no result for such a file. */
  readonly isUpToDate?: boolean | undefined;
  /** Whether XML and JSON should ignore the fields' XPATH attributes. */
  readonly noXpath?: boolean | undefined;
  /** Prefixes and URIs from XMLNS. */
  readonly namespaces?: readonly (readonly [string, string])[] | undefined;
}
