import { coerce } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkLayout, checkRow, checkText } from '../../../compiler/check/core/expect.js';
import { bindFailure } from '../../../compiler/check/datasets/limits.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { call, cast } from '../../../ir/build.js';
import { apply } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { OPAQUE, UTF8 } from '../../../language/types/type.js';
import type { Language } from '../../../storage/formats/markup/tree-reader.js';
import { parseOrElse, rowParserOf, rowPrinterOf } from './routines/markup.js';

function toMarkup(language: Language): Builtin {
  return {
    name: `TO${language}`,
    signatures: [`TO${language}(row [, ALL])`],
    help: `The fields of a row as ${language}, with nothing around them. Blank text is left out unless ALL is given.`,
    example: `TO${language}(ROW({'Ada', 36}, {STRING name, UNSIGNED1 age}));`,
    check(args) {
      const row = checkRow(args.next('a row'), args.scope);
      return call(apply, UTF8, call(rowPrinterOf, OPAQUE, row.type, language, args.options('ALL').has('ALL')), row);
    },
  };
}

function fromMarkup(language: Language, sample: string): Builtin {
  return {
    name: `FROM${language}`,
    signatures: [`FROM${language}(layout, text [, TRIM] [, ONFAIL(transform)])`],
    help: `A row from ${language}. Each field is found by its XPATH, or else by its name in lower case.`,
    example: `FROM${language}({STRING name, UNSIGNED1 age}, '${sample}');`,
    check(args) {
      const { type } = checkLayout(args.next('a layout'), args.scope);
      const text = cast(checkText(args.next('a text'), args.scope), UTF8);
      const options = args.options('TRIM', 'ONFAIL');
      const parser = call(rowParserOf, OPAQUE, type, language, options.has('TRIM'));
      const onFail = options.value('ONFAIL');
      if (!onFail) return call(apply, type, parser, text);
      const failure = bindFailure(args.scope, {});
      const fallback = coerce(checkTransformTo(onFail, type, failure.scope, C.incompatibleTypes), type, onFail.span);
      return call(parseOrElse, type, parser, text, failure.lambda(fallback));
    },
  };
}

export const markup: readonly Builtin[] = [
  toMarkup('XML'),
  toMarkup('JSON'),
  fromMarkup('XML', '<Row><name>Ada</name><age>36</age></Row>'),
  fromMarkup('JSON', '{"name": "Ada", "age": 36}'),
];
