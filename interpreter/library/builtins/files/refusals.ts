// The limits of the platform's files and indexes, which those of the store do not share.
import type { BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { fold, isConstant, mayLoseOperands } from '../../../compiler/check/core/constant.js';
import type { Layout } from '../../../compiler/check/core/entity.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { hasFilePosition } from '../../../compiler/check/datasets/indexes.js';
import { keywordOf } from '../../../compiler/syntax/tree.js';
import { staticValue } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { anywhere } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { typeName } from '../../../language/types/names.js';
import {
  fieldIndex,
  isScalar,
  recordType,
  type Field,
  type RecordType,
  type Type,
} from '../../../language/types/type.js';
import { sizeRange } from '../../../language/values/layout.js';

const MAX_INDEX_ROW = 32_767;

/** The fields of a record, with those of nested records in their place. */
function flatFields({ fields }: RecordType): Field[] {
  return fields.flatMap((field) => (field.type.kind === 'record' ? flatFields(field.type) : [field]));
}

export function reviewCsvLayout(record: RecordType, args: BuiltinCall): void {
  const field = flatFields(record).find(({ type }) => !isScalar(type));
  if (field)
    args.refuse(
      C.badCsvLayout,
      `${field.name} cannot be a column of CSV here, since it is not a single value.`,
      'Hold it in a STRING, or use XML.',
    );
}

export function reviewFileOutput(rows: Node, name: Node, options: Options<'EXTEND'>, args: BuiltinCall): void {
  const extend = options.find('EXTEND');
  if (extend)
    args.refuse(
      C.extendOnFile,
      'OUTPUT cannot add to a file.',
      'Write a new file, and add it to a superfile.',
      extend.span,
    );
  const textOf = (node: Node): unknown => (staticValue(fold(node)) as string | undefined)?.toLowerCase() ?? node;
  const target = textOf(name);
  const readsTarget = anywhere((node) => op.readFile.is(node) && textOf(node.parts.name) === target, mayLoseOperands);
  if (!args.scope.isEager || !readsTarget(rows)) return;
  args.refuse(
    C.outputOverInput,
    'This OUTPUT writes a file that its rows are read from.',
    'Write under another name, and then rename the file with Std.File.',
  );
}

export function reviewIndexFields({ fields }: RecordType, keyCount: number, span: Span, args: BuiltinCall): void {
  for (const [index, field] of fields.entries()) {
    const isNested = field.type.kind === 'record';
    const unfit = (field.type.kind === 'record' ? flatFields(field.type) : [field]).find(
      ({ type }) =>
        (type.kind === 'integer' && type.storage === 'bitfield') || (index < keyCount && !isKeyable(type, isNested)),
    );
    if (!unfit) continue;
    const reason = `${unfit.name} is of the type ${typeName(unfit.type)}, which an index cannot have ${index < keyCount ? `as a key${isNested ? ' within a record' : ''}` : 'at all'}.`;
    args.refuse(
      C.badIndexField,
      reason,
      'Keys are compared byte by byte: use a STRINGn, a UDECIMAL or an integer that is not nested.',
      span,
    );
  }
}

function isKeyable(type: Type, isNested: boolean): boolean {
  if (type.kind === 'integer')
    return type.storage !== 'packed' && (!isNested || (!type.signed && (type.storage === 'big' || type.size === 1)));
  return type.kind === 'decimal' ? !type.signed : !['real', 'varstring', 'varunicode'].includes(type.kind);
}

/** An INDEX that is built from its own dataset must say where each field comes from. */
export function reviewIndexValues({ columns }: Layout, args: BuiltinCall): void {
  const hint = 'List the fields of the dataset without types, or write BUILD(index, dataset).';
  const bare = columns.find(({ value, field, layout }) => !value && !layout && !field.cleared);
  if (bare) args.refuse(C.badIndex, `The INDEX gives ${bare.field.name} no value.`, hint);
  else if (columns.every(({ value }) => value && isConstant(value)))
    args.refuse(C.badIndex, 'No field of the INDEX takes its value from the dataset.', hint);
}

export function reviewBlooms(
  record: RecordType,
  keyCount: number,
  options: Options<'BLOOM' | 'PARTITION'>,
  args: BuiltinCall,
): void {
  for (const keyword of ['BLOOM', 'PARTITION'] as const) {
    for (const list of options.all(keyword)) {
      const keys = list.flatMap((each) =>
        each.kind === 'name' ? (fieldIndex(record, keywordOf(each) ?? '') ?? []) : [],
      );
      if (keys.some((key, position) => key >= keyCount || key <= (keys[position - 1] ?? -1)))
        args.refuse(
          C.badIndex,
          `${keyword} takes only keys, each once and in the order of the index.`,
          'List them as the index does.',
          list[0]?.span,
        );
    }
  }
}

/** `inherited` holds the options of the INDEX. */
export function indexSizeFault(
  record: RecordType,
  options: Options<'MAXLENGTH' | 'FILEPOSITION'>,
  inherited: ReadonlySet<string>,
  args: BuiltinCall,
): Fault | undefined {
  const maxLength = options.arguments('MAXLENGTH') ?? (inherited.has('MAXLENGTH') ? [] : undefined);
  // A file position at the end is kept apart from the row, and so is a BLOB.
  const hasPosition =
    record.fields.at(-1)?.type.kind === 'integer' &&
    hasFilePosition(options, args.scope) &&
    !inherited.has('FILEPOSITION(FALSE)');
  const fields = record.fields.slice(0, hasPosition ? -1 : undefined).filter(({ blob }) => !blob);
  const { min, max } = sizeRange(recordType(fields));
  const given = maxLength?.[0] && Number(staticValue(fold(checkInteger(maxLength[0], args.scope))) ?? 0);
  const size = min === max ? min : (given ?? (maxLength && max < Infinity ? max : 0));
  if (size <= MAX_INDEX_ROW) return undefined;
  const reason = `A row of this index may take ${size} bytes, and the most is ${MAX_INDEX_ROW}.`;
  return { number: C.indexRowTooLong, reason, hint: 'Mark the long fields of the payload {BLOB}.' };
}
