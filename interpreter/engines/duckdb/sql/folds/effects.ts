/**
 * What the transform of a ROLLUP, an ITERATE or a DENORMALIZE does to one field, in terms that do not read that field.
 *
 *     SELF.total := IF(RIGHT.isFirst, 0, LEFT.total) + RIGHT.amount
 *
 * combines by SUM, has the operand `RIGHT.amount`, always applies, and resets where `RIGHT.isFirst`.
 */
import { itemOf } from '../../../../ir/build.js';
import type { Node, NodeOf, Variable } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { anywhere } from '../../../../ir/rewrite.js';
import { asApplication } from '../../../../ir/routines/scalars.js';
import { asJoinedSets } from '../../../../ir/routines/sets.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { WIDEST_DECIMAL } from '../../../../language/types/names.js';
import { isScalar, isText, type ScalarType, type Type } from '../../../../language/types/type.js';
import { formOf } from '../forms.js';
import { cast } from '../casts.js';
import { integerLiteral, rangeOf, within } from '../integers.js';
import { real } from '../reals.js';
import type { Scope } from '../scope.js';
import { joinedSets } from '../sets.js';
import {
  expectTerm,
  fieldAt,
  padsWithBlanks,
  refuse,
  termOf,
  truth,
  type Path,
  type Shape,
  type Term,
} from '../term.js';
import { concatenate, PLAIN_TEXT, text } from '../texts.js';
import { choose } from '../values.js';
import {
  CONCATENATION,
  extremeOf,
  EXTREMES,
  firstOtherThan,
  JOINED_SETS,
  plus,
  ranked,
  SUM,
  TRIMMED_CONCATENATION,
  type Combiner,
} from './combiners.js';

export interface Effect {
  /** Undefined if the field is only kept or replaced. */
  readonly combiner?: Combiner | undefined;
  /** Undefined if the field is always kept. */
  readonly operand?: Shape | undefined;
  /** The SQL that tells whether a row changes the field. */
  readonly applies: string;
  /** The SQL that tells whether the operand replaces what was there. */
  readonly resets: string;
  /** Where one condition decides `resets`, that and the value that it then has. */
  readonly resetsWhen?: { readonly condition: Node; readonly value: boolean } | undefined;
  /** Whether the field has passed through a type that cannot hold all its values, so that only storing it is still sound. */
  readonly isCut?: boolean | undefined;
  /** Whether the operand holds several steps, as that of `LEFT.total + RIGHT.a + RIGHT.b` does. */
  readonly isRegrouped?: boolean | undefined;
}

export const KEPT: Effect = { applies: 'false', resets: 'false' };

function replacing(operand: Shape): Effect {
  return { operand, applies: 'true', resets: 'true' };
}

/** The way from `row` to a node that only reads a field of it. */
export function pathFrom(row: Variable, node: Node): Path | undefined {
  if (node.kind === 'cast' && node.type.kind === 'record') return pathFrom(row, node.source);
  if (node.kind !== 'field') return node === row ? [] : undefined;
  const path = pathFrom(row, node.row);
  return path && [...path, node.index];
}

/** The expression for a field, if a transform has one of its own for it. */
export function valueAt(row: Node, path: Path): Node | undefined {
  const [index, ...rest] = path;
  if (index === undefined) return row;
  const fields = uncast(row);
  return fields.kind === 'list' && fields.free.length > 0 ? valueAt(itemOf(fields, index), rest) : undefined;
}

/** One of some effects. There is one more of them than of `conditions`, for when none holds. */
export function chosen(conditions: readonly string[], effects: readonly Effect[]): Effect {
  const [combiner, other] = new Set(effects.flatMap((effect) => effect.combiner ?? []));
  if (other) refuse('a field that gathers values in two ways');
  const some = effects.find(({ operand }) => operand)?.operand;
  const test = (part: 'applies' | 'resets'): string =>
    termOf(
      choose(
        conditions,
        effects.map((effect) => truth(effect[part])),
      ),
    ).sql;
  return {
    combiner,
    operand:
      some &&
      choose(
        conditions,
        effects.map(({ operand }) => operand ?? some),
      ),
    applies: test('applies'),
    resets: test('resets'),
    isCut: effects.some(({ isCut }) => isCut),
    isRegrouped: effects.some(({ isRegrouped }) => isRegrouped),
  };
}

/** Finds the effect on the field of `left` at `path`, which is of `type`. The other fields are read through `scope`. */
export class EffectFinder {
  constructor(
    private readonly scope: Scope,
    private readonly left: Variable,
    private readonly path: Path,
    private readonly type: Type,
  ) {}

  private readonly isField = (node: Node): boolean => pathFrom(this.left, node)?.join() === this.path.join();

  private readonly readsField = anywhere(this.isField);

  /** `node` is a row, and `rest` leads from that to the new value of the field. */
  inRow(node: Node, rest: Path): Effect {
    const [index, ...further] = rest;
    if (index === undefined) return this.of(node);
    if (node.kind === 'cast') return this.inRow(node.source, rest);
    if (node.kind === 'list' && node.free.length > 0) return this.inRow(itemOf(node, index), further);
    if (node.kind === 'choice' && node.free.length > 0) return this.ofChoice(node, (value) => this.inRow(value, rest));
    const start = pathFrom(this.left, node);
    if (start && [...start, ...rest].join() === this.path.join()) return KEPT;
    const { row, isKept } = this.scope.transformed(node);
    return isKept === 'true' ? replacing(fieldAt(row, rest)) : refuse('SKIP in a transform that reads its own result');
  }

  private of(node: Node): Effect {
    if (this.isField(node)) return KEPT;
    if (!this.readsField(node)) return replacing(this.scope.shape(node));
    if (node.kind === 'cast') return this.converted(this.of(node.source), node.source.type, node.type);
    if (node.kind === 'choice') return this.ofChoice(node, (value) => this.of(value));
    return this.ofOperation(node) ?? refuse("this use of a field's previous value");
  }

  private ofOperation(node: Node): Effect | undefined {
    const { type } = node;
    if (node.kind === 'arithmetic' && (node.operator === '+' || node.operator === '-')) {
      const { operator } = node;
      const [own, other] =
        operator === '+' && this.readsField(node.right) ? [node.right, node.left] : [node.left, node.right];
      // Arithmetic on decimals keeps all its digits, whatever its type.
      const effect = type.kind === 'decimal' ? this.of(own) : this.converted(this.of(own), own.type, type);
      const term = this.scope.term(other);
      const alone =
        operator === '+' ? term : term.kind === 'real' ? real(`(-${term.sql})`) : plus(integerLiteral(0n), term, '-');
      return this.followed(effect, SUM, alone, (operand) => plus(operand, term, operator));
    }
    if (node.kind === 'concatenate') {
      const [effect, piece] = [this.of(node.left), expectTerm(this.scope.shape(node.right), 'text')];
      const combiner = effect.combiner === TRIMMED_CONCATENATION ? effect.combiner : CONCATENATION;
      if (combiner === TRIMMED_CONCATENATION && effect.applies !== 'true') refuse('text that only some rows trim');
      return this.followed(effect, combiner, piece, (operand) => concatenate(expectTerm(operand, 'text'), piece, type));
    }
    if (node.kind === 'logic' && node.operator !== 'NOT')
      return this.ofExtreme(node.operator === 'OR' ? 'max' : 'min', node.operands);
    if (node.kind === 'call') return this.ofCall(node);
    if (!op.aggregateRows.is(node) || !op.rowsOfElements.is(node.parts.input)) return undefined;
    const [{ kind }, { set }] = [node.parts.aggregate, node.parts.input.parts];
    const isExtreme = set.kind === 'list' && (kind === 'MIN' || kind === 'MAX');
    return isExtreme ? this.ofExtreme(kind === 'MIN' ? 'min' : 'max', set.operands) : undefined;
  }

  private ofCall(node: NodeOf<'call'>): Effect | undefined {
    const sides = asJoinedSets(node);
    if (sides) {
      const set = this.scope.term(sides.right);
      return this.followed(this.of(sides.left), JOINED_SETS, set, (operand) => joinedSets(operand, set));
    }
    const value = trimmedIn(node);
    if (!value || this.of(value).operand) return undefined;
    return { combiner: TRIMMED_CONCATENATION, operand: text("''", PLAIN_TEXT), applies: 'true', resets: 'false' };
  }

  private ofExtreme(name: 'min' | 'max', operands: readonly Node[]): Effect {
    const own = present(operands.find(this.readsField));
    const others = operands.filter((each) => each !== own).map((each) => ranked(this.scope.term(each), each.type));
    const effect = this.of(own);
    if (others.length === 0) return effect;
    return this.followed(effect, EXTREMES[name], extremeOf(name, others), (operand) =>
      extremeOf(name, [ranked(operand, own.type), ...others]),
    );
  }

  /** An effect and then one more step, which gathers `alone` or is `join` applied to an operand that is already there. */
  private followed(effect: Effect, combiner: Combiner, alone: Term, join: (operand: Term) => Term): Effect {
    if ((effect.combiner ?? combiner) !== combiner) refuse('a field that gathers values in two ways');
    if (effect.isCut && !(combiner === SUM && this.type.kind === 'integer')) refuse('a value that is cut at each step');
    const { operand, applies } = effect;
    const joined = operand && join(termOf(operand));
    return {
      ...effect,
      combiner,
      operand: joined ? (applies === 'true' ? joined : choose([applies], [joined, alone])) : alone,
      applies: 'true',
      isRegrouped: effect.combiner !== undefined,
    };
  }

  private ofChoice(node: NodeOf<'choice'>, find: (value: Node) => Effect): Effect {
    const { branches, otherwise } = node;
    const effects = [...branches.map(([, value]) => value), otherwise].map(find);
    const [only, ...others] = branches.map(([condition]) => condition);
    const [yes, no] = effects as [Effect, Effect];
    if (only && others.length === 0 && this.readsField(only)) return this.ofComparison(only, yes, no);
    const effect = chosen(
      branches.map(([condition]) => this.scope.condition(condition)),
      effects,
    );
    const isDecided = only && others.length === 0 && [yes.resets, no.resets].sort().join() === 'false,true';
    return isDecided ? { ...effect, resetsWhen: { condition: only, value: yes.resets === 'true' } } : effect;
  }

  /** `IF(RIGHT.x > LEFT.x, RIGHT.x, LEFT.x)` is an extreme and `IF(LEFT.x = 0, RIGHT.x, LEFT.x)` a first value, however turned. */
  private ofComparison(condition: Node, yes: Effect, no: Effect): Effect {
    const [kept, taken] = yes.operand ? [no, yes] : [yes, no];
    const isChoice = !kept.operand && !kept.isCut && taken.resets === 'true' && !taken.combiner;
    const operand = isChoice && taken.operand ? termOf(taken.operand) : undefined;
    const combiner = operand && condition.kind === 'compare' && this.combinerOf(condition, operand, kept === yes);
    return combiner
      ? { combiner, operand, applies: 'true', resets: 'false' }
      : refuse("this test of a field's previous value");
  }

  /** `keeps` tells whether the field is kept if the comparison holds, or if it does not. Else it becomes `operand`. */
  private combinerOf(
    { operator, left, right }: NodeOf<'compare'>,
    operand: Term,
    keeps: boolean,
  ): Combiner | undefined {
    const isOnLeft = this.readsField(left);
    const [own, other] = isOnLeft ? [left, right] : [right, left];
    const [side, term] = [this.of(trimmedIn(own) ?? own), this.scope.term(other)];
    if (side.operand ?? side.isCut) return undefined;
    if (/^[<>]=?$/.test(operator))
      return isSame(term, operand)
        ? EXTREMES[(operator.startsWith('>') === isOnLeft) === keeps ? 'max' : 'min']
        : undefined;
    if (other.free.length > 0 || operator !== (keeps ? '<>' : '=')) return undefined;
    return firstOtherThan(term, (value) => `(${this.scope.keys([value, term], own.type, false).join(' = ')})`);
  }

  private converted(effect: Effect, from: Type, to: Type): Effect {
    const { type } = this;
    if (!isScalar(type) || !isScalar(from) || !isScalar(to))
      return from === to || !effect.operand ? this.unlessChanged(effect, from, to) : refuse('this conversion');
    if (!survives(type, to)) refuse('a field that passes through another type');
    const { combiner, operand } = effect;
    const isCut = effect.isCut === true || !holds(to, combiner ? from : type);
    if (!operand || combiner === SUM) return { ...effect, isCut };
    const [given, converted] = [termOf(operand), cast(termOf(operand), from, to)];
    if (!combiner) return { ...effect, operand: converted, isCut };
    if (combiner.picks)
      return isSame(given, converted)
        ? { ...effect, isCut: effect.isCut }
        : refuse('an extreme that may not fit its field');
    return isText(to) && (to.length === undefined || to === type)
      ? { ...effect, isCut }
      : refuse('text that is cut at each step');
  }

  private unlessChanged(effect: Effect, from: Type, to: Type): Effect {
    return from.kind === 'set' && to.kind === 'set' && from.element !== to.element ? refuse('this conversion') : effect;
  }
}

/** The text that a call only takes the trailing blanks from. */
function trimmedIn(node: Node): Node | undefined {
  if (node.kind !== 'call') return undefined;
  const { maker, value } = asApplication(node) ?? {
    maker: node,
    value: node.operands.find(({ type }) => isText(type)),
  };
  return formOf(maker)?.template === '#1' ? value : undefined;
}

export function isSame(a: Term, b: Term): boolean {
  const form = (term: Term): unknown[] => [
    term.sql,
    term.kind === 'text' && term.width,
    term.kind === 'integer' && term.scale,
  ];
  return form(a).join() === form(b).join();
}

/** Whether a value of a field comes back unchanged from another type. */
function survives(field: ScalarType, other: ScalarType): boolean {
  return field.kind === 'integer' && other.kind === 'integer' ? other.bits >= field.bits : holds(other, field);
}

/** Whether one type has every value of another of the same kind. */
function holds(wide: ScalarType, narrow: ScalarType): boolean {
  if (wide.kind === 'integer' && narrow.kind === 'integer') return within(rangeOf(narrow), rangeOf(wide));
  if (wide.kind === 'real' && narrow.kind === 'real') return wide.size >= narrow.size;
  if (wide.kind === 'decimal' && narrow.kind === 'decimal') {
    if (wide.digits === undefined || wide === WIDEST_DECIMAL) return true;
    const hasRoom = narrow.digits !== undefined && wide.digits - wide.scale >= narrow.digits - narrow.scale;
    return hasRoom && wide.scale >= narrow.scale && (wide.signed || !narrow.signed);
  }
  if (!isText(wide) || !isText(narrow)) return wide === narrow;
  const isLonger = wide.length === undefined || (narrow.length !== undefined && wide.length >= narrow.length);
  return wide === narrow || (wide.kind === narrow.kind && padsWithBlanks(wide) && padsWithBlanks(narrow) && isLonger);
}
