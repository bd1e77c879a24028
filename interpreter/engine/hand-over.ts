/**
 * The pass that readies a program for its run. Each operator that DuckDB could run becomes a plan, which holds both
 * the operator as data and its JavaScript, so `COUNT(file(x > 1))` becomes
 *
 *     valueOfPlan(planOperator(COUNT, () => countRows(inputOfPlan(p)), [p]))     where
 *     p = planOperator(filter, () => filter(inputOfPlan(f), …), [f])   and   f = planFile(() => readFile(…))
 */
import { present } from '../diagnostics/diagnostic.js';
import { fusesWith } from '../emit/loops.js';
import { inputsOf, withInputs } from '../emit/sql/translate.js';
import { call, datum, integerConstant, isCall, onDemand } from '../ir/build.js';
import type { Node } from '../ir/node.js';
import { withOperands } from '../ir/rewrite.js';
import { readFile } from '../runtime/files/read.js';
import { writeFile } from '../runtime/files/write.js';
import { outputRows } from '../runtime/operators/output.js';
import { nthRow, rowRange } from '../runtime/operators/slice.js';
import { OPAQUE } from '../types/type.js';
import { Eligibility, parametersOf } from './eligibility.js';
import { isOperator, measured } from './profile.js';
import { anywhere, isRepeatable } from './purity.js';
import { isKnownToBeCostly, reused } from './reuse.js';
import * as routines from './routines.js';
import type { Run } from './run.js';

const hasOperator = anywhere(isOperator);

export function handOver(root: Node, run: Run): Node {
  const pass = new HandOver(run);
  const result = pass.value(root);
  for (const [node, reason] of pass.eligibility.refusals) run.profile?.fellBack(node, reason);
  return result;
}

class HandOver {
  readonly eligibility: Eligibility;
  private readonly values = new Map<Node, Node>();
  private readonly plans = new Map<Node, Node>();
  private readonly subjects = new Map<Node, Node>();
  private results = 0;

  constructor(private readonly run: Run) {
    this.eligibility = new Eligibility(run.engine, run.emitOptions);
  }

  /** The node that computes a value for JavaScript. `user` is the first node that was found to need it. */
  value(node: Node, user?: Node): Node {
    if (!hasOperator(node)) return node;
    let value = this.values.get(node);
    if (!value) {
      const reader = node.type.kind === 'dataset' ? routines.rowsOfPlan : routines.valueOfPlan;
      value = this.eligibility.isWanted(node)
        ? call(reader, node.type, this.plan(node))
        : this.inJavaScript(node, user);
      this.values.set(node, value);
    }
    return value;
  }

  private inJavaScript(node: Node, user: Node | undefined): Node {
    const computed = this.measuring(
      node,
      this.withPlannedInput(node) ??
        withOperands(
          node,
          node.operands.map((operand) => this.value(operand, node)),
        ),
    );
    if (!isOperator(node) || !isRepeatable(node) || this.run.options.recompute || this.run.profile) return computed;
    // To keep the rows between two operators is to part their loop, which is worth it only if they were slow before.
    const isWorthKeeping = !user || !fusesWith(user, node) || isKnownToBeCostly(this.run, node);
    return isWorthKeeping ? call(reused, node.type, this.subject(node), onDemand(computed)) : computed;
  }

  /** The uses of a dataset that need only some of its rows. */
  private withPlannedInput(node: Node): Node | undefined {
    const [first, second, ...rest] = node.operands;
    if (first && this.eligibility.peeksAtFile(node))
      return withOperands(node, [this.reading(first), ...node.operands.slice(1).map((operand) => this.value(operand))]);
    if (!first || !second) return undefined;
    const others = (): Node[] => rest.map((operand) => this.value(operand));
    const result = (rows: Node): Node => call(routines.resultOfPlan, rows.type, this.plan(rows), this.results++);
    if (isCall(node, outputRows) && this.eligibility.isWanted(second))
      return withOperands(node, [this.value(first), result(second), ...others()]);
    const written = isCall(node, writeFile) ? rest[0]?.operands[0] : undefined;
    if (written && this.eligibility.isWanted(written)) {
      const operands = node.operands.map((operand) =>
        operand === rest[0] ? onDemand(result(written)) : this.value(operand),
      );
      return withOperands(node, operands);
    }
    if (!isCall(node, nthRow) || node.free.length > 0 || second.volatile || !this.eligibility.isWanted(first))
      return undefined;
    const only = call(rowRange, first.type, first, second, second);
    return withOperands(node, [this.value(only), integerConstant(1), ...others()]);
  }

  private plan(node: Node): Node {
    let plan = this.plans.get(node);
    if (!plan) this.plans.set(node, (plan = this.newPlan(node)));
    return plan;
  }

  private newPlan(node: Node): Node {
    if (!this.eligibility.isPossible(node))
      return call(routines.planRows, OPAQUE, this.subject(node), onDemand(this.value(node)));
    if (isCall(node, readFile)) {
      const [name, , options] = node.operands.map((operand) => this.value(operand));
      return call(
        routines.planFile,
        OPAQUE,
        this.subject(node),
        onDemand(this.reading(node)),
        present(name),
        present(options),
      );
    }
    const inputs = inputsOf(node);
    const fed = withInputs(
      node,
      inputs.map((input) => this.input(input)),
    );
    const inJavaScript = withOperands(
      fed,
      fed.operands.map((operand) => this.value(operand)),
    );
    const parameters = parametersOf(node);
    return call(
      routines.planOperator,
      OPAQUE,
      datum({ run: this.run, node, parameters }),
      onDemand(this.measuring(node, inJavaScript)),
      inputs.map((input) => this.plan(input)),
      parameters.map((parameter) => onDemand(this.value(parameter))),
    );
  }

  /** A file, as JavaScript reads it. */
  private reading(file: Node): Node {
    return this.measuring(
      file,
      withOperands(
        file,
        file.operands.map((operand) => this.value(operand)),
      ),
    );
  }

  private input(node: Node): Node {
    const rows = call(routines.inputOfPlan, node.type, this.plan(node));
    // It is finished, and must not be rewritten along with the operator around it.
    this.values.set(rows, rows);
    return rows;
  }

  private measuring(original: Node, computed: Node): Node {
    const isMeasured = this.run.profile && original.free.length === 0 && isOperator(original);
    return isMeasured ? call(measured, original.type, this.subject(original), onDemand(computed)) : computed;
  }

  private subject(node: Node): Node {
    return datum({ run: this.run, node, parameters: [] });
  }
}
