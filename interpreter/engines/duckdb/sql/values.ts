import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, isText, type Type } from '../../../language/types/type.js';
import { Decimal } from '../../../language/values/decimal.js';
import type { Integer, Row, Value } from '../../../language/values/value.js';
import { atScale, integer, integerLiteral, spanning } from './integers.js';
import { real, realLiteral } from './reals.js';
import { expectTerm, mapTerms, refuse, termsOf, truth, type Shape, type Term } from './term.js';
import { commonFacts, padded, spelled, text, textLiteral } from './texts.js';

export function literal(value: Value, type: Type): Shape {
  if (type.kind === 'record')
    return type.fields.map((field, index) => literal(present((value as Row)[index]), field.type));
  if (!isScalar(type)) return refuse('a set or a dataset as a value');
  if (isText(type)) return textLiteral(value as string, type);
  if (value instanceof Decimal)
    return value === Decimal.INVALID ? refuse('a decimal that is not valid') : integerLiteral(value.units, value.scale);
  if (type.kind === 'boolean') return truth(value ? 'true' : 'false');
  return type.kind === 'real' ? realLiteral(value as number) : integerLiteral(BigInt(value as Integer));
}

/**
 * A shape that is always one of some alternatives of one ECL type. `write` is given their SQL for each term, once
 * that has been brought to one scale or one padding.
 */
export function either(
  alternatives: readonly Shape[],
  write: (choices: readonly string[], position: number) => string,
): Shape {
  const terms = alternatives.map(termsOf);
  return mapTerms(present(alternatives[0]), (_first, position) =>
    eitherTerm(
      terms.map((each) => present(each[position])),
      (choices) =>
        write(
          choices.map(({ sql }) => sql),
          position,
        ),
    ),
  );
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
