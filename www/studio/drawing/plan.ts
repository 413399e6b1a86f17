/** The roots and walls of the tree on show, as cells that can be drawn on. */

import type { Store } from "../settings/store";
import type { Stage } from "../stage/stage";
import { decode } from "./codec";
import {
  type Box,
  type Cell,
  EMPTY,
  emptyGrid,
  type Grid,
  type Point,
  ROOT,
  resized,
  stroke,
  WALL,
} from "./grid";

/** The most cells on a side that the engine takes. */
export const MAX_SIDE = 2048;

/** Where a drawing can lie. Its middle cell is on the world's centre. */
export interface Paper {
  center: Point;
  cols: number;
  rows: number;
}

export interface Plan {
  paper: Paper;
  /** The link's drawing. Its roots count only with `root=drawing`. */
  drawn: Grid;
  /** Its walls, and the roots that the tree really has. */
  actual: Grid;
}

function paperOf(store: Store): Paper {
  const world = store.value("world");
  const diameter = world === "disc" ? 2 * Math.ceil(Number(store.value("radius"))) + 1 : MAX_SIDE;
  const side = (key: "cols" | "rows") => (world === "box" ? Number(store.value(key)) : diameter);
  const middle = (key: "cols" | "rows") => (world === "box" ? side(key) >> 1 : 0);
  return {
    center: { x: middle("cols"), y: middle("rows") },
    cols: Math.min(MAX_SIDE, side("cols")),
    rows: Math.min(MAX_SIDE, side("rows")),
  };
}

/** The part of the world that a grid of this size covers. */
export function extentOf({ center }: Paper, { cols, rows }: Pick<Grid, "cols" | "rows">): Box {
  const [x, y] = [center.x - (cols >> 1) - 0.5, center.y - (rows >> 1) - 0.5];
  return { x, y, width: cols, height: rows };
}

/** A copy of `grid`, enlarged as far as the paper allows to hold all within `margin` of `points`. */
function holding(grid: Grid, paper: Paper, points: Point[], margin: number): Grid {
  const side = (axis: "x" | "y", least: number, most: number): number => {
    const reach = points.reduce(
      (far, at) => Math.max(far, Math.abs(at[axis] - paper.center[axis])),
      0,
    );
    return Math.max(least, Math.min(most, 2 * Math.ceil(reach + margin) + 1));
  };
  return resized(grid, side("x", grid.cols, paper.cols), side("y", grid.rows, paper.rows));
}

/** A copy of `grid` with `cell` wherever is within `radius` of a path through the world. */
export function stroked(grid: Grid, paper: Paper, path: Point[], radius: number, cell: Cell): Grid {
  const copy = holding(grid, paper, cell === EMPTY ? [] : path, radius);
  const corner = extentOf(paper, copy);
  const points = path.map(({ x, y }) => ({ x: x - corner.x, y: y - corner.y }));
  for (const [at, to] of points.entries()) stroke(copy, points[at - 1] ?? to, to, radius, cell);
  return copy;
}

function withRoots(drawn: Grid, paper: Paper, positions: Float64Array): Grid {
  const roots = Array.from({ length: positions.length / 2 }, (_, at) => ({
    x: positions[2 * at] ?? 0,
    y: positions[2 * at + 1] ?? 0,
  }));
  const walls = { ...drawn, cells: drawn.cells.map((cell) => (cell === WALL ? WALL : EMPTY)) };
  const grid = holding(walls, paper, roots, 1);
  const corner = extentOf(paper, grid);
  for (const { x, y } of roots) {
    const [col, row] = [Math.floor(x - corner.x), Math.floor(y - corner.y)];
    if (col >= 0 && col < grid.cols) grid.cells[row * grid.cols + col] = ROOT;
  }
  return grid;
}

export async function planOf(store: Store, stage: Stage): Promise<Plan> {
  const [paper, text] = [paperOf(store), store.value("drawing")];
  const roots = store.value("root") === "drawing" ? undefined : stage.roots();
  const drawn = text === "none" ? emptyGrid(1, 1) : await decode(text);
  return { paper, drawn, actual: roots ? withRoots(drawn, paper, roots) : drawn };
}
