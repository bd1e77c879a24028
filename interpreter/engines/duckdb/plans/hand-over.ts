/**
 * Readies a program for its run. Each operator that DuckDB could run becomes a plan, which holds both
 * the operator as data and its JavaScript, so `COUNT(file(x > 1))` becomes
 *
 *     valueOfPlan(planOperator(COUNT, () => countRows(inputOfPlan(p)), [p]))     where
 *     p = planOperator(filter, () => filter(inputOfPlan(f), …), [f])   and   f = planFile(() => readFile(…))
 */
import {
  call,
  callWith,
  choice,
  compare,
  constant,
  integerConstant,
  lambda,
  onDemand,
  toNode,
  variable,
} from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { inputOf, type Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { mapOperands, rewrite, withBody } from '../../../ir/rewrite.js';
import type { Routine } from '../../../ir/routine.js';
import { INTEGER, OPAQUE } from '../../../language/types/type.js';
import { hasOperator, keeping, measuring, subjectOf } from '../../prepare.js';
import type { Run } from '../../run.js';
import { inputsOf, withInputs } from '../sql/translate.js';
import { Eligibility, isChoiceOfRows } from './eligibility.js';
import { withNarrowCrossings } from './crossings.js';
import { parametersOf, rowsBehind } from './parameters.js';
import { withPersistsAsFiles } from './persists.js';
import type { Plan } from './plan.js';
import { roundOf } from './rounds.js';
import * as routines from './routines.js';

export function handOver(root: Node, run: Run): Node {
  const pass = new HandOver(run);
  const result = pass.value(withNarrowCrossings(withPersistsAsFiles(root), pass.eligibility, run));
  for (const [node, reason] of pass.eligibility.refusals) run.profile?.fellBack(node, reason);
  return result;
}

class HandOver {
  readonly eligibility: Eligibility;
  private readonly values = new Map<Node, Node>();
  private readonly plans = new Map<Node, Node>();

  constructor(private readonly run: Run) {
    this.eligibility = new Eligibility(run.engine, run.emitOptions);
  }

  /** The node that computes a value for JavaScript. `user` is the first node that was found to need it. */
  value(node: Node, user?: Node): Node {
    if (!hasOperator(node)) return node;
    const isPlanned = this.eligibility.isWanted(node);
    if (isPlanned && op.readFile.is(node)) return this.unshared(routines.rowsOfPlan, node);
    let value = this.values.get(node);
    if (!value) {
      const reader = node.type.kind === 'dataset' ? routines.rowsOfPlan : routines.valueOfPlan;
      this.values.set(
        node,
        (value = isPlanned ? call(reader, node.type, this.plan(node)) : this.inJavaScript(node, user)),
      );
    }
    return value;
  }

  private inJavaScript(node: Node, user: Node | undefined): Node {
    const computed = this.measuring(
      node,
      this.withRowOfPlan(node) ?? mapOperands(node, (operand) => this.operand(node, operand)),
    );
    return keeping(this.run, node, computed, user);
  }

  /** Some uses of a dataset need only a few of its rows, or need them in another form. */
  private operand(user: Node, operand: Node): Node {
    const isInput = operand === inputOf(user);
    if (isInput && this.eligibility.peeksAtFile(user)) return this.reading(operand);
    if (isInput && op.outputRows.is(user) && this.isPlannedResult(operand))
      return this.unshared(routines.resultOfPlan, operand);
    const source = op.writeFile.is(user) || op.persistedFile.is(user) ? user.parts.source : undefined;
    if (operand === source && this.eligibility.isWanted(source.body))
      return withBody(source, this.unshared(routines.resultOfPlan, source.body));
    return this.value(operand, user);
  }

  private isPlannedResult(rows: Node): boolean {
    const isBrowsed = this.run.options.browses === true && rows.free.length === 0;
    return this.eligibility.isWanted(rows) || (isBrowsed && this.eligibility.isPossible(rows));
  }

  /** `rows[n]` as `rows[n..n][1]`, so that DuckDB gives one row. */
  private withRowOfPlan(node: Node): Node | undefined {
    if (!op.nthRow.is(node) || node.free.length > 0 || node.parts.position.volatile) return undefined;
    const { input: rows, position, outOfRange } = node.parts;
    if (!this.eligibility.isWanted(rows) || this.eligibility.peeksAtFile(node)) return undefined;
    const only = op.rowRange.make(rows.type, { input: rows, first: position, last: position });
    // A range that starts before the first row is moved up to it, where a subscript finds nothing.
    const isBefore = compare('<', this.value(position), constant(1, position.type));
    return op.nthRow.make(node.type, {
      input: this.value(only),
      position: choice([[isBefore, integerConstant(0)]], integerConstant(1)),
      outOfRange: this.value(outOfRange),
    });
  }

  private plan(node: Node): Node {
    let plan = this.plans.get(node);
    if (!plan) this.plans.set(node, (plan = this.newPlan(node)));
    return plan;
  }

  private newPlan(node: Node): Node {
    if (!this.eligibility.isPossible(node))
      return call(routines.planRows, OPAQUE, this.subject(node), onDemand(this.value(node)));
    if (isChoiceOfRows(node)) {
      const branches = node.branches.map(([condition, rows]) => [this.value(condition), this.plan(rows)] as const);
      const chosen = choice(branches, this.plan(node.otherwise));
      return call(routines.planChoice, OPAQUE, this.subject(node), onDemand(chosen));
    }
    if (op.readFile.is(node)) {
      const [name, options] = [this.value(node.parts.name), this.value(toNode(node.parts.options))];
      return call(routines.planFile, OPAQUE, this.subject(node), onDemand(this.reading(node)), name, options);
    }
    const [inputs, parameters] = [inputsOf(node), parametersOf(node)];
    const tables = parameters.map(rowsBehind).map((rows) => rows && this.plan(rows));
    const fed = withInputs(
      node,
      inputs.map((input) => this.input(input)),
    );
    const inJavaScript = onDemand(
      this.measuring(
        node,
        mapOperands(fed, (operand) => this.value(operand)),
      ),
    );
    if (op.loop.is(node)) {
      const { count } = node.parts.rounds;
      const rounds = {
        count: onDemand(this.value(toNode(count))),
        start: this.round(node),
        invariants: tables.flatMap((plan) => plan ?? []),
      };
      return call(routines.planLoop, OPAQUE, this.subject(node), inJavaScript, this.plan(node.parts.input), rounds);
    }
    return call(
      routines.planOperator,
      OPAQUE,
      this.subject(node, parameters),
      inJavaScript,
      inputs.map((input) => this.plan(input)),
      parameters.map((parameter) => onDemand(this.value(parameter))),
      tables,
    );
  }

  /** The function that makes the plans of a round, from the plan of its rows and its number. */
  private round(loop: Use<typeof op.loop>): Node {
    const { rows, counter, happens, finished, next } = roundOf(loop);
    const [held, number] = [variable('held', OPAQUE, loop.id), variable('round', INTEGER, loop.id)];
    this.plans.set(rows, held);
    const plans = toNode({
      happens: onDemand(this.value(happens)),
      finished: finished && this.plan(finished),
      next: this.plan(next),
    });
    const bound = rewrite(plans, (node) => {
      if (node === rows) return call(routines.rowsOfPlan, rows.type, held);
      return node === counter ? number : node.needsWorkunit ? undefined : node;
    });
    return lambda([held, number], bound);
  }

  /** A file, as JavaScript reads it. */
  private reading(file: Node): Node {
    const { parts } = mapOperands(file, (operand) => this.value(operand)) as Use<typeof op.readFile>;
    return this.measuring(file, callWith(distinct(routines.rowsOfFile), file.type, [toNode(parts)]));
  }

  private input(node: Node): Node {
    const rows = call(routines.inputOfPlan, node.type, this.plan(node));
    // It is finished, and must not be rewritten along with the operator around it.
    this.values.set(rows, rows);
    return rows;
  }

  private unshared(reader: Routine<[Plan]>, node: Node): Node {
    return callWith(distinct(reader), node.type, [this.plan(node)]);
  }

  private measuring(original: Node, computed: Node): Node {
    return measuring(this.run, original, computed);
  }

  private subject(node: Node, parameters?: readonly Node[]): Node {
    return subjectOf(this.run, node, parameters);
  }
}

/** A copy, whose call equals no other. Equal calls are one node, and a node with two uses has all its rows kept. */
function distinct(routine: Routine): Routine {
  return { ...routine };
}
