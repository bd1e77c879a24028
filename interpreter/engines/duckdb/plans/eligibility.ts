import { isCall, toNode } from '../../../ir/build.js';
import type { Node, NodeOf } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { hasAction, mayHaveEffects } from '../../../ir/properties/purity.js';
import { isConstantBelow, MANY_ROWS, mayBeLarge } from '../../../ir/properties/size.js';
import { anywhere, nodesOf } from '../../../ir/rewrite.js';
import { isScalar } from '../../../language/types/type.js';
import type { EmitOptions } from '../../javascript/emit/emitter.js';
import type { EngineName } from '../../run.js';
import type { Relation } from '../sql/relation.js';
import { refuse, Untranslatable } from '../sql/term.js';
import { inputsOf, translate, translatorOf } from '../sql/translate.js';
import { parametersOf, rowsBehind } from './parameters.js';
import { flatStandIn, rehearsalHost, standIn } from './rehearsal.js';
import { roundRows } from './rounds.js';

const isComputed = anywhere(({ kind }) => kind !== 'constant' && kind !== 'list' && kind !== 'cast');

/** IF, MAP or CASE between datasets. Its plan is that of the one which is chosen. */
export function isChoiceOfRows(node: Node): node is NodeOf<'choice'> {
  return node.kind === 'choice' && node.type.kind === 'dataset';
}

function alternativesOf({ branches, otherwise }: NodeOf<'choice'>): Node[] {
  return [...branches.map(([, value]) => value), otherwise];
}

/** Whether an operator filters a dataset by the row that it has come to. JavaScript would read that whole for each row. */
function searches(operator: Node, rows: Node): boolean {
  return nodesOf(operator).some((node) => op.filter.is(node) && node.free.length > 0 && node.parts.input === rows);
}

/** Which operators DuckDB can run, as far as can be told before anything has. The data has the last word. */
export class Eligibility {
  /** Why each operator that reads from DuckDB does not run there. */
  readonly refusals = new Map<Node, string>();
  /** The operators that are meant for JavaScript, whatever SQL could do. */
  readonly reserved = new Set<Node>();
  private readonly possible = new Map<Node, boolean>();
  private readonly wanted = new Map<Node, boolean>();

  constructor(
    private readonly engine: EngineName,
    private readonly options: EmitOptions,
  ) {}

  /** Whether it is planned for its own sake. */
  isWanted(node: Node): boolean {
    if (node.free.length > 0) return false;
    if (op.readFile.is(node) || isCall(node, roundRows)) return this.isPossible(node);
    if (isChoiceOfRows(node)) return alternativesOf(node).some((each) => this.isWanted(each)) && this.isPossible(node);
    const translator = translatorOf(node);
    if (!translator && !op.loop.is(node)) return false;
    let isWanted = this.wanted.get(node);
    if (isWanted === undefined) {
      const gains = (input: Node): boolean =>
        this.isWanted(input) || (translator?.isHeavy === true && mayBeLarge(input));
      const looksUp = (): boolean =>
        mayBeLarge(node) &&
        parametersOf(node).some(
          (parameter) =>
            !isScalar(parameter.type) &&
            (this.isWanted(rowsBehind(parameter) ?? parameter) ||
              (mayBeLarge(parameter) && searches(node, parameter) && this.isPossible(parameter))),
        );
      isWanted = (this.engine === 'duckdb' || inputsOf(node).some(gains) || looksUp()) && this.isPossible(node);
      this.wanted.set(node, isWanted);
    }
    return isWanted;
  }

  /** Whether it can be planned, for the sake of an operator that reads it. */
  isPossible(node: Node): boolean {
    if (isCall(node, roundRows)) return true;
    const hasPlan =
      op.readFile.is(node) || op.loop.is(node) || isChoiceOfRows(node) || translatorOf(node) !== undefined;
    if (!hasPlan || this.reserved.has(node) || this.peeksAtFile(node)) return false;
    let isPossible = this.possible.get(node);
    if (isPossible === undefined) {
      try {
        isPossible = this.rehearse(node);
      } catch (error) {
        if (!(error instanceof Untranslatable)) throw error;
        this.refusals.set(node, `SQL has no exact form for ${error.message}.`);
        isPossible = false;
      }
      this.possible.set(node, isPossible);
    }
    return isPossible;
  }

  /** Whether it needs only the start of a file, which is not worth loading the file for. */
  peeksAtFile(node: Node): boolean {
    if (this.engine !== 'auto' || !op.readFile.is(inputOf(node))) return false;
    const areNear = (...positions: (Node | number | undefined)[]): boolean =>
      positions.every((each) => isConstantBelow(toNode(each), MANY_ROWS));
    if (op.nthRow.is(node)) return areNear(node.parts.position);
    if (op.choosen.is(node)) return areNear(node.parts.count, node.parts.start);
    return op.rowRange.is(node) ? areNear(node.parts.first, node.parts.last) : op.hasRows.is(node);
  }

  /** Translates it for the most convenient data. */
  private rehearse(node: Node): boolean {
    if (op.readFile.is(node)) return !node.operands.some((operand) => operand.volatile) && flatStandIn(node).isInOrder;
    if (op.loop.is(node)) {
      // It is run again from its start if a round fails, and its filter may not be tried on every row.
      const isPure =
        !mayHaveEffects(toNode(node.parts.rounds)) && !hasAction(node) && this.options.divideByZero !== 'fail';
      return isPure ? flatStandIn(node).isInOrder : refuse('a LOOP with effects');
    }
    if (isChoiceOfRows(node)) {
      // Its conditions are tested when it is planned, which may be sooner than JavaScript would.
      const areSafe = node.branches.every(([condition]) => !mayHaveEffects(condition));
      return areSafe && alternativesOf(node).every((each) => this.isPossible(each) || !isComputed(each));
    }
    const inputs = inputsOf(node);
    // An operator that streams may never read the whole of its input, so nothing is computed on its behalf.
    const isHeavy = translatorOf(node)?.isHeavy;
    if (!inputs.every((input) => this.isPossible(input) || (isHeavy ? !hasAction(input) : !isComputed(input))))
      return false;
    if (parametersOf(node).some(mayHaveEffects)) refuse('an expression with effects');
    translate(
      node,
      inputs.map((input) => this.standInFor(input)),
      rehearsalHost(this.options, (parameter) => this.standInFor(rowsBehind(parameter) ?? refuse('this dataset'))),
    );
    return true;
  }

  /** Only rows of scalars can be moved from JavaScript into a table. */
  private standInFor(node: Node): Relation {
    return this.isPossible(node) && !op.readFile.is(node) ? standIn(node) : flatStandIn(node);
  }
}
