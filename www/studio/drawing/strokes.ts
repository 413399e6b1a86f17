/** The width of a tracing's strokes. A filling tree dies out in narrow ones, and leaves the rest bare. */

import { countRoots, EMPTY, emptyGrid, type Grid, outlined, ROOT, resized } from "./grid";

/** A step to the side, and one across a corner, in the fifths of a cell that distances count. */
const SIDE = 5;
const CORNER = 7;
const FAR = 30_000;
/** A square corner lies √2 radii from where a circle fits in it, and is no narrow stroke. */
const CORNER_RADII = 1.5;
/** A neck has less than this share of the least width. */
const NECK_SHARE = 0.6;

/** Twice the area over the length of the outline, which for a long stroke is its width. */
export const meanStroke = (grid: Grid): number =>
  (2 * countRoots(grid)) / countRoots(outlined(grid));

/** How far each cell is from one that `isGoal`. The grid's outermost cells are not measured. */
function distances({ cols, cells }: Grid, isGoal: (at: number) => boolean): Uint16Array {
  const far = new Uint16Array(cells.length);
  for (let at = 0; at < far.length; at++) far[at] = isGoal(at) ? 0 : FAR;
  for (let sweep = 0; sweep < 2; sweep++) {
    for (let at = cols + 1; at < far.length; at++) {
      const beside = Math.min(far[at - 1] ?? FAR, far[at - cols] ?? FAR);
      const across = Math.min(far[at - cols - 1] ?? FAR, far[at - cols + 1] ?? FAR);
      far[at] = Math.min(far[at] ?? FAR, beside + SIDE, across + CORNER);
    }
    far.reverse();
  }
  return far;
}

/** `grid` with hairlines and sharp points redrawn `width` wide. Wider strokes keep their outline. */
export function thickened(thin: Grid, width: number): Grid {
  const margin = 2 * Math.ceil(width / 2 + 2);
  const grid = resized(thin, thin.cols + margin, thin.rows + margin);
  const radius = (SIDE * width) / 2;
  const depths = distances(grid, (at) => grid.cells[at] === EMPTY);
  const depth = (at: number) => depths[at] ?? 0;
  const toWide = distances(grid, (at) => depth(at) >= radius);
  const peaks = (at: number, step: number) =>
    depth(at) > depth(at - step) && depth(at) >= depth(at + step);
  const toSpine = distances(
    grid,
    (at) => (toWide[at] ?? 0) > CORNER_RADII * radius && (peaks(at, 1) || peaks(at, grid.cols)),
  );
  return {
    ...grid,
    cells: grid.cells.map((cell, at) => ((toSpine[at] ?? 0) < radius ? ROOT : cell)),
  };
}

/**
 * `grid`, which has a margin, cut wherever it narrows to well under `width`. Letters that barely
 * touch would share one root, and the tree would seldom find its way from one to the next.
 */
export function parted(grid: Grid, width: number): Grid {
  const { cols, cells } = grid;
  const depths = distances(grid, (at) => cells[at] === EMPTY);
  const isCore = (at: number) => (depths[at] ?? 0) >= NECK_SHARE * SIDE * (width / 2);
  const steps = [-1, 1, -cols, cols, -cols - 1, -cols + 1, cols - 1, cols + 1];
  // Each core is a part, and then all take in the cells nearest to them.
  const [parts, queue] = [new Int32Array(cells.length), new Int32Array(cells.length)];
  let queued = 0;
  const spread = (from: number, admits: (at: number) => boolean): void => {
    for (let next = from; next < queued; next++) {
      const at = queue[next] ?? 0;
      for (const step of steps) {
        if (parts[at + step] !== 0 || !admits(at + step)) continue;
        parts[at + step] = parts[at] ?? 0;
        queue[queued++] = at + step;
      }
    }
  };
  for (let at = 0; at < cells.length; at++) {
    if (parts[at] !== 0 || !isCore(at)) continue;
    [parts[at], queue[queued++]] = [at, at];
    spread(queued - 1, isCore);
  }
  spread(0, (at) => cells[at] === ROOT);
  const meetsAnother = (at: number) =>
    steps.some((step) => (parts[at + step] ?? 0) > (parts[at] ?? 0));
  return {
    ...grid,
    cells: cells.map((cell, at) => (cell === ROOT && meetsAnother(at) ? EMPTY : cell)),
  };
}

/** Each cell as a square of `times` a side, which takes hardly more of a link. */
export function enlarged({ cols, rows, cells }: Grid, times: number): Grid {
  const large = emptyGrid(cols * times, rows * times);
  const row = new Uint8Array(large.cols);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < large.cols; x++) row[x] = cells[y * cols + Math.floor(x / times)] ?? EMPTY;
    for (let copy = 0; copy < times; copy++) large.cells.set(row, (y * times + copy) * large.cols);
  }
  return large;
}
