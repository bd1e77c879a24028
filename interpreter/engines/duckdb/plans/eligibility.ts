import type { EmitOptions } from '../../javascript/emit/emitter.js';
import { integer } from '../sql/integers.js';
import type { Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { columnTerm, scanTable } from '../sql/tables.js';
import { arrange, refuse, scalarsOf, Untranslatable } from '../sql/term.js';
import { PLAIN_TEXT } from '../sql/texts.js';
import { inputsOf, translate, translatorOf, withInputs } from '../sql/translate.js';
import { cleared, isCall } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { readFile } from '../../javascript/operators/files/read.js';
import { hasRows } from '../../javascript/operators/grouping/aggregate.js';
import { normalize } from '../../javascript/operators/rows/normalize.js';
import { generateRows } from '../../javascript/operators/rows/project.js';
import { choosen, nthRow, rowRange } from '../../javascript/operators/selection/slice.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Value } from '../../../language/values/value.js';
import { MANY_ROWS } from './plan.js';
import { anywhere, hasAction, mayHaveEffects } from '../../../ir/properties/purity.js';
import type { EngineName } from '../../run.js';

function isFew(count: Node | undefined, most: number): boolean {
  return count?.kind === 'constant' && Number(count.value) >= 0 && Number(count.value) < most;
}

/** Inline data is never large, so a program with none of these sources is left as it is. */
export const mayBeLarge = anywhere((node) => {
  if (isCall(node, generateRows)) return !isFew(node.operands[0], MANY_ROWS);
  if (isCall(node, normalize)) return !isFew(node.operands[1]?.operands[0], 10);
  return isCall(node, readFile);
});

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
    if (isCall(node, readFile)) return this.isPossible(node);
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
    if ((!isCall(node, readFile) && !translatorOf(node)) || this.peeksAtFile(node)) return false;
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
    const [file, ...positions] = node.operands;
    if (this.engine !== 'auto' || !file || !isCall(file, readFile)) return false;
    const isNear = (position: Node): boolean => isFew(position, MANY_ROWS);
    if (isCall(node, nthRow)) return positions.slice(0, 1).every(isNear);
    return [hasRows, choosen, rowRange].some((routine) => isCall(node, routine)) && positions.every(isNear);
  }

  /** Translates it for the most convenient data. */
  private rehearse(node: Node): boolean {
    if (isCall(node, readFile)) return !node.operands.some((operand) => operand.volatile) && standIn(node).isInOrder;
    const inputs = inputsOf(node);
    // An operator that streams may never read the whole of its input, so nothing is computed on its behalf.
    const isHeavy = translatorOf(node)?.isHeavy;
    if (!inputs.every((input) => this.isPossible(input) || (isHeavy ? !hasAction(input) : !isComputed(input))))
      return false;
    if (parametersOf(node).some(mayHaveEffects)) refuse('an expression with effects');
    const host: Host = {
      divideByZero: this.options.divideByZero,
      valueOf: (each) => (each.kind === 'constant' ? (each.value as Value | undefined) : defaultValue(each.type)),
      ranks: () => 'ranks',
      stored: (relation) => relation,
      leaders: (relation) => relation,
    };
    translate(node, inputs.map(standIn), host);
    return true;
  }
}

function standIn({ type }: Node): Relation {
  if (type.kind !== 'dataset' || type.grouped) return refuse('a grouped dataset');
  const terms = scalarsOf(type.record).map((each, index) => columnTerm(each, index, PLAIN_TEXT));
  const small = terms.map((term) =>
    term.kind === 'integer' ? integer(term.sql, { low: 1n, high: 2n }, term.scale) : term,
  );
  return scanTable('input', arrange(type.record, small));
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
