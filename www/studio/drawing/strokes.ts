/** The width of a tracing's strokes. A filling tree dies out in narrow ones, and leaves the rest bare. */

import { countRoots, EMPTY, emptyGrid, type Grid, outlined, ROOT, resized } from "./grid";

/** A step to the side, and one across a corner, in the fifths of a cell that distances count. */
const SIDE = 5;
const CORNER = 7;
const FAR = 30_000;
/** A square corner lies √2 radii from where a circle fits in it, and is no narrow stroke. */
const CORNER_RADII = 1.5;

/** Twice the area over the length of the outline, which for a long stroke is its width. */
export const meanStroke = (grid: Grid): number => (2 * countRoots(grid)) / countRoots(outlined(grid));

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
  return { ...grid, cells: grid.cells.map((cell, at) => ((toSpine[at] ?? 0) < radius ? ROOT : cell)) };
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
