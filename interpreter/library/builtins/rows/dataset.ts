import { bind } from '../../../compiler/check/binding/current-rows.js';
import { reviewAssignment } from '../../../compiler/check/conversions/assignability.js';
import { coerce, tryDataset } from '../../../compiler/check/conversions/coerce.js';
import { checkInlineRows } from '../../../compiler/check/conversions/row-literals.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantInteger } from '../../../compiler/check/core/constant.js';
import {
  layoutOf,
  typeEntity,
  type Entity,
  type Layout,
  type TypeEntity,
} from '../../../compiler/check/core/entity.js';
import {
  checkInteger,
  checkLayout,
  checkTransformValue,
  expectValue,
  hasType,
  mismatch,
} from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { Scope } from '../../../compiler/check/core/scope.js';
import { formulaOf } from '../../../compiler/check/records/field-attributes.js';
import { keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { cast, lambda } from '../../../ir/build.js';
import type { Node, Typed, Variable } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import {
  datasetType,
  INTEGER,
  isNumeric,
  isScalar,
  isText,
  setType,
  type Field,
  type SetType,
} from '../../../language/types/type.js';
import { checkFileDataset, checkFileLike } from '../files/file-dataset.js';
import { checkResultDataset } from '../workflow/environment.js';

export const dataset: Builtin = {
  name: 'DATASET',
  signatures: [
    'DATASET([{value, ...}, ...], layout)',
    'DATASET(name, layout, THOR | CSV[(options)] | XML(path) | JSON(path) [, OPT] [, LOOKUP])',
    'DATASET(path, layout, TYPE(LOCALFILE : FORMAT(format), ...) [, OPT])',
    'DATASET(name, STRING)',
    'DATASET(dataset, name, format)',
    'DATASET(count, transform)',
    'DATASET(set, layout)',
    'DATASET(row | [transform, ...] | dictionary)',
    'DATASET(layout [, COUNT(n) | LENGTH(n)] [, CHOOSEN(n)])',
  ],
  help: 'Rows that are written inline, generated or read from a file; or the type of a child dataset.',
  example: "DATASET([{1, 'one'}, {2, 'two'}], {INTEGER n, STRING name});",
  check(args) {
    if (!args.hasBrackets) return typeEntity(undefined);
    const { scope } = args;
    const first = args.next('rows, a file name or a layout');
    const hints = args.options('DISTRIBUTED', 'HINT');
    if (first.kind === 'list' && args.remaining > 0)
      return checkInlineRows(first, checkLayout(args.next('a layout'), scope), scope);
    if (first.kind === 'call' && keywordOf(first) === 'WORKUNIT') return checkResultDataset(first, args);
    const entity = check(first, scope);
    if (entity.kind === 'layout') return childDatasetType(entity, args);
    if (entity.kind === 'type' && entity.layout && !entity.value) return childDatasetType(entity.layout, args);
    const source = expectValue(entity, first.span);
    if (isText(source.type)) return checkFileDataset(source, hints, args);
    if (hasType(source, 'dataset') && args.remaining > 1) return checkFileLike(source, hints, args);
    if (isNumeric(source.type)) return generated(cast(source, INTEGER), args);
    const layout = args.optional();
    if (layout && hasType(source, 'set')) return fromSet(source, checkLayout(layout, scope), first, scope);
    if (layout) args.reject('DATASET takes no layout here.', layout.span);
    return converted(source, first);
  },
};

function generated(count: Node, args: BuiltinCall): Node {
  const binder = bind(args.scope, { COUNTER: INTEGER });
  const transform = checkTransformValue(args.next('a TRANSFORM'), binder.scope);
  return op.generateRows.make(datasetType(transform.type.record), { count, transform: binder.lambda(transform) });
}

function fromSet(set: Typed<SetType>, { type }: Layout, { span }: Expression, scope: Scope): Node {
  if (!set.type.element || !isScalar(set.type.element)) return coerce(set, datasetType(type), span);
  const [only, extra] = type.fields;
  if (!only || extra)
    fail('layout-mismatch', 'A dataset that is made from a set needs a layout of one field.', span, {
      number: C.setNeedsOneField,
    });
  reviewAssignment(set.type.element, only.type, span, scope, C.setDoesNotFitField, 'Each element');
  return op.rowsOfElements.make(datasetType(type), { set: coerce(set, setType(only.type), span, { anyScalar: true }) });
}

function converted(source: Node, { span }: Expression): Entity {
  if (hasType(source, 'dictionary')) {
    const { record } = source.type;
    return op.rowsOfDictionary.make(datasetType(record), { dictionary: source });
  }
  // As a type, a dataset stands for its layout.
  if (hasType(source, 'dataset')) return typeEntity(datasetType(source.type.record), layoutOf(source.type.record));
  return tryDataset(source) ?? mismatch('rows, and a layout for them', source, span);
}

function childDatasetType(layout: Layout, args: BuiltinCall): TypeEntity {
  const options = args.options('COUNT', 'LENGTH', 'SIZEOF', 'CHOOSEN');
  const limit = options.value('CHOOSEN');
  const self = args.scope.rows.bound.get('SELF') as Variable | undefined;
  const formula = (syntax: Expression | undefined): Field['storedCount'] =>
    syntax && formulaOf(lambda(self ? [self] : [], checkInteger(syntax, args.scope)), syntax.span);
  const attributes = {
    keptRows: limit && constantInteger(limit, args.scope),
    storedCount: formula(options.value('COUNT')),
    storedLength: formula(options.value('LENGTH') ?? options.value('SIZEOF')),
  };
  return { ...typeEntity(datasetType(layout.type), layout), attributes };
}
