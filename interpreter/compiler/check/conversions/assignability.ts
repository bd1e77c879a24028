// We convert more without a cast than the platform does: any text to any other, and rows field by field. Such a
// conversion can lose characters or digits without a word, so each one is reported as the platform's refusal.
//
// The platform judges a function by the types of its parameters, and we check it again with the arguments of each call.
// So only the user's own text is reviewed, where `scope.isEager` is set.
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present, refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { typeName } from '../../../language/types/names.js';
import {
  isNumeric,
  isScalar,
  isText,
  isUnicode,
  recordOf,
  withLength,
  type RecordType,
  type Type,
} from '../../../language/types/type.js';
import { describeType } from '../core/entity.js';
import type { Scope } from '../core/scope.js';

/** How closely the layout that is given must follow the one that is wanted. */
export type Likeness =
  /** The same types in the same order, as for `+`. */
  | 'types'
  /** The same names too, as for the transform of ITERATE. */
  | 'same'
  /** The same fields and perhaps more after them, as a RECORD that inherits from another has. */
  | 'derived';

/** Says how a layout falls short of the one that is wanted, if it does. */
export function layoutDifference(found: RecordType, wanted: RecordType, likeness: Likeness): string | undefined {
  for (const [index, target] of wanted.fields.entries()) {
    const source = found.fields[index];
    if (!source) return `the field ${target.name} is missing`;
    if (likeness !== 'types' && source.name.toLowerCase() !== target.name.toLowerCase())
      return `${source.name} stands where ${target.name} should`;
    const [inner, wantedInner] = [recordOf(source.type), recordOf(target.type)];
    if (inner && wantedInner && source.type.kind === target.type.kind) {
      const difference = layoutDifference(inner, wantedInner, likeness === 'types' ? 'types' : 'same');
      if (difference) return `in ${target.name}, ${difference}`;
    } else if (source.type !== target.type) {
      return `${source.name} is ${describeType(source.type)}, and not ${describeType(target.type)}`;
    }
  }
  const extra = likeness === 'derived' ? undefined : found.fields[wanted.fields.length];
  return extra && `there is an extra field ${extra.name}`;
}

/** Reports rows that we have converted to the layout that is wanted, and that the platform would not. */
export function reviewLayout(
  found: Type,
  wanted: Type,
  likeness: Likeness,
  span: Span,
  scope: Scope,
  number: number,
): void {
  const [from, to] = [recordOf(found), recordOf(wanted)];
  const difference = scope.isEager && from && to && from !== to && layoutDifference(from, to, likeness);
  if (!difference) return;
  const hint = 'Convert the rows first, with PROJECT(rows, layout), to a layout that is wide enough for them all.';
  scope.compiler.warn(refusal('layout-mismatch', `The layouts do not match: ${difference}.`, span, { number, hint }));
}

/** Reports a value that we have converted for a definition, a parameter or a field, and that needs a cast on the platform. */
export function reviewAssignment(
  from: Type,
  to: Type,
  span: Span,
  scope: Scope,
  number: number,
  subject = 'This',
): void {
  reviewLayout(from, to, 'derived', span, scope, number);
  const [source, target] = from.kind === 'set' && to.kind === 'set' ? [from.element, to.element] : [from, to];
  if (!scope.isEager || !source || !target || !isScalar(source) || !isScalar(target) || isAssignable(source, target))
    return;
  const reason = `${subject} is ${describeType(from)}, which needs a cast to become ${describeType(to)}.`;
  const hint = `Convert it with (${typeName(isText(to) ? withLength(to, undefined) : to)}).`;
  scope.compiler.warn(refusal('needs-cast', reason, span, { number, hint }));
}

/** Reports a grouped dataset that is given for a definition or a parameter of the type DATASET. */
export function reviewGrouping(from: Type, to: Type, span: Span, scope: Scope, number: number): void {
  if (!scope.isEager || from.kind !== 'dataset' || to.kind !== 'dataset' || !from.grouped || to.grouped) return;
  const hint = 'UNGROUP it, or declare the type as GROUPED DATASET.';
  scope.compiler.warn(
    refusal('grouping-differs', 'This dataset is grouped, but the type is not.', span, { number, hint }),
  );
}

function isAssignable(from: Type, to: Type): boolean {
  if (isUnicode(to)) return isText(from) && !localesDiffer(from, to);
  if (isText(to)) return isText(from) && !isUnicode(from) && (from.kind === 'data') === (to.kind === 'data');
  // An integer where a BOOLEAN is wanted draws only a warning.
  return isNumeric(to) ? isNumeric(from) : from.kind === 'boolean' || from.kind === 'integer';
}

function localesDiffer(a: Type, b: Type): boolean {
  return (
    isUnicode(a) &&
    isUnicode(b) &&
    a.locale !== '' &&
    b.locale !== '' &&
    a.locale.toLowerCase() !== b.locale.toLowerCase()
  );
}

/** Reports two values that are compared, or are alternatives, and of which neither converts to the type of the other. */
export function reviewPair(a: Type, b: Type, span: Span, scope: Scope, number: number): void {
  if (!scope.isEager || !isScalar(a) || !isScalar(b) || isAssignable(a, b) || isAssignable(b, a)) return;
  const reason = `Without a cast, ${describeType(a)} and ${describeType(b)} have no common type.`;
  const hint = 'Cast one of them to the type of the other.';
  scope.compiler.warn(refusal('needs-cast', reason, span, { number, hint }));
}

/** Reports the branches of a condition, or the elements of a set, that do not go with the first. */
export function reviewAlternatives(values: readonly Node[], places: readonly { span: Span }[], scope: Scope): void {
  const first = values.find(({ type }) => isScalar(type));
  for (const [index, { span }] of places.entries()) {
    const type = values[index]?.type;
    if (first && type && type !== first.type) reviewPair(first.type, type, span, scope, C.syntax);
  }
}

export function reviewElements(values: readonly Node[], places: readonly { span: Span }[], scope: Scope): void {
  reviewAlternatives(values, places, scope);
  const [first] = values;
  for (const [index, { span }] of places.entries())
    if (first) reviewLayout(present(values[index]).type, first.type, 'same', span, scope, C.incompatibleTypes);
}

/** Reports `left + right`, where it joins texts that the platform keeps apart. */
export function reviewConcatenation(left: Type, right: Type, span: Span, scope: Scope): void {
  const report = (reason: string, number: number): void => {
    scope.compiler.warn(
      refusal('needs-cast', reason, span, { number, hint: 'Cast one of them to the type of the other.' }),
    );
  };
  if (!scope.isEager) return;
  if (localesDiffer(left, right)) report('These texts have different locales.', C.differentLocales);
  else if (isUnicode(left) || isUnicode(right)) reviewPair(left, right, span, scope, C.incompatibleTypes);
  else if (left.kind === 'string' && right.kind === 'string' && left.ebcdic !== right.ebcdic)
    report('One of these strings is EBCDIC, and the other is ASCII.', C.differentCharacterSets);
}
