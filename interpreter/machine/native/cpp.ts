/**
 * BEGINC++ and EMBED(C++). The code becomes a function with the platform's prototype. A second function, which is the
 * one that we call, catches its exceptions and stands between its row objects and plain blocks of bytes.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import { parameterConvention, prototypeOf, type CParameter } from '../../language/foreign/c-convention.js';
import { splitCode } from '../../language/foreign/cpp-code.js';
import type { Callable, CppTarget, ExternalParameter, Signature } from '../../language/foreign/signature.js';
import { datasetType, recordOf } from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { sizeRange } from '../../language/values/layout.js';
import type { Row } from '../../language/values/value.js';
import { cCaller } from './c-call.js';
import { CODE_FILE, compileCpp } from './cpp-compiler.js';
import { findFunction } from './ffi.js';
import { flushing } from './libraries.js';

const ENTRY_POINT = 'ecl_entry';
/** The size of `ecl::Failure`: whether it failed, the code, and then the message. */
const FAILURE_SIZE = 4096;

export function bindCpp(signature: Signature, target: CppTarget, workingFolder: string): Callable {
  const { name, span, result } = signature;
  const outer = outerSignature(signature);
  const { returns, parameters } = prototypeOf(inBlocks(outer));
  const library = compileCpp(name, sourceOf(signature, target), target.code, workingFolder);
  const types = ['ecl::Failure &', ...parameters.map(({ type }) => type)];
  const entry = flushing(library, present(findFunction(library, ENTRY_POINT, returns, types)));
  const failure = Buffer.alloc(FAILURE_SIZE);
  const callable = cCaller(outer, (...args) => {
    const returned = entry(failure, ...args);
    if (failure.readInt32LE(0) === 0) return returned;
    throw new EclError(failure.toString('utf8', 8, failure.indexOf(0, 8)), failure.readInt32LE(4), span);
  });
  return result.type.kind === 'transform' ? (args) => (callable(args) as Row[])[0] : callable;
}

/** Rows always come back in one block. A transform is given its starting row, and returns none for SKIP. */
function outerSignature(signature: Signature): Signature {
  const { parameters, result } = signature;
  if (result.type.kind !== 'transform') return { ...signature, result: { ...result, passing: 'plain' } };
  const rows = { type: datasetType(result.type.record), passing: 'plain', isConstant: false } as const;
  return { ...signature, parameters: [...parameters, { ...rows, name: '__start' }], result: rows };
}

function inBlocks(signature: Signature): Signature {
  return { ...signature, parameters: signature.parameters.map((each) => ({ ...each, passing: 'plain' })) };
}

function sourceOf(signature: Signature, { code, isActivity }: CppTarget): string {
  const { prefix, body, bodyLine } = splitCode(code.text);
  const inner = prototypeOf(signature);
  const outer = prototypeOf(inBlocks(outerSignature(signature)));
  const declare = (parameters: readonly CParameter[]): string[] =>
    parameters.map(({ type, name }) => `${type} ${name}`);
  return `
${signature.parameters.some(({ takes }) => takes) ? 'static ICodeContext * const ctx = nullptr;' : ''}
${isActivity ? 'static IThorActivityContext ecl_activity, * const activity = &ecl_activity;' : ''}
#line 1 "${CODE_FILE}"
${prefix}
#line ${bodyLine} "${CODE_FILE}"
static ${inner.returns} ecl_function(${declare(inner.parameters).join(', ')}) {
#line ${bodyLine} "${CODE_FILE}"
${body}
}
#line 1 "entry"
extern "C" __attribute__((visibility("default")))
${outer.returns} ${ENTRY_POINT}(${['ecl::Failure & ecl_failure', ...declare(outer.parameters)].join(', ')}) {
  return ecl::guard(ecl_failure, [&] {
    ${adaptedCall(signature)}
  });
}
`;
}

function adaptedCall(signature: Signature): string {
  const { parameters, result } = signature;
  const namesOf = (parameter: ExternalParameter): string[] =>
    parameterConvention({ ...parameter, passing: 'plain' }).map(({ name }) => name);
  const adapters: string[] = [];
  const inputs = parameters.flatMap((parameter, index) => {
    if (parameter.passing === 'plain') return namesOf(parameter);
    const rows = `ecl_rows${index}`;
    adapters.push(`ecl::InputRows ${rows}(${namesOf(parameter).join(', ')});`);
    return parameter.passing === 'streamed' ? [`&${rows}`] : [`${rows}.count`, `${rows}.rows`];
  });
  const call = (...outputs: string[]): string => `ecl_function(${[...outputs, ...inputs].join(', ')})`;
  const record = recordOf(result.type);
  const output = `ecl::OutputRows ecl_out(${record ? sizeRange(record).min : 0}, __lenResult, __result);`;
  let statements = [output];
  if (result.type.kind === 'transform') {
    statements.push(`ecl_out.build(len__start, __start, [&](ARowBuilder & ecl_self) { return ${call('ecl_self')}; });`);
  } else if (result.passing === 'streamed') statements.push(`ecl_out.drain(${call('&ecl_out')});`);
  else if (result.passing === 'linked') {
    statements.push(`${call('ecl_out.count', 'ecl_out.rowset', '&ecl_out')};`, 'ecl_out.takeRowset();');
  } else {
    const outputs = prototypeOf({ ...signature, parameters: [] }).parameters;
    statements = [`return ${call(...outputs.map(({ name }) => name))};`];
  }
  return [...adapters, ...statements].join('\n    ');
}
