import { call, cast, choice, cleared } from '../../../ir/build.js';
import type { Dataset, Node, Typed } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { uncast } from '../../../ir/properties/origin.js';
import { apply } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { datasetType, OPAQUE, recordType, UNSIGNED, type RecordType } from '../../../language/types/type.js';
import { dependsOnParameter } from '../core/stand-ins.js';

/** The read of a file that a dataset is, perhaps under the type of a parameter. */
export function asFileRead(node: Node): Use<typeof op.readFile> | undefined {
  const read = uncast(node);
  return op.readFile.is(read) ? read : undefined;
}

/** The row of a file that starts at a position. The file is read once, however many rows are fetched. */
export function rowAtPosition(file: Dataset, position: Node, span: Span): Typed<RecordType> {
  // A function is first tried with stand-ins for its parameters, and that trial is never run.
  if (dependsOnParameter(file)) return cleared(file.type.record);
  if (op.noFold.is(file) || op.assumeSorted.is(file)) return rowAtPosition(file.parts.input as Dataset, position, span);
  if (file.kind === 'choice') {
    const rowOf = (each: Node): Typed<RecordType> => rowAtPosition(each as Dataset, position, span);
    return choice(
      file.branches.map(([condition, each]) => [condition, rowOf(each)]),
      rowOf(file.otherwise),
    );
  }
  const read =
    asFileRead(file) ??
    fail('not-a-file', 'Rows can be fetched only from a DATASET that reads a file, with no filter.', span, {
      number: C.fetchNeedsFile,
    });
  const { name, type, options } = read.parts;
  const positioned = datasetType(
    recordType([
      ...type.record.fields,
      { name: 'position in file', type: UNSIGNED, virtual: 'fileposition' },
      { name: 'position in part', type: UNSIGNED, virtual: 'localfileposition' },
    ]),
  );
  const table = op.rowsByPosition.make(OPAQUE, {
    input: op.readFile.make(positioned, { name, type: positioned, options }),
    name,
  });
  return call(apply, file.type.record, table, cast(position, UNSIGNED));
}
