/** The one way back to the top of the checker. With it, no subject need import one that stands above it. */
import type { Source } from '../../../language/diagnostics/source.js';
import type { Macro } from '../../expand/macro.js';
import type { ExternalSyntax } from '../../syntax/external-tree.js';
import type { Definition, Expression, MacroSyntax, Statement, TransformBlock } from '../../syntax/tree.js';
import type { Entity, Layout } from './entity.js';
import type { Declarations } from './name-table.js';
import { Scope } from './scope.js';

/** `checker.ts` provides it, and the compiler carries it. */
export interface Checker {
  /** What an expression stands for in a scope. */
  expression(syntax: Expression, scope: Scope): Entity;
  /** A `TRANSFORM … END` whose layout is given before its name. */
  transform(syntax: TransformBlock, scope: Scope, layout: Layout | undefined): Entity;
  macro(definition: Definition, syntax: MacroSyntax, scope: Scope): Macro;
  /** The definition of a function as it reads for the arguments in `scope`. Its directives may depend on them. */
  instance(definition: Definition, scope: Scope): Definition;
  /** A function whose code is in another language. */
  external(definition: Definition, syntax: ExternalSyntax, scope: Scope): Entity;
  /** The statements of an imported text. Each must be declared before the next is asked for. */
  read(source: Source, declarations: Declarations): Iterable<Statement>;
}

export function check(syntax: Expression, scope: Scope): Entity {
  return scope.compiler.checker.expression(syntax, scope);
}
