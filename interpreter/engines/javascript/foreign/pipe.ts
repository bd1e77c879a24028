/** PIPE in its read, through and write forms. */
import { readCsv, type CsvOptions } from '../../../storage/formats/csv/reader.js';
import { readFlat } from '../../../storage/formats/binary/flat.js';
import { readXml, type MarkupOptions } from '../../../storage/formats/markup/markup-reader.js';
import type { XmlFileOptions } from '../../../storage/formats/markup/xml-writer.js';
import type { RecordType } from '../../../language/types/type.js';
import { readableText } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import { chunksOf, encode } from '../operators/files/write.js';
import { resultName, type ResultSlot } from '../operators/workflow/output.js';
import { workunitRoutine } from '../../../ir/routine.js';
import { toArray, type Groups, type Rows } from '../operators/streams.js';
import type { Workunit } from '../workunit/workunit.js';
import { runCommand } from '../../../machine/processes/command.js';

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

type Received = PipeFormat<MarkupOptions>;

export const pipeRows = workunitRoutine(
  'pipeRows',
  function* (workunit, input: Rows, pipe: Pipe, received: Received): Rows {
    for (const run of runsOf(workunit, input, pipe)) yield* decode(workunit, run, received);
  },
);

export const pipeGroups = workunitRoutine(
  'pipeGroups',
  function* (workunit, input: Rows, pipe: Pipe, received: Received): Groups {
    for (const run of runsOf(workunit, input, pipe)) {
      const group = toArray(decode(workunit, run, received));
      if (group.length > 0) yield group;
    }
  },
);

export const writePipe = workunitRoutine(
  'writePipe',
  (workunit, slot: ResultSlot, input: Rows, record: RecordType, pipe: Pipe) => {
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
  },
  { makesResult: true },
);

interface Run {
  readonly line: string;
  readonly output: Iterable<Uint8Array>;
}

function* runsOf({ environment }: Workunit, input: Rows, { command, mayFail, sent }: Pipe): Iterable<Run> {
  const run = (bytes: string, rows: Rows): Run => {
    const line = readableText(bytes);
    const format = sent?.csv ? 'csv' : sent?.markup ? 'xml' : 'flat';
    const chunks = sent ? chunksOf(encode(rows, sent.record, { ...sent, format })) : [];
    return { line, output: runCommand({ line, mayFail, workingFolder: environment.workingFolder }, chunks) };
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
