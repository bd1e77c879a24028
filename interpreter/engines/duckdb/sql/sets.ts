/** What is done with a set that depends on the row. */
import { isCall } from '../../../ir/build.js';
import type { Node, NodeOf } from '../../../ir/node.js';
import { element, elementRange, isAll, joinSets } from '../../../ir/routines/sets.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, type SetType } from '../../../language/types/type.js';
import { cast } from './casts.js';
import type { Scope } from './scope.js';
import { carriedBy, expectTerm, refuse, termOf, truth, type SetTerm, type Shape, type Term } from './term.js';
import { asElement, choose, either, mapElements, setTerm, unlessNull } from './values.js';

export function castSet(shape: Shape, from: SetType, to: SetType): SetTerm {
  const set = expectTerm(shape, 'set');
  if (!from.element || !to.element || !isScalar(from.element) || !isScalar(to.element)) return refuse('this set');
  const converted = asElement(cast(set.element, from.element, to.element));
  return setTerm(mapElements(set, converted.sql), converted);
}

export function joinedSets(left: Shape, right: Shape): Term {
  return termOf(either([left, right], (lists) => `list_concat(${lists.join(', ')})`));
}

/** Undefined for any other call. */
export function translateSetCall(node: NodeOf<'call'>, scope: Scope): Term | undefined {
  if (![element, elementRange, isAll, joinSets].some((routine) => isCall(node, routine))) return undefined;
  const [given, second, third] = node.operands as readonly [Node, Node, Node];
  if (isCall(node, element) && given.kind === 'list') {
    // `[a, b][n]` need not make a list.
    const { sql } = scope.term(second);
    const tests = given.operands.map((_, index) => `${sql} = ${index + 1}`);
    return termOf(
      choose(
        tests,
        [...given.operands, third].map((each) => scope.shape(each)),
      ),
    );
  }
  const set = expectTerm(scope.shape(given), 'set');
  if (isCall(node, isAll)) return truth('false');
  if (isCall(node, joinSets)) return joinedSets(set, scope.shape(second));
  // DuckDB counts a negative position from the end.
  const position = (each: Node, least: number): string => `greatest(${scope.term(each).sql}, ${least})::BIGINT`;
  if (isCall(node, element))
    return termOf(unlessNull(carriedBy(set.element, `(${set.sql})[${position(second, 0)}]`), scope.shape(third)));
  const last = third.type.kind === 'integer' ? position(third, 0) : '';
  return { ...set, sql: `(${set.sql})[${position(second, 1)}:${last}]` };
}

/** `value IN set`. */
export function contains(set: Node, value: Node, scope: Scope): Term {
  const list = expectTerm(scope.shape(set), 'set');
  const [key, member] = scope.inner(undefined).keys([scope.term(value), list.element], value.type, false);
  return truth(`list_contains(${mapElements(list, present(member))}, ${present(key)})`);
}
