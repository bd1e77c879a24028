import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import { rowOfLayout } from '../../../compiler/check/conversions/row-literals.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { isNode } from '../../../compiler/check/core/entity.js';
import { checkLayout, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { bindFailure } from '../../../compiler/check/datasets/limits.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { isWord, keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { cleared, datum, list } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { unsupported } from '../../../language/diagnostics/diagnostic.js';
import { ACTION, datasetType, isText, recordOf, recordType, type RecordType } from '../../../language/types/type.js';
import { checkBytes, WebOptions } from './web-options.js';

/** The input of a call that has none: one row, so that one request is made. */
const NOTHING = recordType([]);

interface Wanted {
  readonly record: RecordType;
  readonly isDataset: boolean;
}

function checkWebCall(args: BuiltinCall): Node {
  const { scope, name, span } = args;
  const first = args.peek();
  const hasInput = first !== undefined && hasType(check(first, scope), 'dataset');
  const source: Dataset = hasInput ? args.dataset() : list(datasetType(NOTHING), [cleared(NOTHING)]);
  const input = ungrouped(source);
  const urls = checkBytes(args.next('a URL'), scope);
  const service = checkBytes(args.next('the name of a service'), scope);
  const active = activate(scope, input);
  const rowScope = hasInput ? active.scope.binding([['LEFT', active.row]]) : active.scope;

  const third = args.next('the layout of the request');
  const options = new WebOptions(args);
  const entity = check(third, rowScope);
  const accept = !hasInput && isNode(entity) && isText(entity.type) ? checkBytes(third, scope) : undefined;
  const { record, request } = accept
    ? { record: NOTHING, request: cleared(NOTHING) }
    : checkRequest(third, args, rowScope);
  const output = accept ? args.next('the layout of the response') : args.optional();
  const wanted = output && checkWanted(output, scope);
  options.checkLog(rowScope);

  const format = accept ? 'xml' : options.format(name === 'SOAPCALL' ? 'esp' : 'json');
  if (format === 'encoded' && wanted && holdsData(wanted.record)) unsupported('DATA in a response with ENCODING', span);
  const response = options.response();
  const operands = {
    builtin: name,
    span,
    urls,
    accept,
    ...options.transport(),
    message: { format, service, record, ...options.message() },
    request: active.lambda(request),
    response: wanted ? { ...response, record: wanted.record } : { keepsSpace: false },
    onFail: options.onFail && checkOnFail(options.onFail, input.type.record, wanted, args),
  } as const;
  if (!wanted) return op.webAction.make(ACTION, { input, call: operands });
  if (wanted.isDataset)
    return perGroup(source, scope, (rows) =>
      op.webRows.make(datasetType(wanted.record), { input: rows, call: operands }),
    );
  return op.webRow.make(wanted.record, { input, call: operands, cleared: cleared(wanted.record) });
}

/** The row to send is made by the transform that follows the layout or, with none, from the layout's own values. */
function checkRequest(syntax: Expression, args: BuiltinCall, scope: Scope): { record: RecordType; request: Node } {
  const layout = checkLayout(syntax, scope);
  const next = args.peek();
  const hasTransform = next && next.kind !== 'omitted' && !datasetLayout(next) && isNode(check(next, scope));
  const request = hasTransform
    ? checkTransformTo(args.next('a transform'), layout.type, scope)
    : rowOfLayout(layout, syntax.span);
  return { record: layout.type, request };
}

/** The argument of `DATASET(layout)`. */
function datasetLayout(syntax: Expression): Expression | undefined {
  return syntax.kind === 'call' && keywordOf(syntax) === 'DATASET' && syntax.args.length === 1
    ? syntax.args[0]
    : undefined;
}

function checkWanted(syntax: Expression, scope: Scope): Wanted {
  const layout = datasetLayout(syntax);
  return { record: checkLayout(layout ?? syntax, scope).type, isDataset: layout !== undefined };
}

function checkOnFail(
  syntax: Expression,
  input: RecordType,
  wanted: Wanted | undefined,
  args: BuiltinCall,
): Node | undefined {
  if (!wanted) {
    args.warn('option-ignored', `ONFAIL has no effect on a ${args.name} that returns nothing.`, syntax.span);
    return undefined;
  }
  const failure = bindFailure(args.scope, { LEFT: input });
  // With no input of its own, LEFT is still that of an operator around the call.
  const outer = input === NOTHING ? args.scope.rows.bound.get('LEFT') : undefined;
  const scope = outer ? failure.scope.binding([['LEFT', outer]]) : failure.scope;
  return failure.lambda(
    isWord(syntax, 'SKIP') ? datum(undefined) : checkTransformTo(syntax, wanted.record, scope, C.onFailLayoutDiffers),
  );
}

function holdsData({ fields }: RecordType): boolean {
  return fields.some(({ type }) => {
    const child = recordOf(type);
    return child ? holdsData(child) : (type.kind === 'set' ? type.element : type)?.kind === 'data';
  });
}

const OPTIONS =
  '[, XPATH(path)] [, HTTPHEADER(name, value)] [, RETRY(n)] [, TIMEOUT(seconds)] [, ONFAIL(transform | SKIP)] ...';
const POST = '[dataset,] url, service, request [, transform] [, response | DATASET(response)]';

export const web: readonly Builtin[] = [
  {
    name: 'SOAPCALL',
    signatures: [`SOAPCALL(${POST} ${OPTIONS})`],
    help: 'Calls a SOAP service once, or once for each row, and gives a row, a dataset or nothing.',
    example: `Price := {REAL amount {XPATH('Amount')}};
PriceOf(STRING code) := SOAPCALL('https://example.com/shop', 'Price', {STRING item := code}, Price, XPATH('PriceResponse'));
SIZEOF(PriceOf('tea')); // Nothing is sent until a value is needed.`,
    check: checkWebCall,
  },
  {
    name: 'HTTPCALL',
    signatures: [`HTTPCALL(url, 'GET', mediaType, response ${OPTIONS})`, `HTTPCALL(${POST} ${OPTIONS})`],
    help: 'Gets XML or JSON from a URL as a row, or posts rows as JSON, XML or a form.',
    example: `PriceOf(STRING code) := HTTPCALL('https://example.com/prices/' + code, 'GET', 'application/json', {REAL amount});
SIZEOF(PriceOf('tea')); // Nothing is sent until a value is needed.`,
    check: checkWebCall,
  },
];
