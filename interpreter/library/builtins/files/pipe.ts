import { activate } from '../../../compiler/check/binding/current-rows.js';
import { datasetOfRows, ungrouped } from '../../../compiler/check/binding/groups.js';
import { BuiltinCall, type Builtin, type Options } from '../../../compiler/check/core/builtin.js';
import { checkDataset, checkLayout, checkText, checkValue } from '../../../compiler/check/core/expect.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { isWord, keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import type { Operand } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import type { Pipe, PipeFormat } from '../../../ir/operators/foreign.js';
import * as op from '../../../ir/operators/index.js';
import { ACTION, datasetType, isText, type RecordType } from '../../../language/types/type.js';
import { bytesOf, checkCsvOptions, checkMarkupSource, checkMarkupTarget } from './file-formats.js';
import { reviewCsvLayout } from './refusals.js';

const FORMATS = ['CSV', 'XML', 'FLAT', 'THOR'] as const;
const AS_FORMAT = { name: 'PIPE', signatures: ['PIPE(command [, CSV | XML] [, OPT])'] };
const AS_TARGET = { name: 'PIPE', signatures: ['PIPE(command [, CSV | XML] [, REPEAT] [, OPT])'] };

export const pipe: Builtin = {
  name: 'PIPE',
  signatures: [
    'PIPE(command, layout [, CSV | XML] [, OPT])',
    'PIPE(dataset, command [, layout] [, CSV | XML] [, OUTPUT(CSV | XML)] [, REPEAT] [, GROUP] [, OPT])',
  ],
  help: 'The rows that a program prints. It may be given a dataset to read, all at once or with REPEAT a row at a time.',
  example: "words := DATASET([{'pear'}, {'fig'}], {STRING word});\nPIPE(words, 'sort', CSV, OUTPUT(CSV));",
  check(args) {
    const { scope } = args;
    const first = args.next('a command or a dataset');
    if (isText(checkValue(first, scope).type))
      return reading(first, checkLayout(args.next('a layout'), scope).type, args);
    const input = ungrouped(checkDataset(first, scope));
    const command = args.next('a command');
    const options = args.options('OUTPUT', 'REPEAT', 'GROUP', 'OPT', ...FORMATS);
    const layout = args.optional();
    const record = layout ? checkLayout(layout, scope).type : input.type.record;
    const [sent, grouped] = [options.value('OUTPUT'), options.has('GROUP')];
    if (sent && !FORMATS.some((format) => format === keywordOf(sent))) args.reject('Expected CSV or XML.', sent.span);
    // The platform heeds NOROOT in this form, but not in OUTPUT.
    const noRoot = sent?.kind === 'call' && sent.args.some((each) => isWord(each, 'NOROOT'));
    const manner = { repeats: options.has('REPEAT'), mayFail: options.has('OPT'), noRoot };
    if (sent && keywordOf(sent) === 'CSV') reviewCsvLayout(input.type.record, args);
    const program = sending(input, command, sent, manner, scope);
    return (grouped ? op.pipeGroups : op.pipeRows).make(datasetType(record, grouped), {
      input,
      pipe: program,
      received: received(record, options, args),
    });
  },
};

/** `DATASET(name, layout, PIPE(…))`. As on the platform, the name is not used. */
export function checkPipeDataset(syntax: Expression, record: RecordType, scope: Scope): Node {
  return BuiltinCall.run(AS_FORMAT, syntax, scope, (args) => reading(args.next('a command'), record, args));
}

/** `OUTPUT(dataset, , PIPE(…))`. `outer` holds what follows the PIPE. */
export function checkPipeOutput(
  rows: Dataset,
  syntax: Expression,
  given: Options<'CSV' | 'XML'>,
  outer: BuiltinCall,
): Node {
  const repeats = outer.flags('REPEAT').has('REPEAT');
  return BuiltinCall.run(AS_TARGET, syntax, outer.scope, (args) => {
    const command = args.next('a command');
    const options = args.options('REPEAT', 'OPT', 'OUTPUT', 'GROUP', ...FORMATS);
    const format =
      options.value('OUTPUT') ?? options.find('CSV') ?? options.find('XML') ?? given.find('CSV') ?? given.find('XML');
    const input = ungrouped(rows);
    if (options.has('CSV')) reviewCsvLayout(input.type.record, args);
    const program = sending(
      input,
      command,
      format,
      { repeats: repeats || options.has('REPEAT'), mayFail: options.has('OPT') },
      args.scope,
    );
    return op.writePipe.make(ACTION, {
      slot: { sequence: 0, name: undefined },
      input,
      record: input.type.record,
      pipe: program,
    });
  });
}

function reading(command: Expression, record: RecordType, args: BuiltinCall): Node {
  const { scope } = args;
  // With no input, the program runs once and is sent nothing, so these three say nothing new.
  const options = args.options('OPT', ...FORMATS, 'REPEAT', 'GROUP', 'OUTPUT');
  const program = { command: bytesOf(checkText(command, scope)), mayFail: options.has('OPT') };
  return op.pipeRows.make(datasetType(record), {
    input: datasetOfRows(record, []),
    pipe: program,
    received: received(record, options, args),
  });
}

function sending(
  input: Dataset,
  syntax: Expression,
  format: Expression | undefined,
  { repeats, mayFail, noRoot }: { repeats: boolean; mayFail: boolean; noRoot?: boolean },
  scope: Scope,
): Operand<Pipe> {
  const { record } = input.type;
  const active = repeats ? activate(scope, input) : undefined;
  const command = bytesOf(checkText(syntax, active?.scope ?? scope));
  const kind = format && keywordOf(format);
  const sent = {
    record,
    csv: format && kind === 'CSV' ? checkCsvOptions(format, scope, record) : undefined,
    markup:
      format && kind === 'XML'
        ? { ...checkMarkupTarget(format, scope, false), ...(noRoot && { header: '', footer: '' }) }
        : undefined,
  };
  return { command: active ? active.lambda(command) : command, mayFail, sent };
}

function received(record: RecordType, options: Options<'CSV' | 'XML'>, args: BuiltinCall): Operand<PipeFormat<object>> {
  const { scope } = args;
  const [csv, xml] = [options.find('CSV'), options.find('XML')];
  if (csv) reviewCsvLayout(record, args);
  return {
    record,
    csv: csv && checkCsvOptions(csv, scope),
    markup: xml && checkMarkupSource(xml, scope),
  };
}
