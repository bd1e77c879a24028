import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import type { Entity, Layer, ModuleEntity } from '../../../compiler/check/core/entity.js';
import { checkModuleValue, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Binding } from '../../../compiler/check/core/scope.js';
import { callFunction } from '../../../compiler/check/scopes/functions.js';
import { isAbstract } from '../../../compiler/check/scopes/members.js';
import { buildModule, withOverrides } from '../../../compiler/check/scopes/modules.js';
import { findMember } from '../../../compiler/check/scopes/names.js';
import { calledAs } from '../../../compiler/check/scopes/prototypes.js';
import { storedDefinition } from '../../../compiler/check/scopes/queries.js';
import { keywordOf, type Expression, type Statement } from '../../../compiler/syntax/tree.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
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
    if (given) return wanted ? shapedLike(wanted, given, args) : given;
    if (isOptional) return [];
    if (wanted && !isAbstract(wanted) && wanted.value().kind === 'layout') return [];
    return fail('missing-member', `The module has no member ${name}, which the interface has.`, args.span, {
      number: C.memberMissing,
      hint: 'Add OPT to keep the defaults of the members that it lacks.',
    });
  });
  return withOverrides(target, overrides, args.span);
}

/** A value can stand for a function, which then ignores its arguments. A function that needs none can stand for a value. */
function shapedLike(wanted: Binding, given: Binding, { scope, span }: BuiltinCall): Binding {
  const { definition } = wanted;
  if (!definition) return given;
  const value = (): Entity => {
    const entity = given.value();
    if (entity.kind === 'function') return definition.parameters ? entity : callFunction(entity, [], scope, span);
    const model = definition.parameters && wanted.value();
    return model?.kind === 'function' ? { ...model, body: () => entity, calls: new Map() } : entity;
  };
  const isAlike = given.definition && !given.definition.parameters === !definition.parameters;
  return isAlike
    ? given
    : { ...given, definition: given.definition && { ...given.definition, parameters: definition.parameters }, value };
}

function storedStatement(statement: Statement): Statement {
  if (statement.kind !== 'definition' || statement.parameters || statement.visibility !== 'export') return statement;
  return statement.value?.kind === 'record' ? statement : storedDefinition(statement);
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
      const [source, face] = [args.next('a library'), args.next('an interface')];
      const implementation = source.kind === 'call' && keywordOf(source) === 'INTERNAL' ? source.args[0] : undefined;
      if (!implementation)
        return unsupported('A query library that is deployed on a cluster', source.span, 'Use INTERNAL(module).');
      args.options();
      const callee = check(implementation, args.scope);
      if (callee.kind !== 'function') return mismatch('a MODULE with parameters', callee, implementation.span);
      const declared = check(face.kind === 'call' ? face.callee : face, args.scope);
      const library = declared.kind === 'function' ? calledAs(declared, callee) : callee;
      return callFunction(library, face.kind === 'call' ? face.args : args.rest(), args.scope, args.span);
    },
  },
];
