/** A drawing as the engine takes it: cells one particle wide, in reading order. */

export const EMPTY = 0;
export const ROOT = 1;
export const WALL = 2;
export type Cell = typeof EMPTY | typeof ROOT | typeof WALL;

export interface Grid {
  cols: number;
  rows: number;
  cells: Uint8Array;
}

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export function emptyGrid(cols: number, rows: number): Grid {
  return { cols, rows, cells: new Uint8Array(cols * rows) };
}

/** The smallest box around all cells that are not empty, if there are any. */
export function inkBox({ cols, rows, cells }: Grid): Box | undefined {
  let [left, top, right, bottom] = [cols, rows, -1, -1];
  for (let y = 0; y < rows; y++) {
    const row = cells.subarray(y * cols, (y + 1) * cols);
    for (const cell of [ROOT, WALL]) {
      const first = row.indexOf(cell);
      if (first < 0) continue;
      [left, right] = [Math.min(left, first), Math.max(right, row.lastIndexOf(cell))];
      [top, bottom] = [Math.min(top, y), y];
    }
  }
  if (right < 0) return undefined;
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** The part of `grid` in `box`, which may reach beyond it. */
function cut(grid: Grid, box: Box): Grid {
  const part = emptyGrid(box.width, box.height);
  const left = Math.max(box.x, 0);
  const right = Math.min(box.x + box.width, grid.cols);
  for (let y = Math.max(box.y, 0); y < Math.min(box.y + box.height, grid.rows); y++) {
    const row = grid.cells.subarray(y * grid.cols + left, y * grid.cols + right);
    part.cells.set(row, (y - box.y) * box.width + left - box.x);
  }
  return part;
}

/** `grid` at another size, about the same middle cell: the engine puts that on the centre. */
export function resized(grid: Grid, cols: number, rows: number): Grid {
  const [x, y] = [(grid.cols >> 1) - (cols >> 1), (grid.rows >> 1) - (rows >> 1)];
  return cut(grid, { x, y, width: cols, height: rows });
}

/** `grid` without empty margins, as far as that leaves every cell in its place in the world. */
export function trimmed(grid: Grid): Grid | undefined {
  const box = inkBox(grid);
  if (!box) return undefined;
  const span = (start: number, length: number, whole: number): number => {
    const middle = whole >> 1;
    return Math.min(whole, 2 * Math.max(middle - start, start + length - 1 - middle) + 1);
  };
  return resized(grid, span(box.x, box.width, grid.cols), span(box.y, box.height, grid.rows));
}

/** In cells: just over half a diagonal, so that a line takes every cell that it crosses. */
export const LINE_RADIUS = 0.71;

/** Sets every cell within `radius` of the segment. */
export function stroke(grid: Grid, from: Point, to: Point, radius: number, cell: Cell): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const squaredLength = dx * dx + dy * dy || 1;
  const first = (a: number, b: number) => Math.max(0, Math.floor(Math.min(a, b) - radius));
  const last = (a: number, b: number, size: number) => Math.min(size - 1, Math.max(a, b) + radius);
  for (let y = first(from.y, to.y); y <= last(from.y, to.y, grid.rows); y++) {
    for (let x = first(from.x, to.x); x <= last(from.x, to.x, grid.cols); x++) {
      const [px, py] = [x + 0.5 - from.x, y + 0.5 - from.y];
      const along = Math.min(1, Math.max(0, (px * dx + py * dy) / squaredLength));
      if (Math.hypot(px - along * dx, py - along * dy) <= radius) {
        grid.cells[y * grid.cols + x] = cell;
      }
    }
  }
}

export function countRoots({ cells }: Grid): number {
  let count = 0;
  for (let at = cells.indexOf(ROOT); at >= 0; at = cells.indexOf(ROOT, at + 1)) count++;
  return count;
}
