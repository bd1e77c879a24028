import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { call, callWith, cast, cleared, datum, isCall } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { rowsByPosition } from '../../../engines/javascript/operators/files/index-file.js';
import { readFile } from '../../../engines/javascript/operators/files/read.js';
import { apply } from '../../../ir/routines/scalars.js';
import { datasetType, OPAQUE, recordType, UNSIGNED, type RecordType } from '../../../language/types/type.js';
import { dependsOnParameter } from '../scopes/functions.js';
import type { Dataset } from '../binding/groups.js';

/** The read of a file that a dataset is, perhaps under the type of a parameter. */
export function asFileRead(node: Node): Node | undefined {
  if (node.kind === 'cast') return asFileRead(present(node.operands[0]));
  return isCall(node, readFile) ? node : undefined;
}

/** The row of a file that starts at a position. The file is read once, however many rows are fetched. */
export function rowAtPosition(file: Dataset, position: Node, span: Span): Typed<RecordType> {
  // A function is first tried with stand-ins for its parameters, and that trial is never run.
  if (dependsOnParameter(file)) return cleared(file.type.record);
  const read =
    asFileRead(file) ??
    fail('not-a-file', 'Rows can be fetched only from a DATASET that reads a file, with no filter.', span);
  const [name, , options] = read.operands as readonly [Node, Node, Node];
  const positioned = datasetType(
    recordType([
      ...(read as Dataset).type.record.fields,
      { name: 'position in file', type: UNSIGNED, virtual: 'fileposition' },
      { name: 'position in part', type: UNSIGNED, virtual: 'localfileposition' },
    ]),
  );
  const table = call(rowsByPosition, OPAQUE, callWith(readFile, positioned, [name, datum(positioned), options]), name);
  return call(apply, file.type.record, table, cast(position, UNSIGNED));
}
