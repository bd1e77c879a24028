import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, isText, type RecordType, type Type } from '../../../language/types/type.js';
import { Decimal } from '../../../language/values/decimal.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { ascending, select, type OrderKey } from './relation.js';
import { ALL, type Integer, type Row, type Value } from '../../../language/values/value.js';
import { atScale, integer, integerLiteral, spanning } from './integers.js';
import { real, realLiteral } from './reals.js';
import {
  expectTerm,
  fieldOf,
  isNested,
  isTerm,
  nestedOf,
  opaque,
  refuse,
  termOf,
  truth,
  type Nested,
  type SetTerm,
  type Shape,
  type Term,
} from './term.js';
import { commonFacts, padded, spelled, text, textLiteral } from './texts.js';

/** The name of an element in the functions that are applied to lists. */
export const ELEMENT = 'element';

/** A longer set would take DuckDB longer to read than JavaScript takes to use it. */
const LONGEST_SET = 10_000;

export function literal(value: Value, type: Type): Shape {
  if (type.kind === 'record')
    return type.fields.map((field, index) => literal(present((value as Row)[index]), field.type));
  if (type.kind === 'dataset' && !type.grouped && (value as readonly Row[]).length === 0) return noRows(type.record);
  if (type.kind === 'set' && type.element && value !== ALL && (value as readonly Value[]).length <= LONGEST_SET) {
    const { element } = type;
    return setOf(
      (value as readonly Value[]).map((each) => termOf(literal(each, element))),
      element,
    );
  }
  if (!isScalar(type)) return refuse('this set or dataset as a value');
  if (isText(type)) return textLiteral(value as string, type);
  if (value instanceof Decimal)
    return value === Decimal.INVALID ? refuse('a decimal that is not valid') : integerLiteral(value.units, value.scale);
  if (type.kind === 'boolean') return truth(value ? 'true' : 'false');
  return type.kind === 'real' ? realLiteral(value as number) : integerLiteral(BigInt(value as Integer));
}

function noRows(record: RecordType): Nested {
  const order: OrderKey[] = [{ ...ascending('true'), divides: 'partitions' }];
  const rows = select(literal(defaultValue(record), record), order, 'WHERE false', false);
  return { links: [opaque('false')], rows: { ...rows, count: 0 } };
}

/** `[a, b, …]`. */
export function setOf(items: readonly Term[], type: Type): SetTerm {
  const some = items.length > 0 ? items : [termOf(literal(defaultValue(type), type))];
  const element = eitherTerm(some.map(asElement), () => ELEMENT);
  const list = `[${some.map((item) => conformed(asElement(item), element)).join(', ')}]`;
  return setTerm(items.length > 0 ? list : `(${list})[1:0]`, element);
}

/** `element` must be as `asElement` gives it. */
export function setTerm(sql: string, element: Term): SetTerm {
  return { kind: 'set', sql, element: { ...element, sql: ELEMENT } };
}

/** A term in the form in which a list holds it. */
export function asElement(term: Term): Term {
  if (term.kind === 'set') return refuse('a set of sets');
  return term.kind === 'text' ? spelled(padded(term)) : term.kind === 'real' ? real(term.sql, term.isOrdinary) : term;
}

/** The SQL of a value in the scale and the type of a term whose range takes it in. */
function conformed(term: Term, model: Term): string {
  if (term.kind !== 'integer' || model.kind !== 'integer') return term.sql;
  return integer(atScale(term, model.scale).sql, model).sql;
}

export function mapElements({ sql }: SetTerm, element: string): string {
  return element === ELEMENT ? sql : `list_transform(${sql}, lambda ${ELEMENT}: ${element})`;
}

/**
 * A shape that is always one of some alternatives of one ECL type. `write` is given their SQL for each term, once
 * that has been brought to one scale or one padding.
 */
export function either(
  alternatives: readonly Shape[],
  write: (choices: readonly string[], position: number) => string,
): Shape {
  let position = 0;
  const next = (choices: readonly Term[]): string =>
    write(
      choices.map(({ sql }) => sql),
      position++,
    );
  const visit = (shapes: readonly Shape[]): Shape => {
    const first = present(shapes[0]);
    if (isTerm(first)) return eitherTerm(shapes.map(termOf), next);
    if (isNested(first)) return eitherNested(shapes.map(nestedOf), next);
    return first.map((_, index) => visit(shapes.map((shape) => fieldOf(shape, index))));
  };
  return visit(alternatives);
}

function eitherNested(alternatives: readonly Nested[], write: (choices: readonly Term[]) => string): Nested {
  const hasRows = ({ rows }: Nested): boolean => rows.count !== 0;
  const { links, rows } = alternatives.find(hasRows) ?? present(alternatives[0]);
  if (links.length === 0 || alternatives.some((each) => hasRows(each) && each.rows !== rows))
    refuse('a choice between child datasets');
  const linkOf = (each: Nested, index: number): Term => (hasRows(each) ? present(each.links[index]) : opaque('NULL'));
  return { links: links.map((_, index) => opaque(write(alternatives.map((each) => linkOf(each, index))))), rows };
}

function eitherTerm(terms: readonly Term[], write: (choices: readonly Term[]) => string): Term {
  switch (present(terms[0]).kind) {
    case 'boolean':
      return truth(write(terms));
    case 'real':
      return real(
        write(terms),
        terms.every((term) => expectTerm(term, 'real').isOrdinary),
      );
    case 'integer': {
      const given = terms.map((term) => expectTerm(term, 'integer'));
      const scale = Math.max(...given.map((term) => term.scale));
      const scaled = given.map((term) => atScale(term, scale));
      return integer(write(scaled), spanning(scaled.flatMap(({ low, high }) => [low, high])), scale);
    }
    case 'text': {
      const given = terms.map((term) => expectTerm(term, 'text'));
      const { width } = present(given[0]);
      const alike = given.every((term) => term.width === width) ? given : given.map(padded);
      return text(write(alike.map(spelled)), commonFacts(alike), present(alike[0]).width);
    }
    case 'set': {
      const given = terms.map((term) => expectTerm(term, 'set'));
      const element = eitherTerm(
        given.map((set) => set.element),
        () => ELEMENT,
      );
      return setTerm(
        write(given.map((set) => setTerm(mapElements(set, conformed(set.element, element)), element))),
        element,
      );
    }
  }
}

/** `values` has one more than `conditions`, for when none holds. */
export function choose(conditions: readonly string[], values: readonly Shape[]): Shape {
  return either(values, (choices) => {
    if (choices.every((sql) => sql === choices[0])) return present(choices[0]);
    const cases = conditions.map((condition, index) => `WHEN ${condition} THEN ${present(choices[index])}`);
    return `(CASE ${cases.join(' ')} ELSE ${present(choices.at(-1))} END)`;
  });
}

/** Where an outer join or an empty input leaves NULL, ECL has `otherwise`. */
export function unlessNull(shape: Shape, otherwise: Shape): Shape {
  return either([shape, otherwise], (choices) => `coalesce(${choices.join(', ')})`);
}
