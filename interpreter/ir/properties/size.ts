import { bundled } from '../build.js';
import type { Node } from '../node.js';
import { fold } from '../../compiler/check/core/constant.js';

/** The most rows that the platform's optimiser calls few. */
const FEW = 100_000;

/** Routines that give no more rows than their first operand has, besides those that keep its rows. */
const NO_MORE_THAN_INPUT = new Set(['project', 'mapGroups', 'iterate', 'rollup', 'rollupGroups', 'combine'])
  .add('denormalize')
  .add('denormalizeGroup');

/** The position of the operand that bounds a routine's result. */
const BOUNDS: Readonly<Record<string, number>> = { generateRows: 0, choosen: 1, topN: 2 };

/**
 * Whether the platform's compiler can tell that a dataset is small. It then runs a JOIN against it as a lookup, and the
 * result is in the order of the left side and not of the keys. So this follows its guesses, and not the truth.
 */
export function hasFewRows(dataset: Node): boolean {
  const known = new Map<Node, boolean>();
  const isAtMost = (count: Node | undefined, most: number): boolean => {
    const folded = count && fold(count);
    return folded?.kind === 'constant' && Number(folded.value) > 0 && Number(folded.value) <= most;
  };
  const isFew = (node: Node | undefined): boolean => {
    if (node && !known.has(node)) known.set(node, estimate(node));
    return node !== undefined && known.get(node) === true;
  };
  const estimate = (node: Node): boolean => {
    const [input, second, third] = node.operands;
    if (node.kind === 'cast' || node.kind === 'lambda') return isFew(input);
    if (node.kind === 'choice') return node.operands.every((each) => each.type.kind !== 'dataset' || isFew(each));
    if (node.kind !== 'call') return true;
    const { name, keepsRows } = node.routine;
    if (isAtMost(node.operands[BOUNDS[name] ?? -1], FEW)) return true;
    switch (name) {
      case 'noFold':
        return false;
      case 'rowsOfSet':
      case 'rowsOfElements':
      case 'quantile':
        return true;
      case 'append':
      case 'merge':
      case 'regroup':
      case 'nonEmpty':
        return input?.kind === 'list' && input.operands.every(isFew);
      case 'limitRows':
        return isAtMost(bundled(third, 'count'), FEW) || isFew(input);
      case 'foldRows':
      case 'crossTab':
        return bundled(second, 'keys')?.operands.length === 0 || isFew(input);
      case 'normalize':
        return isAtMost(second?.operands[0], FEW) && isFew(input);
      case 'join': {
        const pairs = bundled(third, 'givesPairs');
        const isLeftOnly = pairs?.kind === 'constant' && pairs.value === false;
        return (isLeftOnly || ['keep', 'atMost'].some((bound) => isAtMost(bundled(third, bound), 1))) && isFew(input);
      }
      default:
        return (keepsRows === true || NO_MORE_THAN_INPUT.has(name)) && isFew(input);
    }
  };
  return isFew(dataset);
}
