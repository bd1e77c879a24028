import { cleared, toNode } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { hasAction, mayHaveEffects } from '../../../ir/properties/purity.js';
import { isConstantBelow, MANY_ROWS, mayBeLarge } from '../../../ir/properties/size.js';
import { anywhere } from '../../../ir/rewrite.js';
import type { Semantics } from '../../../ir/settings.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Value } from '../../../language/values/value.js';
import type { EmitOptions } from '../../javascript/emit/emitter.js';
import type { EngineName } from '../../run.js';
import { integer } from '../sql/integers.js';
import type { Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { columnTerm, scanTable } from '../sql/tables.js';
import { arrange, refuse, scalarsOf, Untranslatable } from '../sql/term.js';
import { PLAIN_TEXT } from '../sql/texts.js';
import { inputsOf, translate, translatorOf, withInputs } from '../sql/translate.js';

const isComputed = anywhere(({ kind }) => kind !== 'constant' && kind !== 'list' && kind !== 'cast');

/** Which operators DuckDB can run, as far as can be told before anything has. The data has the last word. */
export class Eligibility {
  /** Why each operator that reads from DuckDB does not run there. */
  readonly refusals = new Map<Node, string>();
  private readonly possible = new Map<Node, boolean>();
  private readonly wanted = new Map<Node, boolean>();

  constructor(
    private readonly engine: EngineName,
    private readonly options: EmitOptions,
  ) {}

  /** Whether it is planned for its own sake. */
  isWanted(node: Node): boolean {
    if (this.engine === 'js' || node.free.length > 0) return false;
    if (op.readFile.is(node)) return this.isPossible(node);
    const translator = translatorOf(node);
    if (!translator) return false;
    let isWanted = this.wanted.get(node);
    if (isWanted === undefined) {
      const gains = (input: Node): boolean =>
        this.isWanted(input) || (translator.isHeavy === true && mayBeLarge(input));
      isWanted = (this.engine === 'duckdb' || inputsOf(node).some(gains)) && this.isPossible(node);
      this.wanted.set(node, isWanted);
    }
    return isWanted;
  }

  /** Whether it can be planned, for the sake of an operator that reads it. */
  isPossible(node: Node): boolean {
    if ((!op.readFile.is(node) && !translatorOf(node)) || this.peeksAtFile(node)) return false;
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
    if (op.readFile.is(node)) return !node.operands.some((operand) => operand.volatile) && standIn(node).isInOrder;
    const inputs = inputsOf(node);
    // An operator that streams may never read the whole of its input, so nothing is computed on its behalf.
    const isHeavy = translatorOf(node)?.isHeavy;
    if (!inputs.every((input) => this.isPossible(input) || (isHeavy ? !hasAction(input) : !isComputed(input))))
      return false;
    if (parametersOf(node).some(mayHaveEffects)) refuse('an expression with effects');
    translate(
      node,
      inputs.map((input) => standIn(input)),
      rehearsalHost(this.options),
    );
    return true;
  }
}

/** A host that runs nothing, and takes each value that is not a constant to be cleared. */
export function rehearsalHost({ divideByZero }: Semantics): Host {
  return {
    divideByZero,
    valueOf: (each) => (each.kind === 'constant' ? (each.value as Value | undefined) : defaultValue(each.type)),
    ranks: () => 'ranks',
    stored: (relation) => relation,
    leaders: (relation) => relation,
  };
}

/** A table of the most convenient data. */
export function standIn({ type }: Node, name = 'input'): Relation {
  if (type.kind !== 'dataset' || type.grouped) return refuse('a grouped dataset');
  const terms = scalarsOf(type.record).map((each, index) => columnTerm(each, index, PLAIN_TEXT));
  const small = terms.map((term) =>
    term.kind === 'integer' ? integer(term.sql, { low: 1n, high: 2n }, term.scale) : term,
  );
  return scanTable(name, arrange(type.record, small));
}

/** The largest expressions in an operator, apart from its inputs, that depend on no row and are not constants. */
export function parametersOf(operator: Node): Node[] {
  const [parameters, seen] = [[] as Node[], new Set<Node>()];
  const visit = (node: Node): void => {
    if (seen.has(node) || node.kind === 'constant') return;
    seen.add(node);
    if (node.free.length === 0 && node.type.kind !== 'opaque') parameters.push(node);
    else node.operands.forEach(visit);
  };
  withInputs(
    operator,
    inputsOf(operator).map((input) => cleared(input.type)),
  ).operands.forEach(visit);
  return parameters;
}
