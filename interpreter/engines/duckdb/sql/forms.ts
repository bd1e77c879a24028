/** Calls of the routines that declare their own SQL. */
import { staticValue } from '../../../ir/build.js';
import type { Node, NodeOf } from '../../../ir/node.js';
import { asApplication } from '../../../ir/routines/scalars.js';
import { naming, type SqlForm } from '../../../ir/sql-forms.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { isScalar, isText, isUnicode, setType, type Type } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { quote } from '../../../storage/database/quote.js';
import { integer, rangeOf } from './integers.js';
import { real } from './reals.js';
import type { Host, Scope } from './scope.js';
import { refuse, truth, type Term } from './term.js';
import { ANY_TEXT, commonFacts, factsOf, padded, requireCountable, text, trimmed, type TextFacts } from './texts.js';
import { setTerm } from './values.js';

const PLACEHOLDER = /[$#@]\d/g;

/** An operand that is longer than this, and that a template uses more often than this, is computed once and named. */
const [SHORT_SQL, FEW_USES] = [100, 2];

export function formOf({ routine, operands }: NodeOf<'call'>, host?: Host): SqlForm | undefined {
  const choose = routine.sql as ((...operands: unknown[]) => SqlForm | undefined) | SqlForm | undefined;
  return typeof choose === 'function' ? choose(...operands.map((operand) => fixedValue(operand, host))) : choose;
}

/** The value of an operand that is the same for every row, such as a format or a compiled regular expression. */
function fixedValue(node: Node, host: Host | undefined): unknown {
  if (!host || node.free.length > 0) return staticValue(node);
  if (isScalar(node.type) || (node.kind === 'list' && node.type.kind === 'set')) return host.valueOf(node);
  const applied = node.type.kind === 'opaque' ? asApplication(node) : undefined;
  if (!applied) return staticValue(node);
  const { routine, operands } = applied.maker;
  const make = routine.run as (...operands: unknown[]) => (value: unknown) => unknown;
  return unlessThrown(() => make(...operands.map(staticValue))(fixedValue(applied.value, host)), EclError);
}

/** `declaring` is the call whose routine has the form, and `args` are what the form's operands stand for. */
export function fromForm({ type }: Node, declaring: NodeOf<'call'>, args: readonly Node[], scope: Scope): Term {
  const { name } = declaring.routine;
  return applyForm(formOf(declaring, scope.host) ?? refuse(name), name, type, args, scope);
}

/** The parts of a call that takes one item from a text. See `SqlForm.items`. */
export function asPick(node: Node): { text: Node; position: Node } | undefined {
  const [text, position] = node.kind === 'call' && formOf(node)?.items ? node.operands : [];
  return text && position && { text, position };
}

/** The set from which such a call takes its item. */
export function itemsOf(node: NodeOf<'call'>, scope: Scope): Term {
  return applyForm(present(formOf(node)?.items), node.routine.name, setType(node.type), node.operands, scope);
}

function applyForm(form: SqlForm, name: string, type: Type, args: readonly Node[], scope: Scope): Term {
  const facts: TextFacts[] = [];
  let width: number | undefined;
  const meaningOf = (placeholder: string): string => {
    const index = Number(placeholder[1]) - 1;
    if (placeholder.startsWith('@')) {
      const literal = present(form.literals?.[index]);
      facts.push(factsOf(literal));
      return quote(literal);
    }
    const operand = present(args[index]);
    if (operand.type.kind === 'decimal') refuse(`${name} of a decimal`);
    const term = scope.term(operand);
    if (term.kind === 'set' && term.element.kind === 'text') facts.push(term.element);
    if (term.kind !== 'text' || !isText(operand.type)) return term.sql;
    if (form.unicode === undefined) requireCountable(term, operand.type);
    if (form.unicode === 'ascii' && isUnicode(operand.type) && !term.isAscii) refuse('this use of Unicode');
    if (form.keepsPadding) ({ width } = term);
    const given = placeholder.startsWith('#') ? trimmed(term) : form.keepsPadding ? term : padded(term);
    facts.push(given);
    return given.sql;
  };
  const placeholders = new Set(`${form.template} ${form.plain ?? ''}`.match(PLACEHOLDER));
  const meanings = new Map([...placeholders].map((each) => [each, meaningOf(each)]));
  const shared = commonFacts(facts);
  const template = (shared.isAscii && shared.isPrintable ? form.plain : undefined) ?? form.template;
  const result = resultOf(filled(template, meanings), type, form, shared) ?? refuse(name);
  return result.kind === 'text' ? { ...result, width } : result;
}

/** Nested calls would otherwise multiply both the length of the SQL and the work. */
function filled(template: string, meanings: ReadonlyMap<string, string>): string {
  const uses: readonly string[] = template.match(PLACEHOLDER) ?? [];
  const varying = [...meanings].filter(([placeholder, sql]) => uses.includes(placeholder) && !isLiteral(sql));
  const isCostly = ([placeholder, sql]: readonly [string, string]): boolean =>
    sql.length > SHORT_SQL && uses.filter((each) => each === placeholder).length > FEW_USES;
  const named = varying.some(isCostly) ? varying : [];
  const body = template.replace(PLACEHOLDER, (placeholder) => {
    const index = named.findIndex(([each]) => each === placeholder);
    return index < 0 ? present(meanings.get(placeholder)) : `struct_extract(operands, 'o${index}')`;
  });
  if (named.length === 0) return body;
  return naming('operands', `struct_pack(${named.map(([, sql], index) => `o${index} := ${sql}`).join(', ')})`, body);
}

function isLiteral(sql: string): boolean {
  return /^('([^']|'')*'|decode\(from_hex\('\w*'\)\))$/.test(sql);
}

function resultOf(sql: string, type: Type, form: SqlForm, operands: TextFacts): Term | undefined {
  if (type.kind === 'boolean') return truth(`(${sql})`);
  if (type.kind === 'real') return real(`(${sql})`);
  if (type.kind === 'integer') {
    const most = form.most === undefined ? undefined : BigInt(form.most);
    return integer(sql, most === undefined ? rangeOf(type) : { low: type.signed ? -most : 0n, high: most });
  }
  if (!isText(type.kind === 'set' && type.element ? type.element : type)) return undefined;
  const result = text(`(${sql})`, {
    ...(form.keepsCharacters ? operands : ANY_TEXT),
    isTrimmed: form.isTrimmed === 'asOperands' ? operands.isTrimmed : (form.isTrimmed ?? false),
  });
  return type.kind === 'set' ? setTerm(result.sql, result) : result;
}
