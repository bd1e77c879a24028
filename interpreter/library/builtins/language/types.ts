import { asType, isTypeEntity } from '../../../compiler/check/conversions/type-expressions.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { constantValue } from '../../../compiler/check/core/constant.js';
import { isNode, knownBinding, layoutOf, moduleOf, typeEntity } from '../../../compiler/check/core/entity.js';
import { checkNumber, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Binding } from '../../../compiler/check/core/scope.js';
import { asFileRead } from '../../../compiler/check/datasets/fetching.js';
import { calculate } from '../../../compiler/check/expressions/operators.js';
import { resultOf } from '../../../compiler/check/scopes/parameters.js';
import { cast, constant } from '../../../ir/build.js';
import type { Typed } from '../../../ir/node.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { INTEGER, isNumeric, isText, recordOf, UNSIGNED4, type NumericType } from '../../../language/types/type.js';
import { checkLayoutLookup } from '../files/file-dataset.js';

export const typeBuiltins: readonly Builtin[] = [
  {
    name: 'RECORDOF',
    signatures: ['RECORDOF(dataset)', 'RECORDOF(name [, layout], LOOKUP [, OPT])'],
    help: 'The layout of a dataset, row or dictionary, without default values.',
    example: 'ds := DATASET([{1}], {INTEGER n});\nDATASET([{2}], RECORDOF(ds));',
    check(call) {
      const syntax = call.next('a dataset');
      const entity = resultOf(check(syntax, call.scope));
      if (isNode(entity) && isText(entity.type)) return checkLayoutLookup(entity, syntax, call);
      // With LOOKUP, a DATASET of a file stands for that file.
      const read = isNode(entity) && call.remaining > 0 ? asFileRead(entity) : undefined;
      if (read) return checkLayoutLookup(read.parts.name, syntax, call);
      call.options('LOOKUP');
      const type = entity.kind === 'layout' || entity.kind === 'type' || isNode(entity) ? entity.type : undefined;
      return layoutOf((type && recordOf(type)) ?? mismatch('a dataset or a row', entity, syntax.span));
    },
  },
  {
    name: 'TYPEOF',
    signatures: ['TYPEOF(expression)'],
    help: 'The type of an expression, which is not evaluated.',
    example: "STRING3 code := 'abc';\n(TYPEOF(code))'abcdef';",
    check(call) {
      const syntax = call.next('an expression');
      const entity = resultOf(check(syntax, call.scope));
      if (!isNode(entity)) return { ...asType(entity, syntax.span), column: undefined };
      const record = recordOf(entity.type);
      return record
        ? { ...layoutOf(record), isTypeOfDataset: entity.type.kind === 'dataset' }
        : typeEntity(entity.type);
    },
  },
  {
    name: 'ENUM',
    signatures: ['ENUM([type,] name [= value], ...)'],
    help: 'Names for a series of numbers, which starts at 1 unless values are given.',
    example: 'Colour := ENUM(UNSIGNED1, Red, Green = 5, Blue);\nColour.Blue;',
    check(call) {
      const first = call.peek();
      const named = first && attempt(() => check(first, call.scope));
      const declared = named && isTypeEntity(named) ? asType(named, call.next('a type').span).type : UNSIGNED4;
      const type = declared && isNumeric(declared) ? declared : call.reject('The type of an ENUM must be a number.');
      const members: Binding[] = [];
      let previous: Typed<NumericType> = constant(0, INTEGER);
      for (const item of call.rest()) {
        const [name, given] =
          item.kind === 'binary' && item.operator === '=' ? [item.left, item.right] : [item, undefined];
        if (name.kind !== 'name') return call.reject('Expected a name.', name.span);
        const value = given
          ? checkNumber(given, call.scope.enter(moduleOf(members)))
          : calculate('+', previous, constant(1, INTEGER));
        previous = constant(constantValue(cast(value, type), item.span), type);
        members.push(knownBinding(name.text, previous, name.span));
      }
      return moduleOf(members, { type });
    },
  },
];
