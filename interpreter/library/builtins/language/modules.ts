import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import type { Layer, ModuleEntity } from '../../../compiler/check/core/entity.js';
import { checkModuleValue, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { callFunction } from '../../../compiler/check/scopes/functions.js';
import { isAbstract } from '../../../compiler/check/scopes/members.js';
import { buildModule, withOverrides } from '../../../compiler/check/scopes/modules.js';
import { findMember } from '../../../compiler/check/scopes/names.js';
import { keywordOf, type Expression, type Statement } from '../../../compiler/syntax/tree.js';
import { fail, unsupported } from '../../../language/diagnostics/diagnostic.js';

const INTERFACE = "Options := INTERFACE\n  EXPORT STRING name := 'World';\nEND;\n";

/** `PROJECT(module, interface …)`, after its first two arguments. */
export function projectModule(source: ModuleEntity, targetSyntax: Expression, args: BuiltinCall): ModuleEntity {
  const target = checkModuleValue(targetSyntax, args.scope);
  const isOptional = args.options('OPT').has('OPT');
  const listed = args
    .rest()
    .map((name) =>
      name.kind === 'name' ? findMember(target, name).name : args.reject('Expected the name of a member.', name.span),
    );
  const overrides = (listed.length > 0 ? listed : [...target.list()]).flatMap((name) => {
    const [given, wanted] = [source, target].map((module) => module.find(name.toUpperCase()));
    if (given ?? isOptional) return given ?? [];
    if (wanted && !isAbstract(wanted) && wanted.value().kind === 'layout') return [];
    return fail('missing-member', `The module has no member ${name}, which the interface has.`, args.span, {
      hint: 'Add OPT to keep the defaults of the members that it lacks.',
    });
  });
  return withOverrides(target, overrides, args.span);
}

function storedStatement(statement: Statement): Statement {
  if (statement.kind !== 'definition' || statement.parameters || statement.visibility !== 'export') return statement;
  const { span, name, value } = statement;
  if (value?.kind === 'record') return statement;
  const callee = { kind: 'name', text: 'STORED', key: 'STORED', span } as const;
  const stored = { kind: 'call', callee, args: [{ kind: 'string', text: `'${name.text}'`, span }], span } as const;
  return { ...statement, value: value ?? { kind: 'list', items: [], span }, services: [stored] };
}

export const moduleBuiltins: readonly Builtin[] = [
  {
    name: 'STORED',
    signatures: ['STORED(interface)'],
    help: 'A module in which each member of an interface is STORED under its own name.',
    example: `${INTERFACE}given := STORED(Options);\n'Hello, ' + given.name;`,
    check(args) {
      const layers = checkModuleValue(args.next('an INTERFACE'), args.scope).layers ?? [];
      const stored: Layer[] = [];
      for (const layer of layers) {
        if (!('block' in layer)) continue;
        const block = { ...layer.block, statements: layer.block.statements.map(storedStatement) };
        stored.push({ ...layer, block, inherits: [...layers, ...stored] });
      }
      return buildModule([...layers, ...stored], args.span);
    },
  },
  {
    name: 'LIBRARY',
    signatures: ['LIBRARY(INTERNAL(implementation), interface(argument, ...))'],
    help: 'An instance of a query library that is defined in the same program.',
    example:
      'Face(INTEGER n) := INTERFACE\n  EXPORT INTEGER twice;\nEND;\n' +
      'Body(INTEGER n) := MODULE, LIBRARY(Face)\n  EXPORT INTEGER twice := 2 * n;\nEND;\n' +
      'LIBRARY(INTERNAL(Body), Face(21)).twice;',
    check(args) {
      const [library, face] = [args.next('a library'), args.next('an interface')];
      const implementation = library.kind === 'call' && keywordOf(library) === 'INTERNAL' ? library.args[0] : undefined;
      if (!implementation)
        return unsupported('A query library that is deployed on a cluster', library.span, 'Use INTERNAL(module).');
      args.options();
      const callee = check(implementation, args.scope);
      if (callee.kind !== 'function') return mismatch('a MODULE with parameters', callee, implementation.span);
      return callFunction(callee, face.kind === 'call' ? face.args : args.rest(), args.scope, args.span);
    },
  },
];
