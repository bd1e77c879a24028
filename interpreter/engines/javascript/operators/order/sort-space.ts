/** The memory in which a sort works. To get it afresh takes longer than a small sort does, so it is used again. */
export interface SortSpace {
  /** One for each key of each row. */
  readonly cells: Float64Array;
  /** These have a place for each row. */
  readonly positions: Int32Array;
  readonly digits: Int32Array;
  /** Where a pass of counting leaves its result. */
  readonly sparePositions: Int32Array;
  readonly spareDigits: Int32Array;
}

const MOST_KEPT_CELLS = 2 ** 19;

/** A key may itself sort a child dataset, so several can be in use at once. */
const unused: SortSpace[] = [];

export function takeSpace(rows: number, keys: number): SortSpace {
  const cells = rows * Math.max(keys, 1);
  if (cells > MOST_KEPT_CELLS) return newSpace(rows, cells);
  const space = unused.pop();
  if (space && space.cells.length >= cells) return space;
  const size = Math.min(2 * cells, MOST_KEPT_CELLS);
  return newSpace(size, size);
}

export function giveBack(space: SortSpace): void {
  if (space.cells.length <= MOST_KEPT_CELLS) unused.push(space);
}

function newSpace(rows: number, cells: number): SortSpace {
  const places = (): Int32Array => new Int32Array(rows);
  return {
    cells: new Float64Array(cells),
    positions: places(),
    digits: places(),
    sparePositions: places(),
    spareDigits: places(),
  };
}
