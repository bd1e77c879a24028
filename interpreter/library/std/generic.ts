/** Library functions that take a dataset of any layout. On the platform, each is a FUNCTIONMACRO. */
import { constantValue } from '../../compiler/check/core/constant.js';
import type { Entity, FunctionEntity } from '../../compiler/check/core/entity.js';
import { hasType, mismatch } from '../../compiler/check/core/expect.js';
import type { Scope } from '../../compiler/check/core/scope.js';
import { headerOf } from '../../compiler/check/scopes/native.js';
import type { Dataset, Node } from '../../ir/node.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import type { Value } from '../../language/values/value.js';

/** The arguments of one call, by the names of their parameters. Each has its parameter's type. */
export interface GenericCall {
  readonly span: Span;
  dataset(name: string): Dataset;
  value(name: string): Node;
  /** For an argument on which the type of the result depends. */
  constant(name: string): Value;
}

export interface GenericFunction {
  /** An ECL header with no result type. */
  readonly signature: string;
  readonly help: string;
  readonly example: string;
  build(call: GenericCall): Node;
}

export function genericFunction(generic: GenericFunction, scope: Scope): FunctionEntity {
  const header = headerOf(generic.signature);
  const body: FunctionEntity['body'] = (inner, _, span = header.name.span) => {
    const argument = (name: string): Entity => present(inner.find(name.toUpperCase())).value();
    return generic.build({
      span,
      dataset(name) {
        const given = argument(name);
        return hasType(given, 'dataset') ? given : mismatch(`a dataset for ${name}`, given, span);
      },
      value: (name) => argument(name) as Node,
      constant: (name) => constantValue(argument(name) as Node, span),
    });
  };
  return { kind: 'function', header, scope, body, calls: new Map() };
}
