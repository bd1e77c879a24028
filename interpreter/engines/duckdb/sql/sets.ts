/** What is done with a set that depends on the row. */
import { isCall } from '../../../ir/build.js';
import type { Node, NodeOf } from '../../../ir/node.js';
import { asJoinedSets, asSetRange, asSetSubscript, isAll } from '../../../ir/routines/sets.js';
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
  const setIn = (each: Node): SetTerm => expectTerm(scope.shape(each), 'set');
  // DuckDB counts a negative position from the end.
  const place = (each: Node, least: number): string => `greatest(${scope.term(each).sql}, ${least})::BIGINT`;
  const [subscript, range, sides] = [asSetSubscript(node), asSetRange(node), asJoinedSets(node)];
  if (sides) return joinedSets(setIn(sides.left), setIn(sides.right));
  if (range) {
    const set = setIn(range.set);
    return { ...set, sql: `(${set.sql})[${place(range.first, 1)}:${range.last ? place(range.last, 0) : ''}]` };
  }
  if (isCall(node, isAll)) {
    // A set that has SQL is never ALL.
    node.operands.forEach(setIn);
    return truth('false');
  }
  if (!subscript) return undefined;
  const { set, position, outOfRange } = subscript;
  if (set.kind === 'list') {
    // `[a, b][n]` need not make a list.
    const tests = set.operands.map((_, index) => `${scope.term(position).sql} = ${index + 1}`);
    return termOf(
      choose(
        tests,
        [...set.operands, outOfRange].map((each) => scope.shape(each)),
      ),
    );
  }
  const { sql, element } = setIn(set);
  return termOf(unlessNull(carriedBy(element, `(${sql})[${place(position, 0)}]`), scope.shape(outOfRange)));
}

/** `value IN set`. */
export function contains(set: Node, value: Node, scope: Scope): Term {
  const list = expectTerm(scope.shape(set), 'set');
  const [key, member] = scope.inner(undefined).keys([scope.term(value), list.element], value.type, false);
  return truth(`list_contains(${mapElements(list, present(member))}, ${present(key)})`);
}
