/** A transform that is applied to its own result, row after row, as windows and aggregates. See effects.ts. */
import type { Lambda, Variable } from '../../../../ir/node.js';
import { nodesOf } from '../../../../ir/rewrite.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../../language/diagnostics/unless-thrown.js';
import type { RecordType, Type } from '../../../../language/types/type.js';
import { hasCrowds, listInOrder } from '../aggregates.js';
import { counter, integerLiteral } from '../integers.js';
import { firstIn } from '../order/packing.js';
import { partitionOf, withinPartition } from '../partitions.js';
import { reversed, type Relation } from '../relation.js';
import type { Summary } from '../row-source.js';
import { Scope, type Host } from '../scope.js';
import {
  carriedBy,
  carrierOf,
  fieldAt,
  isTerm,
  mapTerms,
  refuse,
  rowOf,
  termOf,
  termsOf,
  truth,
  Untranslatable,
  type Path,
  type Shape,
  type Term,
} from '../term.js';
import { choose, unlessNull } from '../values.js';
import { Windows } from '../windows/windows.js';
import { LAST, plus, SUM, type Reducer } from './combiners.js';
import { chosen, EffectFinder, isSame, pathFrom, type Effect } from './effects.js';
import { reduction } from './reduction.js';
import { keysOfRestart } from './restarts.js';

/** Each step of a concatenation copies all that came before it, where JavaScript shares that. */
const LONGEST_RUN = 1000;

/** What LEFT is before the first row of a partition. */
export type Origin =
  /** A row that is the same for all partitions, as in ITERATE. */
  | { readonly kind: 'given'; readonly row: Shape }
  /** The first row itself, to which the transform is not applied, as in ROLLUP. */
  | { readonly kind: 'first' }
  /** A row from elsewhere, which only the totals will meet, as in DENORMALIZE. */
  | { readonly kind: 'outside' };

/** Gives a field's value after the last row of each partition, from the value that it had before the first. */
export type Total = (summary: Summary, start: Shape | undefined) => Shape;

export class Fold {
  readonly scope: Scope;
  readonly left: Variable;
  private readonly windows: Windows;
  private readonly effects = new Map<string, Effect>();
  /** The fields whose effects are being found. To need one of those again is to go in a circle. */
  private readonly sought = new Set<string>();
  /** The SQL that the totals will aggregate. */
  private readonly gathered: string[] = [];

  /** The parameters of `transform` are LEFT, RIGHT, and maybe COUNTER and MATCHED. */
  constructor(
    readonly input: Relation,
    readonly transform: Lambda,
    private readonly origin: Origin,
    private readonly host: Host,
  ) {
    this.windows = new Windows(input);
    this.scope = new Scope(host, undefined);
    this.left = present(transform.parameters[0]);
    const place = (): Shape => counter(this.place);
    const previous = (): Shape => rowOf(this.left.type, (_type, path) => this.before(path));
    this.scope.enter(transform, previous, input.row, place, truth('true'), truth('true'));
    for (const node of nodesOf(transform.body)) {
      const path = node.kind === 'field' && node.type.kind !== 'record' ? pathFrom(this.left, node) : undefined;
      if (path) this.scope.define(node, () => this.before(path));
    }
  }

  /** The input, with the windows that `row` and the totals need. */
  relation(row: Shape = []): Relation {
    return this.windows.relation([...termsOf(row).map(carrierOf), ...this.gathered]);
  }

  private effectOn(path: Path): Effect {
    const key = path.join();
    let effect = this.effects.get(key);
    if (effect) return effect;
    if (this.sought.has(key)) refuse("this use of a field's previous value");
    this.sought.add(key);
    try {
      effect = new EffectFinder(this.scope, this.left, path, this.typeAt(path)).inRow(this.transform.body, path);
    } finally {
      this.sought.delete(key);
    }
    this.effects.set(key, effect);
    return effect;
  }

  /** Whether a field is always that of RIGHT. */
  copies(path: Path): boolean {
    const { operand, resets, combiner } = this.effectOn(path);
    return resets === 'true' && !combiner && operand === fieldAt(this.input.row, path);
  }

  /** A field's value after each row. */
  after(path: Path): Shape {
    const { origin, windows } = this;
    if (origin.kind === 'outside') return refuse("this use of a field's previous value");
    const start = origin.kind === 'given' ? fieldAt(origin.row, path) : undefined;
    if (!this.effectOn(path).operand) return start ?? this.firstOf(fieldAt(this.input.row, path));
    const effect = this.wholeEffectOn(path);
    const { combiner = LAST, operand, applies, resets } = effect;
    if (applies === 'true' && (resets === 'true' || !effect.combiner)) return present(operand);

    const restarts = effect.combiner !== undefined && resets !== 'false';
    const known = restarts && effect.resetsWhen ? keysOfRestart(this, effect.resetsWhen) : undefined;
    const count = (): string => windows.add('sum', `(${resets})::BIGINT`);
    const keys = restarts ? (known ?? [count()]) : [];
    const [type, term] = [this.typeAt(path), termOf(present(operand))];
    const startsAtZero = combiner === SUM && (!start || isZero(termOf(start)));
    const isRealSum = combiner === SUM && type.kind === 'real';
    if (isRealSum && (effect.isRegrouped === true || !startsAtZero)) refuse('a total that is rounded at each step');
    const reduce: Reducer = (name, sql) => {
      if (name === 'string_agg' || name === 'list') this.refuseLongRuns(keys);
      return windows.add(name === 'sum' && isRealSum ? 'realSum' : name, onlyWhere(applies, sql), keys);
    };
    // A start of zero changes nothing but a negative zero.
    const mayBeLost = restarts && !(startsAtZero && (term.kind !== 'real' || term.isOrdinary));
    const isLost = !mayBeLost ? undefined : known ? windows.add('bool_or', resets, keys) : `${count()} > 0`;
    return combiner.total(term, reduce, start && { value: termOf(start), isLost }, type);
  }

  /** Call it before `relation`, and its result after. */
  totalOf(path: Path): Total {
    const combined = unlessThrown(() => this.combinedTotalOf(path), Untranslatable);
    if (combined) return combined;
    const { uses, total } = reduction(this, path);
    this.refuseLongRuns([]);
    this.gathered.push(...uses);
    return total;
  }

  /** Whether a field is never changed. */
  keeps(path: Path): boolean {
    return unlessThrown(() => !this.effectOn(path).operand, Untranslatable) === true;
  }

  get startsWithRow(): boolean {
    return this.origin.kind === 'first';
  }

  private combinedTotalOf(path: Path): Total {
    const { input, origin, windows } = this;
    const [type, order, given] = [this.typeAt(path), withinPartition(input), this.effectOn(path)];
    const own = origin.kind === 'first' ? fieldAt(input.row, path) : undefined;
    if (!given.operand) return (summary, start) => (own ? summary.first(own, order) : present(start));

    const head = own && headFor(given, own, type);
    const { combiner, resets, ...effect } = head ? given : this.wholeEffectOn(path);
    const operand = present(effect.operand);
    const restarts = combiner !== undefined && resets !== 'false';
    const applies = restarts
      ? `(${effect.applies} AND NOT coalesce(${windows.add('anyLater', resets)}, false))`
      : effect.applies;
    if (!own && !combiner && applies === 'true' && isTerm(operand) && this.isPlace(operand))
      return (summary, start) => unlessNull(summary.total(counter('count(*)')), present(start));
    this.gathered.push(applies, ...(restarts ? [resets] : []), ...termsOf(operand).map(carrierOf));

    // A combiner may still decline its operands, and that must be known now.
    const probe: Reducer = () => 'probe';
    combiner?.total(termOf(operand), probe, undefined, type);
    return (summary, outside) => {
      if (!combiner && applies === 'true') {
        const last = summary.first(operand, reversed(order));
        return outside ? choose([summary.exists], [last, outside]) : last;
      }
      const reduce: Reducer = (name, sql) => {
        const tests = [...(applies === 'true' ? [] : [applies]), ...(name === 'first' ? [`${sql} IS NOT NULL`] : [])];
        const filter = tests.length > 0 ? `FILTER (WHERE ${tests.join(' AND ')})` : '';
        if (name === 'list') return summary.column(listInOrder(sql, order, filter));
        if (name === 'string_agg')
          return summary.column(`list_aggr(${listInOrder(sql, order, filter)}, 'string_agg', '')`);
        const call =
          name === 'first' || name === 'last'
            ? firstIn(name === 'last' ? reversed(order) : order, sql)
            : `${name}(${sql})`;
        return summary.column(`${call} ${filter}`, name === 'sum' && type.kind === 'real');
      };
      const start = head ? summary.first(head, order) : outside;
      const isLost = restarts ? summary.column(`max(${resets})`) : undefined;
      return (combiner ?? LAST).total(termOf(operand), reduce, start && { value: termOf(start), isLost }, type);
    };
  }

  private get place(): string {
    return this.windows.add('place');
  }

  private isPlace({ sql }: Term): boolean {
    return sql === counter(this.place).sql;
  }

  /** With that of the first row, where it is the origin. */
  private wholeEffectOn(path: Path): Effect {
    const effect = this.effectOn(path);
    if (this.origin.kind !== 'first') return effect;
    const own = fieldAt(this.input.row, path);
    const first = { operand: own, applies: 'true', resets: effect.resets === 'true' ? 'true' : 'false' };
    return this.copies(path) ? effect : chosen([`${this.place} = 1`], [first, effect]);
  }

  /** A field of LEFT. */
  private before(path: Path): Shape {
    const value = this.after(path);
    if (this.keeps(path)) return value;
    const previous = mapTerms(value, (term) => carriedBy(term, this.windows.add('previous', carrierOf(term))));
    return unlessNull(previous, fieldAt(this.origin.kind === 'given' ? this.origin.row : this.input.row, path));
  }

  private firstOf(shape: Shape): Shape {
    const keys = partitionOf(this.input).map(({ sql }) => sql);
    return mapTerms(shape, (term) =>
      keys.includes(carrierOf(term)) ? term : carriedBy(term, this.windows.add('opening', carrierOf(term))),
    );
  }

  private typeAt(path: Path): Type {
    return path.reduce((type, index) => present((type as RecordType).fields[index]).type, this.left.type);
  }

  private refuseLongRuns(keys: readonly string[]): void {
    const alike = [...partitionOf(this.input).map(({ sql }) => sql), ...keys];
    if (hasCrowds(this.windows.relation(keys), alike, LONGEST_RUN, this.host))
      refuse('a step-by-step value of many rows');
  }
}

/**
 * A value from which the effect of every row, the first included, gives what the later rows make of the first's `own`.
 * It saves finding which row is the first, which takes a sort. A sum starts short of what that row will add.
 */
function headFor({ combiner, operand, applies, resets }: Effect, own: Shape, type: Type): Term | undefined {
  if (!operand || !isTerm(own) || !isTerm(operand)) return undefined;
  if (isSame(own, operand) && (applies === 'true' || !combiner)) return applies === 'true' ? undefined : own;
  if (combiner !== SUM || type.kind !== 'integer' || resets !== 'false') return undefined;
  return plus(own, termOf(choose([applies], [operand, applies === 'true' ? operand : integerLiteral(0n)])), '-');
}

function onlyWhere(condition: string, sql: string): string {
  return condition === 'true' ? sql : `CASE WHEN ${condition} THEN ${sql} END`;
}

function isZero(term: Term): boolean {
  return term.kind === 'integer' ? term.low === 0n && term.high === 0n : term.kind === 'real' && term.value === 0;
}
