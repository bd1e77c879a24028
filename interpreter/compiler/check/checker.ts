import { constant } from '../../ir/build.js';
import { C } from '../../language/diagnostics/catalogue/index.js';
import { attempt, CompileError, fail, unsupported } from '../../language/diagnostics/diagnostic.js';
import { hintForForm } from '../../language/diagnostics/habits.js';
import { numberLiteral, stringLiteral } from '../../language/values/literal.js';
import { Symbols } from '../expand/symbols.js';
import { tokenize } from '../syntax/lexer.js';
import type { Call, Expression, LambdaSyntax, List, Literal } from '../syntax/tree.js';
import { reviewElements } from './conversions/assignability.js';
import { checkCast } from './conversions/casts.js';
import { setOfItems } from './conversions/set-literals.js';
import { checkModifiedType, checkSetType, checkType, isTypeEntity } from './conversions/type-expressions.js';
import { callBuiltin, type Builtin } from './core/builtin.js';
import { describeEntity, isNode, type Entity } from './core/entity.js';
import { checkValue } from './core/expect.js';
import type { Checker } from './core/recursion.js';
import type { Scope } from './core/scope.js';
import { NeedsArgument } from './core/stand-ins.js';
import { checkFilter } from './datasets/filter.js';
import { checkBetween, checkBinary, checkUnary } from './expressions/operators.js';
import { checkIndex, checkRange } from './expressions/subscripts.js';
import { checkExternal } from './foreign/index.js';
import { checkPatternExpression } from './patterns/patterns.js';
import { ProbeReached } from './reading/fragment.js';
import { defineMacro } from './reading/macros.js';
import { Reader, readForCall } from './reading/reader.js';
import { checkAlienType } from './records/alien.js';
import { checkAttributedType } from './records/field-attributes.js';
import { checkRecord } from './records/records.js';
import { checkTransform } from './records/transforms.js';
import { callFunction, checkFunctionBlock, defineFunction } from './scopes/functions.js';
import { checkModule } from './scopes/modules.js';
import { checkMember, checkName, checkOuterName, checkSelection, findCallees } from './scopes/names.js';
import { reviewFilter } from './scopes/refusals/uses.js';
import { inParallel } from './workflow/actions.js';

export const checker: Checker = {
  expression: check,
  transform: checkTransform,
  macro: defineMacro,
  instance: readForCall,
  external: checkExternal,
  read: (source, declarations) =>
    new Reader(source, tokenize(source), Symbols.empty, { isImported: true }).statements(declarations),
};

function check(syntax: Expression, scope: Scope): Entity {
  if (syntax.kind === 'number' || syntax.kind === 'string') return checkLiteral(syntax, scope);
  if (syntax.kind === 'name') return checkName(syntax, scope);
  const known = scope.checked.get(syntax);
  if (known) return known;
  const entity = checkCompound(syntax, scope);
  scope.checked.set(syntax, entity);
  if (isNode(entity)) scope.compiler.openRows.record(entity, syntax.span);
  return entity;
}

function checkCompound(syntax: Expression, scope: Scope): Entity {
  switch (syntax.kind) {
    case 'member':
      return checkMember(syntax, scope);
    case 'selection':
      return checkSelection(syntax, scope);
    case 'outer':
      return checkOuterName(syntax, scope);
    case 'call':
      return checkCall(syntax, scope);
    case 'index':
      return checkIndex(syntax, scope);
    case 'range':
      return checkRange(syntax, scope);
    case 'unary':
      return checkUnary(syntax, scope);
    case 'binary':
      return checkBinary(syntax, scope);
    case 'between':
      return checkBetween(syntax, scope);
    case 'cast':
      if (syntax.otherwise && !isTypeEntity(check(syntax.type, scope))) return check(syntax.otherwise, scope);
      return checkCast(checkType(syntax.type, scope), syntax.operand, scope);
    case 'list':
      return checkList(syntax, scope);
    case 'setOf':
      return checkSetType(syntax, scope);
    case 'modified':
      return checkModifiedType(syntax, scope);
    case 'attributed':
      return checkAttributedType(syntax, scope);
    case 'lambda':
      return checkLambda(syntax, scope);
    case 'record':
      return checkRecord(syntax, scope);
    case 'function':
      return checkFunctionBlock(syntax, scope);
    case 'module':
      return checkModule(syntax, scope);
    case 'alien':
      return checkAlienType(syntax, scope);
    case 'transform':
      return checkTransform(syntax, scope, undefined);
    case 'pattern':
      return checkPatternExpression(syntax, scope);
    case 'macro':
      return fail('misplaced', 'A macro must be the whole of a definition.', syntax.span);
    case 'embedded':
      return fail('misplaced', 'Embedded code must be the whole of a definition.', syntax.span);
    case 'omitted':
      return fail('syntax', 'An argument is missing here.', syntax.span);
    case 'fieldMap':
      return unsupported('A map of fields after an argument', syntax.span, 'Rename the fields with PROJECT or TABLE.');
    case 'probe':
      throw new ProbeReached(scope);
    case 'phrase':
      return fail('misplaced', 'These words have no meaning here.', syntax.span, {
        number: C.unknownName,
        hint: hintForForm(syntax.key) ?? 'Is a comma or an operator missing between them?',
      });
    default:
      return fail('misplaced', 'This form of argument has no meaning here.', syntax.span);
  }
}

function checkLiteral({ kind, text, span }: Literal, scope: Scope): Entity {
  const literal = kind === 'number' ? numberLiteral(text) : stringLiteral(text);
  if (!literal) fail('bad-literal', `${text} is not a number that ECL can hold.`, span);
  if ('problem' in literal) fail('bad-literal', literal.problem, span, { number: literal.number });
  if (literal.warning)
    scope.compiler.warn({ severity: 'warning', code: 'lossy-literal', message: literal.warning, span });
  return constant(literal.value, literal.type);
}

function checkLambda({ parameters, body, span }: LambdaSyntax, scope: Scope): Entity {
  const name = { kind: 'name', text: 'This function', key: '@', span } as const;
  const header = {
    visibility: 'local',
    isVirtual: false,
    isVolatile: false,
    type: null,
    name,
    parameters,
    span,
  } as const;
  return defineFunction(header, scope, (inner) => check(body, inner));
}

const NOT_CALLABLE: Partial<Record<Entity['kind'], string>> = {
  macro: 'Call a macro by its own name, or by a path of plain names.',
  type: 'A cast is written (STRING)n, and a size is part of the name: STRING20, DECIMAL7_2.',
};

function checkCall(syntax: Call, scope: Scope): Entity {
  const [callee, other] =
    syntax.callee.kind === 'name' ? findCallees(syntax.callee, scope) : [check(syntax.callee, scope)];
  try {
    return call(callee, syntax, scope);
  } catch (error) {
    const mayBeOther = other && error instanceof CompileError && !(error instanceof NeedsArgument);
    const result = mayBeOther && attempt(() => call(other, syntax, scope));
    if (result) return result;
    throw error;
  }
}

function call(callee: Entity | Builtin, syntax: Call, scope: Scope): Entity {
  const { args, span } = syntax;
  if ('signatures' in callee) return callBuiltin(callee, syntax, scope);
  if (callee.kind === 'function') return callFunction(callee, args, scope, span);
  if (isNode(callee) && (callee.type.kind === 'dataset' || callee.type.kind === 'record')) {
    reviewFilter(syntax, callee, scope);
    return checkFilter(callee, args, scope);
  }
  const hint = NOT_CALLABLE[callee.kind];
  fail('not-callable', `This is ${describeEntity(callee)}, which cannot be called or filtered.`, syntax.callee.span, {
    number: callee.kind === 'type' ? C.typeTakesNoArguments : C.syntax,
    hint,
  });
}

function checkList({ items }: List, scope: Scope): Entity {
  const values = items.map((item) => checkValue(item, scope));
  if (values[0]?.type.kind === 'action') return inParallel(values);
  const set = setOfItems(values, items);
  reviewElements(values, items, scope);
  return set;
}
