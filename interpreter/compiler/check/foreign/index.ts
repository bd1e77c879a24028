/** Functions whose code is not ECL: the members of a SERVICE, BEGINC++, EMBED and the IMPORT function. */
import { cleared, datum } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import { splitCode } from '../../../language/foreign/cpp-code.js';
import type { Callable, ExternalFunction } from '../../../language/foreign/signature.js';
import type { ExternalSyntax } from '../../syntax/external-tree.js';
import type { Definition } from '../../syntax/tree.js';
import { datasetOfRows } from '../binding/groups.js';
import { Options } from '../core/builtin.js';
import { constantText } from '../core/constant.js';
import type { Scope } from '../core/scope.js';
import { callBuiltInEntryPoint } from './eclrtl.js';
import { reviewExternal } from './refusals.js';
import { checkSignature, requireCForm } from './signature.js';
import { checkEmbedded, checkLibrary, type Keywords } from './targets.js';

/** The functions that each body has come to, so that equal calls are one node and the code is bound once. */
const known = new WeakMap<ExternalSyntax, Map<string, ExternalFunction>>();

/** `scope` holds the parameters of `definition`. */
export function checkExternal(definition: Definition, syntax: ExternalSyntax, scope: Scope): Node {
  const keywords: Keywords = new Options(syntax.keywords);
  const { signature, args } = checkSignature(definition, syntax, keywords, scope);
  const { type } = signature.result;
  const target = syntax.kind === 'prototype' ? checkLibrary(signature, keywords, scope) : checkEmbedded(syntax, scope);
  if (target.kind === 'library') {
    const builtIn = callBuiltInEntryPoint(target, definition, type, scope);
    if (builtIn) return builtIn;
  }
  if (target.kind === 'cpp') requireCForm(signature);
  if (target.kind === 'cpp' && type.kind === 'transform')
    args.push(datasetOfRows(type.record, [op.startingRow.make(type.record, { cleared: cleared(type.record) })]));
  const callback = signature.parameters.find(({ takes }) => takes);
  if (callback && syntax.kind === 'embedded' && target.kind !== 'cpp')
    fail('bad-type', `${callback.name} is a function, which only C++ can be given.`, signature.span);

  const [label] = keywords.arguments('TIME') ?? [];
  const timer = label ? constantText(label, scope) : keywords.has('TIME') ? signature.name : undefined;
  const { machine, workingFolder } = scope.compiler;
  const linkAlone = (): Callable => machine.newLinker()(external);
  const external: ExternalFunction = shared(syntax, { ...signature, target, timer, workingFolder, linkAlone });
  const options =
    target.kind === 'cpp' ? splitCode(target.code.text).options.map(({ name }) => name.toUpperCase()) : [];
  const says = (word: string): boolean => keywords.has(word) || options.includes(word);
  const isVolatile = definition.isVolatile || says('VOLATILE') || says('ACTION');
  // As on the platform, embedded code is taken to be pure, and a function of a SERVICE is not.
  const isPure = syntax.kind === 'embedded' || says('PURE') || says('ONCE');
  let caller = op.callExternal;
  if (!isVolatile && says('FOLD') && !says('NOFOLD')) caller = op.callFoldableExternal;
  else if (!isVolatile && isPure) caller = op.callPureExternal;
  const call = caller.make(type, { external: datum(external), args, occurrence: isVolatile ? datum({}) : undefined });
  reviewExternal(external, keywords, call, scope);
  return call;
}

function shared(syntax: ExternalSyntax, external: ExternalFunction): ExternalFunction {
  const versions = known.get(syntax) ?? new Map<string, ExternalFunction>();
  known.set(syntax, versions);
  const key = JSON.stringify(external, (name, value: unknown) => {
    if (name === 'span') return undefined;
    return name === 'type' ? (value as Node['type']).id : value;
  });
  if (!versions.has(key)) versions.set(key, external);
  return present(versions.get(key));
}
