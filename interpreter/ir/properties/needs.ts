/**
 * Which fields of each dataset a program needs. The needs flow from the actions down: in
 *
 *     SUM(SORT(PROJECT(people, TRANSFORM(r, SELF.a := LEFT.age, SELF.b := f(LEFT.name), …)), c), a)
 *
 * SUM needs `a`, so SORT needs `a` and `c`, so nothing needs `b`, and so `people` need not give `name`.
 * An operator that has no rule here needs the whole of all its parts, as does NOFOLD on the platform. A TABLE needs all
 * its aggregates.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import { OPAQUE, recordOf } from '../../language/types/type.js';
import type { Lambda, Node, NodeOf, Variable } from '../node.js';
import { inputOf, type AnyOperator } from '../operator.js';
import * as op from '../operators/index.js';
import { uncast } from './origin.js';
import { hasAction } from './purity.js';

/** The positions of the fields that are needed, at the top level of a record. */
export type Need = ReadonlySet<number> | 'all';

const NOTHING: Need = new Set();

export const isNeeded = (need: Need, index: number): boolean => need === 'all' || need.has(index);

/** As on the platform, an unread field still runs its actions, and still fails if it is nothing but an ERROR. */
export function isAlwaysComputed(value: Node): boolean {
  return hasAction(value) || op.raise.is(uncast(value));
}

function union(a: Need, b: Need): Need {
  if (a === 'all' || b === 'all') return 'all';
  return b.size === 0 || [...b].every((index) => a.has(index)) ? a : new Set([...a, ...b]);
}

function intersection(a: Need, b: Need): Need {
  return a === 'all' ? b : new Set([...a].filter((index) => isNeeded(b, index)));
}

/** They give rows of their input, and read those only through their lambdas. */
const PASSING = new Set<AnyOperator>([
  ...[op.filter, op.sort, op.topN, op.assumeSorted, op.assertSorted, op.dedup, op.dedupAll, op.asArray, op.joinTable],
  ...[op.choosen, op.rowRange, op.nthRow, op.enth, op.sample, op.chooseSets, op.chooseFromSets, op.limitRows],
  ...[op.group, op.groupEachRow, op.ungroup, op.having],
]);

/** They read their input only through their lambdas. */
const READING = new Set<AnyOperator>([
  ...[op.countRows, op.hasRows, op.aggregateRows, op.crossTab, op.setOfColumn],
  ...[op.project, op.generateRows, op.normalize, op.normalizeChildren, op.rollupGroups],
  ...[op.join, op.denormalizeGroup],
]);

/** They give their transform's rows back to it as LEFT, and all but ITERATE may also give a row of their input. */
const FOLDING = new Set<AnyOperator>([op.iterate, op.rollup, op.denormalize]);

type Demand = readonly [node: Node, need: Need];

/** What is needed of each node that is needed at all. `isWhole` tells of datasets that are to be left as they are. */
export function needsOf(root: Node, isWhole: (node: Node) => boolean): ReadonlyMap<Node, Need> {
  // A TRANSFORM that two operators share makes the fields that either needs, so each must be given what those read.
  for (let rules = new Rules(new Map()); ;) {
    const needs = flow(root, rules, isWhole);
    if ([...rules.narrowest].every(([row, made]) => union(made, needs.get(row) ?? NOTHING) === made)) return needs;
    rules = new Rules(needs);
  }
}

function flow(root: Node, rules: Rules, isWhole: (node: Node) => boolean): Map<Node, Need> {
  const needs = new Map<Node, Need>();
  /** For the variable that stands for each group in turn, the datasets whose groups they are. */
  const groupSources = new Map<Node, Set<Node>>();
  const demand = (node: Node, wanted: Need): void => {
    if (node.kind === 'constant' || node.isData) return;
    const known = needs.get(node);
    const widened = union(known ?? NOTHING, wanted);
    if (widened === known) return;
    const need = widened !== 'all' && isWhole(node) ? 'all' : rules.withFeedback(node, widened);
    needs.set(node, need);
    if (op.mapGroups.is(node) || op.narrowGroups.is(node)) {
      const { input, operator } = node.parts;
      const group = present(operator.parameters[0]);
      groupSources.set(group, (groupSources.get(group) ?? new Set<Node>()).add(input));
      demand(operator.body, need);
      demand(input, needs.get(group) ?? NOTHING);
    } else for (const [part, partNeed] of rules.partsNeeded(node, need)) demand(part, partNeed);
    for (const source of groupSources.get(node) ?? []) demand(source, need);
  };
  demand(root, 'all');
  return needs;
}

/** What a node needs of its parts, given what is needed of it. */
class Rules {
  /** For each row that is made field by field, what every use of it was taken to make. */
  readonly narrowest = new Map<Node, Need>();

  /** Each row is taken to make at least what `earlier` needs of it. */
  constructor(private readonly earlier: ReadonlyMap<Node, Need>) {}

  partsNeeded(node: Node, need: Need): Demand[] {
    if (node.kind === 'field') return [[node.row, new Set([node.index])]];
    const inner = need === 'all' ? undefined : this.withinValue(node, need);
    if (inner) return inner;
    if (node.kind !== 'operator' || ![PASSING, READING, FOLDING].some((rule) => rule.has(node.operator)))
      return node.operands.map((operand) => [operand, 'all']);

    const [input, table, maker] = [inputOf(node), node.parts['table'] as Node | undefined, makerOf(node)];
    const demands = otherParts(node).map((part): Demand => (part === maker ? [maker.body, need] : [part, 'all']));
    if (input)
      demands.push([input, union(this.reads(node, need, 'input'), READING.has(node.operator) ? NOTHING : need)]);
    if (table) demands.push([table, this.reads(node, need, 'table')]);
    return demands;
  }

  /** A field that a transform reads from its own last result is needed too. */
  withFeedback(node: Node, need: Need): Need {
    if (need === 'all' || node.kind !== 'operator' || !FOLDING.has(node.operator)) return need;
    const wider = union(need, this.reads(node, need, 'input'));
    return wider === need ? need : this.withFeedback(node, wider);
  }

  /** The parts of a row or a dataset that is put together from others, if it is. */
  private withinValue(node: Node, need: Need): Demand[] | undefined {
    if (!recordOf(node.type) || node.type.kind === 'dictionary') return undefined;
    const each = (values: readonly Node[], wanted: Need): Demand[] => values.map((value) => [value, wanted]);
    if (node.kind === 'cast') return each([node.source], need);
    if (op.append.is(node)) return each(node.parts.inputs, need);
    if (op.after.is(node)) return [...each([node.parts.action], 'all'), ...each([node.parts.value], need)];
    if (node.kind === 'choice')
      return node.operands.map((operand) => [operand, operand.type.kind === 'boolean' ? 'all' : need]);
    if (node.kind !== 'list') return undefined;
    if (node.type.kind === 'dataset') return each(node.operands, need);
    const made = union(need, this.earlier.get(node) ?? NOTHING);
    this.narrowest.set(node, intersection(made, this.narrowest.get(node) ?? 'all'));
    return each(
      node.operands.filter((value, index) => isNeeded(made, index) || isAlwaysComputed(value)),
      'all',
    );
  }

  /** What an operator's lambdas read of the rows, or the groups, of one side. */
  private reads(node: NodeOf<'operator'>, need: Need, side: Side): Need {
    const maker = makerOf(node);
    let read = NOTHING;
    for (const lambda of otherParts(node).filter((part) => part.kind === 'lambda')) {
      const rows = lambda.parameters.filter((parameter) => sideOf(parameter, node) === side);
      const seen = new Map<Node, Need>();
      const visit = (part: Node, wanted: Need): void => {
        if (read === 'all' || !part.free.some((variable) => rows.includes(variable))) return;
        const known = seen.get(part);
        const widened = this.withFeedback(part, union(known ?? NOTHING, wanted));
        if (widened === known) return;
        seen.set(part, widened);
        if (part.kind === 'variable') read = union(read, rows.includes(part) ? widened : 'all');
        else for (const [inner, innerNeed] of this.partsNeeded(part, widened)) visit(inner, innerNeed);
      };
      visit(lambda.body, lambda === maker ? need : 'all');
    }
    return read;
  }
}

type Side = 'input' | 'table';

/** Which dataset a parameter of an operator's lambda is a row or a group of. */
function sideOf({ name, type }: Variable, node: NodeOf<'operator'>): Side | undefined {
  if (!recordOf(type) || (op.crossTab.is(node) && name === 'totals')) return undefined;
  if (!name.includes('RIGHT')) return 'input';
  return 'table' in node.parts ? 'table' : op.normalizeChildren.is(node) ? undefined : 'input';
}

/** The lambda that makes an operator's rows. */
function makerOf(node: NodeOf<'operator'>): Lambda | undefined {
  if (op.rollup.is(node)) return node.parts.rules.transform;
  return op.crossTab.is(node) ? node.parts.summary.summarise : (node.parts['transform'] as Lambda | undefined);
}

/** An operator's parts but for the datasets that it reads, with those of its lists and bundles in their place. */
function otherParts({ operator, operands }: NodeOf<'operator'>): Node[] {
  const leaves = (part: Node): Node[] =>
    part.kind === 'bundle' || (part.kind === 'list' && part.type === OPAQUE) ? part.operands.flatMap(leaves) : [part];
  return operands
    .filter((_, index) => !['input', 'table'].includes(present(operator.partNames[index])))
    .flatMap(leaves);
}
