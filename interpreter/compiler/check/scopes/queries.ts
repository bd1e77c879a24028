/** A file that is run, and has no actions, runs the definition that it exports under its own name. */
import type { Node } from '../../../ir/node.js';
import type { TopLevelAction } from '../../../ir/program.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, CompileError, refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isSetting, type Definition, type Expression, type Parameter, type Statement } from '../../syntax/tree.js';
import { describeEntity, isNode, knownBinding, moduleOf, type Entity, type FunctionEntity } from '../core/entity.js';
import { Table } from '../core/name-table.js';
import { check } from '../core/recursion.js';
import type { Binding, Scope } from '../core/scope.js';
import { asAction } from '../workflow/actions.js';
import { checkAction, declare } from './definitions.js';
import { exportOf } from './file-results.js';
import { callFunction } from './functions.js';
import { isAbstract } from './members.js';
import { headerOf } from './parameters.js';

export class FileQuery {
  private exported: Definition | undefined;
  private hasActions = false;

  /** `name` is the file's, without its extension. */
  constructor(private readonly name: string) {}

  /** Notes a statement of the file, and returns what to compile for it. */
  admit(written: Statement): Statement {
    const isResult = written.kind === 'return' || (written.kind === 'action' && written.value.kind === 'module');
    const statement = isResult ? exportOf(this.name, written) : written;
    if (statement.kind === 'action' && !isSetting(statement)) this.hasActions = true;
    if (statement.kind === 'definition' && statement.visibility === 'export')
      if (statement.name.key === this.name.toUpperCase()) this.exported = statement;
    // The actions before a RETURN are no reason to leave it out.
    if (isResult) this.hasActions = false;
    return statement;
  }

  /** The actions that follow the file's own. `scope` holds its definitions. With `mayOnlyDefine`, nothing is called. */
  actions(scope: Scope, mayOnlyDefine = false): TopLevelAction[] {
    if (!this.exported || this.hasActions) return [];
    const { name } = this.exported;
    const entity = check(name, scope);
    if (mayOnlyDefine && !isNode(entity) && !mainOf(entity)) return [];
    return actionsOf(entity, name.text, scope, name.span).map((action) => ({ action, span: name.span }));
  }
}

/** The definition that gives a name the STORED value of that name. With no value, the default is an empty one. */
export function storedDefinition(definition: Definition): Definition {
  const { span, name, value } = definition;
  const callee = { kind: 'name', text: 'STORED', key: 'STORED', span } as const;
  const stored = { kind: 'call', callee, args: [{ kind: 'string', text: `'${name.text}'`, span }], span } as const;
  return { ...definition, value: value ?? { kind: 'list', items: [], span }, services: [stored] };
}

function mainOf(entity: Entity): Binding | undefined {
  const main = entity.kind === 'module' ? entity.find('MAIN') : undefined;
  return main?.visibility === 'export' && !isAbstract(main) ? main : undefined;
}

function actionsOf(entity: Entity, name: string, scope: Scope, span: Span): Node[] {
  const refuse = (reason: string, hint: string, number: number, place = span): Node[] => {
    scope.compiler.warn(refusal('nothing-to-run', reason, place, { hint, number }));
    return [];
  };
  const hint = 'IMPORT this file in another, and use it there.';
  if (isNode(entity)) return [asAction(entity, span)];
  if (entity.kind === 'module') {
    const main = mainOf(entity);
    if (main) return actionsOf(main.value(), main.name, scope, main.span ?? span);
    return refuse(
      `${name} does not EXPORT a Main with a value, so there is nothing to run.`,
      `Define Main. Or ${hint}`,
      C.moduleWithoutMain,
    );
  }
  if (entity.kind === 'macro') {
    if (entity.macro.parameters.some(({ fallback }) => fallback === undefined))
      return refuse(`The macro ${name} cannot be run, since a parameter has no default.`, hint, C.macroCannotRun);
    try {
      return expansionOf(entity, scope);
    } catch (error) {
      // A sound macro may give only part of a statement, or use its caller's names.
      if (!(error instanceof CompileError)) throw error;
      const { message, span: place, number } = error.diagnostic;
      if (number === undefined) throw error;
      return refuse(`The macro ${name} cannot be run by itself. ${message}`, hint, number, place);
    }
  }
  if (entity.kind !== 'function')
    return refuse(`${name} is ${describeEntity(entity)}, which cannot be run.`, hint, C.notAResult);
  const args = argumentsFor(entity);
  if (!args) return refuse(`${name} cannot be run, since a parameter has no default.`, hint, C.functionCannotRun);
  const result = callFunction(entity, args, entity.scope, span);
  // A module with parameters is a library, which the platform compiles and does not run.
  return result.kind === 'module' ? [] : actionsOf(result, name, scope, span);
}

/** Unless every parameter has a default, each is STORED under its name. Undefined if one cannot be. */
function argumentsFor({ header, scope }: FunctionEntity): Expression[] | undefined {
  const parameters = header.parameters ?? [];
  if (parameters.every(({ fallback }) => fallback)) return [];
  const args = parameters.map(storedArgument);
  const isValue = (argument: Expression): boolean => attempt(() => isNode(check(argument, scope))) ?? false;
  return args.every(isValue) ? args : undefined;
}

function storedArgument(parameter: Parameter): Expression {
  const { name, span, fallback } = parameter;
  const type = parameter.type ?? { kind: 'name', text: 'INTEGER', key: 'INTEGER', span };
  const stored = storedDefinition({ ...headerOf(parameter), kind: 'definition', type, value: fallback, services: [] });
  return { kind: 'function', statements: [stored, { kind: 'return', value: name, span }], span };
}

function expansionOf(macro: Entity, scope: Scope): Node[] {
  const table = new Table(scope.enter(moduleOf([knownBinding('Main', macro)])));
  const actions: Node[] = [];
  for (const statement of scope.compiler.checker.read({ name: 'the query', text: 'Main();' }, table))
    if (!declare(statement, table)) actions.push(checkAction(statement, table.scope));
  return actions;
}
