import { BuiltinCall } from '../check/builtin.js';
import { checkAs } from '../check/coerce.js';
import { checkInteger, checkLayout, checkValue, hasType } from '../check/expect.js';
import { unsupported } from '../diagnostics/diagnostic.js';
import type { CsvOptions } from '../formats/csv-options.js';
import { call, cast, datum, list, type Operand } from '../ir/build.js';
import type { Node } from '../ir/node.js';
import { readCsvFile } from '../runtime/operators/csv-file.js';
import { keywordOf } from '../syntax/tree.js';
import { datasetType, setType, STRING } from '../types/type.js';

const CSV = {
  name: 'CSV',
  signatures: ['CSV([HEADING(n)] [, SEPARATOR(s)] [, TERMINATOR(s)] [, QUOTE(s)] [, ESCAPE(s)] [, NOTRIM])'],
};

/** `DATASET(name, layout, format)`, after its name. */
export function checkFileDataset(name: Node, args: BuiltinCall): Node {
  const { type } = checkLayout(args.next('a layout'), args.scope);
  const format = args.next('a file format, such as CSV');
  if (keywordOf(format) !== 'CSV') unsupported('This file format', format.span);
  const options = BuiltinCall.run(CSV, format, args.scope, checkCsvOptions);
  return call(readCsvFile, datasetType(type), cast(name, STRING), datum(type), options);
}

function checkCsvOptions(args: BuiltinCall): Operand<CsvOptions> {
  const options = args.options('HEADING', 'SEPARATOR', 'TERMINATOR', 'QUOTE', 'ESCAPE', 'MAXLENGTH', 'NOTRIM');
  const texts = (keyword: 'SEPARATOR' | 'TERMINATOR' | 'QUOTE' | 'ESCAPE'): Node | undefined => {
    const syntax = options.value(keyword);
    if (!syntax || hasType(checkValue(syntax, args.scope), 'set'))
      return syntax && checkAs(syntax, setType(STRING), args.scope);
    return list(setType(STRING), [checkAs(syntax, STRING, args.scope)]);
  };
  const heading = options.value('HEADING');
  return {
    heading: heading && checkInteger(heading, args.scope),
    separators: texts('SEPARATOR'),
    terminators: texts('TERMINATOR'),
    quotes: texts('QUOTE'),
    escapes: texts('ESCAPE'),
    noTrim: options.has('NOTRIM'),
  };
}
