/** PIPE in its read, through and write forms. */
import type { Parts } from '../../../ir/operator.js';
import type { Pipe, Received } from '../../../ir/operators/foreign.js';
import * as op from '../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../ir/operators/meanings.js';
import { readableText } from '../../../language/values/text.js';
import { readFlat } from '../../../storage/formats/binary/flat.js';
import { readCsv } from '../../../storage/formats/csv/reader.js';
import { readXml } from '../../../storage/formats/markup/markup-reader.js';
import { chunksOf, encode } from '../operators/files/write.js';
import { toArray } from '../operators/streams.js';
import { resultName } from '../operators/workflow/output.js';
import type { Workunit } from '../workunit/workunit.js';

export function* pipeRows({ input, pipe, received }: Parts<typeof op.pipeRows>, workunit: Workunit): Rows {
  for (const run of runsOf(workunit, input, pipe)) yield* decode(workunit, run, received);
}

export function* pipeGroups({ input, pipe, received }: Parts<typeof op.pipeGroups>, workunit: Workunit): Groups {
  for (const run of runsOf(workunit, input, pipe)) {
    const group = toArray(decode(workunit, run, received));
    if (group.length > 0) yield group;
  }
}

export function writePipe({ slot, input, record, pipe }: Parts<typeof op.writePipe>, workunit: Workunit): void {
  let count = 0;
  function* counted(): Rows {
    for (const row of input) {
      count++;
      yield row;
    }
  }
  for (const { output } of runsOf(workunit, counted(), pipe)) {
    for (const chunks = output[Symbol.iterator](); !chunks.next().done;);
  }
  const { sequence } = slot;
  workunit.results.add({ sequence, name: resultName(slot), kind: 'file', record, rows: [], count }, 'once');
}

interface Run {
  readonly line: string;
  readonly output: Iterable<Uint8Array>;
}

function* runsOf({ environment, machine }: Workunit, input: Rows, { command, mayFail, sent }: Pipe): Iterable<Run> {
  const run = (bytes: string, rows: Rows): Run => {
    const line = readableText(bytes);
    const format = sent?.csv ? 'csv' : sent?.markup ? 'xml' : 'flat';
    const chunks = sent ? chunksOf(encode(rows, sent.record, { ...sent, format })) : [];
    return { line, output: machine.runCommand({ line, mayFail, workingFolder: environment.workingFolder }, chunks) };
  };
  if (typeof command === 'string') yield run(command, input);
  else for (const row of input) yield run(command(row), [row]);
}

function decode(workunit: Workunit, { line, output }: Run, { record, csv, markup }: Received): Rows {
  const fileName = `The output of "${line}"`;
  if (csv)
    return readCsv(output, record, { ...csv, fileName, warn: (message) => workunit.warn(`${fileName}: ${message}`) });
  if (!markup) return readFlat(output, record, { fileName });
  // With no path, each outermost element is a row.
  return readXml(output, record, { ...markup, rowPath: markup.rowPath ?? '*', fileName });
}
