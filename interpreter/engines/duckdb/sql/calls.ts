/** Calls of scalar routines. Most declare their own SQL: see `SqlForm`. */
import { isCall } from '../../../ir/build.js';
import type { Node, NodeOf } from '../../../ir/node.js';
import { signedValue, withoutSign } from '../../../ir/routines/decimals.js';
import { asApplication, asSubstring, negationOf } from '../../../ir/routines/scalars.js';
import { asMembership } from '../../../ir/routines/sets.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { INTEGER4, isText, type NumericType, type SetType } from '../../../language/types/type.js';
import { ALL, type Value } from '../../../language/values/value.js';
import { fromForm } from './forms.js';
import { decimalArithmetic, integer, integerArithmetic, integerLiteral, magnitude, wrap } from './integers.js';
import { memberOfColumn } from './nested/summaries.js';
import { translateRounding } from './quotients.js';
import { real } from './reals.js';
import type { Scope } from './scope.js';
import { contains, translateSetCall } from './sets.js';
import { expectTerm, padsWithBlanks, refuse, termOf, truth, type IntegerTerm, type Term } from './term.js';
import { requireCountable, substring } from './texts.js';
import { literal } from './values.js';

/** DuckDB tries each member of a list in turn, so a longer one is hashed by making it a subquery. */
const LONGEST_LIST = 24;

export function translateCall(node: NodeOf<'call'>, scope: Scope): Term {
  const [cut, test, applied] = [asSubstring(node), asMembership(node), asApplication(node)];
  if (cut) return translateSubstring(cut, scope);
  if (test) return membership(test.set, test.value, scope);
  if (isCall(node, withoutSign)) return unsigned(expectTerm(scope.shape(signedValue(node)), 'integer'));
  const special = translateSetCall(node, scope) ?? translateRounding(node, scope);
  if (special) return special;
  if (!applied) return fromForm(node, node, node.operands, scope);
  const { maker, value } = applied;
  if (isCall(maker, negationOf)) return negate(scope.term(value), node.type as NumericType);
  return fromForm(node, maker, [value], scope);
}

function translateSubstring(
  { text: subject, first, last }: NonNullable<ReturnType<typeof asSubstring>>,
  scope: Scope,
): Term {
  const { type } = subject;
  if (!isText(type) || !padsWithBlanks(type)) return refuse('part of DATA or EBCDIC');
  const term = expectTerm(scope.shape(subject), 'text');
  requireCountable(term, type);
  const position = (node: Node): IntegerTerm => wrap(expectTerm(scope.shape(node), 'integer'), INTEGER4);
  return substring(term, position(first), last && position(last));
}

function negate(term: Term, type: NumericType): Term {
  if (type.kind === 'real') return real(`(-${term.sql})`);
  const [zero, value] = [integerLiteral(0n), expectTerm(term, 'integer')];
  return type.kind === 'integer' ? integerArithmetic('-', type, zero, value) : decimalArithmetic('-', zero, value);
}

function unsigned(term: IntegerTerm): Term {
  return integer(`abs(${term.sql})`, { low: 0n, high: magnitude(term) }, term.scale);
}

function membership(set: Node, value: Node, scope: Scope): Term {
  const found = memberOfColumn(set, value, scope);
  if (found) return found;
  if (set.free.length > 0) return contains(set, value, scope);
  const members = scope.host.valueOf(set) as readonly Value[];
  const term = scope.term(value);
  if (members.length === 0) return truth(String(members === ALL));
  const literals = members.map((member) => termOf(literal(member, present((set.type as SetType).element))));
  const [key = '', ...keys] = scope.keys([term, ...literals], value.type, false);
  if (keys.length <= LONGEST_LIST) return truth(`(${key} IN (${keys.join(', ')}))`);
  scope.admitSubquery('a long set in this place');
  return truth(`(${key} IN (SELECT unnest([${keys.join(', ')}])))`);
}
