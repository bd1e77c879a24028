import { LIMITS } from '../../../language/diagnostics/limits.js';

export const LONGEST_COMPARED = LIMITS.editDistance.most;

const UNREACHABLE = 0x7fff;
const costs = new Uint16Array(LONGEST_COMPARED + 1);

/**
 * The Levenshtein distance. With a radius, only alignments that stray that far from the diagonal are tried: a result
 * within the radius is exact, and any other says only that the texts are further apart.
 */
export function editDistance(left: ArrayLike<string>, right: ArrayLike<string>, radius = Infinity): number {
  if (radius >= LONGEST_COMPARED && radius !== Infinity) return LONGEST_COMPARED;
  const lengthGap = Math.abs(left.length - right.length);
  if (lengthGap > radius) return lengthGap;
  const rows = Math.min(left.length, LONGEST_COMPARED);
  const columns = Math.min(right.length, LONGEST_COMPARED);
  if (rows === 0 || columns === 0) return rows + columns;

  for (let column = 0; column <= columns; column++) costs[column] = column <= radius ? column : UNREACHABLE;
  let cost = 0;
  for (let row = 1; row <= rows; row++) {
    const first = Math.max(1, row - radius);
    const last = Math.min(columns, row + radius);
    let diagonal = first === 1 ? row - 1 : (costs[first - 1] ?? UNREACHABLE);
    cost = row <= radius ? row : UNREACHABLE;
    for (let column = first; column <= last; column++) {
      const above = costs[column] ?? UNREACHABLE;
      cost = left[row - 1] === right[column - 1] ? diagonal : 1 + Math.min(diagonal, above, cost);
      costs[column] = cost;
      diagonal = above;
    }
    // The cost at the edge of the band is at most two radii above the best in its row.
    const stillToCompare = radius > 1 ? rows - row + columns - last : Infinity;
    if (row > 1 && cost > radius + Math.min(2 * radius, stillToCompare)) break;
  }
  return cost;
}
