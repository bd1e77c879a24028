import { deferred } from '../../../ir/build.js';
import type { Lambda } from '../../../ir/node.js';
import { printGraph } from '../../../ir/print.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isText, type Field, type RowFormula, type Type } from '../../../language/types/type.js';
import { hasLengthPrefix } from '../../../language/values/layout.js';
import { keywordOf, type AttributedType, type Expression } from '../../syntax/tree.js';
import { checkAs } from '../conversions/coerce.js';
import { checkType } from '../conversions/type-expressions.js';
import { constantInteger, constantText, constantValue } from '../core/constant.js';
import type { TypeEntity } from '../core/entity.js';
import type { Scope } from '../core/scope.js';
import { formulaTree } from './formula-trees.js';

/** Attributes that only guide the platform's optimiser or its memory layout. */
const HINTS = new Set(['CARDINALITY', 'CASE', 'RANGE', 'LINKCOUNTED', 'EMBEDDED', 'SET', 'HINT']);

/** `{XPATH('a'), MAXLENGTH(10)}` after a field's name. */
export function checkFieldAttributes(attributes: readonly Expression[], type: Type, scope: Scope): Partial<Field> {
  return attributes.reduce<Partial<Field>>(
    (all, attribute) => ({ ...all, ...checkAttribute(attribute, type, scope) }),
    {},
  );
}

/** `STRING {MAXLENGTH(20)}` as a definition. As on the platform, only its bounds pass to the fields of that type. */
export function checkAttributedType({ type: syntax, attributes }: AttributedType, scope: Scope): TypeEntity {
  const base = checkType(syntax, scope);
  const { maxLength, maxCount } = base.type ? checkFieldAttributes(attributes, base.type, scope) : {};
  return {
    ...base,
    attributes: { ...base.attributes, ...(maxLength && { maxLength }), ...(maxCount && { maxCount }) },
  };
}

function checkAttribute(attribute: Expression, type: Type, scope: Scope): Partial<Field> {
  const keyword = keywordOf(attribute);
  if (keyword === undefined || HINTS.has(keyword)) return {};
  if (keyword === 'BLOB') return { blob: true };
  const argument =
    (attribute.kind === 'call' ? attribute.args[0] : undefined) ??
    fail('unknown-option', `${keyword} is not a field attribute, or lacks its value.`, attribute.span);
  switch (keyword) {
    case 'XPATH':
      return { xpath: constantText(argument, scope) };
    case 'NAMED': {
      const item = type.kind === 'set' ? '/Item' : type.kind === 'dataset' || type.kind === 'dictionary' ? '/Row' : '';
      return { xpath: constantText(argument, scope) + item };
    }
    case 'XMLDEFAULT':
      return { xmlDefault: constantText(argument, scope) };
    case 'MAXLENGTH':
    case 'MAXSIZE':
      return { maxLength: constantInteger(argument, scope) };
    case 'MAXCOUNT':
      return { maxCount: constantInteger(argument, scope) };
    case 'CHOOSEN':
      if (type.kind !== 'dataset') fail('unknown-option', 'Only a child dataset can have CHOOSEN.', attribute.span);
      return { keptRows: constantInteger(argument, scope) };
    case 'LENGTHSIZE':
      return { lengthSize: checkLengthSize(argument, type, scope) };
    case 'DEFAULT':
      return {
        cleared: formulaOf(deferred(checkAs(argument, type, scope, undefined, { anyScalar: true })), argument.span),
      };
    case 'VIRTUAL': {
      const virtual = keywordOf(argument)?.toLowerCase();
      if (virtual === 'fileposition' || virtual === 'localfileposition' || virtual === 'logicalfilename')
        return { virtual };
      return fail('unknown-option', 'Expected FILEPOSITION, LOCALFILEPOSITION or LOGICALFILENAME.', argument.span);
    }
    default:
      return fail('unknown-option', `${keyword} is not a field attribute.`, attribute.span);
  }
}

function checkLengthSize(syntax: Expression, type: Type, scope: Scope): number {
  const size = constantInteger(syntax, scope);
  if (!isText(type) || !hasLengthPrefix(type)) {
    fail('bad-type', 'LENGTHSIZE applies only to text that is stored after its length.', syntax.span, {
      number: C.badFieldType,
    });
  }
  return [1, 2, 4].includes(size)
    ? size
    : fail('bad-type', 'LENGTHSIZE must be 1, 2 or 4.', syntax.span, { number: C.badFieldType });
}

/** Compiles a lambda of the row so far, to be kept in a record type. */
export function formulaOf(body: Lambda, span: Span): RowFormula {
  const evaluate = constantValue(body, span) as unknown as RowFormula['evaluate'];
  return { key: printGraph(body), evaluate, tree: formulaTree(body.body) };
}

/** The field as it must be when its record's fields have moved to these positions. */
export function relocateFormulas(source: Field, moved: readonly number[]): Field {
  const shift = (formula: RowFormula | undefined): RowFormula | undefined => {
    if (!formula || moved.every((position, index) => position === index)) return formula;
    const positions = [...moved];
    const evaluate: RowFormula['evaluate'] = (row) => formula.evaluate(positions.map((position) => row[position]));
    return { ...formula, key: `${formula.key} at ${positions.join()}`, evaluate };
  };
  const { presentWhen, storedCount, storedLength, alien } = source;
  return {
    ...source,
    presentWhen: shift(presentWhen),
    storedCount: shift(storedCount),
    storedLength: shift(storedLength),
    alien: alien && { ...alien, functions: shift(alien.functions) ?? alien.functions },
  };
}
