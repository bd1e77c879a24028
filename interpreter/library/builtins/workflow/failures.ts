import { asDataset, coerce, coerceAlike } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { isNode, type Entity } from '../../../compiler/check/core/entity.js';
import {
  checkNumber,
  checkText,
  checkTransformValue,
  checkValue,
  hasType,
} from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asAction } from '../../../compiler/check/workflow/actions.js';
import { asMessage, withFallback } from '../../../compiler/check/workflow/fallbacks.js';
import { cast, cleared } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import {
  ACTION,
  datasetType,
  INTEGER4,
  isNumeric,
  isScalar,
  OPAQUE,
  STRING,
  UTF8,
  type DatasetType,
  type Type,
} from '../../../language/types/type.js';

/** The type that the first argument of FAIL or ERROR asks for, if it is not a code or a message. */
function typeWanted(entity: Entity): Type | undefined {
  if (entity.kind === 'layout') return datasetType(entity.type);
  if (entity.kind === 'type') return entity.type?.kind === 'record' ? datasetType(entity.type) : entity.type;
  return isNode(entity) && !isScalar(entity.type) ? entity.type : undefined;
}

function checkRaise(args: BuiltinCall, byDefault: Type): Node {
  const { scope } = args;
  const first = args.peek();
  const wanted = first && first.kind !== 'omitted' ? typeWanted(check(first, scope)) : undefined;
  if (wanted) args.optional();
  const next = args.peek();
  const hasCode = args.remaining > 1 || (next && next.kind !== 'omitted' && isNumeric(checkValue(next, scope).type));
  const [code, message] = [hasCode ? args.optional() : undefined, args.optional()];
  return op.raise.make(wanted ?? byDefault, {
    code: code ? cast(checkNumber(code, scope), INTEGER4) : 0,
    message: message ? asMessage(checkText(message, scope)) : cleared(UTF8),
    span: args.span,
  });
}

function checkCatch(args: BuiltinCall): Node {
  const { scope } = args;
  const source = args.next('a dataset');
  const input = checkValue(source, scope);
  if (hasType(input, 'dataset')) return withFallback(input, checkRecovery(args, input));
  const fallback = args.next('a value for when the first fails');
  return withFallback(input, coerce(checkValue(fallback, scope), input.type, fallback.span));
}

function checkRecovery(args: BuiltinCall, { type }: Typed<DatasetType>): Node {
  const options = args.options('SKIP', 'ONFAIL');
  if (options.has('SKIP')) return cleared(type);
  const syntax = options.value('ONFAIL');
  if (!syntax) {
    const action = args.next('SKIP, ONFAIL or FAIL');
    return op.after.make(type, { action: asAction(check(action, args.scope), action.span), value: cleared(type) });
  }
  const made = asDataset(checkTransformValue(syntax, args.scope));
  const rows = coerceAlike(made, datasetType(type.record), syntax.span, args.scope, C.resultLayoutDiffers);
  return type.grouped ? op.asOneGroup.make(type, { input: rows }) : rows;
}

const FAILING = "ds := DATASET([{1}, {2}], {INTEGER n})(IF(n > 1, ERROR(7, 'too big'), TRUE));\n";

export const failures: readonly Builtin[] = [
  {
    name: 'FAIL',
    signatures: ['FAIL[([code] [, message])]', 'FAIL(type [, code] [, message])'],
    help: 'The action that ends the workunit with an error. With a type or a layout, it can stand for a value.',
    example: "IF(1 > 2, FAIL(7, 'Arithmetic is broken'));",
    check: (args) => checkRaise(args, ACTION),
  },
  {
    name: 'ERROR',
    signatures: ['ERROR[([code] [, message])]', 'ERROR(type [, code] [, message])'],
    help: 'Stands for a value of any type, and ends the workunit with an error if it is evaluated.',
    example: "IF(2 > 1, 'fine', ERROR('Arithmetic is broken'));",
    check: (args) => checkRaise(args, OPAQUE),
  },
  {
    name: 'CATCH',
    signatures: ['CATCH(dataset, SKIP | ONFAIL(transform) | FAIL(...))', 'CATCH(value, fallback)'],
    help: 'The rows of a dataset or, if it fails, no rows, one row or another error.',
    example: `${FAILING}CATCH(ds, SKIP);`,
    check: checkCatch,
  },
  {
    name: 'FAILCODE',
    signatures: ['FAILCODE'],
    help: 'The code of the failure that is being handled.',
    example: `${FAILING}CATCH(ds, ONFAIL(TRANSFORM({INTEGER n}, SELF.n := FAILCODE)));`,
    check: ({ scope }) => scope.rows.bound.get('FAILCODE') ?? op.failCode.make(INTEGER4, {}),
  },
  {
    name: 'FAILMESSAGE',
    signatures: ["FAILMESSAGE[('tag')]"],
    help: 'The message of the failure that is being handled, or the content of one XML tag in it.',
    example: `${FAILING}CATCH(ds, ONFAIL(TRANSFORM({INTEGER n}, SELF.n := LENGTH(FAILMESSAGE))));`,
    check(args) {
      const tag = args.optional();
      // The ONFAIL of an operator binds its own failure.
      const message = (args.scope.rows.bound.get('FAILMESSAGE') as Node | undefined) ?? op.failMessage.make(STRING, {});
      return tag ? op.partOfMessage.make(STRING, { message, tag: cast(checkText(tag, args.scope), STRING) }) : message;
    },
  },
];
